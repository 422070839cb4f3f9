using FjsspNfa.Analysis;
using FjsspNfa.Model;
using FjsspNfa.Reports.Charts;

namespace FjsspNfa.Reports;

/// <summary>A plan's Gantt chart, in the shop's times and without any pixels.</summary>
public sealed class PlanChart
{
    private readonly PlanView plan;
    private readonly Timeline timeline;
    private readonly Dictionary<Bar, int> indices;

    internal PlanChart(PlanView plan)
    {
        (this.plan, timeline) = (plan, plan.Timeline);
        indices = timeline.Bars.Index().ToDictionary(each => each.Item, each => each.Index);
        var moved = plan.Changes?.Marked.Select(change => (change.Job, change.Operation)).ToHashSet() ?? [];
        Bars = timeline.Bars.ConvertAll(bar => BarOf(bar, moved));
    }

    /// <summary>The operations, then the maintenance tasks, and then the services.</summary>
    public IReadOnlyList<ChartBar> Bars { get; }

    /// <summary>What is worth showing first: the next few working days, or else all.</summary>
    public Period Opening => ChartSpans.Opening(plan) ?? ChartSpans.Printed(plan);

    /// <summary>For each machine, and then for those who maintain them.</summary>
    public IReadOnlyList<ChartLane> ByMachine() => Lanes(RowKind.Machine);

    /// <summary>For each person and tool.</summary>
    public IReadOnlyList<ChartLane> ByResource() => Lanes(RowKind.Person);

    /// <summary>When the machine or the resource of a lane is closed or away, within a span from 0 on.</summary>
    public IEnumerable<Period> Closed(ChartLane lane, Period span)
    {
        ArgumentNullException.ThrowIfNull(lane);
        ArgumentNullException.ThrowIfNull(span);
        return lane.IsOfResource
            ? Timeline.Between(timeline.Duties!.OpenParts(lane.Owner, span.Start, span.End), span.Start, span.End)
            : timeline.Closed(lane.Owner, span.Start, span.End);
    }

    /// <summary>When all machines that keep hours are closed, so that a chart can draw that time narrow.</summary>
    public IReadOnlyList<Period> Folds(Period span) => ChartSpans.Closed(plan, span);

    private List<ChartLane> Lanes(RowKind kind) => ChartRows.Of(timeline, kind, timeline.Bars).ConvertAll(row =>
        new ChartLane(
            row.IsOfResource, row.Owner, row.Items.ConvertAll(item => (indices[item.Bar], item.Duty?.Span))));

    private ChartBar BarOf(Bar bar, HashSet<(string, int)> moved) => new()
    {
        Job = bar.Upkeep is null ? bar.Job : null,
        Machine = bar.Machine,
        Position = bar.Position,
        Occurrence = bar.Occurrence,
        Name = bar.Operation?.Name ?? bar.Upkeep?.Name,
        Span = new(bar.Start, bar.End),
        Pieces = BarDrawing.PiecesOf(bar, timeline),
        SetupPieces = [.. timeline.SetupPieces(bar).Take(BarDrawing.MostPieces)],
        Resources = [.. bar.Chosen.All.Distinct()],
        Task = bar.Task,
        Certainty = bar.IsFixed ? bar.Certainty : null,
        HasMoved = bar.Upkeep is null && moved.Contains((timeline.Instance.Jobs[bar.Job].Id, bar.Position)),
    };
}
