using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Compiled;

/// <summary>What the annealing minimises: the goal's cost, with a slope where that has only steps.</summary>
internal sealed class Energy
{
    /// <summary>
    /// How much of a late job's cost is forgiven when it is only just late, so that it pays to get closer.
    /// </summary>
    private const double Forgiven = 0.6;

    /// <summary>As a share of a job's mean work.</summary>
    private const double GraceShare = 0.3;

    // A delay seldom tips a job into lateness or moves an extreme, so these count for less than a sum does.
    private const double LateJobShare = 0.1;
    private const double ExtremeShare = 0.3;

    /// <summary>A setup off the critical path takes time from all machines' share of the makespan, and then some.</summary>
    private const double SetupShare = 2;

    /// <summary>More than any cost: for a plan that ends after the calendars.</summary>
    private const long Unreal = 1L << 54;

    private readonly Orders orders;
    private readonly int calendarEnd;
    private readonly Score weights;
    private readonly double meanDuration;
    private readonly double meanWeight;
    private readonly double setupPull;

    /// <summary>The lateness at which half of that is still forgiven.</summary>
    private readonly double grace;

    public Energy(Problem problem, Goal goal)
    {
        (orders, weights, calendarEnd) = (problem.Orders, goal.Weights, problem.CalendarEnd);
        meanDuration = Math.Max(1, Enumerable.Range(0, problem.OperationCount).Average(problem.ShortestDuration));
        setupPull = SetupShare * weights.Makespan / problem.MachineCount;
        meanWeight = orders.Weight.Average();
        grace = GraceShare * meanDuration * problem.OperationCount / problem.JobCount;
    }

    /// <summary>What a tick of setup adds, wherever it is.</summary>
    public double OfSetup => weights.SetupTime + setupPull;

    /// <summary>What it costs that a job of mean weight is late at all.</summary>
    public double OfLateJob => weights.LateJobs * meanWeight;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Cost, double Energy) OfJobs(ReadOnlySpan<int> completions, int setupTime = 0)
    {
        var score = orders.Measure(completions);
        long cost = score.WeightedBy(weights) + (weights.SetupTime * setupTime)
            + (score.Makespan > calendarEnd ? Unreal : 0);
        double relief = 0;
        for (int job = 0; weights.LateJobs > 0 && job < completions.Length; job++)
        {
            relief += Relief(job, completions[job]);
        }

        return (cost, cost - relief + (setupPull * setupTime));
    }

    /// <summary>One job's part of the sums over the jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfJob(int job, long completion) =>
        orders.CostOf(job, completion, weights) - (weights.LateJobs > 0 ? Relief(job, completion) : 0);

    /// <summary>
    /// Only the extremes cost anything, so the loads' deviation is added to draw the others away from them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Cost, double Energy) OfLoads(ReadOnlySpan<int> loads)
    {
        long most = 0, least = long.MaxValue, total = 0;
        double squares = 0;
        foreach (long load in loads)
        {
            (most, least, total) = (Math.Max(most, load), Math.Min(least, load), total + load);
            squares += load * load;
        }

        long cost = (weights.MaxWorkload * most) + (weights.TotalWorkload * total) + (weights.Imbalance * (most - least));
        double mean = (double)total / loads.Length;
        double deviation = Math.Sqrt(Math.Max(0, (squares / loads.Length) - (mean * mean)));
        return (cost, cost + (weights.Imbalance * deviation));
    }

    /// <summary>By job: what a tick's delay would add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Slopes(ReadOnlySpan<int> completions, Span<float> slopes)
    {
        int last = 0, latest = 0;
        for (int job = 0; job < completions.Length; job++)
        {
            long late = completions[job] - orders.Due[job];
            double ofLateness = weights.Tardiness
                + (weights.LateJobs > 0 ? weights.LateJobs * Forgiven * grace / ((late + grace) * (late + grace)) : 0);
            slopes[job] = (float)(orders.Weight[job] * (weights.FlowTime + (late > 0 ? ofLateness : 0)));
            last = completions[job] > completions[last] ? job : last;
            latest = late > completions[latest] - orders.Due[latest] ? job : latest;
        }

        slopes[last] += weights.Makespan;
        slopes[latest] += completions[latest] > orders.Due[latest] ? weights.MaxTardiness : 0;
    }

    /// <summary>About what it adds near a plan with this score when one job is held up by one operation.</summary>
    public double StepNear(in Score score)
    {
        bool isLate = score.MaxTardiness > 0;
        double ofLateness = isLate ? weights.Tardiness + (LateJobShare * weights.LateJobs / grace) : 0;
        double ofJob = (weights.FlowTime + ofLateness) * meanWeight;
        double ofLoads = weights.MaxWorkload + weights.TotalWorkload + weights.Imbalance + weights.SetupTime;
        double ofExtremes = weights.Makespan + (isLate ? weights.MaxTardiness : 0) + ofLoads;
        return meanDuration * (ofJob + (ExtremeShare * ofExtremes));
    }

    private double Relief(int job, long completion) => completion - orders.Due[job] is > 0 and var late
        ? weights.LateJobs * orders.Weight[job] * Forgiven * grace / (late + grace)
        : 0;
}
