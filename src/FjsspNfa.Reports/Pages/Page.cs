using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Reports.Charts;
using Fluid;

namespace FjsspNfa.Reports.Pages;

/// <summary>Fills the Liquid templates. Every value is escaped unless its template says <c>raw</c>, which is kept for our own markup.</summary>
internal static class Page
{
    /// <summary>A table's cell of so many characters is a name or a code, which must not break at its hyphen.</summary>
    private const int LongestUnbroken = 12;

    private static readonly FluidParser Parser = new();
    private static readonly TemplateOptions Options = new() { MemberAccessStrategy = new UnsafeMemberAccessStrategy() };
    private static readonly ConcurrentDictionary<string, IFluidTemplate> Templates = [];
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public static IReadOnlyList<string> Scripts { get; } = ["gantt.js", "scale.js", "search.js", "print.js"];

    /// <summary>A whole, self-contained document.</summary>
    public static string Render(string title, string template, object model) => Part("page", new
    {
        Title = title,
        Style = Assets.Read("look.css") + Assets.Read("page.css") + Assets.Read("chart.css"),
        Scripts = Scripts.Select(Assets.Read).ToList(),
        Definitions = GanttChart.Definitions().Markup(),
        Body = Part(template, model),
        Version = RunInfo.CurrentVersion,
    });

    /// <param name="sheet">The table.</param>
    /// <param name="hasShortDates">Whether its dates go without the year.</param>
    /// <param name="hasShares">Whether its numbers are percentages, which are drawn too.</param>
    public static string Table(Sheet sheet, bool hasShortDates = false, bool hasShares = false)
    {
        var rows = sheet.Rows.ToList();
        bool[] isNumeric =
            [.. rows[0].Select((_, column) => rows.Exists(row => row[column].Kind is CellKind.Number or CellKind.Date))];
        var cells = rows.ConvertAll(row => row.Select((cell, column) => new
        {
            Text = TextOf(cell, hasShortDates),
            IsNumber = isNumeric[column],
            IsShort = cell.Text.Length is > 0 and <= LongestUnbroken,
            Share = hasShares && cell.Kind == CellKind.Number ? cell.Text : null,
        }).ToList());
        return Part("table", new { Name = Words.Printable(sheet.Name), Header = cells[0], Rows = cells[1..] });
    }

    public static string TextOf(Cell cell, bool isShort = false) =>
        cell.Kind == CellKind.Number && Numbers.TryParse(cell.Text, out decimal number) ? number.Grouped()
        : cell.Kind != CellKind.Date || IsoDate.Parse(cell.Text) is not { } date ? Words.Printable(cell.Text)
        : date.IsDateAlone ? date.Local.ToString("ddd d MMM", CultureInfo.InvariantCulture)
        : isShort && date is { Offset: null, Local.Second: 0 }
            ? date.Local.ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture)
        : date.WithWeekday;

    public static string Plots(IEnumerable<Plot> plots) => Part("plots", new { Plots = plots.ToList() });

    public static string Gantt(PlanView plan, bool withJobView)
    {
        RowKind[] kinds = !withJobView ? [RowKind.Machine]
            : plan.Instance.Resources.Count > 0 ? [RowKind.Machine, RowKind.Job, RowKind.Person]
            : [RowKind.Machine, RowKind.Job];
        var span = ChartSpans.Whole(plan);
        var (axis, folds) =
            (new TimeAxis(span.Start, span.End, plan.Times.Dates, folded: []), ChartSpans.Closed(plan, span));
        var charts = Array.ConvertAll(kinds, kind =>
            new GanttChart(plan, kind, axis, GanttChart.RowsOf(plan, kind, axis)));
        JsonArray SharesOf(Period part) => [axis.Share(part.Start), axis.Share(part.End)];
        var scale = new JsonObject
        {
            ["folds"] = new JsonArray([.. folds.Select(SharesOf)]),
            ["foldedScale"] = TimeAxis.FoldedScale,
            ["opening"] = ChartSpans.Opening(plan) is { } opening ? SharesOf(opening) : null,
            ["mostZoom"] = 1 << GanttChart.MostZoomLevel,
        };
        return Part("gantt", new
        {
            Scale = scale.ToJsonString(),
            CanFold = folds.Count > 0,
            ShowsPath = plan.ShowsCriticalPath,
            Texts = withJobView ? JsonSerializer.Serialize(plan.Instance.Jobs.Select(SearchTextOf)) : null,
            HasEarlier = plan.Changes?.Left.Any() == true,
            Legend = GanttImage.Legend(plan, charts[0]).Markup(),
            Views = charts.Select((chart, index) => new
            {
                Name = $"By {(kinds[index] == RowKind.Job && plan.Times.Dates is not null ? "order" : kinds[index].Keyword())}",
                Labels = chart.Labels().Markup(),
                Plot = chart.Plot().Markup(),
            }).ToList(),
        });
    }

    private static string SearchTextOf(Job job) => string.Join(
        '\n', job.Labels.Values.Concat(job.Operations.SelectMany(step => step.Labels.Values)).Prepend(job.Id).Distinct());

    private static string Part(string template, object model)
    {
        var parsed = Templates.GetOrAdd(template, name => Parser.Parse(Assets.Read(name + ".liquid")));
        return parsed.Render(new TemplateContext(model, Options), Encoder);
    }
}
