namespace FjsspNfa.Model;

/// <summary>Times as people read them: dates and lengths in a shop with a clock, and plain numbers in any other.</summary>
/// <param name="clock">The shop's.</param>
public sealed class TimeText(Clock? clock)
{
    /// <summary>Null without a clock.</summary>
    internal Dates? Dates { get; } = Dates.Of(clock);

    /// <summary>What plain numbers count, such as "minutes". Null without a clock.</summary>
    internal string? Unit => clock is null ? null : $"{clock.Unit.Keyword()}s";

    /// <summary>Such as "Mon 2027-01-04 06:00".</summary>
    public string Point(decimal time) =>
        Dates?.LocalAt(time) is { } date ? date.WithWeekday : time.Text();

    /// <summary>The day is named once if the span lies within it.</summary>
    public string Span(decimal start, decimal end) =>
        Dates?.LocalAt(end) is { Offset: null, Local: var last } && last.Date == Dates.LocalAt(start)?.Local.Date
            ? $"{Point(start)} to {IsoDate.TextOf(TimeOnly.FromDateTime(last))}"
            : $"{Point(start)} to {Point(end)}";

    /// <summary>Such as "1 d 7 h 33 min". A day has 24 hours.</summary>
    public string Length(decimal time)
    {
        if (Dates is null || time < 0 || time > Limits.Time.Most)
        {
            return time.Text();
        }

        decimal seconds = decimal.Round(time * (24 * 3600 / Dates.InUnits(TimeSpan.FromDays(1))), 3);
        (decimal Count, string Unit)[] parts =
        [
            (decimal.Floor(seconds / (24 * 3600)), "d"), (decimal.Floor(seconds / 3600) % 24, "h"),
            (decimal.Floor(seconds / 60) % 60, "min"), (seconds % 60, "s"),
        ];
        return string.Join(' ', parts.Where(part => part.Count > 0).Select(part => $"{part.Count.Text()} {part.Unit}")
            .DefaultIfEmpty("0"));
    }
}
