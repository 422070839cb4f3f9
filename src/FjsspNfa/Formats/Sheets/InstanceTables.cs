using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Sheets;

/// <summary>An instance as linked tables that read back to the same instance.</summary>
internal sealed class InstanceTables(Instance instance)
{
    private readonly Dates? dates = Dates.Of(instance.Clock);

    /// <summary>The columns of its orders go with it, for a file that holds only one table.</summary>
    public Sheet Operations(bool withOrders)
    {
        var rows =
            from job in instance.Jobs
            from operation in job.Operations.Index()
            let step = operation.Item
            from alternative in step.Durations
            select (Cell[])[
                job.Id, operation.Index + 1m, alternative.Key, alternative.Value, step.Name, step.Family, Unless(
                    step.Wait, 0),
                step.Pausable ? null : "no", .. withOrders ? TermsOf(job) : []];
        Cell[] header = ["Job", "Operation", "Machine", "Duration", "Operation name", "Family", "Wait", "Pausable"];
        return Trimmed("Operations", [.. header, .. withOrders ? TermHeaders : []], rows, kept: 4);
    }

    public Sheet Maintenance() => new(
        "Maintenance",
        [
            ["Machine", "Duration", "Earliest end", "Latest end", "Name"],
            .. from machine in instance.Machines
               from task in machine.Maintenance
               select new Cell[] { machine.Id, task.Duration, At(task.EarliestEnd), At(task.LatestEnd), task.Name },
        ]);

    public IEnumerable<Sheet> Workbook()
    {
        Cell[] OrderOf(Job job) => [job.Id, .. TermsOf(job)];
        Cell[] WeightOf(Criterion criterion) => [criterion.InWords(), instance.Weights![criterion]];
        bool hasTerms = instance.HasOrderTerms || instance.Jobs.Any(job => job.After.Count > 0);
        Sheet[] optional =
        [
            Trimmed("Orders", ["Job", .. TermHeaders], hasTerms ? instance.Jobs.Select(OrderOf) : [], kept: 1),
            Machines(),
            OfMachines("Setups", ["From", "To", "Duration"], machine => machine.Setups, setup =>
                [setup.From, setup.To, setup.Duration]),
            OfMachines("Shifts", ["Days", "From", "To"], machine => machine.Shifts, CellsOf),
            OfMachines("Closed", ["Start", "End"], machine => machine.Closed, CellsOf),
            OfMachines("Overtime", ["Start", "End"], machine => machine.Overtime, CellsOf),
            Progress(),
            new("Weights", [["Criterion", "Weight"], .. instance.Weights?.Stated.Select(WeightOf) ?? []]),
            Settings(),
        ];
        return [Operations(withOrders: false), Maintenance(), .. optional.Where(sheet => sheet.Rows.Skip(1).Any())];
    }

    private static Cell[] TermHeaders => ["Release", "Due", "Weight", "After"];

    private static Cell Unless(decimal value, decimal usual) => value == usual ? default(Cell) : value;

    /// <summary>Without the columns that are blank throughout, but for the first few.</summary>
    private static Sheet Trimmed(string name, Cell[] header, IEnumerable<Cell[]> rows, int kept)
    {
        bool[] isUsed = [.. header.Select((_, column) => column < kept)];
        foreach (var row in rows)
        {
            for (int column = kept; column < row.Length; column++)
            {
                isUsed[column] |= !row[column].IsBlank;
            }
        }

        return new Sheet(name, rows.Prepend(header).Select(row => row.Where((_, column) => isUsed[column]).ToArray()));
    }

    private static Cell[] CellsOf(Shift shift) =>
        [string.Join(", ", shift.Days.Select(day => day.ToString()[..3])), IsoDate.TextOf(shift.From), IsoDate.TextOf(
            shift.To)];

    private Cell[] CellsOf(Period span) => [At(span.Start), At(span.End)];

    /// <summary>A date cell is typed in whole seconds.</summary>
    private Cell At(decimal? time) =>
        Cell.At(time, time is { } point && dates?.LocalAt(point) is { Local.Millisecond: 0 } ? dates : null);

    /// <summary>Midnight is written as the day that it ends, which leaves no doubt of what is meant.</summary>
    private Cell DueAt(decimal? due) =>
        due is { } time && dates?.LocalAt(time) is { ShowsMidnight: true, Offset: null, Local.Year: > 1930 } midnight
            ? new Cell(new IsoDate(midnight.Local.AddDays(-1)).DayText, CellKind.Date)
            : At(due);

    private Cell[] TermsOf(Job job) =>
    [
        At(job.Release == 0 ? null : job.Release), DueAt(job.Due), Unless(job.Weight, 1),
        string.Join(job.After.Any(id => CellLists.SeparatorOf(id) is not null) ? "\n" : ", ", job.After),
    ];

    private Sheet OfMachines<T>(
        string name, Cell[] header, Func<Machine, IEnumerable<T>> itemsOf, Func<T, Cell[]> cellsOf) => new(
        name, [["Machine", .. header], .. instance.Machines.SelectMany(
            machine => itemsOf(machine).Select(item => (Cell[])[machine.Id, .. cellsOf(item)]))]);

    /// <summary>
    /// The operations alone would lose an idle machine and an unusual order, and might split a name like a list.
    /// </summary>
    private Sheet Machines()
    {
        var ids = instance.Machines.Select(machine => machine.Id).ToList();
        bool isNeeded = !ids.SequenceEqual(
            LookAlikes.InNaturalOrder(instance.Operations.SelectMany(each => each.Durations.Keys).Distinct()))
            || ids.Exists(CellLists.MayBeList);
        return instance.Machines.Any(machine => machine.Family is not null)
            ? new("Machines",
                [["Machine", "Family"], .. instance.Machines.Select(machine => new Cell[] { machine.Id, machine.Family })])
            : new("Machines", [["All machines"], .. ids.Where(_ => isNeeded).Select(id => new Cell[] { id })]);
    }

    /// <summary>What nobody has reported has columns of its own, and leaves those for the report blank.</summary>
    private Sheet Progress()
    {
        Cell[] TimesOf(decimal start, decimal end, Assumption assumed) => assumed switch
        {
            Assumption.All => [default, default, At(start), At(end)],
            Assumption.End => [At(start), default, default, At(end)],
            _ => [At(start), At(end), default, default],
        };
        var operations =
            from job in instance.Jobs
            from step in job.Operations.Index()
            let work = step.Item.Fixed
            where work is not null
            select (Cell[])[job.Id, step.Index + 1m, work.Machine, .. TimesOf(work.Start, work.End, step.Item.Assumed)];
        var tasks =
            from machine in instance.Machines
            from task in machine.Maintenance.Index()
            let span = task.Item.Fixed
            where span is not null
            select (Cell[])[default, task.Index + 1m, machine.Id, .. TimesOf(span.Start, span.End, task.Item.Assumed)];
        Cell[] header = ["Job", "Operation", "Machine", "Actual start", "Actual end", "Assumed start", "Assumed end"];
        return Trimmed("Progress", header, operations.Concat(tasks), kept: 5);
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
