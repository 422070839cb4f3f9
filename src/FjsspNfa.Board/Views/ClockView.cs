using FjsspNfa.Model;

namespace FjsspNfa.Board.Views;

/// <summary>Lets a page turn the shop's times into the shop's local dates, whatever zone its browser is in.</summary>
/// <param name="Start">The local date of time 0, in milliseconds since 1970 as if it were UTC.</param>
/// <param name="Unit">In milliseconds.</param>
/// <param name="Changes">From each of these times on, the clocks are so many milliseconds ahead of that count.</param>
internal sealed record ClockView(double Start, int Unit, List<double[]> Changes)
{
    /// <summary>No zone has changed its clocks there and back within a week.</summary>
    private const int DaysBetweenLooks = 7, MostLooks = 1000;

    public static ClockView Of(Clock clock, Period span)
    {
        int unit = UnitOf(clock);
        var changes = clock.TimeZone is null ? [] : ChangesOf(clock, unit, span).ToList();
        return new((clock.Start - DateTime.UnixEpoch).TotalMilliseconds, unit, changes);
    }

    public static int UnitOf(Clock clock) => 1000 * clock.Unit switch
    {
        ClockUnit.Second => 1,
        ClockUnit.Minute => 60,
        ClockUnit.Hour => 3600,
        _ => 24 * 3600,
    };

    private static IEnumerable<double[]> ChangesOf(Clock clock, int unit, Period span)
    {
        const long Minute = 60_000, Look = DaysBetweenLooks * 24 * 60;
        decimal TimeOf(long minutes) => (decimal)minutes * Minute / unit;
        double AheadAt(long minutes) =>
            Math.Round(((clock.DateOf(TimeOf(minutes)) - clock.Start)?.TotalMinutes ?? minutes) - minutes) * Minute;
        long first = (long)decimal.Floor(span.Start * unit / Minute);
        yield return [(double)TimeOf(first), AheadAt(first)];
        for (long from = first; TimeOf(from) < span.End && from - first < MostLooks * Look; from += Look)
        {
            var (low, high, before) = (from, from + Look, AheadAt(from));
            while (AheadAt(high) != before && high - low > 1)
            {
                long middle = low + ((high - low) / 2);
                (low, high) = AheadAt(middle) == before ? (middle, high) : (low, middle);
            }

            if (AheadAt(high) != before)
            {
                yield return [(double)TimeOf(high), AheadAt(high)];
            }
        }
    }
}
