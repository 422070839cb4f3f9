using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>
/// The jobs' release dates, due dates and weights as whole numbers, and the criteria that follow from completions.
/// </summary>
internal sealed class Orders
{
    /// <summary>The due date of a job that has none, or one that it cannot miss.</summary>
    public const long Never = (1L << 30) + 1;

    private readonly Score past;

    public Orders(Backlog backlog, Scales scales)
        : this([.. backlog.Jobs.Select(job => job.Job)], scales)
    {
        Ready = [.. backlog.Jobs.Select(job => (int)(job.Ready / scales.Tick))];
        Job[] finished = [.. backlog.FinishedJobs];
        int[] completions = Array.ConvertAll(finished, job => (int)(job.Operations[^1].Fixed!.End / scales.Tick));
        past = new Orders(finished, scales)
            .Measure(completions) with
        { Makespan = (long)(backlog.LastFixedEnd / scales.Tick) };
    }

    private Orders(Job[] jobs, Scales scales)
    {
        Ready = Release = [.. jobs.Select(job => (int)(job.Release / scales.Tick))];
        Due = [.. jobs.Select(job => job.Due / scales.Tick is { } due && due < scales.Horizon ? (long)due : Never)];
        Weight = [.. jobs.Select(job => (long)(job.Weight / scales.WeightStep))];
    }

    /// <summary>What fixed work has made of these criteria already.</summary>
    public Score Past => past;

    /// <summary>By job: when its first open operation may start, if its parts are done.</summary>
    public int[] Ready { get; }

    /// <summary>By job: from when its flow time counts.</summary>
    public int[] Release { get; }

    /// <summary>By job.</summary>
    public long[] Due { get; }

    /// <summary>By job.</summary>
    public long[] Weight { get; }

    /// <summary>The makespan and the criteria of the jobs. None falls when a completion rises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score Measure(ReadOnlySpan<int> completions)
    {
        long makespan = past.Makespan, tardiness = past.Tardiness, maxTardiness = past.MaxTardiness;
        long lateJobs = past.LateJobs, flowTime = past.FlowTime;
        for (int job = 0; job < completions.Length; job++)
        {
            long late = Math.Max(0, completions[job] - Due[job]);
            makespan = Math.Max(makespan, completions[job]);
            tardiness += Weight[job] * late;
            maxTardiness = Math.Max(maxTardiness, late);
            lateJobs += Weight[job] * Math.Sign(late);
            flowTime += Weight[job] * Math.Max(0, (long)completions[job] - Release[job]);
        }

        return new Score
        {
            Makespan = makespan,
            Tardiness = tardiness,
            MaxTardiness = maxTardiness,
            LateJobs = lateJobs,
            FlowTime = flowTime,
        };
    }

    /// <summary>What one job adds to those of the weighted criteria that are sums over the jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int job, long completion, in Score weights)
    {
        long late = Branchless.Max(0, completion - Due[job]), flow = Branchless.Max(0, completion - Release[job]);
        return Weight[job] * ((weights.Tardiness * late) + (weights.LateJobs * Math.Sign(late)) + (weights.FlowTime * flow));
    }
}
