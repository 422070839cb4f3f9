using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Studies.Generation;
using FjsspNfa.Studies.Running;
using FjsspNfa.Studies.Summaries;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class BenchCommand : ICommand
{
    private const int MostSeeds = 100_000;

    private static readonly Option<string> Output =
        Option.Text("--output", "DIR", "The study's folder. Runs that are already there are skipped.");

    private static readonly Option<string[]> Methods = new(
        "--methods", "LIST",
        (text, _) => [.. text.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries).Distinct()],
        "Methods, separated by commas; paper-grasp may carry a bias, as in paper-grasp:log. Default: hybrid.");

    private static readonly Option<int?> Seeds = new("--seeds", "N", Values.Whole, "Run seeds 1 to N. Default: 1.");

    private static readonly Option<string> BestKnown = Option.Input(
        "--best-known", "FILE", "FJSPLib's bks.json, or a CSV file with instance, lower_bound and upper_bound.");

    private static readonly Option<MaintenancePattern?> Pattern = new(
        "--maintenance-pattern", "NAME", Values.Keyword<MaintenancePattern>, "staggered: add three tasks to each machine.");

    private static readonly Option<Shard?> Part = new("--shard", "K/N", Values.ParseShard, "Do only part K of N.");

    private static readonly Option<string> Summarize =
        Option.Text("--summarize", "DIR", "Run nothing, and write the tables and the report of this study again.");

    public Syntax Syntax { get; } = new("bench", "Run methods on instances for several seeds, and summarise the gaps.")
    {
        Files = ["[PATH...]"],
        Options =
        [
            Output, Methods, Seeds, BestKnown, Pattern, Part, Summarize,
            Objective, Iterations, Gap, Target, Stall, PaperBias, Alphas, TimeLimit, ThreadCount, .. Common,
        ],
        Example = "instances/paper --methods paper-grasp,grasp,hybrid --seeds 5 --time-limit 1 --output study",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        if (line.Has(Summarize) ? line.Files.Count > 0 || line.Has(Output) : line.Files.Count == 0 || !line.Has(Output))
        {
            throw new InputException("bench takes either instances and --output DIR, or --summarize DIR.");
        }

        var folder = new StudyFolder(line.Get(Summarize) ?? line.Get(Output)!);
        var bestKnown = line.Get(BestKnown) is { } list
            ? new BestKnownList(context.Inputs.Open(list), context.Inputs.Options)
            : null;
        bool isFinished = line.Has(Summarize) || RunStudy(folder, bestKnown, line, context);
        var study = StudyData.Load(folder, bestKnown);
        SummaryFiles.Write(folder, study);
        Print(study, folder, context);
        return study.HasContradictions ? ExitCode.ProvedNo
            : study.Instances.Any(instance => instance.Instance.Error is not null) ? ExitCode.BadInput
            : study.HasErrors ? ExitCode.InternalError
            : isFinished ? ExitCode.Done
            : ExitCode.Undecided;
    }

    private static string Describe(StudyProgress progress) =>
        $"[{progress.Done}/{progress.Total}] {(int)progress.TimeLeft.TotalHours}:{progress.TimeLeft:mm\\:ss} left  {progress.Run.Instance} {progress.Run.Method} seed {progress.Run.Seed}: "
        + (progress.Result is { } result ? $"{result.Status.Keyword()} {result.Objective?.Text() ?? "-"}, bound {result.LowerBound?.Text() ?? "-"}" : $"failed. {progress.Error}");

    /// <summary>A shard's number is left out, so that all shards record one command.</summary>
    private static string CommandText(IReadOnlyList<string> arguments) => string.Join(' ', arguments
        .Where((argument, index) => !argument.StartsWith("--shard", StringComparison.Ordinal)
            && (index == 0 || arguments[index - 1] != "--shard"))
        .Select(argument => argument.Contains(' ') ? $"\"{argument}\"" : argument)
        .Prepend("fjssp"));

    /// <summary>Returns false if it was interrupted.</summary>
    private static bool RunStudy(StudyFolder folder, BestKnownList? bestKnown, Invocation line, Context context)
    {
        var settings = StudySettings.From(line.ToSolverOptions(context.Journal.Detail), line.Get(Pattern));
        var shard = line.Get(Part) ?? new Shard(1, 1);
        string[] methods = line.Get(Methods) ?? ["hybrid"];
        Array.ForEach(methods, method => settings.OptionsFor(method, seed: 1));
        int seeds = line.Get(Seeds) ?? 1;
        if (seeds is < 1 or > MostSeeds)
        {
            throw new InputException("--seeds", $"it must be from 1 to {Numbers.Grouped(MostSeeds)}.");
        }

        string[] notInstances =
        [
            folder.Root, .. line.All(BestKnown), .. line.All(CommonOptions.Maintenance), .. line.All(TableOptions.Table),
            .. line.All(TableOptions.Recipe), .. line.All(LogFile),
        ];
        var catalog =
            new InstanceCatalog(line.Files, [.. notInstances], folder.KnownInstances(), settings, context.Inputs.Options);
        var plan = new Manifest
        {
            Settings = settings,
            Methods = methods,
            Seeds = seeds,
            Instances = [.. catalog.Instances.Select(instance => bestKnown?.ApplyTo(instance) ?? instance)],
            Launches = [Platform.Describe(CommandText(line.Arguments))],
        };
        if (bestKnown is not null && plan.Instances.Count(instance => instance.BestKnown is null) is > 0 and var unlisted)
        {
            context.Journal.Warn($"no best known value applies to {Words.Count(unlisted, "instance")}: unlisted, or not the plain makespan problem.");
        }

        folder.Join(plan);
        using var interrupts = new Interrupts();
        new StudyRunner(folder, plan, catalog.Read).Run(shard, progress => context.Journal.Note(Describe(progress)), interrupts.Token);
        return !interrupts.Token.IsCancellationRequested;
    }

    private static void Print(StudyData study, StudyFolder folder, Context context)
    {
        var methods = new StudyTables(study).Methods;
        if (!context.WantsJson)
        {
            // Turned on its side, the table fits a terminal.
            var rows = StudyTables.ForReading(methods).Rows.ToList();
            context.Terminal.Print(methods with { Rows = rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray()) });
            context.Terminal.Print($"\n{string.Concat(study.Notices().Select(notice => notice + "\n"))}The tables and report.html are in {Words.Printable(folder.Root)}.");
            return;
        }

        context.Terminal.PrintJson(json =>
        {
            json.WriteString("folder", folder.Root);
            json.WriteTexts("notices", study.Notices());
            json.WriteObjects("methods", methods.Rows.Skip(1), row =>
            {
                json.WriteString("method", row[0].Text);
                foreach (var (header, cell) in methods.Rows.First().Zip(row).Skip(1))
                {
                    json.WriteDecimal(header.Text, Numbers.TryParse(cell.Text, out decimal value) ? value : null);
                }
            });
        });
    }
}
