namespace FjsspNfa.Model;

/// <summary>The objective: a weighted sum of the criteria, with the weights as given.</summary>
/// <remarks>Weights are non-negative, not all zero, with at most six decimals. One that is left out is 0.</remarks>
public sealed record Weights
{
    private ByCriterion<decimal> values;

    /// <summary>The default objective.</summary>
    public static Weights MakespanOnly { get; } = new() { Makespan = 1 };

    /// <summary>The weight of <see cref="Criteria.Makespan"/>.</summary>
    public decimal Makespan { get => values[Criterion.Makespan]; init => values[Criterion.Makespan] = value; }

    /// <summary>The weight of <see cref="Criteria.MaxWorkload"/>.</summary>
    public decimal MaxWorkload { get => values[Criterion.MaxWorkload]; init => values[Criterion.MaxWorkload] = value; }

    /// <summary>The weight of <see cref="Criteria.TotalWorkload"/>.</summary>
    public decimal TotalWorkload { get => values[Criterion.TotalWorkload]; init => values[Criterion.TotalWorkload] = value; }

    /// <summary>The objective of a schedule with these criteria.</summary>
    public decimal ObjectiveOf(Criteria criteria) =>
        Numbers.Trim(Weighted.Sum(criterion => this[criterion] * criteria[criterion]));

    internal IEnumerable<Criterion> Weighted => Criterions.All.Where(criterion => this[criterion] != 0);

    internal decimal this[Criterion criterion] => values[criterion];

    internal static Weights From(Func<Criterion, decimal> weight) => new() { values = new(weight) };
}
