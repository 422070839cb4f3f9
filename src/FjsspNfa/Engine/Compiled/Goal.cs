using System.Numerics;
using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>What a search minimises, in whole numbers, and which plans count.</summary>
internal sealed record Goal
{
    private const long WorthScale = 1_000_000_000_000_000;

    private static readonly BigInteger MostObjective = new BigInteger(decimal.MaxValue) * WorthScale;

    private readonly bool isShopFeasible;

    public Goal(Problem problem, Weights weights)
    {
        InstanceRules.Enforce(weights, "The weights");

        // What one step of each criterion adds to the objective. It has up to 15 decimals, and may exceed any decimal.
        var worth = new ByCriterion<BigInteger>(criterion =>
            new BigInteger(weights[criterion] * 1_000_000) * StepInBillionths(problem.Scales, criterion));
        var step = Criterions.All.Select(criterion => worth[criterion]).Aggregate(BigInteger.GreatestCommonDivisor);
        var worst = problem.Worst();
        var mostCost = Criterions.All.Aggregate(BigInteger.Zero, (sum, each) =>
            sum + (worth[each] / step * Math.Max(1, worst[each])));
        if (mostCost > Limits.Objective.Most || mostCost * step > MostObjective)
        {
            throw new InputException("The weights", $"with these times, {Limits.Objective.Complaint} Use rounder weights.");
        }

        (Source, isShopFeasible) = (weights, problem.Scarce.Count == 0 && !problem.MayLackPlan);
        Weights = Score.From(criterion => (long)(worth[criterion] / step));
        var (whole, fraction) = BigInteger.DivRem(step, WorthScale);
        Unit = Numbers.Trim((decimal)whole + ((decimal)fraction / WorthScale));
    }

    /// <summary>The weights as the user gave them.</summary>
    public Weights Source { get; }

    public Score Weights { get; }

    /// <summary>The objective that one step of cost stands for.</summary>
    public decimal Unit { get; }

    /// <summary>Only plans within these limits count.</summary>
    public Score Caps { get; init; } = Score.Unlimited;

    /// <summary>Costs above this are of no interest: a bound beyond it ends the search.</summary>
    public long Ceiling { get; init; } = long.MaxValue;

    public bool WeighsWorkload => Weights.MaxWorkload > 0 || Weights.TotalWorkload > 0 || Weights.Imbalance > 0;

    public bool WeighsSetups => Weights.SetupTime > 0;

    /// <summary>Whether the cost has a sum over the jobs' completions.</summary>
    public bool WeighsJobSums => Weights.Tardiness > 0 || Weights.LateJobs > 0 || Weights.FlowTime > 0;

    /// <summary>Whether it matters when each job is completed, and not only the last.</summary>
    public bool WeighsJobs => WeighsJobSums || Weights.MaxTardiness > 0;

    /// <summary>
    /// Whether only the paper's criteria count, for which one longest path and shorter work are all that matter.
    /// </summary>
    public bool IsClassic => !WeighsJobs && Weights.Imbalance == 0;

    public bool IsMakespanOnly => Weights == new Score { Makespan = 1 };

    public bool AdmitsEveryPlan => Caps == Score.Unlimited;

    /// <summary>
    /// Whether it is known to have a plan, given that the maintenance fits. Then no bound on it is infinite.
    /// </summary>
    public bool IsSureOfAPlan => AdmitsEveryPlan && isShopFeasible;

    /// <summary>The most steps of the given size that fit in a value, capped far above any real cost.</summary>
    public static long StepsIn(decimal value, decimal step) =>
        value / (2 * Limits.Objective.Most) >= step ? 2 * Limits.Objective.Most : (long)decimal.Floor(value / step);

    public long CostOf(in Score score) => score.WeightedBy(Weights);

    public Standing StandingOf(Plan plan) => new(plan.Breach, CostOf(plan.Score));

    /// <summary>The first, unless the second beats it.</summary>
    public Plan Better(Plan one, Plan other) => StandingOf(other).Beats(StandingOf(one)) ? other : one;

    public bool Admits(Score score) => score.IsAtMost(Caps);

    public decimal ToObjective(long cost) => Numbers.Trim(cost * Unit);

    private static BigInteger StepInBillionths(Scales scales, Criterion criterion) =>
        new BigInteger((criterion.Unit().HasTime ? scales.Tick : 1) * 1000)
        * new BigInteger((criterion.Unit().HasJobWeight ? scales.WeightStep : 1) * 1_000_000);
}
