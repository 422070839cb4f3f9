using FjsspNfa.Certifying;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class SolveCommand : ICommand
{
    public Syntax Syntax { get; } = new("solve", "Find a schedule, a lower bound and the gap between them.")
    {
        Files = ["INSTANCE"],
        Options =
        [
            .. ResultOutput.Options, SearchMethod, Seed,
            Start with { Help = $"{Start.Help} The result is never worse." }, Soft,
            ExportModel, .. CertificateOutput.Options,
            Objective, Iterations, Gap, Target, Stall, PaperBias, Alphas, TimeLimit, ThreadCount, .. Common,
        ],
        Example = "week12.xlsx --time-limit 30 --output plan.html --output plan.xlsx",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        var outputs = context.Outputs;
        string[] paths = outputs.Claim(line.All(ResultOutput.Output), PlanFiles.Kinds);
        string? modelPath = outputs.Claim(line.All(ExportModel)).FirstOrDefault();
        var certificate = new CertificateOutput(line, context);
        var (instance, options) = context.ReadSearch();

        using var interrupts = new Interrupts();
        Result result;
        using (var monitor = context.Monitor(paths, instance, interrupts))
        {
            result = certificate.Request is { } request
                ? certificate.Take(Certifier.Solve(instance, request, options, monitor, interrupts.Token))
                : Solver.Solve(instance, options, monitor, interrupts.Token);
        }

        context.Save(paths, instance, result, interrupts.Token);
        if (modelPath is not null && result.Status != SolveStatus.Infeasible)
        {
            outputs.Attempt(modelPath, () => ModelExport.Write(instance, modelPath, options));
        }

        return context.Print(instance, result, certificate);
    }
}
