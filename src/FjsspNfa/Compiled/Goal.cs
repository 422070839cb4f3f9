using FjsspNfa.Model;

namespace FjsspNfa.Compiled;

/// <summary>What a search minimises, in whole numbers, and which plans count.</summary>
internal sealed record Goal
{
    public Goal(Problem problem, Weights weights)
    {
        InstanceRules.Enforce(weights, "The weights");
        var millionths = Score.From(criterion => (long)(weights[criterion] * 1_000_000));
        long step = Criterions.All.Select(criterion => millionths[criterion]).Aggregate(Numbers.GreatestCommonDivisor);
        Source = weights;
        Weights = Score.From(criterion => millionths[criterion] / step);
        Unit = problem.Tick * step / 1_000_000;
        if (Criterions.All.Sum(criterion => (decimal)Weights[criterion]) * problem.Horizon > Limits.Objective.Most)
        {
            throw new InputException("The weights", $"with these times, {Limits.Objective.Complaint} Use rounder weights.");
        }
    }

    /// <summary>The weights as the user gave them.</summary>
    public Weights Source { get; }

    public Score Weights { get; }

    /// <summary>The objective that one step of cost stands for.</summary>
    public decimal Unit { get; }

    /// <summary>Only plans within these limits count.</summary>
    public Score Caps { get; init; } = Score.Unlimited;

    /// <summary>Only plans that beat each of these points in some criterion count.</summary>
    public IReadOnlyList<Score> Excluded { get; init; } = [];

    /// <summary>Costs above this are of no interest: a bound beyond it ends the search.</summary>
    public long Ceiling { get; init; } = long.MaxValue;

    public bool WeighsWorkload => Weights.MaxWorkload > 0 || Weights.TotalWorkload > 0;

    public bool AdmitsEveryPlan => Caps == Score.Unlimited && Excluded.Count == 0;

    /// <summary>The most steps of the given size that fit in a value, capped far above any real cost.</summary>
    public static long StepsIn(decimal value, decimal step) =>
        value / (2 * Limits.Objective.Most) >= step ? 2 * Limits.Objective.Most : (long)decimal.Floor(value / step);

    public long CostOf(in Score score) => score.WeightedBy(Weights);

    public bool Admits(Score score) => score.IsAtMost(Caps) && !Excluded.Any(point => point.IsAtMost(score));

    public decimal ToObjective(long cost) => Numbers.Trim(cost * Unit);
}
