using System.Runtime.CompilerServices;
using FjsspNfa.Model;

namespace FjsspNfa.Compiled;

/// <summary>
/// The jobs' release dates, due dates and weights as whole numbers, and the criteria that follow from completions.
/// </summary>
internal sealed class Orders
{
    /// <summary>The due date of a job that has none, or one that it cannot miss.</summary>
    public const long Never = (1L << 30) + 1;

    public Orders(Instance instance, Scales scales)
    {
        Release = [.. instance.Jobs.Select(job => (int)(job.Release / scales.Tick))];
        Due =
            [.. instance.Jobs.Select(job => job.Due / scales.Tick is { } due && due < scales.Horizon ? (long)due : Never)];
        Weight = [.. instance.Jobs.Select(job => (long)(job.Weight / scales.WeightStep))];
    }

    /// <summary>By job.</summary>
    public int[] Release { get; }

    /// <summary>By job.</summary>
    public long[] Due { get; }

    /// <summary>By job.</summary>
    public long[] Weight { get; }

    /// <summary>The makespan and the criteria of the jobs. None falls when a completion rises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score Measure(ReadOnlySpan<int> completions)
    {
        long makespan = 0, tardiness = 0, maxTardiness = 0, lateJobs = 0, flowTime = 0;
        for (int job = 0; job < completions.Length; job++)
        {
            long late = Math.Max(0, completions[job] - Due[job]);
            makespan = Math.Max(makespan, completions[job]);
            tardiness += Weight[job] * late;
            maxTardiness = Math.Max(maxTardiness, late);
            lateJobs += Weight[job] * Math.Sign(late);
            flowTime += Weight[job] * (completions[job] - Release[job]);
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
    public long CostOf(int job, long completion, in Score weights)
    {
        long late = Math.Max(0, completion - Due[job]), flow = Math.Max(0, completion - Release[job]);
        return Weight[job] * ((weights.Tardiness * late) + (weights.LateJobs * Math.Sign(late)) + (weights.FlowTime * flow));
    }
}
