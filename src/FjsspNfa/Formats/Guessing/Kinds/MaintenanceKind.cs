using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Shops;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Maintenance: tasks in windows, tasks that recur, and services by use.</summary>
internal sealed class MaintenanceKind : IKindRecogniser
{
    public TableKind Kind => TableKind.Maintenance;

    /// <summary>Whether it has weekly hours that are stops, and no shifts.</summary>
    public static bool IsWeekly(Heading heading) => heading.IsWeekly() && (heading.Title.Has(Concept.Maintenance)
        || (!heading.Title.Has(Concept.Shift) && heading.Columns.Any(column => heading[column].Has(Concept.Maintenance))));

    public Fit Judge(Heading heading, Known known)
    {
        var title = heading.Title;
        if (heading.HasRoutes() || !heading.HasMachine())
        {
            return Fit.None;
        }

        bool hasWhen = heading.Names([.. ShopRoles.Window, Role.Every, Role.RunningHours]);
        bool hasDuration = heading.Best(Role.Duration) is { } column && !heading[column].IsOnly(Concept.Day);
        bool isNamed = title.Has(Concept.Maintenance) && !title.Has(Concept.Closed);
        bool hasWindow = heading.HasTime() && heading.Names(ShopRoles.Window) && !heading.IsWeekly() && IsWindow(heading);
        return isNamed ? (hasWhen || hasDuration ? Fit.Certain : Fit.None)
            : IsWeekly(heading) ? Fit.Distinct
            : hasWindow ? (heading.IsNamedMachines() && !heading.PrefersExact ? Fit.Headed : Fit.Distinct)
            : heading.HasTime() && heading.Names(Role.Every, Role.RunningHours) ? Fit.Headed
            : Fit.None;
    }

    public Draft Propose(Heading heading, Known known)
    {
        var draft = new Draft(heading, Kind);
        bool IsPeriod(Cell cell) => Repeats.DaysIn(cell.Text) is not null || CellLengths.LooksLikeLength(cell)
            || CellNumbers.LooksLikeNumber(cell);
        draft.AssignIf(Role.Days, values =>
            heading.Names(Role.Duration, Role.LatestEnd) && WeekColumns.AreWeekdays(values))
            .AssignIf(Role.RunningHours, _ => true).AssignIf(Role.HoursSince, values => !values.AreDates)
            .AssignIf(Role.Every, values => values.Texts.Any(text => IsPeriod(text)));
        if (draft.Has(Role.Days) && heading.Values(draft[Role.Days]).IsEmpty)
        {
            draft.Drop(Role.Days);
        }

        heading.PrefersExact &= !draft.Has(Role.Days);

        // Under its exact headers, the window is read as version 1 read it.
        bool usesVocabulary = heading.UsesVocabulary;
        heading.UsesVocabulary &= !heading.PrefersExact;
        draft.Assign([.. ShopRoles.Places, Role.Duration, .. ShopRoles.Window, Role.TaskName]);
        bool isPlain = heading.UsesVocabulary
            && !heading.Columns.Any(column =>
                heading[column].Has(Concept.Earliest | Concept.Latest | Concept.Release | Concept.Due));
        heading.UsesVocabulary = usesVocabulary;
        draft.Rename(isPlain ? Role.EarliestStart : Role.Start, Role.Start);
        draft.AssignIf(Role.Start, _ => false).Assign(Role.Done, Role.Needs)
            .AssignIf(Role.Pausable, values => values.AreYesOrNo);
        SettleUse(draft);
        RequireShape(draft);
        return draft;
    }

    /// <summary>
    /// In a table named for closed time, a start and an end are a span, though its length may stand beside them.
    /// </summary>
    private static bool IsWindow(Heading heading) => !heading.Title.Has(Concept.Closed | Concept.Overtime)
        || heading.Columns.Any(column => heading[column].Has(Concept.Earliest | Concept.Latest))
        || (heading.PrefersExact && !heading.Body.Any(row => Array.Exists(row.Cells, CellDates.LooksLikeDate)));

    private static void SettleUse(Draft draft)
    {
        var heading = draft.Heading;
        if (!draft.Has(Role.RunningHours))
        {
            draft.Drop(Role.HoursSince);
        }

        foreach (int column in draft.All(Role.RunningHours, Role.HoursSince).ToList())
        {
            bool saysHours = heading[draft[Role.RunningHours]].Says(Term.RunningHours);
            draft.Edit(column, rule => rule with { Unit = draft.UnitOf(column) ?? (saysHours ? ClockUnit.Hour : null) });
        }

        if (draft[Role.Every] is >= 0 and var every && heading.FlagOf(every) is null
            && draft.UnitOf(every) is ClockUnit.Hour
            && !draft.Has([.. ShopRoles.Window, Role.Start, Role.Days, Role.RunningHours]))
        {
            throw heading.Error(
                every, $"{heading.Quoted(every)} could count the hours that a machine runs, or those that pass.",
                new Answer("It counts running hours", heading.FlagFor(Role.RunningHours, every)),
                new Answer("It goes by the calendar", heading.FlagFor(Role.Every, every)));
        }
    }

    private static void RequireShape(Draft draft)
    {
        var heading = draft.Heading;
        bool hasWindow = draft.Has(Role.Start, Role.Days)
            || (draft.Has(Role.EarliestStart, Role.EarliestEnd) && draft.Has(Role.LatestStart, Role.LatestEnd));
        string? fault = !draft.Has(ShopRoles.Places) ? $"there is no machine column among {heading.Listed}."
            : !draft.Has(Role.Duration) && !(draft.Has(Role.Start) && draft.Has(Role.LatestEnd))
                ? $"there is no duration column among {heading.Listed}."
            : hasWindow || (draft.Has(Role.Every, Role.RunningHours) && !draft.Has(ShopRoles.Window)) ? null
            : "a side of the window is missing.";
        var starts = draft.Free.Concat(draft.All(Role.EarliestStart))
            .Where(column => draft.Has(Role.Duration) && heading.Values(column) is { IsEmpty: false, AreDates: true })
            .Select(column =>
                new Answer($"Each task starts at {heading.Quoted(column)}", heading.FlagFor(Role.Start, column)));
        if (fault is not null)
        {
            throw heading.Error($"{fault} {MaintenanceTable.Shape}", [.. starts]);
        }
    }
}
