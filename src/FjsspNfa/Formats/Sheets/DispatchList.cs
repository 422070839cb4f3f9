using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using static FjsspNfa.Formats.Sheets.DispatchWords;

namespace FjsspNfa.Formats.Sheets;

/// <summary>
/// A schedule as a table that reads back whole: what each machine does, in order, and what the plan carries.
/// </summary>
/// <remarks>A column is there only if some row can have something in it.</remarks>
internal sealed class DispatchList
{
    /// <summary>The columns that a list is known by, the one for pins, and the one from which labels begin.</summary>
    private static readonly string[] Always =
        ["Machine", "Start", "End", "Activity", "Job", "Position", PinHeader, NumberHeader];

    private readonly Instance instance;
    private readonly Dates? dates;
    private readonly Itineraries itineraries;
    private readonly List<Column> columns;

    /// <param name="instance">The shop.</param>
    /// <param name="schedule">It states its setups.</param>
    /// <param name="isForPeople">Whether it has room for pins, and says where work comes from and goes.</param>
    public DispatchList(Instance instance, Schedule schedule, bool isForPeople)
    {
        (this.instance, dates, itineraries) = (instance, Dates.Of(instance.Clock), new(instance, schedule));
        var machines = instance.Machines.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        Rows = [.. RowsOf(schedule).OrderBy(row =>
            (row.IsWork ? machines.GetValueOrDefault(row.Place.Machine, machines.Count) : int.MaxValue, row.Place.Start,
                row.Place.End))];
        bool hasPins = Rows.Exists(row => row.Entry is { Pinned: not null } or { IsUnpinned: true });
        columns = [.. PlaceColumns(isForPeople || hasPins), .. DescribingColumns(isForPeople)];
    }

    /// <summary>By machine and then by time. The present, the breakdowns and the overtime come last.</summary>
    public List<DispatchRow> Rows { get; }

    /// <summary>With every column that the shop calls for, so that a program can count on them.</summary>
    public IEnumerable<Cell[]> Table(List<DispatchRow> rows) =>
        Table(rows, [.. columns, .. UsedIn(rows, CarriedColumns())]);

    /// <summary>
    /// With no column that is blank, unless a planner may want to fill it. What it carries is not printed.
    /// </summary>
    public Sheet SheetOf(string name, List<DispatchRow> rows)
    {
        List<Column> shown = [.. UsedIn(rows, columns)];
        return new(name, Table(rows, [.. shown, .. UsedIn(rows, CarriedColumns())])) { PrintedColumns = shown.Count };
    }

    private static IEnumerable<Cell[]> Table(List<DispatchRow> rows, List<Column> columns) =>
        rows.Select(Cell[] (row) => [.. columns.Select(column => column.Of(row))])
            .Prepend([.. columns.Select(column => (Cell)column.Header)]);

    private static IEnumerable<Column> UsedIn(List<DispatchRow> rows, IEnumerable<Column> all) =>
        all.Where(column => Always.Contains(column.Header) || rows.Exists(row => !column.Of(row).IsBlank));

    private static IEnumerable<DispatchRow> RowsOf(Schedule schedule)
    {
        static IEnumerable<DispatchRow> OfWork(
            string tense, IEnumerable<ScheduledOperation> operations, IEnumerable<ScheduledMaintenance> tasks,
            IEnumerable<ScheduledService> services) =>
        [
            .. operations.Select(entry =>
                new DispatchRow(entry.Place, tense + OperationActivity, entry.Operation, entry.Name) { Entry = entry }),
            .. tasks.Select(entry => new DispatchRow(
                entry.Place,
                tense + MaintenanceActivity + (entry.Occurrence is { } number ? $", occurrence {number.Text()}" : ""),
                entry.Task,
                entry.Name) { TaskReport = entry.Reported }),
            .. services.Select(entry => new DispatchRow(entry.Place, tense + ServiceActivity, entry.Service, entry.Name)),
        ];
        static DispatchRow OfSpan(string activity, NamedSpan each) =>
            new(new(each.Name, each.Span.Start, each.Span.End), activity, Position: null, Name: null);
        return
        [
            .. OfWork("", schedule.Operations, schedule.Maintenance, schedule.Services),
            .. OfWork(Past, schedule.PastOperations, schedule.PastMaintenance, schedule.PastServices),
            .. schedule.Now is { } now ? [OfSpan(NowActivity, new("", new(now, now)))] : (DispatchRow[])[],
            .. schedule.Down.Select(span => OfSpan(DownActivity, span)),
            .. schedule.Overtime.Select(span => OfSpan(OvertimeActivity, span)),
        ];
    }

    private static Column[] If(bool holds, params Column[] columns) => holds ? columns : [];

    private static Cell CellOf(decimal? number) => number is { } value ? value : default(Cell);

    private Column[] PlaceColumns(bool hasPins) =>
    [
        new("Machine", row => row.Place.Machine),
        .. If(
            instance.HasSetups,
            new("Setup start", row => Cell.At(row.Entry?.SetupStart, dates)),
            OfStep("Setup for", entry => entry.SetupStart is null ? null : itineraries.StepOf(entry).Family)),
        new("Start", row => Cell.At(row.Place.Start, dates)),
        new("End", row => Cell.At(row.Place.End, dates)),
        new("Activity", row => row.Activity),
        new("Job", row => row.Entry?.Job),
        new("Position", row => CellOf(row.Position)),
        new("Name", row => row.Name),
        .. If(instance.Resources.Count > 0, new Column("People and tools", row => ChosenText.Of(row.Place.Chosen))),
        .. If(hasPins, OfStep(PinHeader, PinOf)),
    ];

    private Column[] DescribingColumns(bool isForPeople) =>
    [
        .. If(
            itineraries.LabelNames.Count > 0 || instance.Operations.Any(step => step.Number is not null),
            new Column(NumberHeader, row => row.Entry is not { } entry ? null
                : row.IsPast ? entry.Number : itineraries.StepOf(entry).Number)),
        .. itineraries.LabelNames.Select(name => OfStep(
            OwnHeaders.Keys.Any(own => Cell.AreAlike(own, name)) ? $"{name}, label" : name,
            entry => itineraries.LabelOf(entry, name))),
        .. If(
            isForPeople && instance.HasDueDates,
            OfStep(DueHeader, entry => Cell.Due(itineraries.JobOf(entry).Due, dates))),
        .. If(
            isForPeople,
            OfStep(FromHeader, entry => itineraries.ComesFrom(entry)),
            OfStep(NextHeader, entry => itineraries.GoesTo(entry))),
    ];

    private Column[] CarriedColumns() =>
    [
        new(ReportHeader, row => (row.Entry?.Reported ?? row.TaskReport)?.ToPart().Keyword()
            ?? (row is { Entry: { } entry, IsPast: false } && itineraries.StepOf(entry).Assumed == Assumption.All
                ? Assumed
                : null)),
        new(PersonHeader, row => row.Entry?.Pinned?.Person),
        new(FamilyHeader, row => row.Entry?.Family),
        new(UseHeader, row => CellOf(row.Entry?.Use)),
        new(RestHeader, row => CellOf(row.Entry?.Rest)),
    ];

    /// <summary>For the operations that the shop still has.</summary>
    private static Column OfStep(string header, Func<ScheduledOperation, Cell> cellOf) =>
        new(header, row => row is { Entry: { } entry, IsPast: false } ? cellOf(entry) : default);

    private Cell PinOf(ScheduledOperation entry) => entry.Pinned switch
    {
        null => entry.IsUnpinned ? Unpinned : itineraries.StepOf(entry).Pinned is null ? null : PinOfShop,
        var pin when pin.IsKeptAt(entry.Machine, entry.Start) => pin.Start is null ? PinToMachine : PinInPlace,
        var pin => $"{pin.Machine}@{(pin.Start is null ? AnyTime : Cell.At(pin.Start, dates).Text)}",
    };

    private sealed record Column(string Header, Func<DispatchRow, Cell> Of);
}

/// <summary>Work, a breakdown, overtime or the present.</summary>
internal sealed record DispatchRow(Placement Place, string Activity, int? Position, string? Name)
{
    public ScheduledOperation? Entry { get; init; }

    public Assumption? TaskReport { get; init; }

    public bool IsWork => Position is not null;

    /// <summary>Whether only the next replanning reads it.</summary>
    public bool IsPast => Activity.StartsWith(Past, StringComparison.Ordinal);
}
