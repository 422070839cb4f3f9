using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads maintenance: tasks in a window, tasks that recur, and services by use.</summary>
internal sealed class MaintenanceTable(ShopTimes times, MachinePark park, Workforce workforce)
{
    public const string Shape =
        "Maintenance needs the columns machine, duration, earliest start or earliest end, and latest start or latest end.";

    private static readonly Role[] Window = [.. ShopRoles.Window, Role.Start, Role.Days];

    private readonly Repeats repeats = new(times);

    /// <summary>The rows of tasks whose windows close before the plan's start, which only Progress can excuse.</summary>
    private readonly List<(MachineDraft Machine, int Index, Field Row)> overdue = [];

    public void Read(HeadedTable table)
    {
        Field? machine = null;
        foreach (var row in table.Rows.Select(row => MachinePark.FieldIn(table.At(row, -1))))
        {
            machine = row.IsBlank ? machine : row;
            bool isService = row[Role.RunningHours].HasValue;
            bool isTask = row[Role.Every].HasValue
                || Array.Exists(Window, role => row[role] is { IsBlank: false, Column: >= 0 });
            if (!isService && !isTask && row[Role.Duration].IsBlank)
            {
                table.Warn(row.Row, "the row has no times and is ignored.");
                continue;
            }

            List<MaintenanceTask> tasks = isTask || !isService
                ? [.. TasksIn(row).Select(task => WithCrew(task, row))] : [];
            foreach (var (draft, _) in park.Named(machine ?? throw row.Error("the machine is missing."), "maintenance"))
            {
                tasks.ForEach(task => Add(draft, task, row));
                draft.Services.AddRange(isService ? [ServiceIn(row)] : []);
                Limits.ServicesPerMachine.Enforce(draft.Services.Count, table.Table.PlaceOf(row.Row));
            }
        }
    }

    public void Finish()
    {
        if (overdue.Find(each => each.Machine.Maintenance[each.Index].Fixed is null) is { Machine: not null } missed)
        {
            throw missed.Row.Error(
                "the task's window closes before the plan's start. Move it, report it in Progress, or remove the row.");
        }
    }

    private static bool IsPausable(Field row) => !row[Role.Pausable].HasValue || row[Role.Pausable].IsYes();

    private static int DoneIn(Field done) => done.IsBlank ? 0 : (int)done.Number(number =>
        number < 0 || number > Limits.Done.Most || !decimal.IsInteger(number)
            ? "this is a whole number, such as 2." : null);

    private void Add(MachineDraft machine, MaintenanceTask task, Field row)
    {
        overdue.AddRange(task.LatestEnd < 0 ? [(machine, machine.Maintenance.Count, row)] : []);
        machine.Maintenance.Add(
            task with { EarliestEnd = Math.Max(0, task.EarliestEnd), LatestEnd = Math.Max(0, task.LatestEnd) });
        Limits.TasksPerMachine.Enforce(machine.Maintenance.Count, row.Table.Table.PlaceOf(row.Row));
    }

    private List<Need> CrewIn(Field row) =>
        [.. workforce.NeedsIn(row[Role.Operator], Role.Operator), .. workforce.NeedsIn(row[Role.Needs], Role.Needs)];

    private MaintenanceTask WithCrew(MaintenanceTask task, Field row) =>
        (CrewIn(row) is [_, ..] crew ? task with { Needs = crew } : task) with
        {
            Name = row[Role.TaskName].Text,
            Pausable = IsPausable(row),
            Done = DoneIn(row[Role.Done]),
        };

    private Service ServiceIn(Field row) => new()
    {
        Name = row[Role.TaskName].Text,
        Duration = times.RoundedLength(row[Role.Duration]),
        Every = times.RoundedLength(row[Role.RunningHours]),
        Used = row[Role.HoursSince].HasValue ? times.RoundedLength(row[Role.HoursSince]) : 0,
        Needs = CrewIn(row),
        Pausable = IsPausable(row),
    };

    private IEnumerable<MaintenanceTask> TasksIn(Field row)
    {
        decimal? every = row[Role.Every].HasValue ? repeats.PeriodIn(row[Role.Every]) : null;
        if (row[Role.Days].HasValue)
        {
            return repeats.OnDays(row, every);
        }

        if (every is { } period && Array.TrueForAll(Window, role => row[role].IsBlank))
        {
            row[Role.Every].Warn("the task has no window, so it is done once in each such period from the plan's start.");
            decimal duration = times.RoundedLength(row[Role.Duration]);
            return [new() { Duration = duration, EarliestEnd = duration, LatestEnd = period, Every = period }];
        }

        return every is null ? [InWindow(row)] : repeats.FromPlanStart(InWindow(row) with { Every = every }, row);
    }

    /// <summary>Each side of the window may be given for the start or for the end. A plain start has no slack.</summary>
    private MaintenanceTask InWindow(Field row)
    {
        var table = row.Table;
        var start = table.Has(Role.Start) ? Role.Start : Role.EarliestStart;
        decimal? Optional(Role role) =>
            row[role].IsBlank ? null : Point(row[role], role == start || role == Role.EarliestEnd);
        decimal Required(Role role) => Optional(role) ?? row[role].Number();
        decimal duration = table.Has(Role.Duration)
            ? times.RoundedLength(row[Role.Duration])
            : Required(Role.LatestEnd) - Required(start);

        // Where a side is given both ways, both must hold.
        decimal Side(Role first, Role last, Func<IEnumerable<decimal?>, decimal?> tighter) =>
            tighter([Optional(first) + duration, Optional(last)]) ?? Required(table.Has(last) ? last : first);
        decimal earliest = Side(start, Role.EarliestEnd, Enumerable.Max);
        decimal latest = table.HasAny(Role.LatestStart, Role.LatestEnd)
            ? Side(Role.LatestStart, Role.LatestEnd, Enumerable.Min)
            : start == Role.Start ? earliest
            : throw table.HeaderError($"a side of the window is missing. {Shape}");
        return duration < 0
            ? throw row[Role.LatestEnd].Error("the task ends before it starts.")
            : new MaintenanceTask { Duration = duration, EarliestEnd = earliest, LatestEnd = latest };
    }

    private decimal Point(Field field, bool isEarliest) =>
        times.Point(field, isEarliest ? DayEdge.Start : DayEdge.End) is var time
        && (time >= 0 || CellDates.IsDate(field)) ? time : throw field.Error($"{time.Text()} is negative.");
}
