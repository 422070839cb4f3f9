using CommandLine;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Studies.Generation;
using FjsspNfa.Studies.Running;
using FjsspNfa.Studies.Summaries;

namespace FjsspNfa.Cli.Commands;

[Verb("bench", HelpText = "Run methods on instances for several seeds, and summarise the gaps.")]
[Syntax("[PATH...]", "instances/paper --methods paper-grasp,grasp,hybrid --seeds 5 --time-limit 1 --output study")]
internal sealed class BenchCommand : SolvingCommand
{
    private const int MostSeeds = 100_000;

    [Option("output", MetaValue = "DIR", HelpText = "The study's folder. Runs that are already there are skipped.")]
    public string? Output { get; set; }

    [Option("methods", MetaValue = "LIST", HelpText = "Methods, separated by commas; paper-grasp may carry a bias, as in paper-grasp:log. Default: hybrid.")]
    public string? Methods { get; set; }

    [Option("seeds", MetaValue = "N", HelpText = "Run seeds 1 to N. Default: 1.")]
    public string? Seeds { get; set; }

    [Option("best-known", MetaValue = "FILE", HelpText = "FJSPLib's bks.json, or a CSV file with instance, lower_bound and upper_bound.")]
    public string? BestKnown { get; set; }

    [Option("maintenance-pattern", MetaValue = "NAME", HelpText = "staggered: add three tasks to each machine.")]
    public string? Pattern { get; set; }

    [Option("shard", MetaValue = "K/N", HelpText = "Do only part K of N.")]
    public string? Shard { get; set; }

    [Option("summarize", MetaValue = "DIR", HelpText = "Run nothing, and write the tables and the report of this study again.")]
    public string? Summarize { get; set; }

    protected override IEnumerable<string?> OtherInputs => [BestKnown];

    protected override ExitCode Run(Context context)
    {
        if (Summarize is null ? Files.Count == 0 || Output is null : Files.Count > 0 || Output is not null)
        {
            throw new InputException("bench takes either instances and --output DIR, or --summarize DIR.");
        }

        var folder = new StudyFolder(Summarize ?? Output!);
        var bestKnown = BestKnown is null ? null : new BestKnownList(Open(BestKnown, context), Reading(context));
        bool isFinished = Summarize is not null || RunStudy(folder, bestKnown, context);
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
    private string CommandText() => string.Join(' ', Arguments
        .Where((argument, index) => !argument.StartsWith("--shard", StringComparison.Ordinal) && (index == 0 || Arguments[index - 1] != "--shard"))
        .Select(argument => argument.Contains(' ') ? $"\"{argument}\"" : argument)
        .Prepend("fjssp"));

    /// <summary>Returns false if it was interrupted.</summary>
    private bool RunStudy(StudyFolder folder, BestKnownList? bestKnown, Context context)
    {
        var settings = StudySettings.From(Searching(context).Validated(), Values.Keyword<MaintenancePattern>(Pattern, "--maintenance-pattern"));
        var shard = Values.ParseShard(Shard);
        string[] methods = [.. (Methods ?? "hybrid").ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries).Distinct()];
        Array.ForEach(methods, method => settings.OptionsFor(method, seed: 1));
        int seeds = Values.Whole(Seeds, "--seeds") ?? 1;
        if (seeds is < 1 or > MostSeeds)
        {
            throw new InputException("--seeds", $"it must be from 1 to {Numbers.Grouped(MostSeeds)}.");
        }

        var catalog = new InstanceCatalog(Files, [.. new[] { folder.Root, BestKnown, Maintenance, LogFile }.OfType<string>()], folder.KnownInstances(), settings, Reading(context));
        var plan = new Manifest
        {
            Settings = settings,
            Methods = methods,
            Seeds = seeds,
            Instances = [.. catalog.Instances.Select(instance => bestKnown?.ApplyTo(instance) ?? instance)],
            Launches = [Platform.Describe(CommandText())],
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

    private void Print(StudyData study, StudyFolder folder, Context context)
    {
        var methods = new StudyTables(study).Methods;
        if (!Json)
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
