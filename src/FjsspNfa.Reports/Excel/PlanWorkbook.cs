using FjsspNfa.Formats.Sheets;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Reports.Excel;

/// <summary>A plan's sheets: a summary, the orders, each machine's dispatch list, then a list for each resource.</summary>
internal static class PlanWorkbook
{
    public static IEnumerable<Sheet> Sheets(PlanView plan)
    {
        var orders = plan.Orders;
        yield return new Sheet("Summary", Summary(plan, orders?.Summary));
        foreach (var sheet in plan.Changes is { } changes
            ? [changes.OrdersSheet(), changes.ChangesSheet()]
            : Array.Empty<Sheet>())
        {
            yield return sheet;
        }

        if (orders is not null)
        {
            yield return orders.ToSheet();
        }

        var dispatch = new DispatchList(plan.Instance, plan.Schedule, isForPeople: true);
        decimal from = plan.Instance.Now ?? decimal.MinValue;
        var rows = dispatch.Rows.ToLookup(row => !row.IsWork ? ("Down and overtime", false)
            : row.IsPast || (row.Place.End <= from && row.Place.Start < from) ? ("Past", false)
            : (row.Place.Machine, true));
        foreach (var machine in plan.Instance.Machines)
        {
            yield return new Sheet(machine.Id, dispatch.Table(rows[(machine.Id, true)]));
        }

        foreach (var others in rows.Where(each => !each.Key.Item2))
        {
            yield return new Sheet(others.Key.Item1, dispatch.Table(others));
        }

        foreach (var list in plan.Instance.Resources.Count > 0 ? plan.Timeline.Duties!.Sheets() : [])
        {
            yield return list;
        }
    }

    private static Cell[][] Summary(PlanView plan, string? lateness) =>
    [
        ["Plan", plan.Instance.Name],
        .. plan.Changes?.Headlines.Concat(plan.Changes.MachineLines).Concat(plan.Changes.Assumptions)
            .Select(Cell[] (line) => ["Replanned", line]) ?? [],
        .. lateness is null ? [] : new Cell[][] { ["Due dates", lateness] },
        ["Quality", plan.Verdict],
        .. plan.Breaches.Select(Cell[] (breach) => ["Breach", breach.Message]),
        .. plan.Warnings.Select(Cell[] (warning) => ["Warning", warning]),
        ["Minimised", PlanView.Formula(plan.Weights)],
        .. plan.Times.Unit is { } unit ? new Cell[][] { ["Times in", unit] } : [],
        .. plan.Figures().Select(Cell[] (figure) => [figure.Label, figure.Value]),
        [],
        ["Machine", "Work", "Maintenance", "Workload"],
        .. plan.Loads().Select(Cell[] (load) => [load.Machine, load.Work, load.Maintenance, load.Work + load.Maintenance]),
    ];
}
