using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Puts an instance together from tables, each recognised by its header.</summary>
internal sealed class InstanceSheets(ReadOptions options)
{
    private (string Unit, string Place)? firstUnit;

    public Instance Read(IReadOnlyList<Table> tables, string fileName)
    {
        var routings = tables.Select(table => OperationTable.Find(table, options)).OfType<HeadedTable>().ToList();
        if (routings is not [var routing])
        {
            throw routings.Count > 0
                ? routings[1].HeaderError($"sheet {Words.Quote(routings[0].Table.SheetName!)} has operations too. Keep them on one sheet, and hide or remove the other.")
                : new InputException(fileName, "no row names a job column and an operation column, and the file is not JSON, FJS or a job shop either.");
        }

        var operations = new OperationTable(routing);
        RequireOneUnit(routing, operations.TimeColumns);
        var instance = operations.Read();
        List<Table> others = [.. tables.Where(table => !ReferenceEquals(table, routing.Table))];
        if (Take(others, [Role.ListedMachine]) is { } machines)
        {
            var listed = machines.Rows.Select(row => machines.Text(row, Role.ListedMachine)).OfType<string>();
            instance = instance with { Machines = [.. listed.Union(instance.Machines.Select(machine => machine.Id)).Select(id => new Machine(id))] };
        }

        if (Take(others, [Role.Criterion, Role.Weight]) is { } weights)
        {
            instance = instance with { Weights = ReadWeights(weights) };
        }

        return others.Aggregate(instance, AddSheet);
    }

    /// <summary>Adds the maintenance from a file of its own.</summary>
    public Instance AddMaintenance(Instance instance, IReadOnlyList<Table> tables, string fileName)
    {
        var candidates = tables.Where(table => HeadedTable.Find(table, [Role.Job, Role.Operation], [], options) is null).ToList();
        return candidates.Exists(table => MaintenanceTable.Find(table, options) is not null)
            ? candidates.Aggregate(instance, AddSheet)
            : throw new InputException(fileName, $"there is no maintenance table. {MaintenanceTable.Shape}");
    }

    private static Weights ReadWeights(HeadedTable table)
    {
        Dictionary<Criterion, decimal> weights = [];
        foreach (var row in table.Rows)
        {
            string place = table.Table.PlaceOf(row, table[Role.Criterion]);
            if (!weights.TryAdd(Words.ParseKeyword<Criterion>(table.RequiredText(row, Role.Criterion).Replace(' ', '-'), place), table.Number(row, table[Role.Weight])))
            {
                throw new InputException(place, "this criterion has a weight already.");
            }
        }

        return Weights.From(weights.GetValueOrDefault);
    }

    private HeadedTable? Take(List<Table> tables, Role[] roles)
    {
        var found = tables.Select(table => HeadedTable.Find(table, roles, [], options)).FirstOrDefault(table => table is not null);
        found?.WarnOfIgnored(found.OtherColumns);
        tables.RemoveAll(table => ReferenceEquals(table, found?.Table));
        return found;
    }

    private Instance AddSheet(Instance instance, Table table)
    {
        if (MaintenanceTable.Find(table, options) is { } maintenance)
        {
            RequireOneUnit(maintenance, MaintenanceTable.TimeColumns(maintenance));
            return MaintenanceTable.AddTo(instance, maintenance);
        }

        if (table.Rows.Count > 0 && table.SheetName?.Contains("maint", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new InputException(table.Source, $"no header is found. {MaintenanceTable.Shape}");
        }

        if (table.Rows.Count > 0)
        {
            options.Warn?.Invoke($"{table.Source}: the sheet has neither operations nor maintenance and is ignored.");
        }

        return instance;
    }

    private void RequireOneUnit(HeadedTable table, IEnumerable<int> timeColumns)
    {
        foreach (int column in timeColumns)
        {
            if (table.UnitOf(column) is { } unit && (firstUnit ??= (unit, table.Table.PlaceOf(table.Header, column))) is var first && first.Unit != unit)
            {
                throw table.Error(table.Header, column, $"this is in {unit}, but {first.Place} is in {first.Unit}. All times must be in one unit.");
            }
        }
    }
}
