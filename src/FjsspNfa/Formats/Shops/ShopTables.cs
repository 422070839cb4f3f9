using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>A shop's tables, sorted by kind and opened.</summary>
internal sealed class ShopTables
{
    private readonly List<(TableKind Kind, HeadedTable Table)> opened = [];
    private readonly List<TableReading> ofSettings = [];
    private readonly List<Heading> unknown = [];
    private readonly Omissions omissions;
    private readonly ReadOptions options;

    /// <param name="tables">Those with any rows.</param>
    /// <param name="ofMaintenance">Those of them that the user gave as maintenance.</param>
    /// <param name="hasOperations">Whether the operations are among them, and not in an instance of another format.</param>
    /// <param name="omissions">What is to be left out.</param>
    /// <param name="options">How to read.</param>
    public ShopTables(List<Table> tables, IReadOnlyList<Table> ofMaintenance, bool hasOperations, Omissions omissions,
        ReadOptions options)
    {
        (this.omissions, this.options) = (omissions, options);
        bool isAlone = hasOperations && tables.Count - ofMaintenance.Count == 1;
        foreach (var table in tables.Where(table => !omissions.Leaves(table, options)))
        {
            Sort(table, isMaintenance: ofMaintenance.Contains(table), isAlone && !ofMaintenance.Contains(table));
        }
    }

    public Settings Settings { get; } = new();

    /// <summary>Those that may hold operations or orders.</summary>
    public List<Heading> Unsorted { get; } = [];

    public IEnumerable<(TableKind Kind, HeadedTable Table)> All => opened;

    public IEnumerable<HeadedTable> this[TableKind kind] =>
        opened.Where(each => each.Kind == kind).Select(each => each.Table);

    /// <summary>Opens the orders among the tables that are left, and warns of the rest.</summary>
    public void SortTheRest()
    {
        foreach (var heading in Unsorted)
        {
            if (heading.UsesVocabulary && new Shape(heading).Layout is not (TableLayout.Long or TableLayout.Pairs)
                && !(heading.Names(Role.Operation) && heading.Names(Role.Machine, Role.Duration))
                && TableKinds.HoldsOrders(heading))
            {
                Add(TableKind.Orders, Orders.Open(heading));
            }
            else
            {
                unknown.Add(heading);
            }
        }

        unknown.ForEach(heading => options.Warn?.Invoke(
            $"{heading.Table.Source}: the table is ignored, since its kind is not known from {heading.Listed}."));
    }

    public void AddRoutes(Routes routes, TableKind kind) =>
        opened.InsertRange(0, routes.Tables.Select(table => (kind, table)));

    public List<TableReading> Describe(TableLayout? layout) =>
    [
        .. opened.OrderBy(each => each.Kind).Select(each => new TableReading
        {
            Source = each.Table.Table.Source,
            Kind = each.Kind,
            Layout = each.Kind is TableKind.Operations or TableKind.Routings ? layout : null,
            Rows = each.Table.Rows.Count,
            Columns = [.. ColumnsOf(each.Table, each.Kind)],
        }),
        .. ofSettings,
    ];

    private static IEnumerable<ColumnReading> ColumnsOf(HeadedTable table, TableKind kind) =>
        from column in Enumerable.Range(0, table.Width)
        where !table.Header[column].IsBlank || table.ValuesIn(column).Any()
        select new ColumnReading
        {
            Place = table.Table.NameOf(column),
            Header = table.Header[column].Text,
            Role = (kind == TableKind.Routings && column == table[Role.Job]
                ? Role.Product
                : table.RoleOf(column) ?? Role.Ignore).Keyword(),
            Unit = table.RoleOf(column) is null or Role.Job or Role.Days or Role.Date or Role.From
                ? null
                : table.UnitOf(column),
        };

    private void Sort(Table table, bool isMaintenance, bool isAlone)
    {
        var ofOperations = TableKinds.ExactOperations(table, options);
        if (ofOperations is null && !isAlone && TakeExact(table))
        {
            return;
        }

        var heading = omissions.Apply(
            ofOperations ?? TableKinds.ExactMaintenance(table, options) ?? Heading.Likeliest(table, options));
        var kind = isAlone ? null
            : isMaintenance
                ? (heading.Names(Role.Machine, Role.WorkCentre) && ofOperations is null ? TableKind.Maintenance : null)
            : heading.UsesVocabulary ? TableKinds.OfSideTable(heading)
            : heading.PrefersExact && ofOperations is null ? TableKind.Maintenance
            : null;
        bool wasMaintenance = ofOperations is null
            && (isMaintenance || table.SheetName?.Contains("maint", StringComparison.OrdinalIgnoreCase) == true
            || Heading.Exact(table, [Role.Machine, Role.Duration], options) is not null);
        if (wasMaintenance && !(kind == TableKind.Maintenance && heading.PrefersExact))
        {
            // Version 1 refused this.
            omissions.Forbid();
        }

        if (kind is null)
        {
            (isMaintenance ? unknown : Unsorted).Add(heading);
            return;
        }

        // Of these kinds only maintenance has exact headers, and they are all that it needs.
        heading.PrefersExact &= kind == TableKind.Maintenance;
        heading.UsesVocabulary &= !heading.PrefersExact;
        Add(kind.Value, kind switch
        {
            TableKind.Machines => MachinePark.Open(heading),
            TableKind.Setups => SetupTable.Open(heading),
            TableKind.Shifts => ShiftTable.Open(heading),
            TableKind.Maintenance => MaintenanceTable.Open(heading),
            TableKind.Progress => ProgressTable.Open(heading),
            _ => SpanTable.Open(heading),
        });
    }

    private bool TakeExact(Table table)
    {
        if (HeadedTable.Find(table, [Role.ListedMachine], [], options) is { } machines)
        {
            Add(TableKind.Machines, machines);
        }
        else if (HeadedTable.Find(table, [Role.Criterion, Role.Weight], [], options) is { } weights)
        {
            Add(TableKind.Weights, weights);
        }
        else if (Settings.Recognises(table))
        {
            omissions.Forbid();
            ofSettings.Add(Settings.Add(table, options));
        }
        else
        {
            return false;
        }

        return true;
    }

    private void Add(TableKind kind, HeadedTable table)
    {
        SplitDecimals.Refuse(table);
        opened.Add((kind, table));
    }
}
