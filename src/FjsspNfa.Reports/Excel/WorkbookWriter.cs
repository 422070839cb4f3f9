using System.Globalization;
using ClosedXML.Excel;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

/// <summary>Writes tables as a workbook. Text is stored as text, so a name is never a formula.</summary>
internal static class WorkbookWriter
{
    private const int LongestSheetName = 31;

    /// <summary>In characters. Longer text is wrapped.</summary>
    private const int WidestColumn = 26, WidestProse = 110;

    private const double MarginInches = 0.3, LineHeight = 15;

    /// <summary>Lines break between words, so a wrapped text takes more of them than its length would.</summary>
    private const double WrapWaste = 1.2;

    private const int MostLines = 20;

    private static readonly Limit RowsPerSheet = new(XLHelper.MaxRowNumber, "rows a worksheet");
    private static readonly Limit CellLength = new(32_767, "characters a cell");

    /// <param name="stream">Stays open.</param>
    /// <param name="sheets">The tables.</param>
    /// <param name="isForPaper">Whether columns are kept narrow: long text is wrapped, and dates do not show their
    /// year.</param>
    public static void Write(Stream stream, IEnumerable<Sheet> sheets, bool isForPaper = false)
    {
        using var workbook = new XLWorkbook();
        var taken = new HashSet<string>(["History"], StringComparer.OrdinalIgnoreCase);
        foreach (var sheet in sheets)
        {
            Fill(workbook.AddWorksheet(FreeName(sheet.Name, taken)), sheet, isForPaper);
        }

        workbook.SaveAs(stream);
    }

    private static void Fill(IXLWorksheet worksheet, Sheet sheet, bool isForPaper)
    {
        Dictionary<int, int> widths = [];
        var (headerRow, widest) = (sheet.Help is null ? 1 : 2, sheet.IsProse ? WidestProse : WidestColumn);
        string day = isForPaper && !sheet.IsProse ? "ddd d mmm" : "ddd yyyy-mm-dd";
        if (sheet.Help is { } help)
        {
            worksheet.Cell(1, 1).SetValue(help).Style.Font.Italic = true;
        }

        foreach (var (row, cells) in sheet.Rows.Index())
        {
            RowsPerSheet.Enforce(row + headerRow, $"The sheet {Words.Quote(sheet.Name)}");
            bool isHeader = row == 0 && !sheet.IsProse;
            int lines = isHeader && isForPaper ? 2 : 1;
            foreach (var (column, cell) in cells.Index().Where(each => !each.Item.IsBlank))
            {
                CellLength.Enforce(cell.Text.Length, "A name");
                var target = worksheet.Cell(row + headerRow, column + 1);
                int width = cell.Kind == CellKind.Date ? cell.Text.Length + day.Length - "yyyy-mm-dd".Length + 1
                    : isHeader && isForPaper
                        ? Math.Max(cell.Text.Split(' ').Max(word => word.Length), cell.Text.Length / 2) + 1
                    : cell.Text.Length;
                widths[column] = Math.Max(widths.GetValueOrDefault(column), Math.Min(width, widest));
                Put(target, cell, day);
                if (isForPaper && (isHeader || width > widest))
                {
                    target.Style.Alignment.WrapText = true;
                    lines = Math.Max(lines, (int)Math.Ceiling(WrapWaste * width / widest));
                }
            }

            if (lines > 1)
            {
                worksheet.Row(row + headerRow).Height = Math.Min(lines, MostLines) * LineHeight;
            }
        }

        // Measuring the text would need the machine's fonts.
        foreach (var (column, width) in widths)
        {
            worksheet.Column(column + 1).Width = Math.Max(width + 2, isForPaper ? 5 : 9);
        }

        Dress(worksheet, sheet, headerRow, widths.Keys.Max() + 1);
        SetUpPage(worksheet, sheet);
    }

    private static void Dress(IXLWorksheet worksheet, Sheet sheet, int headerRow, int columns)
    {
        if (sheet.IsProse)
        {
            worksheet.Column(1).Style.Font.Bold = true;
            worksheet.RangeUsed()!.Style.Alignment.SetHorizontal(XLAlignmentHorizontalValues.Left)
                .Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            return;
        }

        worksheet.Range(headerRow, 1, headerRow, columns).Style.Font.Bold = true;
        worksheet.SheetView.FreezeRows(headerRow);
        worksheet.PageSetup.SetRowsToRepeatAtTop(headerRow, headerRow);
    }

    private static void SetUpPage(IXLWorksheet worksheet, Sheet sheet)
    {
        var page = worksheet.PageSetup;
        (page.PageOrientation, page.ShowGridlines) = (XLPageOrientation.Landscape, !sheet.IsProse);
        (page.Margins.Left, page.Margins.Right) = (MarginInches, MarginInches);
        page.FitToPages(1, 0);
        page.Header.Left.AddText(XLHFPredefinedText.SheetName);
        if (sheet.PrintedColumns is { } columns)
        {
            page.PrintAreas.Add(1, 1, worksheet.LastRowUsed()!.RowNumber(), columns);
        }
    }

    private static void Put(IXLCell target, Cell cell, string day)
    {
        // A date cell has no offset, so a local time that occurs twice stays text.
        if (cell.Kind == CellKind.Date && IsoDate.Parse(cell.Text) is { Offset: null, Local: { Year: > 1930 } local } date)
        {
            target.Value = local;
            target.Style.DateFormat.Format =
                day + (date.IsDateAlone ? "" : local.Ticks % TimeSpan.TicksPerMinute == 0 ? " hh:mm" : " hh:mm:ss");
            target.Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Left;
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
