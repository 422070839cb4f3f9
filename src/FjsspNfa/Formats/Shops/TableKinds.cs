using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Shops;

/// <summary>Tells a table's kind from its headers, its name and its cells.</summary>
internal static class TableKinds
{
    private static readonly Role[] Window = [Role.EarliestStart, Role.EarliestEnd, Role.LatestStart, Role.LatestEnd];

    /// <summary>The table's header if it is one of operations as version 1 read them.</summary>
    public static Heading? ExactOperations(Table table, ReadOptions options)
    {
        if (Heading.Exact(table, [Role.Job, Role.Operation], options, takesFlags: true) is not { } heading)
        {
            return null;
        }

        Role[] roles = [Role.Job, Role.Operation, Role.Machine, Role.Duration];
        List<int>[] groups = Array.ConvertAll(roles, role =>
            heading.Row.Cells.Select(cell => HeaderWords.GroupOf(cell.Text, role)).Where(group => group >= 0).Order().ToList());
        bool hasTie = Array.Exists(groups, found => found is [var first, var second, ..] && first == second);
        return !hasTie && (groups[2].Count > 0) == (groups[3].Count > 0) ? heading : null;
    }

    /// <summary>The same for maintenance.</summary>
    public static Heading? ExactMaintenance(Table table, ReadOptions options) =>
        Heading.Exact(table, [Role.Machine, Role.Duration], options, takesFlags: true) is { } heading
        && Window.Count(role => heading.Columns.Any(column => heading.IsExact(column, role))) > 1
        && !heading.Columns.Any(column => heading.IsExact(column, Role.Job))
            ? heading
            : null;

    /// <summary>Null for a table of operations or orders, or of nothing that is known.</summary>
    public static TableKind? OfSideTable(Heading heading)
    {
        var title = heading.Title;
        bool hasMachine = heading.Names(Role.Machine, Role.WorkCentre);
        bool hasTime = heading.Names(Role.Duration, Role.PerPiece, Role.Rate);
        bool hasSpan = heading.Names(Role.Start) && heading.Names(Role.End);
        bool hasJob = heading.Candidates(Role.Job).Exists(job => !heading[job.Column].Has(Concept.Task));
        bool hasStep = heading.Candidates(Role.Operation).Exists(step => hasJob || !heading[step.Column].Has(Concept.Task));
        bool isRouting = hasJob && (hasStep || (hasMachine && hasTime));
        return heading switch
        {
            _ when (title.Has(Concept.Progress) && heading.Names(Role.ActualStart, Role.Start))
                || (heading.Names(Role.ActualStart) && hasStep && !hasTime && MachineColumns.WithTimes(heading, -1).Length == 0) => TableKind.Progress,
            _ when title.Has(Concept.Setup) && !title.Has(Concept.Operation | Concept.Route) && !hasStep && !(isRouting && heading.Names(Role.Setup))
                && (!isRouting || title.IsOnly(Concept.Setup | Concept.Length)) => TableKind.Setups,
            _ when SetupTable.IsMatrix(heading) && !isRouting => TableKind.Setups,
            _ when isRouting || LayoutChoice.LiesOnItsSide(heading) => null,
            _ when hasSpan && (title.Has(Concept.Shift) || HasValues(heading, Role.Days, cell => ShiftTable.DaysIn(cell.Text) is not null))
                && !heading.Candidates(Role.Start).Exists(start => heading.ValuesIn(start.Column).Any(CellDates.LooksLikeDate)) => TableKind.Shifts,
            _ when !hasJob && (hasTime || heading.Names(Role.Setup)) && HasValues(heading, Role.To, IsName) => TableKind.Setups,
            _ when title.Has(Concept.Maintenance) && !title.Has(Concept.Closed) => TableKind.Maintenance,
            _ when hasMachine && hasTime && heading.Names(Window) && IsWindow(heading) => TableKind.Maintenance,
            _ when title.Has(Concept.Overtime) && heading.Names(Role.Start, Role.Date) => TableKind.Overtime,
            _ when (title.Has(Concept.Closed) && heading.Names(Role.Start, Role.Date)) || (hasSpan && !hasJob) => TableKind.Closed,
            _ when hasJob || hasStep || !hasMachine || (hasTime && heading.Names(Role.Job)) => null,
            _ => hasTime && !title.Has(Concept.Machine | Concept.Centre) ? TableKind.Maintenance : TableKind.Machines,
        };
    }

    public static bool HoldsOrders(Heading heading) =>
        heading.Names(Role.Job) && heading.Assign([Role.Job, .. Terms.OfJob, .. Terms.OfLinks, Role.Family]).Count > 1;

    /// <summary>In a table named for closed time, a start and an end are a span, though its length may stand beside them.</summary>
    private static bool IsWindow(Heading heading) => !heading.Title.Has(Concept.Closed | Concept.Overtime)
        || heading.Columns.Any(column => heading[column].Has(Concept.Earliest | Concept.Latest))
        || (heading.PrefersExact && !heading.Body.Any(row => Array.Exists(row.Cells, CellDates.LooksLikeDate)));

    private static bool HasValues(Heading heading, Role role, Func<Cell, bool> fits) =>
        heading.Candidates(role) is [var first, ..] && heading.ValuesIn(first.Column).Take(1).Any(fits);

    private static bool IsName(Cell cell) => cell.Kind == CellKind.Text && !char.IsAsciiDigit(cell.Text[0]) && !CellDates.LooksLikeDate(cell);
}
