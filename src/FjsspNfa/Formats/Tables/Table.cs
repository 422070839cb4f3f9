using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>A CSV file or a worksheet, without its empty rows.</summary>
/// <param name="Source">The file and, in a workbook, the sheet, for messages.</param>
/// <param name="Rows">The rows that have any content.</param>
internal sealed record Table(string Source, IReadOnlyList<Row> Rows)
{
    /// <summary>How far down a table its titles and its header are looked for.</summary>
    public const int MostTitleRows = 100;

    /// <summary>Null for CSV.</summary>
    public string? SheetName { get; init; }

    /// <summary>The decimal mark that usually goes with a CSV file's separator.</summary>
    public char? UsualDecimalMark { get; init; }

    /// <summary>The sheet's name, or the file's without its extension. It may tell what the table is.</summary>
    public string Title { get; init; } = "";

    /// <summary>The texts at the top of the shop's other tables, which a flag cannot name without its table.</summary>
    public Func<string, bool> IsAlsoElsewhere { get; init; } = _ => false;

    public bool IsTurned => TurnedFrom is not null;

    /// <summary>For a table whose rows were columns: the number of the row that each of its columns was.</summary>
    private int[]? TurnedFrom { get; init; }

    public static string ColumnLetters(int column) => (column >= 26 ? ColumnLetters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public static string CellName(int row, int column) => $"{ColumnLetters(column)}{row}";

    public string NameOf(Row row) =>
        TurnedFrom is null ? NameOfRow(row.Number) : $"column {ColumnLetters(row.Number)}";

    public string NameOf(int column) =>
        TurnedFrom is null ? $"column {ColumnLetters(column)}" : NameOfRow(TurnedFrom.ElementAtOrDefault(column));

    public string PlaceOf(Row row) => $"{Source}, {NameOf(row)}";

    public string PlaceOf(Row row, int column) => $"{PlaceOf(row)}, {NameOf(column)}";

    /// <summary>How a flag names a column: by its header if that is enough, else by its number.</summary>
    public string ReferenceTo(Row header, int column)
    {
        string text = header[column].Text;
        bool isOwn = text.Length > 0 && header.Cells.Count(cell => Cell.AreAlike(cell.Text, text)) == 1;
        return !isOwn ? $"{Title}:#{column + 1}" : IsAlsoElsewhere(text) ? $"{Title}:{text}" : text;
    }

    /// <summary>The flag that gives a column a role.</summary>
    public string[] FlagFor(Role role, Row header, int column) =>
        ["--column", $"{role.Keyword()}={ReferenceTo(header, column)}"];

    /// <summary>The flag that says what it holds.</summary>
    public string[] FlagFor(TableKind kind) => ["--kind", $"{kind.Keyword()}={Title}"];

    public Answer LeavingOut() => new("To plan without the table", "--kind", $"ignore={Title}");

    /// <summary>The rows from one on, as columns. Places in messages stay those of the file.</summary>
    public Table Turned(int firstRow)
    {
        Row[] rows = [.. Rows.Skip(firstRow)];
        int width = rows.Max(row => row.Cells.Length);
        Limits.Cells.Enforce((long)width * rows.Length, Source);
        var columns = Enumerable.Range(0, width)
            .Select(column => new Row(column, Array.ConvertAll(rows, row => row[column])));
        return this with
        {
            Rows = [.. columns.Where(row => !row.IsBlank)],
            TurnedFrom = Array.ConvertAll(rows, row => row.Number),
        };
    }

    private string NameOfRow(int number) => $"{(SheetName is null ? "line" : "row")} {number}";
}

/// <summary>A row, with the number that its user sees.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : default;

    public bool HasAnyIn(int[] columns)
    {
        foreach (int column in columns)
        {
            if (!this[column].IsBlank)
            {
                return true;
            }
        }

        return false;
    }

    public int FilledCount => Cells.Count(cell => !cell.IsBlank);

    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.IsBlank);
}

/// <summary>A table to be written. Its first row is the header.</summary>
internal sealed record Sheet(string Name, IEnumerable<Cell[]> Rows)
{
    /// <summary>A line above the header.</summary>
    public string? Help { get; init; }

    /// <summary>How many of its columns go on paper, if not all.</summary>
    public int? PrintedColumns { get; init; }

    /// <summary>Whether its rows are titles and sentences, with no header above them.</summary>
    public bool IsProse { get; init; }

    /// <summary>Without the columns that are blank throughout, but for the first few.</summary>
    public static Sheet WithoutBlankColumns(string name, Cell[] header, IEnumerable<Cell[]> rows, int kept = 0)
    {
        var (isUsed, isEmpty) = (header.Select((_, column) => column < kept).ToArray(), true);
        foreach (var row in rows)
        {
            isEmpty = false;
            for (int column = kept; column < row.Length; column++)
            {
                isUsed[column] |= !row[column].IsBlank;
            }
        }

        bool IsShown(int column) => isUsed[column] || (isEmpty && kept == 0);
        return new(name, rows.Prepend(header).Select(row => row.Where((_, column) => IsShown(column)).ToArray()));
    }
}
