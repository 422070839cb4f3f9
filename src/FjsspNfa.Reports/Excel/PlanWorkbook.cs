using FjsspNfa.Formats.Sheets;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Reports.Lists;

namespace FjsspNfa.Reports.Excel;

/// <summary>
/// A plan's sheets: a summary, the orders, the lists for the floor, the load, and all else that reads back.
/// </summary>
internal static class PlanWorkbook
{
    public static IEnumerable<Sheet> Sheets(PlanView plan)
    {
        var (dispatch, floor) = (new DispatchList(plan.Instance, plan.Schedule, isForPeople: true), new FloorLists(plan));
        var aside = dispatch.Rows.ToLookup(row => AsideOn(plan, row));
        var byMachine = aside[null].ToLookup(row => row.Place.Machine);
        return
        [
            new("Summary", Summary(plan)) { IsProse = true },
            .. plan.Changes is { } changes ? changes.Orders.Sheets().Append(changes.ChangesSheet()) : [],
            .. plan.Orders is { } orders ? [orders.ToSheet()] : (Sheet[])[],
            .. plan.Instance.Machines.Select(machine => dispatch.SheetOf(machine.Id, [.. byMachine[machine.Id]])),
            .. floor.OfPeople(withCrew: true),
            .. floor.OfCrewAndFirms(),
            .. LoadTables.Of(plan),
            .. aside.Where(rows => rows.Key is not null).Select(rows => dispatch.SheetOf(rows.Key!, [.. rows])),
        ];
    }

    /// <summary>The sheet of a row that is not on its machine's.</summary>
    private static string? AsideOn(PlanView plan, DispatchRow row) => !row.IsWork ? "Down and overtime"
        : row.IsPast ? "Past"
        : plan.Shows(row.Entry?.SetupStart ?? row.Place.Start, row.Place.End) ? null
        : row.Place.Start >= plan.Options.To ? "Later"
        : row.Place.End > plan.Instance.Now ? "Sooner"
        : "Past";

    private static Cell[][] Summary(PlanView plan) =>
    [
        ["Plan", plan.Instance.Name],
        .. plan.Changes?.Headlines.Concat(plan.Changes.MachineLines).Concat(plan.Changes.PeopleLines)
            .Concat(plan.Changes.Assumptions).Select(Cell[] (line) => ["Replanned", line]) ?? [],
        .. plan.Orders?.Summary is { } lateness ? new Cell[][] { ["Due dates", lateness] } : [],
        .. plan.Orders?.Hopeless is { } hopeless ? new Cell[][] { ["In any plan", hopeless] } : [],
        .. PlanFigures.Of(plan).Select(Cell[] (figure) => [figure.Label, figure.Value]),
        ["Quality", plan.Verdict],
        ["Minimised", PlanView.Formula(plan.Weights) + (plan.Times.Unit is { } unit ? $", in {unit}" : "")],
        .. plan.Breaches.Select(Cell[] (breach) => ["Breach", breach.Message]),
        .. plan.Warnings.Select(Cell[] (warning) => ["Warning", warning]),
        .. plan.Options.HasSpan
            ? new Cell[][] { ["The lists cover", plan.Times.Span(plan.Span.Start, plan.Span.End)] } : [],
        ["To move work",
            "Change its Machine or Start on its machine's sheet, put an x under Pin, and replan from this file."],
    ];
}
