using FjsspNfa.Model;
using FjsspNfa.Reports.Charts;
using FjsspNfa.Reports.Lists;

namespace FjsspNfa.Reports.Pages;

/// <summary>The HTML report of one plan, for the screen and for paper.</summary>
internal static class PlanPage
{
    private const int MostListedOperations = 5_000;
    private const int MostUnfoldedOrders = 50;
    private const int MostUnfoldedRows = 40;

    public static string Render(PlanView plan)
    {
        var (orders, changes, floor) = (plan.Orders, plan.Changes, new FloorLists(plan));
        bool hasLists = plan.Schedule.Operations.Count(entry =>
            plan.Shows(entry.Start, entry.End)) <= MostListedOperations;
        List<string> warnings = [.. plan.Warnings.Except(changes?.Stranded ?? []).Select(Words.Printable)];
        return Page.Render(plan.Title, "plan", new
        {
            plan.Title,
            plan.Verdict,
            plan.Times.Unit,
            IsForPlanner = plan.Times.Dates is not null,
            Span = plan.Times.Span(plan.Span.Start, plan.Span.End),
            Headlines = changes?.Orders.Lines().Concat(changes.Stranded.Select(Words.Printable)).ToList(),
            Lateness = orders?.Summary is { } summary ? $"{summary} {orders.Hopeless}".TrimEnd() : null,
            Figures = PlanFigures.Of(plan)
                .Select(figure => new { figure.Label, Text = Page.TextOf(figure.Value) }).ToList(),
            Formula = PlanView.Formula(plan.Weights),
            Breaches = OrNull(plan.Breaches.Select(breach => Words.Printable(breach.Message))),
            Warnings = OrNull(warnings),
            WarningCount = Words.Count(warnings.Count, "warning"),
            Gantt = Page.Gantt(plan, withJobView: true),
            PaperCharts = GanttImage.OnPaper(plan).Select(Svg.Markup).ToList(),
            LateOrders = orders?.LateCount > 0 ? Page.Table(orders.InWords(areLate: true), hasShortDates: true) : null,
            HasFewLateOrders = orders?.LateCount <= MostUnfoldedOrders,
            OtherOrders = orders?.LateCount < plan.Instance.Jobs.Count
                ? Page.Table(orders.InWords(areLate: false), hasShortDates: true) : null,
            OtherOrdersTitle = orders?.LateCount > 0 ? "The other orders" : "Orders",
            Changes = changes is null ? null : ChangesOf(plan, changes),
            Loads = LoadTables.Of(plan)
                .Select(sheet => new { sheet.Name, Table = Page.Table(sheet, hasShares: true) }).ToList(),
            HasFewRows = plan.Instance.KeepersOfHours.Count() <= MostUnfoldedRows,
            Progress = plan.Trace.Count > 0 ? Page.Plots([Progress(plan)]) : null,
            Lists = !hasLists ? null : floor.OfMachines().Concat(floor.OfPeople(withCrew: false))
                .Concat(floor.OfCrewAndFirms())
                .Select(list => Page.Table(list, hasShortDates: true)).ToList(),
        });
    }

    private static List<string>? OrNull(IEnumerable<string> lines) => lines.ToList() is [_, ..] some ? some : null;

    private static object ChangesOf(PlanView plan, ChangeReport changes) => new
    {
        Lines = changes.WorkLines.Concat(changes.Assumptions).ToList(),
        Tables = new[] { changes.MachinesSheet(), changes.PeopleSheet() }.Where(sheet => sheet.Rows.Skip(1).Any())
            .Select(sheet => Page.Table(sheet)).ToList(),
        List = changes.IsEmpty || plan.Schedule.Operations.Count > MostListedOperations
            ? null
            : Page.Table(changes.ChangesSheet(), hasShortDates: true),
    };

    private static Plot Progress(PlanView plan)
    {
        List<TracePoint> points = [.. plan.Trace, plan.Trace[^1] with { Seconds = Math.Max(plan.Trace[^1].Seconds, plan.Run?.Seconds ?? 0) }];

        // The very first bound is so low that it would flatten everything else.
        var shown = points.SkipWhile(point => point.Objective is null).ToList();
        return new Plot(
            "Score and bound over time", "seconds", "score",
            [
                new("best plan", [.. shown.Select(point => (point.Seconds, (double)(point.Objective ?? 0)))]),
                new("lower bound", [.. shown.Select(point => (point.Seconds, (double)point.LowerBound))]),
            ])
        {
            HasLogX = true,
            Note = plan.Run is { } run
                ? Words.Printable(
                    $"Method {run.Method}, seed {run.Seed}, {Words.Count(run.Threads, "thread")},"
                        + $" {run.Seconds.Text("0.0#")} s.")
                : null,
        };
    }
}
