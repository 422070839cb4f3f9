using System.Xml.Linq;
using FjsspNfa.Model;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>A Gantt chart with a row for each machine or for each job.</summary>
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
    private const int Colours = 10;
    private const int LongestRowName = 24;
    private const double CharacterWidth = 6.8;

    private readonly PlanView plan;
    private readonly bool byJob;
    private readonly string[] rowNames;
    private readonly ILookup<int, Bar> rows;
    private readonly HashSet<Bar> critical;
    private readonly double span;
    private readonly int rowHeight;

    public GanttChart(PlanView plan, bool byJob)
    {
        (this.plan, this.byJob) = (plan, byJob);
        var bars = Bar.AllIn(plan.Instance, plan.Schedule);
        critical = CriticalChain.Of(bars);

        // Maintenance long after the last job would squeeze the jobs into a corner.
        var shown = bars.FindAll(bar => bar.Task is null || (!byJob && bar.Start <= plan.Criteria.Makespan * 1.25m));
        LateTasks = byJob ? 0 : bars.Count - shown.Count;
        span = 1.02 * (double)Math.Max(0.001m, Math.Min(shown.Max(bar => bar.End), plan.Criteria.Makespan * 1.5m));
        rowNames = byJob ? [.. plan.Instance.Jobs.Select(job => job.Id)] : [.. plan.Instance.Machines.Select(machine => machine.Id)];
        rows = shown.OrderBy(bar => (bar.Start, bar.End)).ToLookup(bar => byJob ? bar.Job : bar.Machine);
        rowHeight = rowNames.Length <= 20 ? 34 : 22;
        LabelWidth = 16 + (int)rowNames.Max(name => 1.15 * TextWidth(Shorten(name)));
    }

    /// <summary>The number of maintenance tasks that lie beyond the chart's end.</summary>
    public int LateTasks { get; }

    public int Height => AxisHeight + (rowNames.Length * rowHeight) + 4;

    public int LabelWidth { get; }

    public XElement Labels() => Element(
        "svg", ("class", "row-names"), ("width", LabelWidth), ("height", Height), ("aria-hidden", "true"),
        rowNames.Select((name, row) => Element("text", ("x", LabelWidth - 8), ("y", Top(row) + Middle), Shorten(name), Element("title", name))));

    /// <param name="isZoomable">Whether to include what shows only when zoomed in.</param>
    public XElement Plot(bool isZoomable)
    {
        int mostLevel = isZoomable ? MostZoomLevel : 0;
        return Element(
            "svg", ("class", "plot"), ("height", Height),
            Enumerable.Range(0, mostLevel + 1).Select(Axis),
            rowNames.Select((_, row) => Row(row, mostLevel)),
            plan.EarliestFinish is { } bound && bound < plan.Criteria.Makespan ? Marker("bound", bound, null) : null,
            Marker("finish", plan.Criteria.Makespan, $"finish {plan.Criteria.Makespan.Text()}"));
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

    /// <summary>An estimate, since no font is at hand. East Asian characters take twice the room.</summary>
    private static double TextWidth(string text) => CharacterWidth * Words.Printable(text).Sum(character => character >= '\u2E80' ? 2 : 1);

    private int Top(int row) => AxisHeight + (row * rowHeight);

    private string Along(double time) => (100 * time / span).Text("0.####") + "%";

    private XElement Rectangle(string kind, decimal start, decimal end, int y, int height) => Element(
        "rect", ("class", kind), ("x", Along((double)start)), ("width", end > start ? Along(Math.Min((double)end, span) - (double)start) : "1.5"), ("y", y), ("height", height));

    private XElement Axis(int level) => Element(
        "g", ("class", "axis"), ("data-level", level), level > 0 ? ("display", "none") : null,
        Ticks(0, span * 0.985, 10 << level).Select(time => new[]
        {
            Element("line", ("x1", Along(time)), ("x2", Along(time)), ("y1", AxisHeight - 6), ("y2", Height)),
            Element("text", ("x", Along(time)), ("y", AxisHeight - 12), time == 0 ? ("class", "first") : null, TickText(time)),
        }));

    private XElement Marker(string kind, decimal time, string? label) => Element(
        "g", ("class", $"marker {kind}"),
        Element("line", ("x1", Along((double)time)), ("x2", Along((double)time)), ("y1", AxisHeight - 6), ("y2", Height)),
        label is null ? null : Element("text", ("x", Along((double)time)), ("y", 12), label));

    private XElement Row(int row, int mostLevel) => Element(
        "g", ("class", "row"),
        rows[row].Where(bar => bar.Task is not null).Select(bar => Rectangle("window", bar.Task!.EarliestStart, bar.Task.LatestEnd, Top(row), rowHeight - 2)),
        rows[row].Select(bar => Draw(bar, Top(row) + 3, mostLevel)),
        byJob && plan.Instance.Jobs[row].Due is >= 0 and var due && (double)due <= span
            ? Rectangle("late", due, due, Top(row), rowHeight - 2)
            : null);

    private XElement Draw(Bar bar, int top, int mostLevel)
    {
        string label = bar.Task is not null ? "" : byJob ? plan.Instance.Machines[bar.Machine].Id : plan.Instance.Jobs[bar.Job].Id;
        double level = Math.Max(0, Math.Ceiling(Math.Log2((TextWidth(label) + 3) / (PlotWidth * (double)(bar.End - bar.Start) / span))));
        bool isCritical = critical.Contains(bar);
        return Element(
            "g", ("class", isCritical ? "bar critical" : "bar"), bar.Task is null ? ("data-job", bar.Job) : null,
            Element("title", isCritical ? $"{bar.Details}; on the critical path" : bar.Details),
            Rectangle(bar.Task is null ? $"c{(byJob ? bar.Machine : bar.Job) % Colours}" : "maintenance", bar.Start, bar.End, top, BarHeight),
            bar.MissedDue is { } due ? Rectangle("late", Math.Max(bar.Start, due), bar.End, top - 3, 4) : null,
            isCritical ? Rectangle("path", bar.Start, bar.End, top + BarHeight, 3) : null,
            label.Length > 0 && level <= mostLevel
                ? Element("text", ("class", $"z{(int)level}"), ("x", Along((double)(bar.Start + bar.End) / 2)), ("y", top - 3 + Middle), label)
                : null);
    }
}
