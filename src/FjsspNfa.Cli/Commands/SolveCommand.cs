using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class SolveCommand : ICommand
{
    private static readonly Option<string> Output = Option.Outputs("Save the result as .json, .csv, .xlsx, .html or .svg.");

    public Syntax Syntax { get; } = new("solve", "Find a schedule, a lower bound and the gap between them.")
    {
        Files = ["INSTANCE"],
        Options =
        [
            Output, SearchMethod, Seed, Start with { Help = $"{Start.Help} The result is never worse." }, ExportModel,
            Objective, Iterations, Gap, Target, Stall, PaperBias, Alphas, TimeLimit, ThreadCount, .. Common,
        ],
        Example = "week12.xlsx --time-limit 30 --output plan.html --output plan.xlsx",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        var (terminal, journal, outputs) = (context.Terminal, context.Journal, context.Outputs);
        string[] paths = outputs.Claim(line.All(Output), PlanFiles.Kinds);
        string? modelPath = outputs.Claim(line.All(ExportModel)).FirstOrDefault();
        var (instance, options) = context.ReadSearch();

        using var interrupts = new Interrupts();
        Result result;
        using (var monitor = new SolveMonitor(terminal, journal, [.. paths.Where(path => OutputFiles.KindOf(path) == PlanFiles.Json)]))
        {
            result = Solver.Solve(instance, options, monitor, interrupts.Token);
        }

        journal.Warn(result.Warnings);
        outputs.GiveWayTo(interrupts.Token);
        PlanFiles.WriteAll(paths, instance, result, outputs, journal);
        if (modelPath is not null && result.Status != SolveStatus.Infeasible)
        {
            outputs.Attempt(modelPath, () => ModelExport.Write(instance, modelPath, options));
        }

        if (context.WantsJson)
        {
            terminal.PrintJson(json => ResultJsonWriter.WriteFields(json, result));
        }
        else
        {
            ResultText.Print(terminal, instance, result);
        }

        return result.Status switch
        {
            SolveStatus.Infeasible => ExitCode.ProvedNo,
            SolveStatus.Unknown => ExitCode.Undecided,
            _ => ExitCode.Done,
        };
    }
}
