using System.Globalization;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Charts;

/// <summary>The times that a chart shows, where each lies along it, and the round ones among them.</summary>
/// <param name="origin">At the left edge.</param>
/// <param name="end">At the right.</param>
/// <param name="dates">Null without a clock.</param>
/// <param name="folded">Spans within it, in order, that are drawn narrow.</param>
internal sealed class TimeAxis(decimal origin, decimal end, Dates? dates, IReadOnlyList<Period> folded)
{
    /// <summary>How wide folded time is drawn. Work that goes on through the night must not vanish.</summary>
    public const decimal FoldedScale = 0.08m;

    /// <summary>A label within this share of the left edge is not centred on its tick.</summary>
    public const double Edge = 0.03;

    private const int Minute = 60, Hour = 60 * Minute, Day = 24 * Hour, Week = 7 * Day;

    /// <summary>In seconds. Longer steps are doubled weeks.</summary>
    private static readonly long[] DateSteps =
        [1, 5, 15, Minute, 5 * Minute, 15 * Minute, 30 * Minute, Hour, 2 * Hour, 3 * Hour, 6 * Hour, 12 * Hour, Day,
            2 * Day, 4 * Day, Week];

    public decimal Origin => origin;

    public decimal End => end;

    private decimal Length => field = field > 0 ? field : LengthUntil(end);

    public static string Percent(double share) => (100 * share).Text("0.####") + "%";

    /// <summary>From 0 at the left edge to 1 at the right.</summary>
    public double Share(decimal time) => (double)(LengthUntil(Math.Clamp(time, origin, end)) / Length);

    public bool Shows(decimal from, decimal to) => from == to ? from >= origin && from <= end : from < end && to > origin;

    public string Along(decimal time) => Percent(Share(time));

    /// <summary>
    /// Round times that divide the axis into at most about so many steps. Dates are round by the local clock.
    /// </summary>
    public IEnumerable<Tick> Ticks(int steps)
    {
        if (dates?.LocalAt(origin)?.Local is not { Year: > 1000 } first
            || dates.LocalAt(end)?.Local is not { Year: < 9000 } last)
        {
            return Svg.Ticks((double)origin, (double)end, steps)
                .Select(tick => new Tick((decimal)tick, Svg.TickText(tick), IsDay: false));
        }

        double least = (last - first).TotalSeconds / steps;
        long step = DateSteps.Concat(Enumerable.Range(1, 20).Select(power => (long)Week << power))
            .First(each => each >= least);
        var monday = first.Date.AddDays(-(((int)first.DayOfWeek + 6) % 7));
        long skipped = (long)((first - monday).TotalSeconds / step);
        return Enumerable.Range(0, 2 * steps + 2).Select(index => (double)step * (skipped + index))
            .TakeWhile(seconds => seconds <= (last - monday).TotalSeconds).Select(monday.AddSeconds)
            .Select(local =>
                (Tick: new Tick(dates.LenientTimeOf(local), LabelOf(local, step), local == local.Date), local.Hour))
            .Where(each => each.Tick.Time >= origin && dates.LocalAt(each.Tick.Time)?.Local.Hour == each.Hour)
            .Select(each => each.Tick);
    }

    /// <summary>
    /// Those that are at least a share of the axis apart. Days come first, and of a folded weekend the last.
    /// </summary>
    public IEnumerable<Tick> TicksApart(int steps, double apart)
    {
        // The first label begins at the edge.
        double MiddleOf(Tick tick) => Share(tick.Time) < Edge ? Share(tick.Time) + (apart / 2) : Share(tick.Time);
        List<Tick> kept = [];
        foreach (var tick in Ticks((int)Math.Ceiling(steps * (end - origin) / Length))
            .OrderByDescending(each => (each.IsDay, each.IsDay ? each.Time : -each.Time)))
        {
            bool isFolded = !tick.IsDay && folded.Any(span => span.Start < tick.Time && tick.Time < span.End);
            kept.AddRange(
                !isFolded && kept.TrueForAll(other => Math.Abs(MiddleOf(other) - MiddleOf(tick)) >= apart) ? [tick] : []);
        }

        return kept;
    }

    private static string LabelOf(DateTime local, long step) => local.ToString(
        step > 2 * Week ? "d MMM yyyy" : local == local.Date ? "ddd d MMM" : step < Minute ? "HH:mm:ss" : "ddd HH:mm",
        CultureInfo.InvariantCulture);

    private decimal LengthUntil(decimal time) => time - origin - ((1 - FoldedScale)
        * folded.TakeWhile(span => span.Start < time).Sum(span => Math.Min(time, span.End) - span.Start));
}

internal sealed record Tick(decimal Time, string Label, bool IsDay);
