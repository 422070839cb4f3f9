using System.Text;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>A CSV file or a worksheet, without its empty rows.</summary>
/// <param name="Source">The file and, in a workbook, the sheet, for messages.</param>
/// <param name="Rows">The rows that have any content.</param>
internal sealed record Table(string Source, IReadOnlyList<Row> Rows)
{
    /// <summary>Null for CSV.</summary>
    public string? SheetName { get; init; }

    /// <summary>The decimal mark that usually goes with a CSV file's separator.</summary>
    public char? UsualDecimalMark { get; init; }

    /// <summary>The sheet's name, or the file's without its extension. It may tell what the table is.</summary>
    public string Title { get; init; } = "";

    public bool IsTurned => TurnedFrom is not null;

    /// <summary>For a table whose rows were columns: the number of the row that each of its columns was.</summary>
    private int[]? TurnedFrom { get; init; }

    public static IReadOnlyList<Table> AllIn(InputFile file, ReadOptions options) =>
        !file.IsWorkbook ? [CsvFile.Read(TextDecoder.ToUtf8(file, options))]
        : options.OpenWorkbook?.Invoke(file, options)
            ?? throw new InputException(
                file.Name, "this is a workbook. Read it with WorkbookFile, of the package FjsspNfa.Reports.");

    public static string ColumnLetters(int column) => (column >= 26 ? ColumnLetters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public static string CellName(int row, int column) => $"{ColumnLetters(column)}{row}";

    public string NameOf(Row row) =>
        TurnedFrom is null ? NameOfRow(row.Number) : $"column {ColumnLetters(row.Number)}";

    public string NameOf(int column) =>
        TurnedFrom is null ? $"column {ColumnLetters(column)}" : NameOfRow(TurnedFrom.ElementAtOrDefault(column));

    public string PlaceOf(Row row) => $"{Source}, {NameOf(row)}";

    public string PlaceOf(Row row, int column) => $"{PlaceOf(row)}, {NameOf(column)}";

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

/// <summary>A cell's content. A number's text is in the invariant culture; an unusable cell's text says what it is.</summary>
internal readonly record struct Cell(string? Content, CellKind Kind = CellKind.Text)
{
    public string Text => Content ?? "";

    /// <summary>Whether it is a count of days above 1, of which the spreadsheet shows only the time of day.</summary>
    public bool HidesDays { get; init; }

    public bool IsBlank => string.IsNullOrEmpty(Content);

    /// <summary>Text as it looks: without stray spaces, and with each accented letter encoded one way.</summary>
    public static string Tidy(string text) => Compose(text.Trim(), NormalizationForm.FormC);

    /// <summary>Whether two texts differ only in case and spaces, as a header and the same typed in a flag may.</summary>
    public static bool AreAlike(string one, string other) => string.Equals(
        string.Concat(Tidy(one).Split()), string.Concat(Tidy(other).Split()), StringComparison.OrdinalIgnoreCase);

    /// <summary>A point in time: a date if there is a clock, and otherwise a number.</summary>
    public static Cell At(decimal? time, Dates? dates) =>
        time is not { } point ? default : dates?.LocalAt(point) is { } date
            ? new Cell(date.Text(' '), CellKind.Date)
            : point;

    public static string Compose(string text, NormalizationForm form)
    {
        try
        {
            return text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // Text with something that is no character has no normal form.
            return text;
        }
    }

    public static implicit operator Cell(string? text) => new(text);

    public static implicit operator Cell(decimal number) => new(number.Text(), CellKind.Number);
}

internal enum CellKind
{
    Text,
    Number,

    /// <summary>A date as ISO text, a time as h:mm:ss, or the bare number of a cell that shows neither truly.</summary>
    Date,

    /// <summary>An error value, or a formula that was saved without its result.</summary>
    Broken,
}

/// <summary>A table to be written. Its first row is the header.</summary>
internal sealed record Sheet(string Name, IEnumerable<Cell[]> Rows)
{
    /// <summary>A line above the header.</summary>
    public string? Help { get; init; }
}
