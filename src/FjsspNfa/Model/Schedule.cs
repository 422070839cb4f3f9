namespace FjsspNfa.Model;

/// <summary>Where and when each operation and maintenance task runs.</summary>
public sealed record Schedule
{
    /// <summary>One entry for each operation of the instance, in any order.</summary>
    public required IReadOnlyList<ScheduledOperation> Operations { get; init; }

    /// <summary>One entry for each maintenance task of the instance, in any order.</summary>
    public IReadOnlyList<ScheduledMaintenance> Maintenance { get; init; } = [];
}

/// <summary>An operation's place in a schedule.</summary>
public sealed record ScheduledOperation
{
    /// <summary>The job's id.</summary>
    public required string Job { get; init; }

    /// <summary>The operation's position in its job, from 1.</summary>
    public required int Operation { get; init; }

    /// <summary>The id of the machine that runs it.</summary>
    public required string Machine { get; init; }

    /// <summary>When it starts.</summary>
    public required decimal Start { get; init; }

    /// <summary>When it ends.</summary>
    public required decimal End { get; init; }

    /// <summary>When its setup starts; null if it has none. Where this is left out, the checker works it out.</summary>
    public decimal? SetupStart { get; init; }

    /// <summary>The operation's name in the instance, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// The ids chosen for each of its needs: the person if the duration depends on one, the machine's needs, its own.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Resources { get => Chosen.Lists; init => Chosen = new(value); }

    internal Chosen Chosen { get; init; }

    internal Placement Place => new(Machine, Start, End) { Chosen = Chosen };
}

/// <summary>A maintenance task's place in a schedule.</summary>
public sealed record ScheduledMaintenance
{
    /// <summary>The machine's id.</summary>
    public required string Machine { get; init; }

    /// <summary>The task's position in the machine's maintenance, from 1.</summary>
    public required int Task { get; init; }

    /// <summary>When it starts.</summary>
    public required decimal Start { get; init; }

    /// <summary>When it ends.</summary>
    public required decimal End { get; init; }

    /// <summary>The task's name in the instance, if it has one.</summary>
    public string? Name { get; init; }
}
