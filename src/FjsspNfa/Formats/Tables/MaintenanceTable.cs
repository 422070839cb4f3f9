using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads a list of maintenance tasks. Each side of the window may be given for the start or for the end.</summary>
internal static class MaintenanceTable
{
    public const string Shape = "Maintenance needs the columns machine, duration, earliest start or earliest end, and latest start or latest end.";

    private static readonly Role[] WindowRoles = [Role.EarliestStart, Role.EarliestEnd, Role.LatestStart, Role.LatestEnd];

    public static HeadedTable? Find(Table table, ReadOptions options) =>
        HeadedTable.Find(table, [Role.Machine, Role.Duration], [.. WindowRoles, Role.TaskName], options);

    public static IEnumerable<int> TimeColumns(HeadedTable table) => WindowRoles.Append(Role.Duration).Where(table.Has).Select(role => table[role]);

    public static Instance AddTo(Instance instance, HeadedTable table)
    {
        if (!(table.Has(Role.EarliestStart) || table.Has(Role.EarliestEnd)) || !(table.Has(Role.LatestStart) || table.Has(Role.LatestEnd)))
        {
            throw table.HeaderError($"a side of the window is missing. {Shape}");
        }

        table.WarnOfIgnored(table.OtherColumns);
        var tasks = instance.Machines.ToDictionary(machine => machine.Id, machine => machine.Maintenance.ToList());
        string? id = null;
        foreach (var row in table.Rows)
        {
            id = table.Text(row, Role.Machine) ?? id;
            if (TimeColumns(table).All(column => row[column].IsBlank))
            {
                table.Warn(row, "the row has no times and is ignored.");
                continue;
            }

            id ??= table.RequiredText(row, Role.Machine);
            if (!tasks.TryGetValue(id, out var onMachine))
            {
                throw table.Error(row, table[Role.Machine], $"{Words.Quote(id)} has maintenance but appears in no operation.{Words.Suggestion(id, tasks.Keys)}");
            }

            onMachine.Add(ReadTask(table, row));
            Limits.TasksPerMachine.Enforce(onMachine.Count, table.Table.PlaceOf(row));
        }

        return instance with { Machines = [.. instance.Machines.Select(machine => machine with { Maintenance = tasks[machine.Id] })] };
    }

    private static MaintenanceTask ReadTask(HeadedTable table, Row row)
    {
        decimal duration = table.Time(row, table[Role.Duration]);
        decimal? Optional(Role role) => row[table[role]].IsBlank ? null : table.Time(row, table[role]);

        // Where a side is given both ways, both must hold.
        decimal Side(Role start, Role end, Func<IEnumerable<decimal?>, decimal?> tighter) =>
            tighter([Optional(start) + duration, Optional(end)]) ?? throw table.Error(row, table[table.Has(end) ? end : start], "a number is missing.");
        return new MaintenanceTask
        {
            Duration = duration,
            EarliestEnd = Side(Role.EarliestStart, Role.EarliestEnd, Enumerable.Max),
            LatestEnd = Side(Role.LatestStart, Role.LatestEnd, Enumerable.Min),
            Name = table.Text(row, Role.TaskName),
        };
    }
}
