using FjsspNfa.Analysis;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Charts;

/// <summary>What a chart has a row for.</summary>
internal enum RowKind
{
    Machine,
    Job,

    /// <summary>Or for a tool.</summary>
    Person,
}

/// <summary>A row of a chart.</summary>
/// <param name="Name">Empty if it goes on from the row above.</param>
/// <param name="Owner">The index of its machine, job or resource.</param>
/// <param name="Items">In order of time. A person's have their duties.</param>
internal sealed record ChartRow(string Name, int Owner, List<(Bar Bar, Duty? Duty)> Items)
{
    public bool IsOfResource { get; init; }
}

internal static class ChartRows
{
    /// <summary>What does more things at once than this has its bars drawn over each other.</summary>
    private const int MostRowsForOne = 12;

    /// <summary>
    /// An unlimited machine, and a resource with a capacity, get a row for each thing that they do at once. Below the
    /// machines are those who maintain them.
    /// </summary>
    public static List<ChartRow> Of(Timeline timeline, RowKind kind, IEnumerable<Bar> shown)
    {
        var instance = timeline.Instance;
        var bars = shown.OrderBy(bar => (bar.Start, bar.End))
            .ToLookup(bar => kind == RowKind.Job ? bar.Job : bar.Machine, bar => (bar, (Duty?)null));
        return kind switch
        {
            RowKind.Job => [.. instance.Jobs.Select((job, index) => new ChartRow(job.Id, index, [.. bars[index]]))],
            RowKind.Machine =>
            [
                .. instance.Machines.SelectMany(
                    (machine, index) =>
                        Stacked(machine.Id, index, bars[index], machine.Unlimited ? MostRowsForOne : 1)),
                .. OfResources(timeline, shown.Where(bar => bar.Upkeep is not null)).Where(row => row.Items.Count > 0),
            ],
            _ => [.. OfResources(timeline, shown)],
        };
    }

    private static IEnumerable<ChartRow> OfResources(Timeline timeline, IEnumerable<Bar> shown)
    {
        var isShown = timeline.Duties is null ? [] : shown.ToHashSet();
        return timeline.Instance.Resources.SelectMany((resource, index) => Stacked(
            resource.Id,
            index,
            timeline.Duties!.ByResource[index].Where(duty => isShown.Contains(duty.Bar))
                .Select(duty => (duty.Bar, (Duty?)duty)),
            Math.Min(resource.Capacity, MostRowsForOne))).Select(row => row with { IsOfResource = true });
    }

    private static List<ChartRow> Stacked(string name, int owner, IEnumerable<(Bar Bar, Duty? Duty)> items, int most)
    {
        static Period SpanOf((Bar Bar, Duty? Duty) item) => item.Duty?.Span ?? new(item.Bar.Start, item.Bar.End);
        List<ChartRow> rows = [new(name, owner, [])];
        foreach (var item in items)
        {
            var row = most == 1
                ? rows[0]
                : rows.Find(row => row.Items is not [.., var last] || SpanOf(last).End <= SpanOf(item).Start);
            rows.AddRange(row is null && rows.Count < most ? [new("", owner, [])] : []);
            (row ?? rows[^1]).Items.Add(item);
        }

        return rows;
    }
}
