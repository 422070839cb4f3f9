using FjsspNfa.Formats.Sheets;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Reports.Charts;

namespace FjsspNfa.Reports.Pages;

/// <summary>The HTML report of one plan.</summary>
internal static class PlanPage
{
    private const int MostListedOperations = 5_000;
    private const int MostUnfoldedOrders = 50;
    private const int MostUnfoldedMachines = 20;

    public static string Render(PlanView plan) => Render(plan, plan.Orders);

    private static string Render(PlanView plan, OrderTable? orders) => Page.Render(plan.Title, "plan", new
    {
        plan.Title,
        plan.Verdict,
        Changes = plan.Changes is not { } changes ? null : new
        {
            Headlines = changes.Headlines.Concat(changes.Assumptions).ToList(),
            Machines = changes.IsEmpty ? null : Page.Table(changes.MachinesSheet()),
            HasFewMachines = changes.MachineLines.Count() <= MostUnfoldedMachines,
            List = changes.IsEmpty || plan.Schedule.Operations.Count > MostListedOperations
                ? null
                : Page.Table(changes.ChangesSheet()),
        },
        Warnings = plan.Warnings.Count == 0 ? null : plan.Warnings.Select(Words.Printable).ToList(),
        Breaches = plan.Breaches.Count == 0
            ? null
            : plan.Breaches.Select(breach => Words.Printable(breach.Message)).ToList(),
        Lateness = orders?.Summary,
        Orders = orders is null ? null : Page.Table(orders.ToSheet(inWords: true)),
        HasFewOrders = plan.Instance.Jobs.Count <= MostUnfoldedOrders,
        Figures = plan.Figures().Select(figure => new { figure.Label, Text = Page.TextOf(figure.Value) }).ToList(),
        plan.Times.Unit,
        Formula = PlanView.Formula(plan.Weights),
        Gantt = Page.Gantt(plan, withJobView: true),
        OmitsUpkeep = plan.Instance.HasRecurringTasks || plan.Instance.Services.Any(),
        Loads = plan.Loads().Select(load => new
        {
            Machine = Words.Printable(load.Machine),
            Work = load.Work.Text(),
            Maintenance = load.Maintenance.Text(),
            Total = (load.Work + load.Maintenance).Text(),
            WorkShare = Share(load.Work, plan),
            MaintenanceShare = Share(load.Maintenance, plan),
        }).ToList(),
        Progress = plan.Trace.Count > 0 ? Page.Plots([Progress(plan)]) : null,
        Lists = plan.Schedule.Operations.Count <= MostListedOperations ? DispatchTables(plan) : null,
    });

    private static string Share(decimal load, PlanView plan) => Numbers.Percent(load == 0 ? 0 : (double)(load / plan.Criteria.MaxWorkload));

    private static List<string> DispatchTables(PlanView plan)
    {
        var dispatch = new DispatchList(plan.Instance, plan.Schedule, isForPeople: true);
        return
        [
            .. dispatch.Rows.Where(row => row.IsWork).GroupBy(row => row.Place.Machine)
                .Select(list => Page.Table(new Sheet(list.Key, dispatch.Table(list).Select(row => row[1..])))),
            .. plan.Timeline.Duties?.Sheets()
                .Select(list => Page.Table(new Sheet(list.Name, list.Rows.Select(row => row[1..])))) ?? [],
        ];
    }

    private static Plot Progress(PlanView plan)
    {
        List<TracePoint> points = [.. plan.Trace, plan.Trace[^1] with { Seconds = Math.Max(plan.Trace[^1].Seconds, plan.Run?.Seconds ?? 0) }];

        // The very first bound is so low that it would flatten everything else.
        var shown = points.SkipWhile(point => point.Objective is null).ToList();
        return new Plot(
            "Objective and bound over time", "seconds", "objective",
            [
                new("best plan", [.. shown.Select(point => (point.Seconds, (double)(point.Objective ?? 0)))]),
                new("lower bound", [.. shown.Select(point => (point.Seconds, (double)point.LowerBound))]),
            ])
        {
            HasLogX = true,
            Note = plan.Run is { } run ? Words.Printable($"Method {run.Method}, seed {run.Seed}, {Words.Count(run.Threads, "thread")}, {run.Seconds.Text("0.0#")} s.") : null,
        };
    }
}
