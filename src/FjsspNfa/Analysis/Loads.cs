using FjsspNfa.Model;

namespace FjsspNfa.Analysis;

/// <summary>How much of its open time a machine or a resource is busy.</summary>
/// <param name="Id">The machine's or the resource's.</param>
/// <param name="IsResource">Which of the two.</param>
/// <param name="Span">When.</param>
/// <param name="Open">Its open time then. For a resource, times its capacity.</param>
/// <param name="Busy">How much of that goes to work, setups and maintenance.</param>
public sealed record Load(string Id, bool IsResource, Period Span, decimal Open, decimal Busy)
{
    /// <summary>From 0 to 1, unless reported work overlaps. Null if it is never open then.</summary>
    public decimal? Share => Open == 0 ? null : Busy / Open;
}

/// <summary>The calendar's spans by which a load is given.</summary>
public enum LoadPeriod
{
    /// <summary>The whole span as one. A shop without a clock has no other.</summary>
    Whole,

    /// <summary>From midnight to midnight.</summary>
    Day,

    /// <summary>From Monday to Sunday.</summary>
    Week,
}

/// <summary>Adds up the busy and the open time of a plan's machines and resources.</summary>
internal sealed class Loads(Timeline timeline)
{
    /// <summary>The parts of a span that lie in each day or week.</summary>
    public IEnumerable<Period> Periods(LoadPeriod period, Period span)
    {
        var dates = timeline.Times.Dates;
        if (period == LoadPeriod.Whole || dates?.LocalAt(span.Start) is not { Local.Date: var day }
            || dates.LocalAt(span.End) is null)
        {
            yield return span;
            yield break;
        }

        day = period == LoadPeriod.Week ? day.AddDays(-(((int)day.DayOfWeek + 6) % 7)) : day;
        for (decimal start = span.Start; start < span.End;)
        {
            decimal end = Math.Min(span.End, dates.LenientTimeOf(day = day.AddDays(period == LoadPeriod.Week ? 7 : 1)));
            yield return new(start, end);
            start = end;
        }
    }

    /// <summary>A row for each machine that has a limit, and then each resource.</summary>
    /// <param name="spans">In order, and each from the end of the one before.</param>
    public IEnumerable<Load[]> In(IReadOnlyList<Period> spans)
    {
        var (instance, bars) = (timeline.Instance, timeline.Bars.ToLookup(bar => bar.Machine));
        IEnumerable<Period> WorkOf(Bar bar) => timeline.SetupPieces(bar).Concat(timeline.Pieces(bar));
        var ofMachines =
            from each in instance.Machines.Index()
            where !each.Item.Unlimited
            select Row(
                each.Item.Id, isResource: false, capacity: 1,
                bars[each.Index].SelectMany(WorkOf).Select(piece => (piece, 1)),
                (start, end) => timeline.OpenParts(each.Index, start, end), spans);
        return ofMachines.Concat(instance.Resources.Select((resource, index) => Row(
            resource.Id, isResource: true, resource.Capacity,
            timeline.Duties!.ByResource[index].Select(duty => (duty.Span, duty.Amount)),
            (start, end) => timeline.Duties.OpenParts(index, start, end), spans)));
    }

    private static Load[] Row(
        string id, bool isResource, int capacity, IEnumerable<(Period Span, int Amount)> work,
        Func<decimal, decimal, IEnumerable<Period>> openParts, IReadOnlyList<Period> spans)
    {
        decimal OpenIn(decimal from, decimal to) =>
            Math.Max(0, from) < to ? openParts(Math.Max(0, from), to).Sum(part => part.Length) : 0;
        decimal[] starts = [.. spans.Select(span => span.Start)], busy = new decimal[spans.Count];
        foreach (var ((start, end), amount) in work)
        {
            int found = Array.BinarySearch(starts, start);
            for (int index = Math.Max(0, found < 0 ? ~found - 1 : found); index < starts.Length
                && starts[index] < end; index++)
            {
                busy[index] += amount * OpenIn(Math.Max(start, starts[index]), Math.Min(end, spans[index].End));
            }
        }

        return [.. spans.Zip(busy, (span, time) =>
            new Load(id, isResource, span, capacity * OpenIn(span.Start, span.End), time))];
    }
}
