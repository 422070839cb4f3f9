using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>A table whose header row has been found: gives its cells by role, and errors with their place.</summary>
internal sealed class HeadedTable
{
    private static readonly Role[] NumberRoles =
    [
        Role.Duration, Role.PerPiece, Role.Rate, Role.Quantity, Role.Release, Role.Due, Role.Weight, Role.Setup,
        Role.Wait, Role.EarliestStart, Role.EarliestEnd, Role.LatestStart, Role.LatestEnd, Role.Start, Role.End,
        Role.ActualStart, Role.ActualEnd, Role.AssumedStart, Role.AssumedEnd, Role.SetupStart, Role.LowerBound,
        Role.UpperBound,
    ];

    /// <summary>By role; -1 for one that no column has.</summary>
    private readonly int[] columns = [.. Enum.GetValues<Role>().Select(_ => -1)];

    private readonly Role?[] roles;
    private readonly ClockUnit?[] units;
    private readonly Row? unitRow;
    private readonly Row? totals;

    public HeadedTable(Heading heading, IReadOnlyDictionary<Role, int> assigned)
    {
        Heading = heading;
        var header = Header;
        int[] named = [.. assigned.Count > 1 ? assigned.Values.AsEnumerable() : Enumerable.Range(0, header.Cells.Length)];
        bool HasAllHeaders(Row row) => Array.TrueForAll(named, column => row[column] == header[column]);
        bool RepeatsHeader(Row row) =>
            named is [var first, ..] && row[first].Content == header[first].Content && HasAllHeaders(row);

        // Printed lists repeat their header on every page.
        List<Row> rows = [.. Table.Rows.Skip(heading.Index + 1).Where(row => !RepeatsHeader(row))];
        int width = rows.Append(Header).Max(row => row.Cells.Length);
        (roles, units) = (new Role?[width], new ClockUnit?[width]);
        unitRow = rows is [var first, ..] && IsUnitRow(first, assigned) ? first : null;
        totals = rows is [_, .., var last] && NoteRows.HasTotals(last) ? last : null;
        Rows = rows[(unitRow is null ? 0 : 1)..^(totals is null ? 0 : 1)];
        Numbers = new CellNumbers(this);
        foreach (var (role, column) in assigned)
        {
            columns[(int)role] = column;
            Use(column, role);
        }
    }

    public Heading Heading { get; }

    public Table Table => Heading.Table;

    public Row Header => Heading.Row;

    public ReadOptions Options => Heading.Options;

    public List<Row> Rows { get; }

    public CellNumbers Numbers { get; }

    public int Width => roles.Length;

    /// <summary>The role's column, or -1.</summary>
    public int this[Role role] => columns[(int)role];

    /// <summary>Those that have no role yet, and that the user has not asked to ignore.</summary>
    public IEnumerable<int> OtherColumns =>
        Enumerable.Range(0, Width).Where(column => roles[column] is null && !Heading.IsDropped(column));

    /// <summary>For tables with exact headers. The header is the first row that names all the required roles.</summary>
    public static HeadedTable? Find(Table table, Role[] required, Role[] optional, ReadOptions options) =>
        Heading.Exact(table, required, options) is { } heading
            ? new(heading, heading.Assign([.. required, .. optional]))
            : null;

    public bool Has(Role role) => this[role] >= 0;

    public Role? RoleOf(int column) => column < 0 ? null : roles[column];

    /// <summary>The unit that a row below the header states, or else the header.</summary>
    public ClockUnit? UnitOf(int column) => column < 0 ? null : units[column];

    /// <summary>Gives a role to one of several columns that have it, such as a wide table's machines.</summary>
    public void Use(int column, Role role)
    {
        roles[column] = role;
        string header = Header[column].Text;
        var stated = unitRow is null ? null : Phrase.UnitNamed(unitRow[column].Text);

        // A header that is a machine's name, such as "Saw D", has a unit only in brackets or beside a word for time.
        bool mayHaveUnit = this[role] == column || header.AsSpan().ContainsAny('(', '[')
            || Heading[column].Has(Concept.Length);
        units[column] = stated ?? (mayHaveUnit ? Heading[column].Unit : null)
            ?? (this[role] == column && Heading.IsExact(column, role) ? ExactHeaders.UnitOf(header) : null);
    }

    /// <summary>For columns whose headers are names, while the corner or the sheet's name has the unit.</summary>
    public void AssumeUnit(ClockUnit? unit) => Array.Fill(units, unit);

    /// <summary>Takes a role back, so that its column counts as ignored.</summary>
    public void Drop(Role role)
    {
        if (Has(role))
        {
            (roles[this[role]], columns[(int)role]) = (null, -1);
        }
    }

    public Field At(Row row, int column) => new(this, row, column, row[column]);

    public Field At(Row row, Role role) => At(row, this[role]);

    /// <summary>A column's cells that are neither blank nor a dash.</summary>
    public IEnumerable<Field> ValuesIn(int column) =>
        column < 0 ? [] : Rows.Select(row => At(row, column)).Where(field => field.HasValue);

    public InputException HeaderError(string problem) => At(Header, -1).Error(problem);

    public void Warn(Row row, string message) => At(row, -1).Warn(message);

    public bool IsTimeColumn(int column) => roles.ElementAtOrDefault(column) is { } role && this[role] == column
        ? NumberRoles.Contains(role)
        : !Has(Role.Machine);

    /// <summary>A column that is not read may hold a constraint, such as a due date, so the user is told.</summary>
    public void WarnOfIgnored()
    {
        foreach (int column in OtherColumns.Where(
            column => !Header[column].IsBlank || Rows.Exists(row => !row[column].IsBlank)))
        {
            string header = Header[column].IsBlank ? "no header" : Words.Quote(Header[column].Text);
            Warn(Header, $"{Table.NameOf(column)} ({header}) is ignored.{ColumnAdvice.For(this, column)}");
        }

        if (totals is not null)
        {
            Warn(totals, "the row is taken for totals and is ignored.");
        }
    }

    /// <summary>A job or a machine may be called H, so their cells must be empty.</summary>
    private static bool IsUnitRow(Row row, IReadOnlyDictionary<Role, int> assigned) =>
        NoteRows.HasOnlyUnits(row)
            && assigned.All(pair => NumberRoles.Contains(pair.Key) || NoteRows.IsEmpty(row[pair.Value]));
}
