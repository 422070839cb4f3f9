using FjsspNfa.Formats.Headers;

namespace FjsspNfa.Formats.Tables;

/// <summary>Tells the rows that are no data: headers, units below them, and totals at the end.</summary>
internal static class NoteRows
{
    private const int CellsToSample = 40;

    private static readonly Term[] OfResources = [Term.Operator, Term.Skill, Term.Tool];

    /// <summary>How many of a row's cells could be headers, by the vocabulary or by the user's word.</summary>
    public static int CountHeaders(Row row, Func<string, bool>? isNamed = null) =>
        row.Cells.Take(CellsToSample).Count(cell => cell is { Kind: CellKind.Text, IsBlank: false }
            && (isNamed?.Invoke(cell.Text) == true || IsHeader(new Phrase(cell.Text))));

    public static bool IsEmpty(Cell cell) => cell.IsBlank || CellNumbers.IsDash(cell);

    public static bool IsTotal(string label) => new Phrase(label) is { Label: null } phrase && phrase.IsOnly(Concept.Total);

    public static bool HasOnlyUnits(Row row) =>
        Array.TrueForAll(row.Cells, cell => IsEmpty(cell) || Phrase.UnitNamed(cell.Text) is not null);

    public static bool HasTotals(Row row) =>
        row.Cells.Where(cell => !cell.IsBlank && !CellNumbers.LooksLikeNumber(cell)).ToList() is [var label]
            && IsTotal(label.Text);

    private static bool IsHeader(Phrase phrase) => phrase.Label is null
        && (phrase.IsKnown
            || Array.Exists(OfResources, term => phrase.Without(term) is { Words: [] } or { IsKnown: true }));
}
