using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads maintenance tasks. Each side of the window may be given for the start or for the end.</summary>
internal sealed class MaintenanceTable(ShopTimes times, MachinePark park)
{
    public const string Shape =
        "Maintenance needs the columns machine, duration, earliest start or earliest end, and latest start or latest end.";

    private static readonly Role[] Window = [Role.EarliestStart, Role.EarliestEnd, Role.LatestStart, Role.LatestEnd];

    /// <summary>The rows of tasks whose windows close before the plan's start, which only Progress can excuse.</summary>
    private readonly List<(MachineDraft Machine, int Index, Field Row)> overdue = [];

    public static HeadedTable Open(Heading heading)
    {
        var table = heading.Open([Role.Machine, Role.WorkCentre, Role.Duration, .. Window, Role.TaskName]);
        bool hasEarliest = table.Has(Role.EarliestStart) || table.Has(Role.EarliestEnd);
        bool hasLatest = table.Has(Role.LatestStart) || table.Has(Role.LatestEnd);

        // A task with a plain start, and an end or a duration, has no slack.
        return !table.Has(Role.Machine) && !table.Has(Role.WorkCentre)
            ? throw heading.Error($"there is no machine column among {heading.Listed}. {Shape}")
            : HasPlainStart(table) && (table.Has(Role.Duration) || table.Has(Role.LatestEnd)) ? table
            : !table.Has(Role.Duration)
                ? throw heading.Error($"there is no duration column among {heading.Listed}. {Shape}")
            : hasEarliest && hasLatest ? table
            : throw heading.Error($"a side of the window is missing. {Shape}");
    }

    public void Read(HeadedTable table)
    {
        Field? machine = null;
        foreach (var row in table.Rows.Select(row => MachinePark.FieldIn(table.At(row, -1))))
        {
            machine = row.IsBlank ? machine : row;
            if (Window.Append(Role.Duration).All(role => row[role].IsBlank))
            {
                table.Warn(row.Row, "the row has no times and is ignored.");
                continue;
            }

            var task = ReadTask(row);
            foreach (var (draft, _) in park.Named(machine ?? throw row.Error("the machine is missing."), "maintenance"))
            {
                overdue.AddRange(task.LatestEnd < 0 ? [(draft, draft.Maintenance.Count, row)] : []);
                draft.Maintenance.Add(task with { LatestEnd = Math.Max(0, task.LatestEnd) });
                Limits.TasksPerMachine.Enforce(draft.Maintenance.Count, table.Table.PlaceOf(row.Row));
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

    private static bool HasPlainStart(HeadedTable table) => table.Has(Role.EarliestStart) && table.Heading.UsesVocabulary
        && !table.Heading.Columns.Any(
            column => table.Heading[column].Has(Concept.Earliest | Concept.Latest | Concept.Release | Concept.Due));

    private MaintenanceTask ReadTask(Field row)
    {
        var table = row.Table;
        decimal? Optional(Role role) =>
            row[role].IsBlank ? null : Point(row[role], role is Role.EarliestStart or Role.EarliestEnd);
        decimal Required(Role role) => Optional(role) ?? row[role].Number();
        decimal duration = table.Has(Role.Duration)
            ? times.RoundedLength(row[Role.Duration])
            : Required(Role.LatestEnd) - Required(Role.EarliestStart);

        // Where a side is given both ways, both must hold.
        decimal Side(Role start, Role end, Func<IEnumerable<decimal?>, decimal?> tighter) =>
            tighter([Optional(start) + duration, Optional(end)]) ?? Required(table.Has(end) ? end : start);
        decimal earliest = Side(Role.EarliestStart, Role.EarliestEnd, Enumerable.Max);
        decimal latest = table.Has(Role.LatestStart) || table.Has(Role.LatestEnd)
            ? Side(Role.LatestStart, Role.LatestEnd, Enumerable.Min)
            : earliest;
        return duration < 0 ? throw row[Role.LatestEnd].Error("the task ends before it starts.") : new MaintenanceTask
        {
            Duration = duration,
            EarliestEnd = Math.Max(0, earliest),
            LatestEnd = latest,
            Name = row[Role.TaskName].Text,
        };
    }

    private decimal Point(Field field, bool isEarliest) =>
        times.Point(field, isEarliest ? DayEdge.Start : DayEdge.End) is var time
        && (time >= 0 || ShopTimes.IsDate(field)) ? time : throw field.Error($"{time.Text()} is negative.");
}
