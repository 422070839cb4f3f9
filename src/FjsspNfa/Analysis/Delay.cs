namespace FjsspNfa.Analysis;

/// <summary>What has held an order up most.</summary>
/// <param name="Kind">What it waited for.</param>
/// <param name="Gain">How much sooner it would end without that waiting, with all other work where it is.</param>
public sealed record Delay(DelayKind Kind, decimal Gain)
{
    /// <summary>Where it waited. Null for a release, and for waiting in several places.</summary>
    public string? Machine { get; init; }

    /// <summary>The person or the tool that it waited for there.</summary>
    public string? Resource { get; init; }

    /// <summary>The job that it comes after, if that is what it waited for.</summary>
    public string? Part { get; init; }

    /// <summary>The orders that went before it there while it waited, the last first.</summary>
    public IReadOnlyList<string> Behind { get; init; } = [];
}

/// <summary>What an order can wait for.</summary>
public enum DelayKind
{
    /// <summary>Its release, or its material.</summary>
    Release,

    /// <summary>A machine's maintenance.</summary>
    Maintenance,

    /// <summary>Other work on a machine.</summary>
    Machine,

    /// <summary>A person or a tool that has other work.</summary>
    Resource,

    /// <summary>Both at once, so that neither alone would help.</summary>
    MachineAndResource,

    /// <summary>The hours in which a machine is closed or its people are away.</summary>
    ClosedTime,

    /// <summary>A pin, or a start that the plan has later than it need be.</summary>
    PlannedStart,

    /// <summary>Several machines, of which no one alone would help.</summary>
    Several,

    /// <summary>The work on one of its parts, which itself never waits to any effect.</summary>
    Part,
}
