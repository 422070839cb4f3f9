namespace FjsspNfa.Model;

/// <summary>
/// A report on an operation that leaves something open. Replanning fills that in from the earlier plan, and puts the
/// outcome in the place of <see cref="Operation.Fixed"/>.
/// </summary>
/// <param name="Status">How far it has got.</param>
public sealed record StepProgress(StepStatus Status)
{
    /// <summary>Where it runs or has run, if that is known.</summary>
    public string? Machine { get; init; }

    /// <summary>When it began, if that is known.</summary>
    public decimal? Start { get; init; }

    /// <summary>When it ended, or is expected to, if that is known.</summary>
    public decimal? End { get; init; }

    /// <summary>For running work: the share of its duration that remains, from 0 to 1.</summary>
    public decimal? ShareLeft { get; init; }
}

/// <summary>How far an operation has got.</summary>
public enum StepStatus
{
    /// <summary>It has not begun, whatever the earlier plan says.</summary>
    Open,

    /// <summary>It has begun and is not over.</summary>
    Running,

    /// <summary>It is over.</summary>
    Done,
}
