using System.Xml.Linq;
using FjsspNfa.Analysis;
using FjsspNfa.Model;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>A Gantt chart with a row for each machine, each job or each person.</summary>
/// <remarks>Times are percentages of the plot's width, so zooming only widens the plot.</remarks>
internal sealed class GanttChart
{
    /// <summary>The narrowest that the plot is drawn, in pixels.</summary>
    public const int PlotWidth = 860;

    /// <summary>Each doubles the width, and has an axis of its own.</summary>
    public const int MostZoomLevel = 6;

    private const int AxisHeight = 40;
    private const int LongestRowName = 24;

    /// <summary>A row with more closed spans than this would be an even grey.</summary>
    private const int MostClosedSpans = 2_000;

    /// <summary>What the label of a date takes, in pixels.</summary>
    private const double TickRoom = 76;

    private readonly PlanView plan;
    private readonly RowKind kind;
    private readonly List<ChartRow> rows;
    private readonly TimeAxis axis;
    private readonly BarDrawing drawing;
    private readonly int rowHeight;

    /// <param name="plan">The plan.</param>
    /// <param name="kind">What it has rows for.</param>
    /// <param name="axis">Its times.</param>
    /// <param name="rows">Those of <see cref="RowsOf"/> that it shows.</param>
    /// <param name="size">Of a picture, whose rows are as high as fits. Null for a chart that zooms.</param>
    public GanttChart(
        PlanView plan, RowKind kind, TimeAxis axis, List<ChartRow> rows, (int Width, int Height)? size = null)
    {
        (this.plan, this.kind, this.axis, this.rows) = (plan, kind, axis, rows);
        LabelWidth = 16 + (int)rows.Max(row => 1.15 * BarLabels.TextWidth(Shorten(row.Name)));
        FixedWidth = size?.Width - LabelWidth;
        rowHeight = Math.Clamp((size?.Height - AxisHeight) / rows.Count ?? (rows.Count <= 24 ? 34 : 22), 22, 58);
        drawing = new BarDrawing(plan.Timeline, axis, kind, BarHeight, FixedWidth)
        {
            Moved = plan.Changes?.Marked.ToDictionary(change => (change.Job, change.Operation)) ?? [],
        };
    }

    /// <summary>The number of maintenance tasks that lie beyond the end of a chart of the whole plan.</summary>
    public int LateTasks => axis.End < plan.Criteria.Makespan || plan.Options.HasSpan
        ? 0
        : plan.Timeline.Bars.Count(bar => bar.Upkeep is not null && bar.Start >= axis.End);

    public string? LabelKey => drawing.Labels.Key;

    public int Height => AxisHeight + (rows.Count * rowHeight) + 4;

    public int LabelWidth { get; }

    /// <summary>Of the plot, if it does not zoom.</summary>
    public int? FixedWidth { get; }

    public static List<ChartRow> RowsOf(PlanView plan, RowKind kind, TimeAxis axis) => ChartRows.Of(
        plan.Timeline, kind,
        plan.Timeline.Bars.FindAll(bar =>
            axis.Shows(bar.SetupStart, bar.End) && (bar.Upkeep is null || kind != RowKind.Job)));

    public XElement Labels() => Element(
        "svg", ("class", "row-names"), ("width", LabelWidth), ("height", Height), ("aria-hidden", "true"),
        rows.Select((row, index) =>
            Element("text", ("x", LabelWidth - 8), ("y", Top(index) + Middle), Shorten(row.Name),
                Element("title", row.Name))));

    public XElement Plot()
    {
        var (makespan, now, steps) = (plan.Criteria.Makespan, plan.Instance.Now, plan.Times.Dates is null ? 10 : 8);
        return Element(
            "svg", ("class", FixedWidth is null ? "plot" : "picture"), ("height", Height),
            kind == RowKind.Job ? null : rows.Select((_, row) => ClosedTime(row)),
            FixedWidth is { } width
                ? Axis(0, axis.TicksApart(plan.Times.Dates is null ? steps : (int)(width / TickRoom),
                    plan.Times.Dates is null ? 0 : TickRoom / width))
                : Enumerable.Range(0, MostZoomLevel + 1).Select(level => Axis(level, axis.Ticks(steps << level))),
            rows.Select((_, row) => Row(row)),
            FixedWidth is null && kind != RowKind.Person ? EarlierPlaces() : null,
            plan.EarliestFinish is { } bound && bound < makespan ? Marker("bound", bound, null) : null,
            Marker("finish", makespan, $"finish {plan.Times.Point(makespan)}"),
            now is { } time ? Marker("now", time, axis.Share(time) < 0.7 ? "now" : null) : null);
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

    private XElement Axis(int level, IEnumerable<Tick> ticks) => Element(
        "g", ("class", "axis"), level > 0 ? ("display", "none") : null,
        ticks.Where(tick => axis.Share(tick.Time) < 1 - (TimeAxis.Edge / (1 << level))).Select(tick => new[]
        {
            Line(tick.Time),
            Element(
                "text", ("x", axis.Along(tick.Time)), ("y", AxisHeight - 12),
                ("class", (axis.Share(tick.Time) < TimeAxis.Edge / (1 << level) ? "first " : "")
                    + (tick.IsDay ? "day" : "")), tick.Label),
        }));

    private XElement Line(decimal time) =>
        Element("line", ("x1", axis.Along(time)), ("x2", axis.Along(time)), ("y1", AxisHeight - 6), ("y2", Height));

    private XElement? Marker(string name, decimal time, string? label) => !axis.Shows(time, time) ? null : Element(
        "g", ("class", $"marker {name}"), Line(time), label is null
            ? null
            : Element("text", ("x", axis.Along(time)), ("y", 12), label));

    /// <summary>One path in a box that stretches with the plot, which keeps a long calendar small.</summary>
    private XElement? ClosedTime(int row)
    {
        string At(decimal time) => (1000 * axis.Share(time)).Text("0.###");
        var (owner, from, to) = (rows[row].Owner, Math.Max(0, axis.Origin), Math.Max(0, axis.End));
        var closed = !rows[row].IsOfResource
            ? plan.Timeline.Closed(owner, from, to)
            : Timeline.Between(plan.Timeline.Duties!.OpenParts(owner, from, to), from, to);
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
                && drawing.Rectangle("earlier", start, end, Top(row) + rowHeight - 8, 7) is { } strip)
            {
                strip.Add(Element(
                    "title", $"{change.Job}, operation {change.Operation}, was from {plan.Times.Span(start, end)}"));
                yield return strip;
            }
        }
    }

    private XElement Row(int row) => Element(
        "g", ("class", "row"),
        rows[row].Items.Select(item => item.Bar)
            .Where(bar => bar is { Task: not null, IsFixed: false } && !rows[row].IsOfResource)
            .Select(bar =>
                drawing.Rectangle("window", bar.Task!.EarliestStart, bar.Task.LatestEnd, Top(row), rowHeight - 2)),
        rows[row].Items.Select(item => drawing.Draw(item.Bar, item.Duty, Top(row) + 3)),
        kind == RowKind.Job && plan.Instance.Jobs[rows[row].Owner].Due is { } due
            ? drawing.Rectangle("late", due, due, Top(row), rowHeight - 2)
            : null);
}
