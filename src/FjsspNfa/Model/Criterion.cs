namespace FjsspNfa.Model;

/// <summary>One of the measures in <see cref="Criteria"/>.</summary>
public enum Criterion
{
    /// <summary>See <see cref="Criteria.Makespan"/>.</summary>
    Makespan,

    /// <summary>See <see cref="Criteria.MaxWorkload"/>.</summary>
    MaxWorkload,

    /// <summary>See <see cref="Criteria.TotalWorkload"/>.</summary>
    TotalWorkload,
}
