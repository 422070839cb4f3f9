using FjsspNfa.Model;
using MathNet.Numerics.Statistics;

namespace FjsspNfa.Studies.Summaries;

/// <summary>The statistics of one method on one instance, over its seeds. Means cover the runs that have a schedule.</summary>
internal sealed class MethodOnInstance(InstanceRuns instance, string method)
{
    private readonly List<RunRecord> finished = [.. instance.Runs.Where(run => run.Id.Method == method && !run.IsPending)];

    public InstanceRuns Instance => instance;

    public string Method => method;

    public IReadOnlyList<RunRecord> Runs => finished;

    public int WithoutSchedule => finished.Count(run => run.Objective is null);

    public decimal? Best => finished.Min(run => run.Objective);

    public decimal? Mean => finished.Average(run => run.Objective);

    /// <summary>The sample standard deviation, which takes two runs.</summary>
    public double? Deviation => finished.Select(run => (double?)run.Objective).StandardDeviation() is var deviation && double.IsNaN(deviation) ? null : deviation;

    public double? GapToBound => finished.Average(run => Numbers.Gap(run.Objective, instance.Bound));

    /// <summary>The gap that the runs proved by themselves.</summary>
    public double? ProvedGap => finished.Average(run => run.Result?.Gap);

    public double? GapToBestKnown => instance.BestKnown > 0 ? (double?)((Mean / instance.BestKnown) - 1) : null;

    public double? SecondsToBest => finished.Average(run => run.SecondsToReach(run.Objective));

    public int Proofs => finished.Count(run => run.Result?.Status is SolveStatus.Optimal or SolveStatus.Infeasible);

    /// <summary>Lower is better: first the share of runs without a schedule, then the mean. Null if no run has finished.</summary>
    public (double, decimal)? Standing => finished.Count == 0 ? null : ((double)WithoutSchedule / finished.Count, Mean ?? 0);
}
