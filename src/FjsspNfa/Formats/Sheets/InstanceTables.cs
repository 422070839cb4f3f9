using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Sheets;

/// <summary>An instance as linked tables that read back to the same instance.</summary>
internal sealed class InstanceTables(Instance instance)
{
    private readonly Dates? dates = Dates.Of(instance.Clock);

    private static Cell[] TermHeaders => ["Release", "Due", "Weight", "After", "Hard deadline"];

    /// <summary>The columns of its orders go with it, for a file that holds only one table.</summary>
    public Sheet Operations(bool withOrders)
    {
        var stepLabels = new LabelColumns(ExactHeaders.LabelPrefix, instance.Operations.Select(step => step.Labels));
        var jobLabels = new LabelColumns(ExactHeaders.JobLabelPrefix, instance.Jobs.Select(job => job.Labels));
        var rows =
            from job in instance.Jobs
            let terms = withOrders ? (Cell[])[.. TermsOf(job), .. jobLabels.Of(job.Labels)] : []
            from operation in job.Operations.Index()
            let more = (Cell[])[.. TermsOf(operation.Item), .. terms, .. stepLabels.Of(operation.Item.Labels)]
            from way in WaysOf(operation.Item)
            select (Cell[])[job.Id, operation.Index + 1m, way.Machine, way.Duration, way.Person, .. more];
        Cell[] header =
        [
            "Job", "Operation", "Machine", "Duration", "Duration for", "Operation name", "Routing step", "Family", "Wait",
            "Pausable", "Needs", "Material date", "Pinned machine", "Pinned start",
            .. withOrders ? [.. TermHeaders, .. jobLabels.Headers] : (Cell[])[], .. stepLabels.Headers,
        ];
        return Sheet.WithoutBlankColumns("Operations", header, rows, kept: 4);
    }

    public Sheet Maintenance()
    {
        static Cell[] CrewOf(IUpkeep upkeep) => [NeedsText.Of(upkeep.Needs), upkeep.Pausable ? null : "no"];
        Cell[] OfTask(Machine machine, MaintenanceTask task) =>
        [
            machine.Id, task.Duration, At(task.EarliestEnd), At(task.LatestEnd), task.Name, Unless(task.Every ?? 0, 0),
            Unless(task.Done, 0), default, default, .. CrewOf(task),
        ];
        static Cell[] OfService(Machine machine, Service service) =>
        [
            machine.Id, service.Duration, default, default, service.Name, default, default, service.Every,
            Unless(service.Used, 0), .. CrewOf(service),
        ];
        var rows = instance.Machines.SelectMany(machine => machine.Maintenance.Select(task => OfTask(machine, task))
            .Concat(machine.Services.Select(service => OfService(machine, service))));
        Cell[] header =
        [
            "Machine", "Duration", "Earliest end", "Latest end", "Name", "Every", "Occurrences done", "Service every",
            "Used since service", "Needs", "Pausable",
        ];
        return Sheet.WithoutBlankColumns("Maintenance", header, rows, kept: 5);
    }

    public IEnumerable<Sheet> Workbook()
    {
        Cell[] WeightOf(Criterion criterion) => [criterion.InWords(), instance.Weights![criterion]];
        var setups =
            from machine in instance.Machines
            from setup in machine.Setups
            select (Cell[])[machine.Id, setup.From, setup.To, setup.Duration];
        Sheet[] optional =
        [
            Orders(),
            Machines(),
            Resources(),
            new("Setups", [["Machine", "From", "To", "Duration"], .. setups]),
            Hours("Shifts", ["Days", "From", "To"], owner => owner.Shifts.Select(CellsOf)),
            Hours("Closed", ["Start", "End"], owner => owner.Closed.Select(CellsOf)),
            Hours("Overtime", ["Start", "End"], owner => owner.Overtime.Select(CellsOf)),
            Progress(),
            new("Weights", [["Criterion", "Weight"], .. instance.Weights?.Stated.Select(WeightOf) ?? []]),
            Settings(),
        ];
        return [Operations(withOrders: false), Maintenance(), .. optional.Where(sheet => sheet.Rows.Skip(1).Any())];
    }

    private static IEnumerable<(string Machine, decimal Duration, string? Person)> WaysOf(Operation operation) =>
        operation.Durations.SelectMany(way => operation.DurationsByPerson.TryGetValue(way.Key, out var people)
            ? people.Select(person => (way.Key, person.Value, (string?)person.Key))
            : [(way.Key, way.Value, null)]);

    private static Cell Unless(decimal value, decimal usual) => value == usual ? default(Cell) : value;

    private static Cell[] CellsOf(Shift shift) =>
    [
        string.Join(", ", shift.Days.Select(day => day.ToString()[..3])), IsoDate.TextOf(shift.From),
        IsoDate.TextOf(shift.To),
    ];

    private Cell[] CellsOf(Period span) => [At(span.Start), At(span.End)];

    private Cell At(decimal? time) => Cell.At(time, DatesFor(time));

    private Cell DueAt(decimal? due) => Cell.Due(due, DatesFor(due));

    /// <summary>A date cell is typed in whole seconds.</summary>
    private Dates? DatesFor(decimal? time) =>
        time is { } point && dates?.LocalAt(point) is { Local.Millisecond: 0 } ? dates : null;

    private Cell[] TermsOf(Job job) =>
    [
        At(job.Release == 0 ? null : job.Release), DueAt(job.Due), Unless(job.Weight, 1),
        string.Join(job.After.Any(id => CellLists.SeparatorOf(id) is not null) ? "\n" : ", ", job.After),
        DueAt(job.Deadline),
    ];

    private Cell[] TermsOf(Operation step) =>
    [
        step.Name, step.Number, step.Family, Unless(step.Wait, 0), step.Pausable ? null : "no", NeedsText.Of(step.Needs),
        At(step.Release == 0 ? null : step.Release), step.Pinned?.Machine, At(step.Pinned?.Start),
    ];

    private Sheet Orders()
    {
        var labels = new LabelColumns(ExactHeaders.LabelPrefix, instance.Jobs.Select(job => job.Labels));
        var rows = instance.Jobs.Select(Cell[] (job) => [job.Id, .. TermsOf(job), .. labels.Of(job.Labels)]).ToList();
        bool hasTerms = rows.Exists(row => row.Count(cell => !cell.IsBlank) > 1);
        return Sheet.WithoutBlankColumns(
            "Orders", ["Job", .. TermHeaders, .. labels.Headers], hasTerms ? rows : [], kept: 1);
    }

    private Sheet Hours(string name, Cell[] header, Func<IKeepsHours, IEnumerable<Cell[]>> rowsOf)
    {
        var ofMachines = instance.Machines.SelectMany(rowsOf, Cell[] (machine, cells) => [machine.Id, .. cells, default]);
        var ofResources = instance.Resources.SelectMany(rowsOf, Cell[] (resource, cells) =>
            [default, .. cells, resource.Id]);
        return Sheet.WithoutBlankColumns(
            name, ["Machine", .. header, "Person or tool"], ofMachines.Concat(ofResources), kept: 1 + header.Length);
    }

    /// <summary>
    /// The operations alone would lose an idle machine and an unusual order, and might split a name like a list.
    /// </summary>
    private Sheet Machines()
    {
        var ids = instance.Machines.Select(machine => machine.Id).ToList();
        var used = instance.Operations.SelectMany(each => each.Durations.Keys).Distinct();
        bool isNeeded = !ids.SequenceEqual(LookAlikes.InNaturalOrder(used)) || ids.Exists(CellLists.MayBeList);
        var labels = new LabelColumns(ExactHeaders.LabelPrefix, instance.Machines.Select(machine => machine.Labels));
        var rows = instance.Machines.Select(Cell[] (machine) =>
        [
            machine.Id, machine.Family, NeedsText.Of(machine.Needs), machine.Unlimited ? "unlimited" : null,
            machine.LeftFamily?.Family, At(machine.LeftFamily?.At), .. labels.Of(machine.Labels),
        ]).ToList();
        return rows.Exists(row => row.Count(cell => !cell.IsBlank) > 1)
            ? Sheet.WithoutBlankColumns(
                "Machines", ["Machine", "Family", "Needs", "Capacity", "Left behind", "Left behind at", .. labels.Headers],
                rows, kept: 1)
            : new("Machines", [["All machines"], .. ids.Where(_ => isNeeded).Select(id => new Cell[] { id })]);
    }

    private Sheet Resources()
    {
        var labels = new LabelColumns(ExactHeaders.LabelPrefix, instance.Resources.Select(resource => resource.Labels));
        var rows = instance.Resources.Select(Cell[] (each) =>
            [each.Id, (decimal)each.Capacity, .. labels.Of(each.Labels)]);
        return Sheet.WithoutBlankColumns("Operators", ["Person or tool", "Capacity", .. labels.Headers], rows, kept: 2);
    }

    /// <summary>What nobody has reported has columns of its own, and leaves those for the report blank.</summary>
    private Sheet Progress()
    {
        Cell[] TimesOf(decimal start, decimal end, Assumption assumed) => assumed switch
        {
            Assumption.All => [default, default, At(start), At(end), default],
            Assumption.Times => [default, default, At(start), At(end), ExactHeaders.SettledStatus],
            Assumption.End => [At(start), default, default, At(end), default],
            _ => [At(start), At(end), default, default, default],
        };
        var operations =
            from job in instance.Jobs
            from step in job.Operations.Index()
            let work = step.Item.Fixed
            where work is not null
            select (Cell[])[
                job.Id, step.Item.Number is { } number ? number : (Cell)(step.Index + 1m), work.Machine,
                .. TimesOf(work.Start, work.End, step.Item.Assumed), ChosenText.Of(work.Chosen)];
        var tasks =
            from machine in instance.Machines
            from task in machine.Maintenance.Index()
            let span = task.Item.Fixed
            where span is not null
            select (Cell[])[
                default, task.Index + 1m, machine.Id, .. TimesOf(span.Start, span.End, task.Item.Assumed),
                ChosenText.Of(task.Item.Chosen)];
        Cell[] header =
            ["Job", "Operation", "Machine", "Actual start", "Actual end", "Assumed start", "Assumed end", "Status",
                "People and tools"];
        return Sheet.WithoutBlankColumns("Progress", header, operations.Concat(tasks), kept: 5);
    }

    private Sheet Settings()
    {
        var clock = instance.Clock;
        Cell[][] rows =
        [
            ["Setting", "Value"],
            ["Plan start", clock is null
                ? default
                : new Cell(new IsoDate(clock.Start, clock.StartOffset).Text(' '), CellKind.Date)],
            ["Unit", clock?.Unit.Keyword()],
            ["Time zone", clock?.TimeZone],
            ["Now", At(instance.Now)],
        ];
        return new("Settings", rows.Where(row => !row[1].IsBlank));
    }
}
