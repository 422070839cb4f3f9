namespace FjsspNfa.Model;

/// <summary>One of the three measures in <see cref="Criteria"/>.</summary>
public enum Criterion
{
    /// <summary>See <see cref="Criteria.Makespan"/>.</summary>
    Makespan,

    /// <summary>See <see cref="Criteria.MaxWorkload"/>.</summary>
    MaxWorkload,

    /// <summary>See <see cref="Criteria.TotalWorkload"/>.</summary>
    TotalWorkload,
}

internal static class Criterions
{
    public static IReadOnlyList<Criterion> All { get; } = [Criterion.Makespan, Criterion.MaxWorkload, Criterion.TotalWorkload];

    public static T Pick<T>(this Criterion criterion, T makespan, T maxWorkload, T totalWorkload) => criterion switch
    {
        Criterion.Makespan => makespan,
        Criterion.MaxWorkload => maxWorkload,
        _ => totalWorkload,
    };

    public static string InWords(this Criterion criterion) => criterion.Pick("makespan", "max workload", "total workload");
}
