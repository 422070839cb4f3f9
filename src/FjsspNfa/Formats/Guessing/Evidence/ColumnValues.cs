using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Evidence;

/// <summary>What a column's cells show. Each fact is worked out when it is first needed.</summary>
internal sealed class ColumnValues(List<Row> rows, int column)
{
    private const int CellsToSample = 200;

    /// <summary>Those that are neither blank nor a dash.</summary>
    public IEnumerable<Cell> Cells => rows.Select(row => row[column]).Where(cell => !NoteRows.IsEmpty(cell));

    public HashSet<string> Texts => field ??= AllTexts();

    /// <summary>The texts, and the parts of those that could be lists.</summary>
    public HashSet<string> Parts => field ??= [.. Texts.SelectMany(text => CellLists.Split(text).Append(text))];

    public bool IsEmpty => !Cells.Any();

    public bool IsConstant => rows.Count > 1 && !IsEmpty && !Cells.Any(cell => cell.Text != Cells.First().Text);

    public bool IsUnique => Texts.Count == rows.Count;

    public bool AreNumbers => Most(CellNumbers.LooksLikeNumber);

    public bool AreLengths => Most(cell => CellNumbers.LooksLikeNumber(cell) || CellLengths.LooksLikeLength(cell));

    public bool AreDates => Cells.Take(CellsToSample).All(CellDates.LooksLikeDate);

    public bool ArePoints => Most(cell => CellNumbers.LooksLikeNumber(cell) || CellDates.LooksLikeDate(cell));

    public bool AreNames => Most(cell => cell.Kind == CellKind.Text && !CellNumbers.LooksLikeNumber(cell)
        && !CellDates.LooksLikeDate(cell) && !CellLengths.IsClock(cell));

    public bool AreYesOrNo => All(text => Vocabulary.Means(text, Term.Yes) || Vocabulary.Means(text, Term.No));

    /// <summary>Those of a sample that can be read as numbers, with either decimal mark.</summary>
    public List<decimal> Sample => field ??= [.. Cells.Take(CellsToSample)
        .Select(cell =>
            Numbers.TryParse(cell.Text.Replace(',', '.').TrimEnd('%'), out decimal number) ? number : (decimal?)null)
        .OfType<decimal>()];

    public bool HasFractions => Sample.Count(number => !decimal.IsInteger(number)) * 2 > Sample.Count && AreNumbers;

    /// <summary>Whether they go 0, 1, 2 or 1, 2, 3 down the whole column.</summary>
    public bool CountRows => rows.Count > 3 && Sample.Count == Math.Min(rows.Count, CellsToSample) && Sample[0] is 0 or 1
        && Sample.Index().All(each => each.Item == Sample[0] + each.Index);

    /// <summary>Whether more than half of a sample fit. The others are then refused when they are read.</summary>
    public bool Most(Func<Cell, bool> fits) => Cells.Take(CellsToSample).Sum(cell => fits(cell) ? 1 : -1) > 0;

    public bool All(Func<string, bool> fits) => Texts.Count > 0 && Texts.All(fits);

    /// <summary>The share of its texts that are among the names, or that list some of them.</summary>
    public double ShareIn(IReadOnlySet<string> names) => Texts.Count == 0 || names.Count == 0 ? 0
        : (double)Texts.Count(text =>
            names.Contains(text) || Array.Exists(CellLists.Split(text, names.Contains), names.Contains))
            / Texts.Count;

    /// <summary>A plain loop, since it runs down every row of the largest tables.</summary>
    private HashSet<string> AllTexts()
    {
        HashSet<string> texts = [];
        string? above = null;
        foreach (var row in rows)
        {
            var cell = row[column];
            if (cell.Content != above && !NoteRows.IsEmpty(cell))
            {
                texts.Add(above = cell.Text);
            }
        }

        return texts;
    }
}
