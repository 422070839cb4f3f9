using System.Globalization;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Charts;

/// <summary>The times that a chart shows, where each lies along it, and the round ones among them.</summary>
internal sealed class TimeAxis(decimal origin, decimal end, Dates? dates)
{
    private const int Minute = 60, Hour = 60 * Minute, Day = 24 * Hour, Week = 7 * Day;

    /// <summary>In seconds. Longer steps are doubled weeks.</summary>
    private static readonly long[] DateSteps =
        [1, 5, 15, Minute, 5 * Minute, 15 * Minute, 30 * Minute, Hour, 2 * Hour, 3 * Hour, 6 * Hour, 12 * Hour, Day,
            2 * Day, 4 * Day, Week];

    public decimal Origin => origin;

    public decimal End => end;

    /// <summary>From 0 at the left edge to 1 at the right.</summary>
    public double Share(decimal time) => (double)((Math.Clamp(time, origin, end) - origin) / (end - origin));

    public string Along(decimal time) => Percent(Share(time));

    public static string Percent(double share) => (100 * share).Text("0.####") + "%";

    /// <summary>
    /// Round times that divide the axis into at most about so many steps. Dates are round by the local clock.
    /// </summary>
    public IEnumerable<(decimal Time, string Label)> Ticks(int steps)
    {
        if (dates?.LocalAt(origin)?.Local is not { Year: > 1000 } first
            || dates.LocalAt(end)?.Local is not { Year: < 9000 } last)
        {
            return Svg.Ticks((double)origin, (double)end, steps).Select(tick => ((decimal)tick, Svg.TickText(tick)));
        }

        double least = (last - first).TotalSeconds / steps;
        long step = DateSteps.Concat(Enumerable.Range(1, 20).Select(power => (long)Week << power))
            .First(each => each >= least);
        var monday = first.Date.AddDays(-(((int)first.DayOfWeek + 6) % 7));
        long skipped = (long)((first - monday).TotalSeconds / step);
        return Enumerable.Range(0, 2 * steps + 2).Select(index => (double)step * (skipped + index))
            .TakeWhile(seconds => seconds <= (last - monday).TotalSeconds).Select(monday.AddSeconds)
            .Select(local => (Time: dates.LenientTimeOf(local), Label: LabelOf(local, step), local))
            .Where(tick => tick.Time >= origin && dates.LocalAt(tick.Time)?.Local.Hour == tick.local.Hour)
            .Select(tick => (tick.Time, tick.Label));
    }

    private static string LabelOf(DateTime local, long step) => local.ToString(
        step > 2 * Week ? "d MMM yyyy" : local == local.Date ? "ddd d MMM" : step < Minute ? "HH:mm:ss" : "ddd HH:mm",
        CultureInfo.InvariantCulture);
}
