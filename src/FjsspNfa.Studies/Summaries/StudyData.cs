using FjsspNfa.Model;
using FjsspNfa.Studies.Running;

namespace FjsspNfa.Studies.Summaries;

/// <summary>A planned run and what came of it. Its result is kept without the schedule.</summary>
internal sealed record RunRecord(RunId Id, Result? Result, string? Error)
{
    public bool IsPending => Result is null && Error is null;

    public decimal? Objective => Result?.Objective;

    public string Status => Result?.Status.Keyword() ?? (IsPending ? "pending" : "error");

    public double? SecondsToReach(decimal? objective) => Result?.Trace.FirstOrDefault(point => point.Objective <= objective)?.Seconds;
}

/// <summary>All runs on one instance, and the yardsticks that they share.</summary>
internal sealed class InstanceRuns
{
    public InstanceRuns(StudyInstance instance, IReadOnlyList<RunRecord> runs, RunRecord boundRun)
    {
        (Instance, Runs, BoundRun) = (instance, runs, boundRun);
        var all = runs.Append(boundRun).ToList();
        decimal? best = all.Min(run => run.Objective), proved = all.Max(run => run.Result?.LowerBound);
        var (listedLower, listedUpper) = instance.BestKnown ?? new BestKnown(null, null);
        Contradiction = best < proved ? $"a run proved the bound {proved?.Text()}, but a checked schedule reaches {best?.Text()}"
            : best < listedLower ? $"a checked schedule reaches {best?.Text()}, below the listed lower bound {listedLower?.Text()}"
            : proved > listedUpper ? $"a run proved the bound {proved?.Text()}, above the listed upper bound {listedUpper?.Text()}"
            : null;

        // A bound that a checked schedule refutes is no yardstick.
        Bound = all.Select(run => run.Result?.LowerBound).Append(listedLower).Where(bound => !(bound > best)).Max();
        BestFound = runs.Min(run => run.Objective);
    }

    public StudyInstance Instance { get; }

    public IReadOnlyList<RunRecord> Runs { get; }

    public RunRecord BoundRun { get; }

    /// <summary>The strongest bound from any run or from the list.</summary>
    public decimal? Bound { get; }

    /// <summary>The best objective of any method in the study.</summary>
    public decimal? BestFound { get; }

    public string? Contradiction { get; }

    public decimal? BestKnown => Instance.BestKnown?.UpperBound;
}

/// <summary>A study as read from its folder.</summary>
internal sealed record StudyData(Manifest Manifest, IReadOnlyList<InstanceRuns> Instances)
{
    public IEnumerable<RunRecord> Runs => Instances.SelectMany(instance => instance.Runs);

    public bool HasErrors => Instances.Any(instance => instance.Runs.Append(instance.BoundRun).Any(run => run.Error is not null));

    public bool HasContradictions => Instances.Any(instance => instance.Contradiction is not null);

    public static StudyData Load(StudyFolder folder, BestKnownList? bestKnown = null)
    {
        var manifest = folder.ReadManifest();
        var runs = manifest.Runs().ToLookup(run => run.Instance);
        InstanceRuns Collect(StudyInstance instance)
        {
            RunRecord Load(RunId id)
            {
                var (result, error) = folder.Load(id);
                return new RunRecord(id, result is null ? null : result with { Schedule = null }, error ?? instance.Error);
            }

            return new InstanceRuns(bestKnown?.ApplyTo(instance) ?? instance, [.. runs[instance.Key].Select(Load)], Load(RunId.BoundOf(instance.Key)));
        }

        return new StudyData(manifest, [.. manifest.Instances.Select(Collect)]);
    }

    /// <summary>What a reader must not miss, the gravest first.</summary>
    public IEnumerable<string> Notices()
    {
        var contradictions = Instances.Where(each => each.Contradiction is not null)
            .Select(each => $"CONTRADICTION on {each.Instance.Key}: {each.Contradiction}. One of the two is wrong.");
        var errors = Instances.SelectMany(each => each.Runs.Append(each.BoundRun).Select(run => run.Error).OfType<string>().Distinct()
            .Select(error => $"Failed on {each.Instance.Key}: {error}"));
        var records = Instances.Where(each => each.BestFound < each.BestKnown)
            .Select(each => $"New best on {each.Instance.Key}: {each.BestFound?.Text()}, against the listed {each.BestKnown?.Text()}.");
        string[] pending = Runs.Count(run => run.IsPending) is > 0 and var count ? [$"The study is not finished: {count} of {Words.Count(Runs.Count(), "run")} are still to do."] : [];
        return contradictions.Concat(errors).Concat(pending).Concat(records).Select(Words.Printable);
    }
}
