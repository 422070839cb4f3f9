using System.Globalization;
using ClosedXML.Excel;

namespace FjsspNfa.Tests.Support;

/// <summary>Makes workbooks as a planner would type them, without the product's own writer.</summary>
internal static class Workbooks
{
    public static byte[] Of(params string[] csvSheets) => Edited(_ => { }, csvSheets);

    public static byte[] Edited(Action<IXLWorksheet> editFirstSheet, params string[] csvSheets)
    {
        using var book = new XLWorkbook();
        foreach (string csv in csvSheets)
        {
            var sheet = book.AddWorksheet($"Sheet{book.Worksheets.Count + 1}");
            foreach (var (row, line) in csv.ReplaceLineEndings("\n").Split('\n').Index())
            {
                foreach (var (column, text) in line.Split(csv.Contains(';') ? ';' : ',').Index())
                {
                    sheet.Cell(row + 1, column + 1).Value = double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double number) ? number : text;
                }
            }
        }

        editFirstSheet(book.Worksheet(1));
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }
}
