using System.Xml.Linq;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>The chart by machine as an SVG document of its own.</summary>
internal static class GanttImage
{
    private const int HeadingHeight = 34;
    private const int LegendLine = 22;
    private const int LegendPitch = 135;
    private const int LegendColumns = 6;

    public static string Render(PlanView plan)
    {
        var chart = new GanttChart(plan, RowKind.Machine);
        var legend = Legend(plan, chart);
        int width = chart.LabelWidth + GanttChart.PlotWidth + 16, legendTop = HeadingHeight + chart.Height + 6;
        int height = legendTop + (int)legend.Attribute("height")! + 2;
        var plot = chart.Plot(isZoomable: false);
        plot.Add(new XAttribute("x", chart.LabelWidth), new XAttribute("width", GanttChart.PlotWidth));
        return Element(
            "svg", ("class", "gantt show-path"), ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("role", "img"),
            Element("title", $"{plan.Title}: {plan.Verdict}"),
            Element("style", new XText(Assets.Read("chart.css"))),
            GanttChart.Definitions(),
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff")),
            Element("text", ("class", "heading"), ("x", 8), ("y", 22), $"{plan.Title}: {plan.Verdict}"),
            Element("g", ("transform", $"translate(0 {HeadingHeight})"), chart.Labels(), plot),
            Element("g", ("transform", $"translate({chart.LabelWidth} {legendTop})"), legend)).Markup() + "\n";
    }

    public static XElement Legend(PlanView plan, GanttChart chart)
    {
        var (timeline, bars) = (plan.Timeline, plan.Timeline.Bars);
        (bool IsShown, string Kind, string Label)[] all =
        [
            (true, "c0", "operation"),
            (true, "path", "critical path"),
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
        ];
        var entries = Array.FindAll(all, entry => entry.IsShown);
        return Element(
            "svg", ("class", "legend"), ("width", GanttChart.PlotWidth),
                ("height", LegendLine * (((entries.Length - 1) / LegendColumns) + 1)),
            entries.Select((entry, index) => Element(
                "g", ("transform",
                    $"translate({index % LegendColumns * LegendPitch} {index / LegendColumns * LegendLine})"),
                Symbol(entry.Kind), Element("text", ("x", entry.Kind.Length > 0 ? 24 : 0), ("y", 13), entry.Label))));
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
