using System.Diagnostics;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Studies.Running;

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/>, from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    /// <summary>Deals the runs out in turn, starting one further each round, so that no shard is left with one method.</summary>
    public bool Owns(int run) => (run + (run / Count)) % Count == Index - 1;
}

/// <summary>A finished run, and how much is left.</summary>
internal sealed record StudyProgress(RunId Run, Result? Result, string? Error, int Done, int Total, TimeSpan TimeLeft);

/// <summary>Does the runs of a study that are not done yet.</summary>
internal sealed class StudyRunner(StudyFolder folder, Manifest plan, Func<string, Instance> read)
{
    /// <summary>A run that is cancelled is not saved, since it did not have its time.</summary>
    public void Run(Shard shard, Action<StudyProgress> report, CancellationToken cancellation)
    {
        var readable = plan.Instances.Where(instance => instance.Error is null).Select(instance => instance.Key).ToHashSet();
        var runs = plan.Runs().Concat(plan.BoundRuns()).Where((run, index) => shard.Owns(index) && readable.Contains(run.Instance)).ToList();
        var open = runs.FindAll(run => !folder.IsDone(run));
        var clock = Stopwatch.StartNew();
        foreach (var (index, run) in open.Index().TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var (result, error) = Attempt(run, cancellation);
            if (result?.Run.StoppedBy == StopReason.Cancelled)
            {
                return;
            }

            if (result is not null)
            {
                folder.SaveResult(run, result);
            }
            else
            {
                folder.SaveError(run, error!);
            }

            int left = open.Count - index - 1;
            report(new StudyProgress(run, result, error, runs.Count - left, runs.Count, clock.Elapsed / (index + 1) * left));
        }
    }

    private (Result? Result, string? Error) Attempt(RunId run, CancellationToken cancellation)
    {
        try
        {
            var instance = read(run.Instance);
            var result = Solver.Solve(
                instance, plan.Settings.OptionsFor(run.Method, run.Seed), progress: null, cancellation);

            // After a warning about the run, another engine may have stood in, and that must not count for this method.
            var ofRun = result.Warnings.Except(instance.WarningsAbout(result.Weights.Weighted)).ToList();

            // On a shop that is too large for CP-SAT's model, the run for the bound still has the other bounds.
            bool isOnlyABound = run.Method == RunId.BoundMethod && result.Schedule is null;
            return ofRun.Count == 0 || isOnlyABound ? (result, null) : (null, string.Join(' ', ofRun));
        }
        catch (Exception failure)
        {
            return (null, failure.Message);
        }
    }
}
