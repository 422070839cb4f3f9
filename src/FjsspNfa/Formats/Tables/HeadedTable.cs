using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>A table whose header row has been found: gives its cells by role, and errors with their place.</summary>
internal sealed class HeadedTable
{
    private const int MostTitleRows = 100;

    private static readonly Role[] NameRoles =
        [Role.Job, Role.Operation, Role.OperationName, Role.Machine, Role.TaskName, Role.Instance, Role.Family];

    private readonly Dictionary<Role, int> columns = [];
    private readonly ReadOptions options;
    private readonly CellNumbers numbers;
    private readonly Row? units;
    private readonly Row? totals;

    private HeadedTable(Table table, int headerIndex, Role[] roles, ReadOptions options)
    {
        (Table, Header, this.options) = (table, table.Rows[headerIndex], options);
        string[] words = Array.ConvertAll(Header.Cells, cell => HeaderWords.Normalise(cell.Text));
        Array.ForEach(roles, role => Assign(role, words));

        // Printed lists repeat their header on every page.
        List<Row> rows = [.. table.Rows.Skip(headerIndex + 1).Where(row => !columns.Values.All(column => row[column] == Header[column]))];
        units = rows is [var first, ..] && Array.TrueForAll(first.Cells, cell => cell.IsBlank || CellNumbers.IsDash(cell) || HeaderWords.IsUnit(cell.Text)) ? first : null;
        totals = rows is [_, .., var last] && last.Cells.Where(cell => !cell.IsBlank && !CellNumbers.LooksLikeNumber(cell)).ToList() is [var label] && HeaderWords.IsTotal(label.Text) ? last : null;
        Rows = rows[(units is null ? 0 : 1)..^(totals is null ? 0 : 1)];
        Width = Rows.Append(Header).Max(row => row.Cells.Length);
        numbers = new CellNumbers(table, Header, Rows, IsTimeColumn, options);
    }

    public Table Table { get; }

    public Row Header { get; }

    public IReadOnlyList<Row> Rows { get; }

    public int Width { get; }

    /// <summary>The role's column, or -1.</summary>
    public int this[Role role] => columns.GetValueOrDefault(role, -1);

    public IEnumerable<int> OtherColumns => Enumerable.Range(0, Width).Where(column => !columns.ContainsValue(column));

    /// <summary>The header is the first row that names all the required roles. Rows above it are titles.</summary>
    public static HeadedTable? Find(Table table, Role[] required, Role[] optional, ReadOptions options)
    {
        bool Names(Row row, Role role) => Array.Exists(row.Cells, cell =>
            HeaderWords.IsKnown(cell.Text) && HeaderWords.For(role).Any(group => group.Contains(HeaderWords.Normalise(cell.Text))));
        int index = table.Rows.Take(MostTitleRows).ToList().FindIndex(row => Array.TrueForAll(required, role => Names(row, role)));
        return index < 0 ? null : new HeadedTable(table, index, [.. required, .. optional], options);
    }

    public bool Has(Role role) => columns.ContainsKey(role);

    /// <summary>The unit that a row below the header states, or else the header. In a wide table the header is a machine's name.</summary>
    public string? UnitOf(int column) => HeaderWords.UnitOf(units?[column].Text ?? "") ?? (Has(Role.Duration) ? HeaderWords.UnitOf(Header[column].Text) : null);

    public InputException Error(Row row, int column, string problem) => new(Table.PlaceOf(row, column), problem);

    public InputException HeaderError(string problem) => new(Table.PlaceOf(Header), problem);

    public void Warn(Row row, string message) => options.Warn?.Invoke($"{Table.PlaceOf(row)}: {message}");

    /// <summary>The cell's text, or null if it is blank or there is no such column.</summary>
    public string? Text(Row row, Role role) => row[this[role]] switch
    {
        { IsBlank: true } => null,
        { Kind: CellKind.Broken } cell => throw Error(row, this[role], $"the cell holds {cell.Text}."),
        { Kind: CellKind.Date } => throw Error(row, this[role], "the cell holds a date, which may be a name that the spreadsheet changed. Format the column as text and type it again."),
        var cell => cell.Text,
    };

    public string RequiredText(Row row, Role role) => Text(row, role) ?? throw Error(row, this[role], $"the {role.Keyword()} is missing.");

    public decimal Number(Row row, int column) => numbers.Read(row, column);

    public decimal Time(Row row, int column) => Number(row, column) is var time && InstanceRules.TimeFault(time) is { } fault
        ? throw Error(row, column, fault)
        : time;

    /// <summary>A column that is not read may hold a constraint, such as a due date, so the user is told.</summary>
    public void WarnOfIgnored(IEnumerable<int> columnsNotRead)
    {
        int[] ignored = [.. columnsNotRead];
        SplitDecimals.Refuse(this, ignored);
        foreach (int column in ignored.Where(column => !Header[column].IsBlank || Rows.Any(row => !row[column].IsBlank)))
        {
            Warn(Header, $"column {Table.ColumnLetters(column)} ({(Header[column].IsBlank ? "no header" : Words.Quote(Header[column].Text))}) is ignored.");
        }

        if (totals is not null)
        {
            Warn(totals, "the row is taken for totals and is ignored.");
        }
    }

    public bool IsTimeColumn(int column) =>
        columns.ContainsValue(column) ? !Array.Exists(NameRoles, role => this[role] == column) : !Has(Role.Machine);

    private void Assign(Role role, string[] words)
    {
        foreach (string[] group in HeaderWords.For(role))
        {
            int[] matches = [.. Enumerable.Range(0, words.Length).Where(column => group.Contains(words[column]) && !columns.ContainsValue(column))];
            if (matches is [int first, int second, ..])
            {
                throw Error(Header, second, $"both {Words.Quote(Header[first].Text)} and {Words.Quote(Header[second].Text)} could be the {role.Keyword()}. Rename or remove one.");
            }

            if (matches is [int only])
            {
                columns[role] = only;
                return;
            }
        }
    }
}
