namespace FjsspNfa.Model;

/// <summary>Ties a shop's numbers to dates. They count elapsed time, also across a change of the clocks.</summary>
public sealed record Clock
{
    /// <summary>The local date and time of time 0.</summary>
    public required DateTime Start { get; init; }

    /// <summary>What the number 1 stands for.</summary>
    public required ClockUnit Unit { get; init; }

    /// <summary>An IANA time zone, such as <c>Europe/Berlin</c>. Without one the clocks never change.</summary>
    public string? TimeZone { get; init; }

    /// <summary>The start's offset from UTC. It is needed only if the start is a local time that occurs twice.</summary>
    public TimeSpan? StartOffset { get; init; }

    /// <summary>
    /// The number for an ISO date and time, such as <c>2027-01-04T06:00</c>. A date alone is its midnight.
    /// </summary>
    /// <exception cref="InputException">
    /// The text is no such time, or the unit cannot express it in three decimals.
    /// </exception>
    public decimal TimeOf(string dateAndTime) => new Dates(this).Read(dateAndTime, DayEdge.Start, () => "The date");

    /// <summary>The local date and time of a number. Null if that is outside the years 1 to 9999.</summary>
    /// <exception cref="InputException">The clock is malformed.</exception>
    public DateTime? DateOf(decimal time) => new Dates(this).LocalAt(time)?.Local;
}

/// <summary>The units of a <see cref="Clock"/>.</summary>
public enum ClockUnit
{
    /// <summary>One second.</summary>
    Second,

    /// <summary>60 seconds.</summary>
    Minute,

    /// <summary>60 minutes.</summary>
    Hour,

    /// <summary>24 hours.</summary>
    Day,
}
