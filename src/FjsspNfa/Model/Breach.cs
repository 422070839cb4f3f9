namespace FjsspNfa.Model;

/// <summary>A deadline, a pin or a window that a plan does not keep.</summary>
public sealed record Breach
{
    /// <summary>Which of the three it is.</summary>
    public required BreachedRule Rule { get; init; }

    /// <summary>For a deadline or a pin: the job's id.</summary>
    public string? Job { get; init; }

    /// <summary>For a pin: the operation's position in its job, from 1.</summary>
    public int? Operation { get; init; }

    /// <summary>For a window: the machine's id.</summary>
    public string? Machine { get; init; }

    /// <summary>For a window: the task's position in the machine's maintenance, from 1.</summary>
    public int? Task { get; init; }

    /// <summary>For the window of a recurring task: which occurrence, from 1.</summary>
    public int? Occurrence { get; init; }

    /// <summary>The time by which it is missed. 0 for a pin of which only the machine is.</summary>
    public required decimal By { get; init; }

    /// <summary>The checker's sentence about it.</summary>
    public string Message { get; init; } = "";
}

/// <summary>The rules that a plan may break if none can be found that keeps them all.</summary>
public enum BreachedRule
{
    /// <summary>See <see cref="Job.Deadline"/>.</summary>
    Deadline,

    /// <summary>See <see cref="Operation.Pinned"/>.</summary>
    Pin,

    /// <summary>That of a <see cref="MaintenanceTask"/>.</summary>
    Window,
}
