namespace FjsspNfa.Model;

/// <summary>The three measures of a schedule.</summary>
public sealed record Criteria
{
    /// <summary>The end of the last operation. Maintenance does not count.</summary>
    public required decimal Makespan { get; init; }

    /// <summary>The largest workload of a machine: its operations plus its maintenance.</summary>
    public required decimal MaxWorkload { get; init; }

    /// <summary>The sum of all machines' workloads.</summary>
    public required decimal TotalWorkload { get; init; }

    internal decimal this[Criterion criterion] => criterion.Pick(Makespan, MaxWorkload, TotalWorkload);
}
