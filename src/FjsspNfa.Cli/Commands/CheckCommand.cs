using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Reports;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class CheckCommand : ICommand
{
    private static readonly Option<bool> Replanned = Option.Switch(
        "--replanned", "Take the plan's word for its present, its past, its breakdowns, its overtime and its pins.");

    public Syntax Syntax { get; } = new("check", "List every rule that a schedule breaks, or measure it.")
    {
        Files = ["INSTANCE", "SCHEDULE"],
        Options = [Objective, Replanned, .. Common],
        Example = "week12.xlsx plan.xlsx",
    };

    /// <summary>The JSON, or the violations. Also the answer of the other commands to an invalid schedule.</summary>
    public static ExitCode Print(Instance instance, CheckReport report, Weights weights, Terminal terminal, bool asJson)
    {
        if (asJson)
        {
            terminal.PrintJson(json =>
            {
                json.WriteBoolean("valid", report.IsValid);
                json.WriteObjects("violations", report.Violations, violation =>
                {
                    json.WriteString("kind", violation.Kind.Keyword());
                    json.WriteString("message", violation.Message);
                });
                json.WriteCriteria(report.Criteria);
                json.WriteDecimal("objective", report.Criteria is null ? null : weights.ObjectiveOf(report.Criteria));
                json.WriteJobs(report.Jobs, Dates.Of(instance.Clock));
            });
        }
        else if (!report.IsValid)
        {
            terminal.Print($"The schedule is not valid: {Words.Count(report.Violations.Count, "violation")}.");
            terminal.Print(string.Join('\n', report.Violations.Select(violation => $"- {violation.Message}")));
        }

        return report.IsValid ? ExitCode.Done : ExitCode.ProvedNo;
    }

    public ExitCode Run(Invocation line, Context context)
    {
        var (instance, schedule) = Read(line, context);
        var report = Checker.Check(instance, schedule);
        var weights = instance.WeightsOr(line.Get(Objective));
        context.Journal.Warn([.. instance.WarningsAbout(weights.Weighted)]);
        if (context.WantsJson || report.Criteria is not { } criteria)
        {
            return Print(instance, report, weights, context.Terminal, context.WantsJson);
        }

        context.Terminal.Print("The schedule is valid.");
        var plan = new PlanView(instance, schedule, criteria, weights);
        if (instance.Clock is null)
        {
            ResultText.PrintCriteria(context.Terminal, instance, criteria, weights);
        }
        else
        {
            ResultText.PrintFigures(context.Terminal, plan);
            context.Terminal.Print(plan.Verdict);
        }

        ResultText.PrintLateOrders(context.Terminal, plan);
        return ExitCode.Done;
    }

    /// <summary>Unless it is told to, the checker believes nothing that only the plan says.</summary>
    private static (Instance, Schedule) Read(Invocation line, Context context)
    {
        var inputs = context.Inputs;
        if (line.Has(Replanned))
        {
            return inputs.ReadAsReplanned(line.Files[0], new(() => inputs.Open(line.Files[1])));
        }

        var instance = inputs.ReadInstance(line.Files[0]);
        var schedule = inputs.ReadSchedule(inputs.Open(line.Files[1]), instance);
        if (schedule.Now is { } now && now != instance.Now)
        {
            context.Journal.Warn(
                $"The plan was replanned at {new TimeText(instance.Clock).Point(now)}, and this shop knows nothing of"
                    + " that."
                + $" To check it with what it carries, give {Replanned.Name}.");
        }

        return (instance, schedule);
    }
}
