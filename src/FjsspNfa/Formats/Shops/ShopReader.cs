using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads a shop from its tables.</summary>
/// <param name="Source">The file or the folder, for messages.</param>
/// <param name="Tables">All of them.</param>
internal sealed record ShopReader(string Source, List<Table> Tables)
{
    /// <summary>An instance of another format, to which the tables add.</summary>
    public Instance? Basis { get; init; }

    /// <summary>The file that the user gave as maintenance, and its tables.</summary>
    public (string Name, IReadOnlyList<Table> Tables)? Maintenance { get; init; }

    /// <summary>Whether they are the sheets of one file, as all were that version 1 read.</summary>
    public bool IsOneFile { get; init; }

    public InstanceReading Read(ReadOptions options)
    {
        List<Table> ofMaintenance = [.. Maintenance?.Tables.Where(table => table.Rows.Count > 0) ?? []];
        List<Table> all = [.. Tables.Where(table => table.Rows.Count > 0), .. ofMaintenance];
        RefuseIdleFlags(all, options);
        if (Basis is not null)
        {
            InstanceRules.Enforce(Basis, Source, options.IsForReplanning || all.Count > 0);
            if (all.Count == 0 && Maintenance is null && options is { PlanStart: null, Unit: null, TimeZone: null })
            {
                return new InstanceReading { Instance = Basis, Unit = Basis.Clock?.Unit };
            }
        }

        var omissions = new Omissions(
            areAllowed: IsOneFile
                && options is { PlanStart: null, Unit: null, TimeZone: null, DateOrder: null, Layout: null }
                && Tables.Count(table => TableKinds.ExactOperations(table, options) is not null) == 1);
        for (InputException? fault = null; ;)
        {
            List<string> warnings = [.. omissions.Warnings];
            try
            {
                var reading = Attempt(all, ofMaintenance, omissions, options with { Warn = warnings.Add });
                warnings.ForEach(warning => options.Warn?.Invoke(warning));
                return reading;
            }
            catch (InputException) when (omissions.IsLastResort)
            {
                throw fault!;
            }
            catch (InputException found) when (omissions.TryAdd(found))
            {
                fault = found;
            }
        }
    }

    private InstanceReading Attempt(List<Table> all, List<Table> ofMaintenance, Omissions omissions, ReadOptions options)
    {
        var tables = new ShopTables(all, ofMaintenance, hasOperations: Basis is null, omissions, options);
        if (Maintenance is var (name, _))
        {
            var given = tables[TableKind.Maintenance].Where(table => ofMaintenance.Contains(table.Table)).ToList();
            if (given.Count == 0)
            {
                throw new InputException(name, $"there is no maintenance table. {MaintenanceTable.Shape}");
            }

            if (given.TrueForAll(table => table.Rows.Count == 0))
            {
                options.Warn?.Invoke($"{name}: the table has no maintenance tasks.");
            }
        }

        var reading = new ShopBuilder(tables, Basis, omissions, options).Build(Source);
        InstanceRules.Enforce(reading.Instance, Source, options.IsForReplanning);
        return reading;
    }

    private static void RefuseIdleFlags(List<Table> tables, ReadOptions options)
    {
        foreach (var (header, role) in options.Columns)
        {
            ShopRoles.Parse(role, "--column");
            var texts = tables.SelectMany(table =>
                table.Rows.Take(Heading.MostTitleRows).SelectMany(row => row.Cells).Select(cell => cell.Text)
                    .Append(table.Title));
            if (!texts.Any(text => Cell.AreAlike(text, header)))
            {
                throw new InputException("--column",
                    $"no table has the header {Words.Quote(header)}.{Words.Suggestion(header, texts.Distinct())}");
            }
        }
    }
}
