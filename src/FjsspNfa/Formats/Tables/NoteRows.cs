using FjsspNfa.Formats.Headers;

namespace FjsspNfa.Formats.Tables;

/// <summary>Tells the rows that are no data: units below the header, and totals at the end.</summary>
internal static class NoteRows
{
    public static bool IsEmpty(Cell cell) => cell.IsBlank || CellNumbers.IsDash(cell);

    public static bool IsTotal(string label) => new Phrase(label) is { Label: null } phrase && phrase.IsOnly(Concept.Total);

    public static bool HasOnlyUnits(Row row) =>
        Array.TrueForAll(row.Cells, cell => IsEmpty(cell) || Phrase.UnitNamed(cell.Text) is not null);

    public static bool HasTotals(Row row) =>
        row.Cells.Where(cell => !cell.IsBlank && !CellNumbers.LooksLikeNumber(cell)).ToList() is [var label]
            && IsTotal(label.Text);
}
