using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Reports.Charts;
using Fluid;

namespace FjsspNfa.Reports.Pages;

/// <summary>Fills the Liquid templates. Every value is escaped unless its template says <c>raw</c>, which is kept for our own markup.</summary>
internal static class Page
{
    private static readonly FluidParser Parser = new();
    private static readonly TemplateOptions Options = new() { MemberAccessStrategy = new UnsafeMemberAccessStrategy() };
    private static readonly ConcurrentDictionary<string, IFluidTemplate> Templates = [];
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    /// <summary>A whole, self-contained document.</summary>
    public static string Render(string title, string template, object model) => Part("page", new
    {
        Title = title,
        Style = Assets.Read("page.css") + Assets.Read("chart.css"),
        Script = Assets.Read("gantt.js"),
        Definitions = GanttChart.Definitions().Markup(),
        Body = Part(template, model),
        Version = RunInfo.CurrentVersion,
    });

    public static string Table(Sheet sheet)
    {
        var rows = sheet.Rows.ToList();
        bool[] isNumeric =
            [.. rows[0].Select((_, column) => rows.Exists(row => row[column].Kind is CellKind.Number or CellKind.Date))];
        var cells = rows.ConvertAll(
            row => row.Select((cell, column) => new { Text = TextOf(cell), IsNumber = isNumeric[column] }).ToList());
        return Part("table", new { Name = Words.Printable(sheet.Name), Header = cells[0], Rows = cells[1..] });
    }

    public static string TextOf(Cell cell) =>
        cell.Kind == CellKind.Date && IsoDate.Parse(cell.Text) is { } date ? date.WithWeekday : Words.Printable(cell.Text);

    public static string Plots(IEnumerable<Plot> plots) => Part("plots", new { Plots = plots.ToList() });

    public static string Gantt(PlanView plan, bool withJobView)
    {
        RowKind[] kinds = !withJobView ? [RowKind.Machine]
            : plan.Instance.Resources.Count > 0 ? [RowKind.Machine, RowKind.Job, RowKind.Person]
            : [RowKind.Machine, RowKind.Job];
        var charts = Array.ConvertAll(kinds, kind => new GanttChart(plan, kind));
        return Part("gantt", new
        {
            HasEarlier = plan.Changes?.Left.Any() == true,
            Legend = GanttImage.Legend(plan, charts[0]).Markup(),
            Views = charts.Select((chart, index) => new
            {
                Name = $"By {kinds[index].Keyword()}",
                Labels = chart.Labels().Markup(),
                Plot = chart.Plot(isZoomable: true).Markup(),
            }).ToList(),
        });
    }

    private static string Part(string template, object model)
    {
        var parsed = Templates.GetOrAdd(template, name => Parser.Parse(Assets.Read(name + ".liquid")));
        return parsed.Render(new TemplateContext(model, Options), Encoder);
    }
}
