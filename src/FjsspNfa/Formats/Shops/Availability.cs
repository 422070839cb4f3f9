using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Closes a machine before and between the dated spans in which its own rows say that it is there.</summary>
internal static class Availability
{
    public static void Apply(MachineDraft machine, ShopTimes times)
    {
        var spans = machine.Rows.Where(row => row[Role.AvailableFrom].HasValue || row[Role.AvailableUntil].HasValue)
            .Select(row => SpanIn(row, times)).OrderBy(span => span.From).ToList();
        decimal? openUntil = 0;
        foreach (var (from, until) in spans)
        {
            if (from > openUntil)
            {
                machine.Closed.Add(new Period(openUntil.Value, from));
            }

            openUntil = until is null || openUntil is null ? null : Math.Max(until.Value, openUntil.Value);
        }

        if (spans.Count > 0 && openUntil is not null)
        {
            var table = machine.Rows.Find(row => row[Role.AvailableUntil].HasValue).Table;
            table.Warn(
                table.Header,
                "after the last span that it has here, a machine is taken to be there all the time. For hours that come"
                + " back each week, give a table of shifts.");
        }
    }

    private static (decimal From, decimal? Until) SpanIn(Field row, ShopTimes times)
    {
        var (first, last) = (row[Role.AvailableFrom], row[Role.AvailableUntil]);
        decimal from = first.HasValue ? times.Point(first, DayEdge.Start) : 0;
        decimal? until = last.HasValue ? times.Point(last, DayEdge.End) : null;
        return first.HasValue && until < from ? throw SpanTable.Reversed(first, last) : (from, until);
    }
}
