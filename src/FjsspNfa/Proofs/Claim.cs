using FjsspNfa.Model;

namespace FjsspNfa.Proofs;

/// <summary>Values that someone calls optimal: either the objective, or criteria that include all the weighted ones.</summary>
public sealed record Claim
{
    private ByCriterion<decimal?> values;

    /// <summary>The claimed makespan.</summary>
    public decimal? Makespan { get => values[Criterion.Makespan]; init => values[Criterion.Makespan] = value; }

    /// <summary>The claimed max workload.</summary>
    public decimal? MaxWorkload { get => values[Criterion.MaxWorkload]; init => values[Criterion.MaxWorkload] = value; }

    /// <summary>The claimed total workload.</summary>
    public decimal? TotalWorkload
    {
        get => values[Criterion.TotalWorkload];
        init => values[Criterion.TotalWorkload] = value;
    }

    /// <summary>The claimed tardiness.</summary>
    public decimal? Tardiness { get => values[Criterion.Tardiness]; init => values[Criterion.Tardiness] = value; }

    /// <summary>The claimed max tardiness.</summary>
    public decimal? MaxTardiness { get => values[Criterion.MaxTardiness]; init => values[Criterion.MaxTardiness] = value; }

    /// <summary>The claimed late jobs.</summary>
    public decimal? LateJobs { get => values[Criterion.LateJobs]; init => values[Criterion.LateJobs] = value; }

    /// <summary>The claimed flow time.</summary>
    public decimal? FlowTime { get => values[Criterion.FlowTime]; init => values[Criterion.FlowTime] = value; }

    /// <summary>The claimed setup time.</summary>
    public decimal? SetupTime { get => values[Criterion.SetupTime]; init => values[Criterion.SetupTime] = value; }

    /// <summary>The claimed imbalance.</summary>
    public decimal? Imbalance { get => values[Criterion.Imbalance]; init => values[Criterion.Imbalance] = value; }

    /// <summary>The claimed objective, given instead of any criteria.</summary>
    public decimal? Objective { get; init; }

    internal IReadOnlyList<Criterion> Named => [.. Criterions.All.Where(criterion => this[criterion] is not null)];

    internal decimal? this[Criterion criterion] => values[criterion];

    internal static Claim From(Func<Criterion, decimal?> value) => new() { values = new(value) };

    /// <summary>The objective that the claim amounts to. Throws if it does not fix one.</summary>
    internal decimal ObjectiveUnder(Weights weights)
    {
        const string Place = "The claim";
        if (Named.Select(criterion => this[criterion]).Append(Objective).Any(value => value < 0 || value > Limits.Objective.Most))
        {
            throw new InputException(Place, $"a value must be from 0 to {Numbers.Grouped(Limits.Objective.Most)}.");
        }

        if (Objective is { } objective)
        {
            return Named.Count == 0 ? objective : throw new InputException(Place, "give either the objective or criteria, not both.");
        }

        var missing = weights.Weighted.Except(Named).Select(Criterions.InWords).ToList();
        return missing.Count == 0
            ? Numbers.Trim(Named.Sum(criterion => weights[criterion] * this[criterion]!.Value))
            : throw new InputException(Place, $"it leaves out the {Words.List(missing)}, which the objective weighs. Claim that too, or give other weights.");
    }
}
