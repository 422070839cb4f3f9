using CommandLine;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;

namespace FjsspNfa.Cli.Commands;

[Verb("solve", HelpText = "Find a schedule, a lower bound and the gap between them.")]
[Syntax("INSTANCE", "week12.xlsx --time-limit 30 --output plan.html --output plan.xlsx")]
internal sealed class SolveCommand : SolvingCommand
{
    [Repeatable]
    [Option("output", MetaValue = "FILE", HelpText = "Save the result as .json, .csv, .xlsx, .html or .svg. Repeatable.")]
    public string? Output { get; set; }

    [Option("method", MetaValue = "NAME", HelpText = MethodHelp)]
    public string? Method { get; set; }

    [Option("seed", MetaValue = "N", HelpText = SeedHelp)]
    public string? Seed { get; set; }

    [Option("start", MetaValue = "SCHEDULE", HelpText = "A valid schedule to begin from. The result is never worse.")]
    public string? Start { get; set; }

    [Option("export-model", MetaValue = "FILE", HelpText = ExportHelp)]
    public string? ExportModel { get; set; }

    protected override IEnumerable<string?> OtherInputs => [Start];

    protected override ExitCode Run(Context context)
    {
        var (terminal, journal, outputs) = context;
        var options = Searching(context);
        options = (options with { Method = Values.Keyword<Method>(Method, "--method") ?? options.Method, Seed = Values.Whole(Seed, "--seed") ?? options.Seed }).Validated();
        string[] paths = Claim(Output, PlanFiles.Kinds, context);
        Claim(ExportModel, [], context);
        var instance = ReadInstance(Files[0], context);
        options = options with { Start = ReadStart(Start, instance, context) };

        using var interrupts = new Interrupts();
        Result result;
        using (var monitor = new SolveMonitor(terminal, journal, [.. paths.Where(path => OutputFiles.KindOf(path) == PlanFiles.Json)]))
        {
            result = Solver.Solve(instance, options, monitor, interrupts.Token);
        }

        journal.Warn(result.Warnings);
        PlanFiles.WriteAll(paths, instance, result, outputs, journal);
        if (ExportModel is not null && result.Status != SolveStatus.Infeasible)
        {
            outputs.Attempt(ExportModel, () => ModelExport.Write(instance, ExportModel, options));
        }

        if (Json)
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
