using System.Collections.Concurrent;
using System.Globalization;
using ClosedXML.Excel;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

/// <summary>A cell of a workbook. Rows count from 1 and columns from 0.</summary>
internal readonly record struct CellPlace(string Sheet, int Row, int Column);

/// <summary>Finds formulas whose saved value is not their result.</summary>
/// <remarks>
/// Scripts save a placeholder, or leave an old value, and ask the spreadsheet program to compute all on opening.
/// ClosedXML's own result serves only as a second opinion, because it does not match Excel's in every function.
/// </remarks>
internal static class FormulaCheck
{
    public const string WayOut = "open the workbook in a spreadsheet program, recalculate it and save it again";

    /// <summary>Formulas are parsed by recursion, and a stack overflow cannot be caught.</summary>
    private const int StackBytes = 256 << 20;

    /// <summary>Formulas that are not reached in this time count as ones that cannot be computed.</summary>
    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(20);

    /// <summary>The cells that must not be believed, each with the broken cell to read instead.</summary>
    /// <param name="file">The workbook.</param>
    /// <param name="saved">The saved value of each formula.</param>
    /// <param name="asksToRecalculate">Whether the workbook says that its saved values are not current.</param>
    public static Dictionary<CellPlace, Cell> Distrusted(
        InputFile file, IReadOnlyDictionary<CellPlace, Cell> saved, bool asksToRecalculate)
    {
        Dictionary<CellPlace, Cell> distrusted = [];
        if (saved.Count == 0 || !(asksToRecalculate || saved.Values.All(IsPlaceholder)))
        {
            return distrusted;
        }

        WorkbookLimits.EnforceOnParts(file, streamed: []);
        var results = new ConcurrentDictionary<CellPlace, XLCellValue>();
        var deadline = DateTime.UtcNow + MostTime;
        var worker = new Thread(() =>
            Compute(file, saved.Keys.OrderBy(place => place.Row), results, deadline), StackBytes)
        { IsBackground = true };
        worker.Start();
        worker.Join(MostTime);
        foreach (var (place, value) in saved)
        {
            if (results.TryGetValue(place, out var result) ? !Agree(value, result) : asksToRecalculate && IsPlaceholder(value))
            {
                string name = Table.CellName(place.Row, place.Column);
                distrusted[place] = new Cell(
                    $"a formula that was not computed: {name} is saved as {Words.Quote(value.Text)}; {WayOut}",
                    CellKind.Broken);
            }
        }

        return distrusted;
    }

    private static bool IsPlaceholder(Cell cell) => cell.Text is "" or "0";

    private static bool Agree(Cell saved, XLCellValue result) => result.Type switch
    {
        XLDataType.Blank => IsPlaceholder(saved),
        XLDataType.Text => Cell.Tidy(result.GetText()) == saved.Text,
        XLDataType.Boolean => saved.Text == (result.GetBoolean() ? "TRUE" : "FALSE"),
        _ => double.TryParse(saved.Text, CultureInfo.InvariantCulture, out double number)
            && Math.Abs(number - result.GetUnifiedNumber()) <= 1e-9 * Math.Max(1, Math.Abs(number)),
    };

    private static void Compute(
        InputFile file, IEnumerable<CellPlace> places, ConcurrentDictionary<CellPlace, XLCellValue> results, DateTime deadline) =>
        Attempt(() =>
        {
            using var book = new XLWorkbook(file.Open());
            foreach (var cell in book.Worksheets.SelectMany(sheet => sheet.CellsUsed(each => each.HasFormula)))
            {
                cell.InvalidateFormula();
            }

            foreach (var place in places.TakeWhile(_ => DateTime.UtcNow < deadline))
            {
                Attempt(() =>
                {
                    // An error may only mean a function that ClosedXML lacks.
                    if (book.Worksheet(place.Sheet).Cell(place.Row, place.Column + 1).Value is { IsError: false } result)
                    {
                        results[place] = result;
                    }
                });
            }
        });

    private static void Attempt(Action compute)
    {
        try
        {
            compute();
        }
        catch (Exception)
        {
            // ClosedXML has no exception of its own for what it cannot load or compute. There is then no second opinion.
        }
    }
}
