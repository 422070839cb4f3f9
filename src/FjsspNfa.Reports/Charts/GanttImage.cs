using System.Xml.Linq;
using FjsspNfa.Model;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>The chart by machine as a picture: an SVG document of its own, or sheets of paper.</summary>
internal static class GanttImage
{
    private const int HeadingHeight = 34;
    private const int LegendLine = 22;
    private const int Margin = 16;

    /// <summary>
    /// What a sheet of A4 or Letter on its side leaves for the chart. It is printed a little smaller than this.
    /// </summary>
    private const int PaperWidth = 1180, PaperHeight = 700;

    /// <summary>
    /// So many rows still fit a sheet at a size that can be read: 25 machines, and room for outside firms and crews.
    /// </summary>
    private const int MostRowsOnPaper = 44;

    public static string Render(PlanView plan)
    {
        var span = ChartSpans.Whole(plan);
        var axis = new TimeAxis(
            span.Start, span.End, plan.Times.Dates, plan.Options.HasSpan ? ChartSpans.Closed(plan, span) : []);
        var rows = GanttChart.RowsOf(plan, RowKind.Machine, axis);
        var chart = new GanttChart(
            plan, RowKind.Machine, axis, rows, (PaperWidth, Math.Min(PaperHeight, 40 * (rows.Count + 1))));
        var picture = Picture(plan, chart, plan.Options.HasSpan ? HeadingOf(plan, span) : $"{plan.Title}: {plan.Verdict}");
        picture.AddFirst(Element("style", new XText(Assets.Read("chart.css"))), GanttChart.Definitions());
        return picture.Markup() + "\n";
    }

    /// <summary>The plan's span, and then its next few days if those are much less.</summary>
    public static IEnumerable<XElement> OnPaper(PlanView plan) =>
        from span in new[] { ChartSpans.Printed(plan), ChartSpans.Opening(plan) }.OfType<Period>()
        let axis = new TimeAxis(span.Start, span.End, plan.Times.Dates, ChartSpans.Closed(plan, span))
        let all = GanttChart.RowsOf(plan, RowKind.Machine, axis)
        let sheets = ((all.Count - 1) / MostRowsOnPaper) + 1
        from rows in all.Chunk(((all.Count - 1) / sheets) + 1)
        select Picture(
            plan, new(plan, RowKind.Machine, axis, [.. rows], (PaperWidth, PaperHeight)), HeadingOf(plan, span));

    public static XElement Legend(PlanView plan, GanttChart chart)
    {
        var (timeline, bars) = (plan.Timeline, plan.Timeline.Bars);
        (bool IsShown, string Kind, string Label)[] all =
        [
            (true, "c0", "operation"),
            (plan.ShowsCriticalPath || chart.FixedWidth is null, "path", "critical path"),
            (bars.Exists(bar => bar.SetupStart < bar.Start), "setup", "setup"),
            (bars.Exists(bar => bar.FollowsCalendar && bar.End - bar.Start > bar.Duration), "pause c0", "pause"),
            (timeline.Instance.HasCalendars, "closed", "closed"),
            (bars.Exists(bar => bar.IsFixed), "c0 fixed",
                plan.Instance.HasAssumedWork ? "begun, or assumed to be" : "already begun"),
            (plan.Changes?.Marked.Any() == true, "moved", "moved or new"),
            (plan.Schedule.Maintenance.Count > 0, "maintenance", "maintenance"),
            (plan.Schedule.Maintenance.Count > 0, "window", "its window"),
            (plan.Schedule.Services.Count > 0, "service", "service"),
            (plan.EarliestFinish < plan.Criteria.Makespan, "bound", "lower bound"),
            (plan.Criteria.MaxTardiness > 0, "late", "past its due date"),
            (chart.LateTasks > 0, "", $"later tasks not drawn: {chart.LateTasks}"),
            (chart.LabelKey is not null, "", chart.LabelKey!),
        ];
        var (width, x, line) = (chart.FixedWidth ?? GanttChart.PlotWidth, 0, 0);
        XElement Placed((bool IsShown, string Kind, string Label) entry)
        {
            int indent = entry.Kind.Length > 0 ? 24 : 0, room = indent + (int)BarLabels.TextWidth(entry.Label) + Margin;
            (x, line) = x + room > width ? (room, line + 1) : (x + room, line);
            return Element(
                "g", ("transform", $"translate({x - room} {line * LegendLine})"), Symbol(entry.Kind),
                Element("text", ("x", indent), ("y", 13), entry.Label));
        }

        XElement[] entries = [.. all.Where(entry => entry.IsShown).Select(Placed)];
        return Element("svg", ("class", "legend"), ("width", width), ("height", LegendLine * (line + 1)), entries);
    }

    private static string HeadingOf(PlanView plan, Period span) =>
        $"{plan.Title}: {plan.Times.Span(Math.Max(span.Start, plan.Span.Start), Math.Min(span.End, plan.Span.End))}";

    private static XElement Picture(PlanView plan, GanttChart chart, string heading)
    {
        var (legend, plot) = (Legend(plan, chart), chart.Plot());
        int width = chart.LabelWidth + chart.FixedWidth!.Value + Margin, legendTop = HeadingHeight + chart.Height + 6;
        int height = legendTop + (int)legend.Attribute("height")! + 2;
        plot.Add(new XAttribute("x", chart.LabelWidth), new XAttribute("width", chart.FixedWidth));
        return Element(
            "svg", ("class", plan.ShowsCriticalPath ? "gantt show-path" : "gantt"), ("width", width), ("height", height),
            ("viewBox", $"0 0 {width} {height}"), ("role", "img"),
            Element("title", heading),
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff")),
            Element("text", ("class", "heading"), ("x", 8), ("y", 22), heading),
            Element("g", ("transform", $"translate(0 {HeadingHeight})"), chart.Labels(), plot),
            Element("g", ("transform", $"translate({chart.LabelWidth} {legendTop})"), legend));
    }

    private static XElement? Symbol(string kind)
    {
        int height = kind is "path" or "late" or "pause c0" ? 3 : kind == "setup" ? 8 : 14;
        return kind switch
        {
            "" => null,
            "bound" => Element("g", ("class", "marker bound"), Element("line", ("x1", 14), ("x2", 14), ("y2", 18))),
            _ => Element("rect", ("class", kind), ("x", 1), ("y", 9 - (height / 2)), ("width", 18), ("height", height)),
        };
    }
}
