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
            heading.Row.Cells.Select(cell => ExactHeaders.GroupOf(cell.Text, role)).Where(group => group >= 0).Order()
                .ToList());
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
        bool isWindow = hasMachine && hasTime && heading.Names(Window) && IsWindow(heading);
        bool isDated = heading.Names(Role.Start, Role.Date);
        return heading switch
        {
            _ when IsProgress(heading, hasStep && !hasTime) => TableKind.Progress,
            _ when !hasStep && IsNamedSetups(heading, isRouting) => TableKind.Setups,
            _ when !isRouting && SetupTable.IsMatrix(heading) => TableKind.Setups,
            _ when isRouting || LayoutChoice.LiesOnItsSide(heading) => null,
            _ when hasSpan && IsWeekly(heading) => TableKind.Shifts,
            _ when !hasJob && (hasTime || heading.Names(Role.Setup)) && HasValues(heading, Role.To, IsName) =>
                TableKind.Setups,
            _ when isWindow || (title.Has(Concept.Maintenance) && !title.Has(Concept.Closed)) => TableKind.Maintenance,
            _ when isDated && title.Has(Concept.Overtime) => TableKind.Overtime,
            _ when (isDated && title.Has(Concept.Closed)) || (hasSpan && !hasJob) => TableKind.Closed,
            _ when hasJob || hasStep || !hasMachine || (hasTime && heading.Names(Role.Job)) => null,
            _ => hasTime && !title.Has(Concept.Machine | Concept.Centre) ? TableKind.Maintenance : TableKind.Machines,
        };
    }

    public static bool HoldsOrders(Heading heading) =>
        heading.Names(Role.Job) && heading.Assign([Role.Job, .. Terms.OfJob, .. Terms.OfLinks, Role.Family]).Count > 1;

    private static bool IsProgress(Heading heading, bool hasStepsWithoutTimes) =>
        (heading.Title.Has(Concept.Progress) && heading.Names(Role.ActualStart, Role.ActualEnd, Role.Start))
        || (hasStepsWithoutTimes && heading.Names(Role.ActualStart) && MachineColumns.WithTimes(heading, -1).Length == 0);

    /// <summary>A file like "shop with setups" may hold the operations.</summary>
    private static bool IsNamedSetups(Heading heading, bool isRouting) =>
        heading.Title.Has(Concept.Setup) && !heading.Title.Has(Concept.Operation | Concept.Route)
        && (!isRouting || (heading.Title.IsOnly(Concept.Setup | Concept.Length) && !heading.Names(Role.Setup)));

    private static bool IsWeekly(Heading heading) =>
        (heading.Title.Has(Concept.Shift)
            || HasValues(heading, Role.Days, cell => ShiftTable.DaysIn(cell.Text) is not null))
        && !HasValues(heading, Role.Start, CellDates.LooksLikeDate)
        && !HasValues(heading, Role.Date, CellDates.LooksLikeDate);

    /// <summary>
    /// In a table named for closed time, a start and an end are a span, though its length may stand beside them.
    /// </summary>
    private static bool IsWindow(Heading heading) => !heading.Title.Has(Concept.Closed | Concept.Overtime)
        || heading.Columns.Any(column => heading[column].Has(Concept.Earliest | Concept.Latest))
        || (heading.PrefersExact && !heading.Body.Any(row => Array.Exists(row.Cells, CellDates.LooksLikeDate)));

    private static bool HasValues(Heading heading, Role role, Func<Cell, bool> fits) =>
        heading.Candidates(role) is [var first, ..] && heading.ValuesIn(first.Column).Take(1).Any(fits);

    private static bool IsName(Cell cell) =>
        cell.Kind == CellKind.Text && !char.IsAsciiDigit(cell.Text[0]) && !CellDates.LooksLikeDate(cell);
}
