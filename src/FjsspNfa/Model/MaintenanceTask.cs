namespace FjsspNfa.Model;

/// <summary>An uninterrupted stop of a machine that must end within a window.</summary>
public sealed record MaintenanceTask
{
    /// <summary>How long the machine is stopped.</summary>
    public required decimal Duration { get; init; }

    /// <summary>The earliest time at which the task may end.</summary>
    public required decimal EarliestEnd { get; init; }

    /// <summary>The latest time at which the task may end.</summary>
    public required decimal LatestEnd { get; init; }

    /// <summary>A label that results repeat.</summary>
    public string? Name { get; init; }

    /// <summary>When it ran, if it has begun. That is a fact, and is not held against its duration or its window.</summary>
    public Period? Fixed
    {
        get;
        init => (field, Assumed) = (value, Assumption.None);
    }

    /// <summary>How much of <see cref="Fixed"/> is assumed. Set it afterwards: a new value there is a report.</summary>
    public Assumption Assumed { get; init; }

    internal decimal EarliestStart => Math.Max(0, EarliestEnd - Duration);
}
