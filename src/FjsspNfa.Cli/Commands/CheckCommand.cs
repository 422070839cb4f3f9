using CommandLine;
using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Commands;

[Verb("check", HelpText = "List every rule that a schedule breaks, or measure it.")]
[Syntax("INSTANCE SCHEDULE", "week12.xlsx plan.xlsx")]
internal sealed class CheckCommand : Command
{
    [Option("weights", MetaValue = "LIST", HelpText = SearchCommand.WeightsHelp)]
    public string? Weights { get; set; }

    /// <summary>Also the answer of the other commands to an invalid schedule.</summary>
    public static ExitCode Print(CheckReport report, Weights weights, Terminal terminal, bool asJson)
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
                json.WriteByCriterion(criterion => report.Criteria?[criterion]);
                json.WriteDecimal("objective", report.Criteria is null ? null : weights.ObjectiveOf(report.Criteria));
            });
        }
        else if (report.Criteria is { } criteria)
        {
            terminal.Print("The schedule is valid.");
            ResultText.PrintCriteria(terminal, criteria, weights);
        }
        else
        {
            terminal.Print($"The schedule is not valid: {Words.Count(report.Violations.Count, "violation")}.");
            terminal.Print(string.Join('\n', report.Violations.Select(violation => $"- {violation.Message}")));
        }

        return report.IsValid ? ExitCode.Done : ExitCode.ProvedNo;
    }

    protected override ExitCode Run(Context context)
    {
        var instance = ReadInstance(Files[0], context);
        var report = Checker.Check(instance, ReadSchedule(Open(Files[1], context), instance, context));
        return Print(report, instance.WeightsOr(Values.ParseWeights(Weights)), context.Terminal, Json);
    }
}
