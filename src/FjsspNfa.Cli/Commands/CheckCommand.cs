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
    public Syntax Syntax { get; } = new("check", "List every rule that a schedule breaks, or measure it.")
    {
        Files = ["INSTANCE", "SCHEDULE"],
        Options = [Objective, .. Common],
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
        var instance = context.Inputs.ReadInstance(line.Files[0]);
        var schedule = context.Inputs.ReadSchedule(context.Inputs.Open(line.Files[1]), instance);
        var report = Checker.Check(instance, schedule);
        var weights = instance.WeightsOr(line.Get(Objective));
        context.Journal.Warn([.. instance.WarningsAbout(weights.Weighted)]);
        if (context.WantsJson || report.Criteria is not { } criteria)
        {
            return Print(instance, report, weights, context.Terminal, context.WantsJson);
        }

        context.Terminal.Print("The schedule is valid.");
        ResultText.PrintCriteria(context.Terminal, instance, criteria, weights);
        ResultText.PrintLateOrders(context.Terminal, new PlanView(instance, schedule, criteria, weights));
        return ExitCode.Done;
    }
}
