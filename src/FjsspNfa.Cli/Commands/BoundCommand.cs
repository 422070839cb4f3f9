using FjsspNfa.Certifying;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Reports;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class BoundCommand : ICommand
{
    public Syntax Syntax { get; } = new("bound", "Show the lower bound from each source.")
    {
        Files = ["INSTANCE"],
        Options = [Objective, .. CertificateOutput.Options, Seed, Start, TimeLimit, ThreadCount, .. Common],
        Example = "mk10.txt --time-limit 30",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        var certificate = new CertificateOutput(line, context);
        var (instance, options) = context.ReadSearch();
        using var interrupts = new Interrupts();
        context.Announce("Proving bounds...");
        var report = certificate.Request is { } request
            ? certificate.Take(Certifier.Bound(instance, request, options, interrupts.Token))
            : LowerBounds.Compute(instance, options, interrupts.Token);
        context.Journal.Warn(report.Warnings);
        if (context.WantsJson)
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
                certificate.WriteField(json);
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
            context.Terminal.Print(ResultText.WithoutAnswer(report.Reason));
        }

        certificate.Print();
        return report.Reason is not null ? ExitCode.ProvedNo : report.LowerBound is null ? ExitCode.Undecided : ExitCode.Done;
    }
}
