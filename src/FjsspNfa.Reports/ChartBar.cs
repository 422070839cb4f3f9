using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>An operation, a maintenance task or a service of a <see cref="PlanChart"/>.</summary>
public sealed record ChartBar
{
    /// <summary>The index of an operation's job. Null for maintenance.</summary>
    public int? Job { get; init; }

    /// <summary>The index of its machine.</summary>
    public required int Machine { get; init; }

    /// <summary>In its job, or among its machine's tasks or services, from 1.</summary>
    public required int Position { get; init; }

    /// <summary>Which one, if it is of a task that recurs.</summary>
    public int? Occurrence { get; init; }

    /// <summary>As the shop has it.</summary>
    public string? Name { get; init; }

    /// <summary>Of its run, without the setup.</summary>
    public required Period Span { get; init; }

    /// <summary>The parts of its run in which work goes on.</summary>
    public required IReadOnlyList<Period> Pieces { get; init; }

    /// <summary>The same for its setup.</summary>
    public IReadOnlyList<Period> SetupPieces { get; init; } = [];

    /// <summary>The ids of its people and tools.</summary>
    public IReadOnlyList<string> Resources { get; init; } = [];

    /// <summary>For a task: itself, or for an occurrence a single task with its window. Otherwise null.</summary>
    public MaintenanceTask? Task { get; init; }

    /// <summary>What is known of fixed work, such as "assumed". Null for work that is still open.</summary>
    public string? Certainty { get; init; }

    /// <summary>Whether replanning has added it, or changed its machine, its people or its turn.</summary>
    public bool HasMoved { get; init; }
}

/// <summary>A row of a <see cref="PlanChart"/>. What does several things at once has several in a row.</summary>
/// <param name="IsOfResource">Whether it is a resource's, and not a machine's.</param>
/// <param name="Owner">The index of that.</param>
/// <param name="Items">In order of time: the index of each bar, and for a resource the span in which it is held.</param>
public sealed record ChartLane(bool IsOfResource, int Owner, IReadOnlyList<(int Bar, Period? Held)> Items);
