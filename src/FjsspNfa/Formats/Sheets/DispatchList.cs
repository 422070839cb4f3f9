using System.Globalization;
using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Sheets;

/// <summary>A schedule as a table: what each machine does, in order, with its maintenance in place.</summary>
internal static partial class DispatchList
{
    private const string OperationActivity = "operation";
    private const string MaintenanceActivity = "maintenance";
    private const string ServiceActivity = "service";
    private const string Past = "past ";
    private const string NumberHeader = "Routing step";

    private static readonly Role[] Required = [Role.Machine, Role.Start, Role.End, Role.Job, Role.Operation];
    private static readonly Role[] Optional = [Role.Kind, Role.TaskName, Role.SetupStart, Role.SetupFor, Role.Resources];

    /// <summary>The columns for setups, for resources and for labels are there only in a shop that has some.</summary>
    public static Cell[] HeaderFor(Instance instance) =>
        Line(instance.HasSetups, "Machine", "Setup start", "Setup for",
        [
            "Start", "End", "Activity", "Job", "Position", "Name",
            .. instance.Resources.Count > 0 ? ["People and tools"] : (Cell[])[],
            .. LabelNames(instance)?.Prepend(NumberHeader).Select(name => (Cell)name) ?? [],
        ]);

    public static IEnumerable<(string Machine, IEnumerable<Cell[]> Rows)> ByMachine(Instance instance, Schedule schedule)
    {
        var (dates, hasSetups) = (Dates.Of(instance.Clock), instance.HasSetups);
        var jobs = instance.Jobs.ToDictionary(job => job.Id);
        var labelNames = LabelNames(instance);
        Operation StepOf(ScheduledOperation entry) => jobs[entry.Job].Operations[entry.Operation - 1];
        IEnumerable<Cell> LabelsOf(ScheduledOperation entry) => labelNames?
            .Select(name => StepOf(entry).Labels.GetValueOrDefault(name) ?? jobs[entry.Job].Labels.GetValueOrDefault(name))
            .Prepend(StepOf(entry).Number).Select(text => (Cell)text) ?? [];
        Cell[] OfOperation(ScheduledOperation entry) => Line(
            hasSetups, entry.Machine, Cell.At(entry.SetupStart, dates),
            entry.SetupStart is null ? null : StepOf(entry).Family,
            [
                Cell.At(entry.Start, dates), Cell.At(entry.End, dates), OperationActivity, entry.Job,
                (decimal)entry.Operation, entry.Name,
                .. instance.Resources.Count > 0 ? [ChosenText.Of(entry.Chosen)] : (Cell[])[], .. LabelsOf(entry),
            ]);
        Row OfUpkeep(string activity, int position, string? name, Placement place)
        {
            Cell[] people = instance.Resources.Count > 0 ? [ChosenText.Of(place.Chosen)] : [];
            var (start, end) = (Cell.At(place.Start, dates), Cell.At(place.End, dates));
            var noLabels = new Cell[labelNames?.Count + 1 ?? 0];
            Cell[] cells = [start, end, activity, default, (decimal)position, name, .. people, .. noLabels];
            return new(place.Machine, place.Start, place.End, Line(hasSetups, place.Machine, default, default, cells));
        }

        IEnumerable<Row> RowsOf(
            string tense, IEnumerable<ScheduledMaintenance> tasks, IEnumerable<ScheduledService> services) =>
        [
            .. tasks.Select(entry => OfUpkeep(
                tense + MaintenanceActivity + (entry.Occurrence is { } number ? $", occurrence {number.Text()}" : ""),
                entry.Task, entry.Name, entry.Place)),
            .. services.Select(entry => OfUpkeep(tense + ServiceActivity, entry.Service, entry.Name, entry.Place)),
        ];
        var entries =
            schedule.Operations.Select(entry => new Row(entry.Machine, entry.Start, entry.End, OfOperation(entry)))
            .Concat(RowsOf("", schedule.Maintenance, schedule.Services))
            .Concat(RowsOf(Past, schedule.PastMaintenance, schedule.PastServices))
            .OrderBy(entry => (entry.Start, entry.End))
            .ToLookup(entry => entry.Machine, entry => entry.Cells);
        return instance.Machines.Select(machine => (machine.Id, entries[machine.Id]));
    }

    public static void WriteCsv(Stream stream, Instance instance, Schedule schedule) => CsvFile.Write(
        stream, ByMachine(instance, schedule).SelectMany(machine => machine.Rows)
            .Prepend(HeaderFor(instance)), forExcel: true);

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
            .Select(table => ExactTable.Find(table, Required, Optional, options.DecimalMark, options.Warn))
            .OfType<HeadedTable>().ToList();
        List<ScheduledOperation> operations = [];
        List<ScheduledMaintenance> maintenance = [], pastMaintenance = [];
        List<ScheduledService> services = [], pastServices = [];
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
                var kind = UpkeepActivity().Match(row[Role.Kind].Text ?? "").Groups;
                var chosen = ChosenText.Read(row[Role.Resources]);
                if (kind["task"].Success)
                {
                    int? occurrence = int.TryParse(kind["number"].Value, CultureInfo.InvariantCulture, out int number)
                        ? number
                        : null;
                    (kind["past"].Success ? pastMaintenance : maintenance).Add(new()
                    {
                        Machine = machine,
                        Task = position,
                        Occurrence = occurrence,
                        Start = start,
                        End = end,
                        Name = name,
                        Chosen = chosen,
                    });
                }
                else if (kind["service"].Success)
                {
                    (kind["past"].Success ? pastServices : services).Add(new()
                    {
                        Machine = machine,
                        Service = position,
                        Start = start,
                        End = end,
                        Name = name,
                        Chosen = chosen,
                    });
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
                        Chosen = chosen,
                    });
                }
            }
        }

        return lists.Count > 0
            ? new Schedule
            {
                Operations = operations,
                Maintenance = maintenance,
                Services = services,
                PastMaintenance = pastMaintenance,
                PastServices = pastServices,
            }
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
        Chosen People(Chosen chosen) =>
            new([.. chosen.Lists.Select(IReadOnlyList<string> (ids) => [.. ids.Select(resource)])]);
        ScheduledOperation OfOperation(ScheduledOperation entry) =>
            entry with { Job = job(entry.Job), Machine = machine(entry.Machine), Chosen = People(entry.Chosen) };
        ScheduledMaintenance OfTask(ScheduledMaintenance entry) =>
            entry with { Machine = machine(entry.Machine), Chosen = People(entry.Chosen) };
        ScheduledService OfService(ScheduledService entry) =>
            entry with { Machine = machine(entry.Machine), Chosen = People(entry.Chosen) };
        return new Schedule
        {
            Operations = [.. schedule.Operations.Select(OfOperation)],
            Maintenance = [.. schedule.Maintenance.Select(OfTask)],
            Services = [.. schedule.Services.Select(OfService)],
            PastMaintenance = [.. schedule.PastMaintenance.Select(OfTask)],
            PastServices = [.. schedule.PastServices.Select(OfService)],
        };
    }

    /// <summary>Null for a shop without labels or step numbers.</summary>
    private static List<string>? LabelNames(Instance instance) =>
        LabelSets.NamesIn(instance.Jobs.Select(job => job.Labels).Concat(instance.Operations.Select(step => step.Labels)))
            is var names && (names.Count > 0 || instance.Operations.Any(step => step.Number is not null))
            ? names
            : null;

    private static Cell[] Line(bool hasSetups, Cell machine, Cell setupStart, Cell family, Cell[] rest) =>
        hasSetups ? [machine, setupStart, family, .. rest] : [machine, .. rest];

    private static int Position(Field field) =>
        field.Number() is >= 1 and <= int.MaxValue and var position && decimal.IsInteger(position)
            ? (int)position
            : throw field.Error("the position in the job, or in the machine's maintenance, is a whole number from 1.");

    [GeneratedRegex(
        $"^(?<past>{Past})?((?<task>{MaintenanceActivity})(, ?occurrence (?<number>[0-9]+))?"
        + $"|(?<service>{ServiceActivity}))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UpkeepActivity();

    private sealed record Row(string Machine, decimal Start, decimal End, Cell[] Cells);
}
