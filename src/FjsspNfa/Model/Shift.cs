namespace FjsspNfa.Model;

/// <summary>Hours in which a machine is open every week, by the local clock.</summary>
public sealed record Shift
{
    /// <summary>The days on which it begins; at least one.</summary>
    public required IReadOnlyList<DayOfWeek> Days { get; init; }

    /// <summary>When it begins.</summary>
    public required TimeOnly From { get; init; }

    /// <summary>When it ends: on the next day, unless this is after <see cref="From"/>.</summary>
    public required TimeOnly To { get; init; }

    internal TimeSpan Length => To == From ? TimeSpan.FromDays(1) : To - From;
}
