using CommandLine;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Reports;

namespace FjsspNfa.Cli.Commands;

[Verb("bound", HelpText = "Show the lower bound from each source.")]
[Syntax("INSTANCE", "mk10.txt --time-limit 30")]
internal sealed class BoundCommand : QuestionCommand
{
    [Option("weights", MetaValue = "LIST", HelpText = WeightsHelp)]
    public string? Weights { get; set; }

    protected override ExitCode Run(Context context)
    {
        var (instance, options) = Prepare(context, Weights);
        using var interrupts = new Interrupts();
        context.Terminal.Status(Quiet ? "" : "Proving bounds...");
        var report = LowerBounds.Compute(instance, options, interrupts.Token);
        context.Journal.Warn(report.Warnings);
        if (Json)
        {
            context.Terminal.PrintJson(json =>
            {
                json.WriteIfPresent("reason", report.Reason);
                json.WriteWeights(report.Weights);
                json.WriteDecimal("lowerBound", report.LowerBound);
                json.WriteObjects("bounds", report.Bounds, bound =>
                {
                    json.WriteString("source", bound.Source);
                    json.WriteDecimal("value", bound.Value);
                    json.WriteSeconds(bound.Seconds);
                });
                json.WriteTexts("warnings", report.Warnings);
            });
        }
        else if (report.LowerBound is { } strongest)
        {
            context.Terminal.Print($"No schedule has {PlanView.Formula(report.Weights)} below {strongest.Text()}.\n");
            context.Terminal.Print(new Sheet(
                "Bounds",
                [["Source", "Bound", "Seconds"], .. report.Bounds.Select(bound => new Cell[] { bound.Source, bound.Value, new(bound.Seconds.Text("0.00"), CellKind.Number) })]));
        }
        else
        {
            context.Terminal.Print(WithoutAnswer(report.Reason));
        }

        return report.Reason is not null ? ExitCode.ProvedNo : report.LowerBound is null ? ExitCode.Undecided : ExitCode.Done;
    }
}
