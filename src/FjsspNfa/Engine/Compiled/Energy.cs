using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Plumbing;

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

    /// <summary>What a tick of a breach counts for, in ticks of a late order's delay.</summary>
    private const double BreachShare = 10;

    /// <summary>Of what it costs to breach a rule by a mean duration.</summary>
    private const double BreachHeat = 0.05;

    private readonly Orders orders;
    private readonly Score weights;
    private readonly double meanDuration;
    private readonly double meanWeight;
    private readonly double setupPull;

    /// <summary>The ticks that a breach counts for by itself, where their number matters.</summary>
    private readonly double breachLength;
    private readonly bool[] isUnlimited;

    /// <summary>The lateness at which half of that is still forgiven.</summary>
    private readonly double grace;

    public Energy(Problem problem, Goal goal)
    {
        (orders, weights) = (problem.Orders, goal.Weights);
        meanDuration = MeanDurationIn(problem);
        setupPull = SetupShare * weights.Makespan / problem.MachineCount;
        meanWeight = orders.Weight.Average();
        (isUnlimited, breachLength) = (problem.IsUnlimited, problem.IsSoft ? meanDuration : 0);
        grace = GraceShare * meanDuration * problem.OperationCount / problem.JobCount;
        OfBreach = problem.PricesBreaches ? BreachShare * StepNear(new Score { MaxTardiness = 1 }) / meanDuration : 0;
    }

    /// <summary>What a tick of setup adds, wherever it is.</summary>
    public double OfSetup => weights.SetupTime + setupPull;

    /// <summary>
    /// What a tick of a breach adds, while a plan has any. If 0, less breach is better whatever it costs.
    /// </summary>
    public double OfBreach { get; }

    /// <summary>What it costs that a job of mean weight is late at all.</summary>
    public double OfLateJob => weights.LateJobs * meanWeight;

    public double MeanDuration => meanDuration;

    /// <summary>At least a tick, also where only maintenance is left to plan.</summary>
    public static double MeanDurationIn(Problem problem) =>
        Math.Max(1, Enumerable.Range(0, problem.OperationCount).Select(problem.ShortestDuration).DefaultIfEmpty().Average());

    /// <summary>Without setups.</summary>
    public double OfJobs(ReadOnlySpan<int> completions)
    {
        double energy = orders.Measure(completions).WeightedBy(weights);
        for (int job = 0; weights.LateJobs > 0 && job < completions.Length; job++)
        {
            energy -= Relief(job, completions[job]);
        }

        return energy;
    }

    /// <summary>One job's part of the sums over the jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfJob(int job, long completion) =>
        orders.CostOf(job, completion, weights) - (weights.LateJobs > 0 ? Relief(job, completion) : 0);

    /// <summary>
    /// Only the extremes cost anything, so the loads' deviation is added to draw the others away from them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally OfLoads(ReadOnlySpan<int> loads)
    {
        long most = 0, least = long.MaxValue, total = 0, count = 0;
        double squares = 0;
        for (int machine = 0; machine < loads.Length; machine++)
        {
            if (!isUnlimited[machine] && (long)loads[machine] is var load)
            {
                (most, least, total, count) = (Math.Max(most, load), Math.Min(least, load), total + load, count + 1);
                squares += load * load;
            }
        }

        (least, count) = (Math.Min(least, most), Math.Max(1, count));

        long cost = (weights.MaxWorkload * most) + (weights.TotalWorkload * total) + (weights.Imbalance * (most - least));
        double mean = (double)total / count;
        double deviation = Math.Sqrt(Math.Max(0, (squares / count) - (mean * mean)));
        return new(Breach: 0, cost, cost + (weights.Imbalance * deviation));
    }

    /// <summary>What a tick's delay of a job would add to the sums, with its due date blurred over so many ticks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float SlopeOfSums(int job, int completion, float blur = 0)
    {
        long late = completion - orders.Due[job];
        double eased = Math.Max(0, late) + grace;
        double ofLateJob = weights.LateJobs > 0 ? weights.LateJobs * Forgiven * grace / (eased * eased) : 0;
        double share = blur > 0 ? Blur.Step(late, blur) : late > 0 ? 1 : 0;
        return (float)(orders.Weight[job] * (weights.FlowTime + (share * (weights.Tardiness + ofLateJob))));
    }

    /// <summary>What it would add to the makespan and the largest tardiness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float SlopeOfExtremes(int job, int completion, long makespan, long maxTardiness) =>
        (completion >= makespan ? weights.Makespan : 0)
        + (completion - orders.Due[job] >= Math.Max(1, maxTardiness) ? weights.MaxTardiness : 0);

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

    /// <summary>The same near a plan, whose breaches outweigh all else.</summary>
    public double StepNear(Plan plan) =>
        plan.Breach > 0 && OfBreach > 0 ? BreachHeat * meanDuration * OfBreach : StepNear(plan.Score);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PenaltyOf(int ticks) => ticks == 0 ? 0 : OfBreach * (ticks + breachLength);

    /// <summary>Whether an annealing that may go so far uphill moves on to one tally from another.</summary>
    /// <remarks>
    /// Breaches are traded against each other on the way to a valid plan, but one that is valid stays so.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWithin(double allowance, Tally one, Tally other) =>
        one.Breach == other.Breach ? one.Energy - other.Energy <= allowance
        : OfBreach == 0 || Math.Min(one.Breach, other.Breach) == 0
            || Math.Max(one.Breach, other.Breach) >= Breaches.Overrun
            ? one.Breach < other.Breach
            : one.Energy - other.Energy <= allowance;

    /// <summary>What a job's energy is below its cost.</summary>
    public double Relief(int job, long completion) => completion - orders.Due[job] is > 0 and var late
        ? weights.LateJobs * orders.Weight[job] * Forgiven * grace / (late + grace)
        : 0;
}

/// <summary>A plan's breach, cost and energy, or a part of them.</summary>
internal readonly record struct Tally(long Breach, long Cost, double Energy)
{
    public Standing Standing => new(Breach, Cost);

    public static Tally operator +(Tally one, Tally other) =>
        new(one.Breach + other.Breach, one.Cost + other.Cost, one.Energy + other.Energy);
}
