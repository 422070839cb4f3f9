namespace FjsspNfa.Model;

/// <summary>An operation that a new plan has elsewhere than the earlier one, or that only one of them has.</summary>
public sealed record PlanChange
{
    /// <summary>The job's id.</summary>
    public required string Job { get; init; }

    /// <summary>
    /// The operation's position in its job, from 1. For one that is gone, its position in the earlier plan.
    /// </summary>
    public required int Operation { get; init; }

    /// <summary>Where the earlier plan had it. Null for new work.</summary>
    public Placement? From { get; init; }

    /// <summary>Where the new plan has it. Null for work that the shop no longer has.</summary>
    public Placement? To { get; init; }
}

/// <summary>A task that a new plan has at another time than the earlier one, or that only one of them has.</summary>
public sealed record MaintenanceChange
{
    /// <summary>The machine's id.</summary>
    public required string Machine { get; init; }

    /// <summary>
    /// The task's position on its machine, from 1. For one that is gone, its position in the earlier plan.
    /// </summary>
    public required int Task { get; init; }

    /// <summary>For a task that recurs: which occurrence, from 1.</summary>
    public int? Occurrence { get; init; }

    /// <summary>When the earlier plan had it. Null for a new task.</summary>
    public Period? From { get; init; }

    /// <summary>When the new plan has it. Null for a task that the shop no longer has.</summary>
    public Period? To { get; init; }
}

/// <summary>Where and when a plan has an operation.</summary>
/// <param name="Machine">The machine's id.</param>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
public sealed record Placement(string Machine, decimal Start, decimal End)
{
    /// <summary>As in a schedule.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Resources { get => Chosen.Lists; init => Chosen = new(value); }

    internal Chosen Chosen { get; init; }
}
