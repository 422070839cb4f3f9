using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>A schedule as a table: what each machine does, in order, with its maintenance in place.</summary>
internal static class DispatchList
{
    private const string OperationActivity = "operation";
    private const string MaintenanceActivity = "maintenance";

    private static readonly Role[] Required = [Role.Machine, Role.Start, Role.End, Role.Job, Role.Operation];
    private static readonly Role[] Optional = [Role.Kind, Role.TaskName, Role.SetupStart, Role.SetupFor, Role.Resources];

    /// <summary>The columns for setups and for resources are there only in a shop that has some.</summary>
    public static Cell[] HeaderFor(Instance instance) =>
        Line(instance.HasSetups, "Machine", "Setup start", "Setup for",
            ["Start", "End", "Activity", "Job", "Position", "Name", .. instance.Resources.Count > 0
                ? ["People and tools"]
                : (Cell[])[]]);

    public static IEnumerable<(string Machine, IEnumerable<Cell[]> Rows)> ByMachine(Instance instance, Schedule schedule)
    {
        var (dates, hasSetups) = (Dates.Of(instance.Clock), instance.HasSetups);
        var jobs = instance.Jobs.ToDictionary(job => job.Id);
        Cell[] OfOperation(ScheduledOperation entry) => Line(
            hasSetups, entry.Machine, Cell.At(entry.SetupStart, dates),
            entry.SetupStart is null ? null : jobs[entry.Job].Operations[entry.Operation - 1].Family,
            [Cell.At(entry.Start, dates), Cell.At(entry.End, dates), OperationActivity, entry.Job,
                (decimal)entry.Operation,
                entry.Name, .. instance.Resources.Count > 0 ? [ChosenText.Of(entry.Chosen)] : (Cell[])[]]);
        Cell[] OfTask(ScheduledMaintenance entry) => Line(
            hasSetups, entry.Machine, default, default,
            [Cell.At(entry.Start, dates), Cell.At(entry.End, dates), MaintenanceActivity, default, (decimal)entry.Task,
                entry.Name, .. instance.Resources.Count > 0 ? [default] : (Cell[])[]]);

        var entries = schedule.Operations.Select(
            entry => (entry.Machine, entry.Start, entry.End, Cells: OfOperation(entry)))
            .Concat(schedule.Maintenance.Select(entry => (entry.Machine, entry.Start, entry.End, Cells: OfTask(entry))))
            .OrderBy(entry => (entry.Start, entry.End))
            .ToLookup(entry => entry.Machine, entry => entry.Cells);
        return instance.Machines.Select(machine => (machine.Id, entries[machine.Id]));
    }

    public static void WriteCsv(Stream stream, Instance instance, Schedule schedule) => CsvFile.Write(
        stream, ByMachine(instance, schedule).SelectMany(machine => machine.Rows)
            .Prepend(HeaderFor(instance)), forExcel: true);

    /// <summary>Whether a table is one that we write, and so part of a plan and not of a shop.</summary>
    public static bool Recognises(Table table) =>
        Heading.Exact(table, [.. Required, Role.Kind], new()) is { } heading && !heading.Names(Role.Duration);

    /// <summary>Joins every table that has a dispatch list's header; a summary sheet is passed over.</summary>
    public static Schedule Read(IReadOnlyList<Table> tables, string fileName, ReadOptions options)
    {
        var lists = tables
            .Select(table => HeadedTable.Find(table, Required, Optional, options))
            .OfType<HeadedTable>().ToList();
        List<ScheduledOperation> operations = [];
        List<ScheduledMaintenance> maintenance = [];
        var dates = Dates.Of(options.Clock);
        foreach (var list in lists)
        {
            SplitDecimals.Refuse(list);
            list.WarnOfIgnored();
            var texts = list.Rows.SelectMany(row => row.Cells).Select(cell => cell.Text);
            var local = new CellDates(options.DateOrder, texts, trustsDots: true);
            decimal TimeIn(Field field) =>
                dates is null || field.IsBlank || Numbers.TryParse(field.Cell.Text.Replace(',', '.'), out _)
                ? field.Number()
                : dates.TimeOf(local.Read(field), DayEdge.Start, () => field.Place);
            foreach (var row in list.Rows.Select(row => list.At(row, Role.Machine)))
            {
                var (machine, position, name) =
                    (row.RequiredText("machine"), Position(row[Role.Operation]), row[Role.TaskName].Text);
                var (start, end) = (TimeIn(row[Role.Start]), TimeIn(row[Role.End]));
                if (string.Equals(row[Role.Kind].Text, MaintenanceActivity, StringComparison.OrdinalIgnoreCase))
                {
                    maintenance.Add(new() { Machine = machine, Task = position, Start = start, End = end, Name = name });
                }
                else
                {
                    operations.Add(new()
                    {
                        Job = row[Role.Job].RequiredText("job"),
                        Operation = position,
                        Machine = machine,
                        SetupStart = row[Role.SetupStart].IsBlank ? null : TimeIn(row[Role.SetupStart]),
                        Start = start,
                        End = end,
                        Name = name,
                        Chosen = ChosenText.Read(row[Role.Resources]),
                    });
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
        var resource = Restorer(instance.Resources.Select(each => each.Id));
        ScheduledOperation Restored(ScheduledOperation entry) => entry with
        {
            Job = job(entry.Job),
            Machine = machine(entry.Machine),
            Resources = [.. entry.Resources.Select(IReadOnlyList<string> (ids) => [.. ids.Select(resource)])],
        };
        return new Schedule
        {
            Operations = [.. schedule.Operations.Select(Restored)],
            Maintenance = [.. schedule.Maintenance.Select(entry => entry with { Machine = machine(entry.Machine) })],
        };
    }

    private static Cell[] Line(bool hasSetups, Cell machine, Cell setupStart, Cell family, Cell[] rest) =>
        hasSetups ? [machine, setupStart, family, .. rest] : [machine, .. rest];

    private static int Position(Field field) =>
        field.Number() is >= 1 and <= int.MaxValue and var position && decimal.IsInteger(position)
            ? (int)position
            : throw field.Error("the position in the job, or in the machine's maintenance, is a whole number from 1.");
}
