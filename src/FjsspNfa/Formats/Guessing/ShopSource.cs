using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing;

/// <summary>All that a user has given as one shop.</summary>
/// <param name="Name">The file or the folder, for messages.</param>
/// <param name="Own">Its tables.</param>
internal sealed record ShopSource(string Name, IReadOnlyList<Table> Own)
{
    private const int RowsWithHeaders = 5;
    private const int MostCellsToTry = 150_000;

    /// <summary>An instance of another format, to which the tables add.</summary>
    public Instance? Basis { get; init; }

    /// <summary>Whether its own tables are the sheets of one file.</summary>
    public bool IsOneFile { get; init; }

    /// <summary>The tables that flags add.</summary>
    public IReadOnlyList<Table> Added { get; init; } = [];

    /// <summary>The file that the user gave as maintenance, and its tables.</summary>
    public (string Name, IReadOnlyList<Table> Tables)? Maintenance { get; init; }

    public IReadOnlyList<Table> OfMaintenance => Maintenance?.Tables ?? [];

    public List<Table> All => [.. Own, .. Added, .. OfMaintenance];

    /// <summary>Whether it would take too long to try every answer, each of which is a whole reading.</summary>
    public bool IsLarge => All.Sum(table => table.Rows.Sum(row => (long)row.Cells.Length)) > MostCellsToTry;

    /// <summary>Without empty tables, and with a name for each that no other has.</summary>
    public ShopSource Tidied()
    {
        var all = All.FindAll(table => table.Rows.Count > 0);
        var headers = new Lazy<Dictionary<string, int>>(() => all
            .SelectMany(table => table.Rows.Take(RowsWithHeaders).SelectMany(row => row.Cells)
                .Select(cell => Cell.KeyOf(cell.Text)).Distinct())
            .CountBy(header => header).ToDictionary());
        HashSet<string> seen = [];
        Table Named(Table table) => table with
        {
            Title = Enumerable.Range(2, all.Count).Select(number => $"{table.Title} ({number})")
                .Prepend(string.IsNullOrWhiteSpace(table.Title) ? "table" : table.Title)
                .First(title => seen.Add(Cell.KeyOf(title))),
            IsAlsoElsewhere = header => headers.Value.GetValueOrDefault(Cell.KeyOf(header)) > 1,
        };
        List<Table> Tidy(IEnumerable<Table> tables) => [.. tables.Where(table => table.Rows.Count > 0).Select(Named)];
        return this with
        {
            Own = Tidy(Own),
            Added = Tidy(Added),
            Maintenance = Maintenance is var (name, given) ? (name, Tidy(given)) : null,
        };
    }

    /// <summary>A flag that names nothing is a slip, which must not pass for an answer.</summary>
    public void RefuseIdleFlags(ReadOptions options)
    {
        var tables = All;
        IEnumerable<(Table Table, string Text, int Column)> Cells() =>
            tables.SelectMany(table => table.Rows.Take(Table.MostTitleRows)
            .SelectMany(row => row.Cells.Select((cell, column) => (table, cell.Text, column)))
            .Append((table, table.Title, -1)));
        var columns = options.Columns.Select(each => (Flag: "--column", Header: each.Key))
            .Concat(options.Edits.LeftOut.Select(each => (Flag: "--leave-out", Header: each.Column)));
        options.Columns.Values.ToList().ForEach(role => ShopRoles.Parse(role, "--column"));
        foreach (var (flag, header) in columns.Where(each =>
            !Cells().Any(cell => TableEdits.Names(each.Header, cell.Table.Title, cell.Text, cell.Column))))
        {
            throw new InputException(
                flag, "no table has the header"
                    + $" {Words.Quote(header)}.{Words.Suggestion(header, Cells().Select(cell => cell.Text).Distinct())}");
        }

        List<string> names =
            [.. tables.Select(table => table.Title), .. options.Recipe?.Tables.Select(rule => rule.Name) ?? []];
        foreach (var (flag, name) in options.Edits.NamedTables.Where(each =>
            !names.Exists(title => Cell.AreAlike(title, each.Table))))
        {
            throw new InputException(flag, $"no table is called {Words.Quote(name)}.{Words.Suggestion(name, names)}");
        }
    }
}
