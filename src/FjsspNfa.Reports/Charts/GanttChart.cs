using System.Xml.Linq;
using FjsspNfa.Model;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>A Gantt chart with a row for each machine, each job or each person.</summary>
/// <remarks>
/// Times are percentages of the plot's width, so zooming only widens the plot. Each zoom level doubles the width; a
/// label or an axis says from which level it fits, and the style sheet hides it until then.
/// </remarks>
internal sealed class GanttChart
{
    /// <summary>The narrowest that the plot is drawn, in pixels.</summary>
    public const int PlotWidth = 860;

    private const int MostZoomLevel = 6;
    private const int AxisHeight = 40;
    private const int LongestRowName = 24;

    /// <summary>A row with more closed spans than this would be an even grey.</summary>
    private const int MostClosedSpans = 2_000;

    private readonly PlanView plan;
    private readonly RowKind kind;
    private readonly List<ChartRow> rows;
    private readonly TimeAxis axis;
    private readonly BarDrawing drawing;
    private readonly int rowHeight;

    public GanttChart(PlanView plan, RowKind kind)
    {
        (this.plan, this.kind) = (plan, kind);
        var (bars, makespan) = (plan.Timeline.Bars, plan.Criteria.Makespan);

        // Maintenance long after the last job, or work long before the start, would squeeze the jobs into a corner.
        var shown = bars.FindAll(bar => bar.Upkeep is null || (kind != RowKind.Job && bar.Start <= makespan * 1.25m));
        LateTasks = kind == RowKind.Machine ? bars.Count - shown.Count : 0;
        decimal origin = Math.Clamp(shown.Min(bar => bar.Start), -makespan / 4, 0);
        axis = new TimeAxis(
            origin, 1.02m * Math.Max(0.001m, Math.Min(shown.Max(bar => bar.End), makespan * 1.5m)), plan.Times.Dates);
        rows = ChartRows.Of(plan.Timeline, kind, shown.FindAll(bar => bar.End >= origin));
        rowHeight = rows.Count <= 20 ? 34 : 22;
        drawing = new BarDrawing(plan.Timeline, axis, kind, BarHeight)
        {
            Moved = plan.Changes?.Marked.ToDictionary(change => (change.Job, change.Operation)) ?? [],
        };
        LabelWidth = 16 + (int)rows.Max(row => 1.15 * BarDrawing.TextWidth(Shorten(row.Name)));
    }

    /// <summary>The number of maintenance tasks that lie beyond the chart's end.</summary>
    public int LateTasks { get; }

    public int Height => AxisHeight + (rows.Count * rowHeight) + 4;

    public int LabelWidth { get; }

    public XElement Labels() => Element(
        "svg", ("class", "row-names"), ("width", LabelWidth), ("height", Height), ("aria-hidden", "true"),
        rows.Select((row, index) =>
            Element("text", ("x", LabelWidth - 8), ("y", Top(index) + Middle), Shorten(row.Name),
                Element("title", row.Name))));

    /// <param name="isZoomable">Whether to include what shows only when zoomed in.</param>
    public XElement Plot(bool isZoomable)
    {
        int mostLevel = isZoomable ? MostZoomLevel : 0;
        return Element(
            "svg", ("class", "plot"), ("height", Height),
            isZoomable && kind == RowKind.Machine
                ? PrintSheets.Of(
                    axis,
                    plan.Times,
                    rows.SelectMany(row => row.Items, (_, item) => item.Bar)
                        .Where(bar => bar.Upkeep is null).Select(drawing.LabelLevel))
                : null,
            kind == RowKind.Job ? null : rows.Select((_, row) => ClosedTime(row)),
            Enumerable.Range(0, mostLevel + 1).Select(Axis),
            rows.Select((_, row) => Row(row, mostLevel)),
            isZoomable && kind != RowKind.Person ? EarlierPlaces() : null,
            plan.EarliestFinish is { } bound && bound < plan.Criteria.Makespan ? Marker("bound", bound, null) : null,
            Marker("finish", plan.Criteria.Makespan, $"finish {plan.Times.Point(plan.Criteria.Makespan)}"),
            plan.Instance.Now is { } now && now <= axis.End
                ? Marker("now", now, axis.Share(now) < 0.7 ? "now" : null)
                : null);
    }

    /// <summary>The hatching of maintenance. A document needs it once, however many charts it has.</summary>
    public static XElement Definitions() => Element(
        "defs",
        Element(
            "pattern", ("id", "hatch"), ("width", 5), ("height", 5), ("patternUnits", "userSpaceOnUse"), ("patternTransform", "rotate(45)"),
            Element("rect", ("width", 5), ("height", 5), ("fill", "#fff")),
            Element("rect", ("width", 2.5), ("height", 5), ("fill", "#4a4f57"))));

    private int BarHeight => rowHeight - 10;

    private int Middle => 3 + (BarHeight / 2);

    private static string Shorten(string name) => Words.Printable(name) is { Length: > LongestRowName } text ? text[..(LongestRowName - 1)] + "…" : name;

    private int Top(int row) => AxisHeight + (row * rowHeight);

    private XElement Axis(int level) => Element(
        "g", ("class", "axis"), ("data-level", level), level > 0 ? ("display", "none") : null,
        axis.Ticks((plan.Times.Dates is null ? 10 : 8) << level)
            .Where(tick => axis.Share(tick.Time) < 1 - (0.03 / (1 << level))).Select(tick => new[]
        {
            Line(tick.Time),
            Element(
                "text", ("x", axis.Along(tick.Time)), ("y", AxisHeight - 12),
                axis.Share(tick.Time) < 0.03 / (1 << level) ? ("class", "first") : null, tick.Label),
        }));

    private XElement Line(decimal time) =>
        Element("line", ("x1", axis.Along(time)), ("x2", axis.Along(time)), ("y1", AxisHeight - 6), ("y2", Height));

    private XElement Marker(string name, decimal time, string? label) => Element(
        "g", ("class", $"marker {name}"), Line(time), label is null
            ? null
            : Element("text", ("x", axis.Along(time)), ("y", 12), label));

    /// <summary>One path in a box that stretches with the plot, which keeps a long calendar small.</summary>
    private XElement? ClosedTime(int row)
    {
        string At(decimal time) => (1000 * axis.Share(time)).Text("0.###");
        var closed = !rows[row].IsOfResource
            ? plan.Timeline.Closed(rows[row].Owner, 0, axis.End)
            : Timeline.Between(plan.Timeline.Duties!.OpenParts(rows[row].Owner, 0, axis.End), 0, axis.End);
        var spans = closed.Take(MostClosedSpans + 1).ToList();
        return spans.Count is 0 or > MostClosedSpans ? null : Element(
            "svg", ("y", Top(row) - 1), ("height", rowHeight), ("viewBox", "0 0 1000 1"),
                ("preserveAspectRatio", "none"),
            Element("path", ("class", "closed"),
                ("d", string.Concat(spans.Select(span => $"M{At(span.Start)} 0v1H{At(span.End)}V0z")))));
    }

    /// <summary>Strips below the bars, so that both plans can be seen at once.</summary>
    private IEnumerable<XElement> EarlierPlaces()
    {
        var rowOf = rows.Index().DistinctBy(row => row.Item.Name).ToDictionary(row => row.Item.Name, row => row.Index);
        foreach (var change in plan.Changes?.Left ?? [])
        {
            var (machine, start, end) = change.From!;
            if (rowOf.TryGetValue(kind == RowKind.Job ? change.Job : machine, out int row)
                && end > axis.Origin && start < axis.End)
            {
                var strip = drawing.Rectangle(
                    "earlier", Math.Max(start, axis.Origin), Math.Min(end, axis.End), Top(row) + rowHeight - 8, 7);
                strip.Add(Element(
                    "title", $"{change.Job}, operation {change.Operation}, was from {plan.Times.Span(start, end)}"));
                yield return strip;
            }
        }
    }

    private XElement Row(int row, int mostLevel) => Element(
        "g", ("class", "row"),
        rows[row].Items.Select(item => item.Bar)
            .Where(bar => bar is { Task: not null, IsFixed: false } && !rows[row].IsOfResource)
            .Select(bar =>
                drawing.Rectangle("window", bar.Task!.EarliestStart, bar.Task.LatestEnd, Top(row), rowHeight - 2)),
        rows[row].Items.Select(item => drawing.Draw(item.Bar, item.Duty, Top(row) + 3, mostLevel)),
        kind == RowKind.Job && plan.Instance.Jobs[row].Due is { } due && due >= axis.Origin && due <= axis.End
            ? drawing.Rectangle("late", due, due, Top(row), rowHeight - 2)
            : null);
}
