using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>A schedule as a table: what each machine does, in order, with its maintenance in place.</summary>
internal static class DispatchList
{
    private const string OperationActivity = "operation";
    private const string MaintenanceActivity = "maintenance";

    public static Cell[] Header => ["Machine", "Start", "End", "Activity", "Job", "Position", "Name"];

    public static IEnumerable<(string Machine, IEnumerable<Cell[]> Rows)> ByMachine(Instance instance, Schedule schedule)
    {
        var entries = schedule.Operations.Select(entry => (entry.Machine, entry.Start, entry.End, Job: (string?)entry.Job, Position: entry.Operation, entry.Name))
            .Concat(schedule.Maintenance.Select(entry => (entry.Machine, entry.Start, entry.End, Job: (string?)null, Position: entry.Task, entry.Name)))
            .OrderBy(entry => (entry.Start, entry.End))
            .ToLookup(
                entry => entry.Machine,
                entry => new Cell[] { entry.Machine, entry.Start, entry.End, entry.Job is null ? MaintenanceActivity : OperationActivity, entry.Job, (decimal)entry.Position, entry.Name });
        return instance.Machines.Select(machine => (machine.Id, entries[machine.Id]));
    }

    public static void WriteCsv(Stream stream, Instance instance, Schedule schedule) =>
        CsvFile.Write(stream, ByMachine(instance, schedule).SelectMany(machine => machine.Rows).Prepend(Header), forExcel: true);

    /// <summary>Joins every table that has a dispatch list's header; a summary sheet is passed over.</summary>
    public static Schedule Read(IReadOnlyList<Table> tables, string fileName, ReadOptions options)
    {
        var lists = tables
            .Select(table => HeadedTable.Find(table, [Role.Machine, Role.Start, Role.End, Role.Job, Role.Operation], [Role.Activity, Role.TaskName], options))
            .OfType<HeadedTable>().ToList();
        List<ScheduledOperation> operations = [];
        List<ScheduledMaintenance> maintenance = [];
        foreach (var list in lists)
        {
            list.WarnOfIgnored(list.OtherColumns);
            foreach (var row in list.Rows)
            {
                var (machine, position, name) = (list.RequiredText(row, Role.Machine), Position(list, row), list.Text(row, Role.TaskName));
                var (start, end) = (list.Number(row, list[Role.Start]), list.Number(row, list[Role.End]));
                if (string.Equals(list.Text(row, Role.Activity), MaintenanceActivity, StringComparison.OrdinalIgnoreCase))
                {
                    maintenance.Add(new() { Machine = machine, Task = position, Start = start, End = end, Name = name });
                }
                else
                {
                    operations.Add(new() { Job = list.RequiredText(row, Role.Job), Operation = position, Machine = machine, Start = start, End = end, Name = name });
                }
            }
        }

        return lists.Count > 0
            ? new Schedule { Operations = operations, Maintenance = maintenance }
            : throw new InputException(fileName, "this is not a schedule: it is not JSON, and no row names the columns machine, start, end, job and position.");
    }

    /// <summary>Text in tables is tidied as it is read, so an id that is untidy in the instance is restored here.</summary>
    public static Schedule WithIdsOf(Instance instance, Schedule schedule)
    {
        static Func<string, string> Restorer(IEnumerable<string> ids)
        {
            var byTidied = ids.ToLookup(Cell.Tidy);
            return id => byTidied[id].Count() == 1 ? byTidied[id].First() : id;
        }

        var job = Restorer(instance.Jobs.Select(each => each.Id));
        var machine = Restorer(instance.Machines.Select(each => each.Id));
        return new Schedule
        {
            Operations = [.. schedule.Operations.Select(entry => entry with { Job = job(entry.Job), Machine = machine(entry.Machine) })],
            Maintenance = [.. schedule.Maintenance.Select(entry => entry with { Machine = machine(entry.Machine) })],
        };
    }

    private static int Position(HeadedTable list, Row row) =>
        list.Number(row, list[Role.Operation]) is >= 1 and <= int.MaxValue and var position && decimal.IsInteger(position)
            ? (int)position
            : throw list.Error(row, list[Role.Operation], "the position in the job, or in the machine's maintenance, is a whole number from 1.");
}
