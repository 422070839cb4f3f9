namespace FjsspNfa.Model;

/// <summary>The objective: a weighted sum of the criteria, with the weights as given.</summary>
/// <remarks>Weights are non-negative, not all zero, with at most six decimals. One that is left out is 0.</remarks>
public sealed record Weights
{
    /// <summary>The default objective.</summary>
    public static Weights MakespanOnly { get; } = new() { Makespan = 1 };

    /// <summary>The weight of <see cref="Criteria.Makespan"/>.</summary>
    public decimal Makespan { get; init; }

    /// <summary>The weight of <see cref="Criteria.MaxWorkload"/>.</summary>
    public decimal MaxWorkload { get; init; }

    /// <summary>The weight of <see cref="Criteria.TotalWorkload"/>.</summary>
    public decimal TotalWorkload { get; init; }

    /// <summary>The objective of a schedule with these criteria.</summary>
    public decimal ObjectiveOf(Criteria criteria) =>
        Numbers.Trim((Makespan * criteria.Makespan) + (MaxWorkload * criteria.MaxWorkload) + (TotalWorkload * criteria.TotalWorkload));

    internal decimal this[Criterion criterion] => criterion.Pick(Makespan, MaxWorkload, TotalWorkload);

    internal static Weights From(Func<Criterion, decimal> weight) => new()
    {
        Makespan = weight(Criterion.Makespan),
        MaxWorkload = weight(Criterion.MaxWorkload),
        TotalWorkload = weight(Criterion.TotalWorkload),
    };
}
