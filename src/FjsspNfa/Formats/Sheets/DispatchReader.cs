using System.Globalization;
using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using static FjsspNfa.Formats.Sheets.DispatchWords;

namespace FjsspNfa.Formats.Sheets;

/// <summary>Reads dispatch lists back into a schedule, also after a planner has edited them.</summary>
internal sealed partial class DispatchReader(Dates? dates)
{
    private static readonly Role[] Required = [Role.Machine, Role.Start, Role.End, Role.Job, Role.Operation];
    private static readonly Role[] Optional = [Role.Kind, Role.TaskName, Role.SetupStart, Role.SetupFor, Role.Resources];

    private readonly List<ScheduledOperation> operations = [], pastOperations = [];
    private readonly List<ScheduledMaintenance> maintenance = [], pastMaintenance = [];
    private readonly List<ScheduledService> services = [], pastServices = [];
    private readonly List<NamedSpan> down = [], overtime = [];
    private CellDates local = new(null, []);
    private decimal? now;

    /// <summary>Whether a table is one that we write, and so part of a plan and not of a shop.</summary>
    public static bool Recognises(Table table) =>
        ExactTable.HeaderIndex(table, [.. Required, Role.Kind]) is >= 0 and var index
        && !table.Rows[index].Cells.TakeWhile(cell => cell.Text != NumberHeader).Any(cell =>
            ExactHeaders.GroupOf(cell.Text, Role.Duration) >= 0
            || RoleRules.Rank(new Phrase(cell.Text), Role.Duration) is not null);

    /// <summary>Joins every table that has a dispatch list's header; a summary sheet is passed over.</summary>
    public static Schedule Read(IReadOnlyList<Table> tables, string fileName, ReadOptions options)
    {
        var lists = tables
            .Select(table => ExactTable.Find(table, Required, Optional, options.DecimalMark, options.Warn, OwnHeaders))
            .OfType<HeadedTable>().ToList();
        var reader = new DispatchReader(Dates.Of(options.Clock));
        lists.ForEach(list => reader.Read(list, options.DateOrder));
        return lists.Count > 0 ? reader.ToSchedule() : throw new InputException(
            fileName,
            "this is not a schedule: it is not JSON, and no row names the columns machine, start, end, job and"
            + " position.");
    }

    /// <summary>
    /// Text in tables is tidied as it is read, so an id that is untidy in the instance is restored here.
    /// </summary>
    public static Schedule WithIdsOf(Instance instance, Schedule schedule)
    {
        static Func<string, string> Restorer(IEnumerable<string> ids)
        {
            var byTidied = ids.Distinct().ToLookup(Cell.Tidy);
            return id => byTidied[id].Count() == 1 ? byTidied[id].First() : id;
        }

        var job = Restorer(instance.Jobs.Select(each => each.Id));
        var machine = Restorer(instance.Machines.Select(each => each.Id));
        var resource = Restorer(instance.Resources.Select(each => each.Id));
        Chosen People(Chosen chosen) =>
            new([.. chosen.Lists.Select(IReadOnlyList<string> (ids) => [.. ids.Select(resource)])]);
        ScheduledOperation OfOperation(ScheduledOperation entry) => entry with
        {
            Job = job(entry.Job),
            Machine = machine(entry.Machine),
            Chosen = People(entry.Chosen),
            Pinned = entry.Pinned is { } pin
                ? pin with { Machine = machine(pin.Machine), Person = pin.Person is { } id ? resource(id) : null }
                : null,
        };
        ScheduledMaintenance OfTask(ScheduledMaintenance entry) =>
            entry with { Machine = machine(entry.Machine), Chosen = People(entry.Chosen) };
        ScheduledService OfService(ScheduledService entry) =>
            entry with { Machine = machine(entry.Machine), Chosen = People(entry.Chosen) };
        NamedSpan OfSpan(NamedSpan span) => span with { Name = resource(machine(span.Name)) };
        return schedule with
        {
            Operations = [.. schedule.Operations.Select(OfOperation)],
            Maintenance = [.. schedule.Maintenance.Select(OfTask)],
            Services = [.. schedule.Services.Select(OfService)],
            PastOperations = [.. schedule.PastOperations.Select(OfOperation)],
            PastMaintenance = [.. schedule.PastMaintenance.Select(OfTask)],
            PastServices = [.. schedule.PastServices.Select(OfService)],
            Down = [.. schedule.Down.Select(OfSpan)],
            Overtime = [.. schedule.Overtime.Select(OfSpan)],
        };
    }

    private static int PositionIn(Field field) =>
        field.Number() is >= 1 and <= int.MaxValue and var position && decimal.IsInteger(position)
            ? (int)position
            : throw field.Error("the position in the job, or in the machine's maintenance, is a whole number from 1.");

    private static decimal? LengthIn(Field field) => field.HasValue ? field.Number(InstanceRules.TimeFault) : null;

    private static Assumption? ReportIn(Field field) => !field.HasValue || field.Cell.Text == Assumed ? null
        : Words.ParseKeyword<ReportedPart>(field.Cell.Text, field.Place).ToAssumption();

    [GeneratedRegex(
        $"^((?<past>{Past})?((?<task>{MaintenanceActivity})(, ?occurrence (?<number>[0-9]+))?"
        + $"|(?<service>{ServiceActivity})|{OperationActivity})"
        + $"|(?<down>{DownActivity})|(?<overtime>{OvertimeActivity})|(?<now>{NowActivity}))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Activity();

    private Schedule ToSchedule() => new()
    {
        Operations = operations,
        Maintenance = maintenance,
        Services = services,
        PastOperations = pastOperations,
        PastMaintenance = pastMaintenance,
        PastServices = pastServices,
        Now = now,
        Down = down,
        Overtime = overtime,
    };

    private void Read(HeadedTable list, DateOrder? order)
    {
        SplitDecimals.Refuse(list);
        list.WarnOfIgnored();
        local = new CellDates(order, list.Rows.SelectMany(row => row.Cells).Select(cell => cell.Text), trustsDots: true);
        foreach (var row in list.Rows.Select(row => list.At(row, Role.Machine)))
        {
            var kind = Activity().Match(row[Role.Kind].Text ?? "").Groups;
            bool isPast = kind["past"].Success;
            if (kind["now"].Success)
            {
                now = TimeIn(row[Role.Start]);
            }
            else if (kind["down"].Success || kind["overtime"].Success)
            {
                (kind["down"].Success ? down : overtime).Add(SpanIn(row));
            }
            else if (kind["task"].Success)
            {
                (isPast ? pastMaintenance : maintenance).Add(TaskIn(row, kind["number"].Value));
            }
            else if (kind["service"].Success)
            {
                (isPast ? pastServices : services).Add(ServiceIn(row));
            }
            else
            {
                (isPast ? pastOperations : operations).Add(OperationIn(row));
            }
        }
    }

    private decimal TimeIn(Field field, DayEdge edge = DayEdge.Start) =>
        dates is null || field.IsBlank || Numbers.TryParse(field.Cell.Text.Replace(',', '.'), out _)
            ? field.Number()
            : dates.TimeOf(local.Read(field), edge, () => field.Place);

    private NamedSpan SpanIn(Field row)
    {
        var span = new Period(TimeIn(row[Role.Start]), TimeIn(row[Role.End], DayEdge.End));
        return span.End >= span.Start ? new(row.RequiredText("machine or the person"), span)
            : throw row[Role.End].Error($"it ends at {row[Role.End].Quoted}, before it starts.");
    }

    private ScheduledMaintenance TaskIn(Field row, string occurrence) => new()
    {
        Machine = row.RequiredText("machine"),
        Task = PositionIn(row[Role.Operation]),
        Occurrence = int.TryParse(occurrence, CultureInfo.InvariantCulture, out int number) ? number : null,
        Start = TimeIn(row[Role.Start]),
        End = TimeIn(row[Role.End]),
        Name = row[Role.TaskName].Text,
        Chosen = ChosenText.Read(row[Role.Resources]),
        Reported = ReportIn(row[Role.Reported]),
    };

    private ScheduledService ServiceIn(Field row) => new()
    {
        Machine = row.RequiredText("machine"),
        Service = PositionIn(row[Role.Operation]),
        Start = TimeIn(row[Role.Start]),
        End = TimeIn(row[Role.End]),
        Name = row[Role.TaskName].Text,
        Chosen = ChosenText.Read(row[Role.Resources]),
    };

    private ScheduledOperation OperationIn(Field row)
    {
        var (machine, position) = (row.RequiredText("machine"), PositionIn(row[Role.Operation]));
        decimal start = TimeIn(row[Role.Start]);
        var pin = PinIn(row[Role.Pin], machine, start);

        // Whoever moves a row and pins it need not work out its end, or its setup.
        decimal end = pin is not null && row[Role.End].IsBlank ? start : TimeIn(row[Role.End]);
        decimal? setupStart = row[Role.SetupStart].IsBlank ? null : TimeIn(row[Role.SetupStart]);
        return new()
        {
            Job = row[Role.Job].RequiredText("job"),
            Operation = position,
            Machine = machine,
            SetupStart = pin is not null && setupStart > start ? null : setupStart,
            Start = start,
            End = pin is null ? end : Math.Max(start, end),
            Name = row[Role.TaskName].Text,
            Number = row[Role.Number].IsBlank ? null : row[Role.Number].Cell.Text,
            Chosen = ChosenText.Read(row[Role.Resources]),
            Reported = ReportIn(row[Role.Reported]),
            Pinned = row[Role.PinnedPerson] is { IsBlank: false } person && pin is not null
                ? pin with { Person = person.Cell.Text }
                : pin,
            IsUnpinned = Is(row[Role.Pin], Unpinned),
            Family = row[Role.Family].IsBlank ? null : row[Role.Family].Cell.Text,
            Use = LengthIn(row[Role.Use]),
            Rest = LengthIn(row[Role.Rest]),
        };
    }

    private static bool Is(Field field, string word) => Cell.AreAlike(field.Cell.Text, word);

    /// <summary>Any mark pins the row where it stands. A pin that the plan misses is spelt out.</summary>
    private Pin? PinIn(Field mark, string machine, decimal start)
    {
        if (!mark.HasValue || mark.Means(Term.No) || Is(mark, Unpinned) || Is(mark, PinOfShop))
        {
            return null;
        }

        string text = mark.Cell.Text;
        int sign = text.LastIndexOf('@');
        return sign < 1 ? new(machine, Is(mark, PinToMachine) ? null : start)
            : new(text[..sign].Trim(),
                mark.Part(text[(sign + 1)..]) is var time && Is(time, AnyTime) ? null : TimeIn(time));
    }
}
