using System.Globalization;
using ClosedXML.Excel;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

/// <summary>Writes tables as a workbook. Text is stored as text, so a name is never a formula.</summary>
internal static class WorkbookWriter
{
    private const int LongestSheetName = 31;

    private static readonly Limit RowsPerSheet = new(XLHelper.MaxRowNumber, "rows a worksheet");
    private static readonly Limit CellLength = new(32_767, "characters a cell");

    public static void Write(Stream stream, IEnumerable<Sheet> sheets)
    {
        using var workbook = new XLWorkbook();
        var taken = new HashSet<string>(["History"], StringComparer.OrdinalIgnoreCase);
        foreach (var sheet in sheets)
        {
            Fill(workbook.AddWorksheet(FreeName(sheet.Name, taken)), sheet);
        }

        workbook.SaveAs(stream);
    }

    private static void Fill(IXLWorksheet worksheet, Sheet sheet)
    {
        Dictionary<int, int> widths = [];
        int headerRow = sheet.Help is null ? 1 : 2;
        if (sheet.Help is { } help)
        {
            worksheet.Cell(1, 1).SetValue(help).Style.Font.Italic = true;
        }

        foreach (var (row, cells) in sheet.Rows.Index())
        {
            RowsPerSheet.Enforce(row + headerRow, $"The sheet {Words.Quote(sheet.Name)}");
            foreach (var (column, cell) in cells.Index().Where(each => !each.Item.IsBlank))
            {
                CellLength.Enforce(cell.Text.Length, "A name");
                widths[column] = Math.Max(
                    widths.GetValueOrDefault(column), cell.Text.Length + (cell.Kind == CellKind.Date ? "Mon ".Length : 0));
                Put(worksheet.Cell(row + headerRow, column + 1), cell);
            }
        }

        // Measuring the text would need the machine's fonts.
        foreach (var (column, width) in widths)
        {
            worksheet.Column(column + 1).Width = Math.Clamp(width + 3, 9, 30);
        }

        worksheet.Range(headerRow, 1, headerRow, widths.Keys.Max() + 1).Style.Font.Bold = true;
        worksheet.SheetView.FreezeRows(headerRow);
        worksheet.PageSetup.FitToPages(1, 0);
    }

    private static void Put(IXLCell target, Cell cell)
    {
        // A date cell has no offset, so a local time that occurs twice stays text.
        if (cell.Kind == CellKind.Date && IsoDate.Parse(cell.Text) is { Offset: null, Local: { Year: > 1930 } local } date)
        {
            target.Value = local;
            target.Style.DateFormat.Format =
                "ddd yyyy-mm-dd"
                    + (date.IsDateAlone ? "" : local.Ticks % TimeSpan.TicksPerMinute == 0 ? " hh:mm" : " hh:mm:ss");
            return;
        }

        // ClosedXML takes one leading apostrophe as the mark for text, not as part of it.
        target.Value = cell.Kind == CellKind.Number ? double.Parse(cell.Text, CultureInfo.InvariantCulture)
            : cell.Text.StartsWith('\'') ? "'" + cell.Text
            : cell.Text;
    }

    /// <summary>Sheet names are short, distinct in any case, and lack some characters. Each row has the machine's full name.</summary>
    private static string FreeName(string wanted, HashSet<string> taken)
    {
        string plain = string.Concat(wanted.Trim().Select(character => char.IsLetterOrDigit(character) || " -.()".Contains(character) ? character : '-'));
        return Enumerable.Range(1, int.MaxValue - 1)
            .Select(attempt => attempt == 1 ? "" : $" ({attempt})")
            .Select(suffix => plain[..Math.Min(plain.Length, LongestSheetName - suffix.Length)] + suffix)
            .First(taken.Add);
    }
}
