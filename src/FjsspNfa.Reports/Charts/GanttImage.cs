using System.Xml.Linq;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>The chart by machine as an SVG document of its own.</summary>
internal static class GanttImage
{
    private const int HeadingHeight = 34;
    private const int LegendHeight = 30;

    public static string Render(PlanView plan)
    {
        var chart = new GanttChart(plan, byJob: false);
        int width = chart.LabelWidth + GanttChart.PlotWidth + 16, height = HeadingHeight + chart.Height + LegendHeight;
        var plot = chart.Plot(isZoomable: false);
        plot.Add(new XAttribute("x", chart.LabelWidth), new XAttribute("width", GanttChart.PlotWidth));
        return Element(
            "svg", ("class", "gantt show-path"), ("width", width), ("height", height), ("viewBox", $"0 0 {width} {height}"), ("role", "img"),
            Element("title", $"{plan.Title}: {plan.Verdict}"),
            Element("style", new XText(Assets.Read("chart.css"))),
            GanttChart.Definitions(),
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "#fff")),
            Element("text", ("class", "heading"), ("x", chart.LabelWidth), ("y", 22), $"{plan.Title}: {plan.Verdict}"),
            Element("g", ("transform", $"translate(0 {HeadingHeight})"), chart.Labels(), plot),
            Element("g", ("transform", $"translate({chart.LabelWidth} {height - LegendHeight + 6})"), Legend(plan, chart))).Markup() + "\n";
    }

    public static XElement Legend(PlanView plan, GanttChart chart)
    {
        List<(string Kind, string Label)> entries = [("c0", "operation"), ("path", "critical path")];
        if (plan.Schedule.Maintenance.Count > 0)
        {
            entries.AddRange([("maintenance", "maintenance"), ("window", "its window")]);
        }

        if (plan.EarliestFinish < plan.Criteria.Makespan)
        {
            entries.Add(("bound", "lower bound"));
        }

        if (plan.Criteria.MaxTardiness > 0)
        {
            entries.Add(("late", "past its due date"));
        }

        const int Pitch = 135;
        static bool IsLine(string kind) => kind is "path" or "late";
        return Element(
            "svg", ("class", "legend"), ("width", GanttChart.PlotWidth), ("height", 18),
            entries.Select((entry, index) => new[]
            {
                entry.Kind == "bound"
                    ? Element("g", ("class", "marker bound"), Element("line", ("x1", (index * Pitch) + 14), ("x2", (index * Pitch) + 14), ("y2", 18)))
                    : Element(
                        "rect", ("class", entry.Kind), ("x", (index * Pitch) + 1), ("y", IsLine(entry.Kind) ? 8 : 2),
                        ("width", 18), ("height", IsLine(entry.Kind) ? 3 : 14)),
                Element("text", ("x", (index * Pitch) + 24), ("y", 13), entry.Label),
            }),
            chart.LateTasks > 0 ? Element("text", ("x", entries.Count * Pitch), ("y", 13), $"later tasks not drawn: {chart.LateTasks}") : null);
    }
}
