using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads routings: long, with a row for each alternative, or wide, with a column for each machine.</summary>
internal sealed class OperationTable
{
    private readonly HeadedTable table;
    private readonly OrderedDictionary<string, JobRows> jobs = [];
    private readonly OrderedDictionary<string, Row> machines = [];
    private readonly int[] machineColumns;
    private int operationCount;

    public OperationTable(HeadedTable table)
    {
        this.table = table;
        if (table.Has(Role.Machine) != table.Has(Role.Duration) || !table.Has(Role.Operation))
        {
            var missing = !table.Has(Role.Operation) ? Role.Operation : table.Has(Role.Machine) ? Role.Duration : Role.Machine;
            throw table.HeaderError($"there is no {missing.Keyword()} column. A long table has job, operation, machine and duration; a wide one has job, operation and a column for each machine.");
        }

        machineColumns = IsWide ? WideColumns.Machines(table) : [];
        table.WarnOfIgnored(table.OtherColumns.Except(machineColumns));
        Array.ForEach(machineColumns, column => machines.Add(table.Header[column].Text, table.Header));
    }

    public IEnumerable<int> TimeColumns => IsWide ? machineColumns : [table[Role.Duration]];

    private bool IsWide => !table.Has(Role.Machine);

    public static HeadedTable? Find(Table table, ReadOptions options) =>
        HeadedTable.Find(table, [Role.Job, Role.Operation], [Role.Machine, Role.Duration, Role.OperationName], options)
        ?? HeadedTable.Find(table, [Role.Job, Role.Machine, Role.Duration], [], options);

    public Instance Read()
    {
        JobRows? job = null;
        string? step = null;
        foreach (var row in table.Rows.Where(HasData))
        {
            // A job or a step that is named only on its first row holds for the rows below.
            if (table.Text(row, Role.Job) is { } id && id != job?.Id)
            {
                job = jobs.TryGetValue(id, out var known) ? known : jobs[id] = new JobRows(table, id, row);
                step = null;
            }

            if (IsHeading(row))
            {
                continue;
            }

            step = table.Text(row, Role.Operation) ?? (IsWide ? null : step) ?? table.RequiredText(row, Role.Operation);
            ReadRow(row, job ?? throw table.Error(row, table[Role.Job], "the job is missing."), step);
        }

        foreach (var empty in jobs.Values.Where(each => each.IsEmpty))
        {
            table.Warn(empty.FirstRow, $"{Words.Quote(empty.Id)} has no operations and is ignored.");
        }

        LookAlikes.Warn(table, "jobs", jobs.Select(pair => (pair.Key, pair.Value.FirstRow)));
        LookAlikes.Warn(table, "machines", machines.Select(pair => (pair.Key, pair.Value)));
        return new Instance
        {
            Machines = [.. (IsWide ? machines.Keys : LookAlikes.InNaturalOrder(machines.Keys)).Select(id => new Machine(id))],
            Jobs = operationCount > 0 ? [.. jobs.Values.Where(each => !each.IsEmpty).Select(each => each.ToJob())] : throw table.HeaderError("no operations follow the header."),
        };
    }

    private bool HasData(Row row) =>
        TimeColumns.Concat([table[Role.Job], table[Role.Operation], table[Role.Machine]]).Any(column => !row[column].IsBlank);

    /// <summary>A row that has only a name: a job's heading, a note, or a line of subtotals.</summary>
    private bool IsHeading(Row row) =>
        row[table[Role.Operation]].IsBlank && row[table[Role.Machine]].IsBlank
        && (TimeColumns.All(column => row[column].IsBlank) || HeaderWords.IsTotal(row[table[Role.Job]].Text));

    private void ReadRow(Row row, JobRows job, string step)
    {
        operationCount += job.Enter(row, step) ? 1 : 0;
        foreach (int column in TimeColumns.Where(column => !(IsWide && row[column].IsBlank) && !CellNumbers.IsDash(row[column])))
        {
            string machine = IsWide ? table.Header[column].Text : table.RequiredText(row, Role.Machine);
            machines.TryAdd(machine, row);
            job.Add(row, column, machine, table.Time(row, column));
        }

        if (operationCount > Limits.Operations.Most || machines.Count > Limits.Machines.Most)
        {
            throw new InputException(table.Table.PlaceOf(row), (machines.Count > Limits.Machines.Most ? Limits.Machines : Limits.Operations).Complaint);
        }
    }
}
