using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using FjsspNfa.Formats.Tables;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace FjsspNfa.Reports.Excel;

/// <summary>Gives a cell's saved value, with the help of the workbook's shared strings and number formats.</summary>
internal sealed partial class CellValues(WorkbookPart book)
{
    private const int DaysFrom1900To1904 = 1462;

    private readonly bool countsFrom1904 = book.Workbook.WorkbookProperties?.Date1904?.Value == true;
    private readonly List<string> sharedStrings = ReadSharedStrings(book.SharedStringTablePart);
    private readonly bool[] isDateStyle = ReadDateStyles(book.WorkbookStylesPart?.Stylesheet);

    public Cell Of(Xml.Cell cell)
    {
        string? saved = cell.CellValue?.Text;
        return cell.DataType?.InnerText switch
        {
            "inlineStr" => TextOf(cell.InlineString),
            "str" when saved is not null => Unescape(saved),
            _ when string.IsNullOrEmpty(saved) => cell.CellFormula is null
                ? default
                : new Cell($"a formula without a saved value; {FormulaCheck.WayOut}", CellKind.Broken),
            "s" => sharedStrings[int.Parse(saved, CultureInfo.InvariantCulture)],
            "b" => saved == "1" ? "TRUE" : "FALSE",
            "e" => new Cell($"the error {Model.Words.Quote(saved)}", CellKind.Broken),
            var type when type == "d" || isDateStyle.ElementAtOrDefault((int)(cell.StyleIndex?.Value ?? 0)) => DateOf(saved),

            // Fifteen digits are what a spreadsheet shows: 0.1 + 0.2 is saved as 0.30000000000000004.
            _ => new Cell(double.Parse(saved, CultureInfo.InvariantCulture).ToString("G15", CultureInfo.InvariantCulture), CellKind.Number),
        };
    }

    /// <summary>Some workbooks count their days from 1904. Lengths of time, which are small, count the same in all.</summary>
    private Cell DateOf(string saved) => new(
        countsFrom1904 && Model.Numbers.TryParse(saved, out decimal days) && days is >= CellNumbers.EarliestLikelyDate and < int.MaxValue
            ? (days + DaysFrom1900To1904).ToString(CultureInfo.InvariantCulture)
            : saved,
        CellKind.Date);

    private static List<string> ReadSharedStrings(SharedStringTablePart? part)
    {
        List<string> strings = [];
        using var reader = part is null ? null : OpenXmlReader.Create(part);
        while (reader?.Read() == true)
        {
            if (reader.IsStartElement && reader.ElementType == typeof(Xml.SharedStringItem))
            {
                strings.Add(TextOf(reader.LoadCurrentElement()));
            }
        }

        return strings;
    }

    /// <summary>Joins the runs of rich text, without the reading aids that Japanese text carries.</summary>
    private static string TextOf(OpenXmlElement? item) =>
        Unescape(string.Concat(item?.Descendants<Xml.Text>().Where(text => text.Parent is not Xml.PhoneticRun).Select(text => text.Text) ?? []));

    private static string Unescape(string text) =>
        Cell.Tidy(EscapedCharacter().Replace(text, match => ((char)Convert.ToUInt16(match.Groups[1].Value, 16)).ToString()));

    private static bool[] ReadDateStyles(Xml.Stylesheet? styles)
    {
        var custom = (styles?.NumberingFormats?.Elements<Xml.NumberingFormat>() ?? []).ToLookup(format => format.NumberFormatId?.Value, format => format.FormatCode?.Value);
        bool IsDate(uint id) =>
            custom[id].FirstOrDefault() is { } code ? DateFormats.IsCustom(code) : DateFormats.IsBuiltIn(id);
        return [.. styles?.CellFormats?.Elements<Xml.CellFormat>().Select(format => IsDate(format.NumberFormatId?.Value ?? 0)) ?? []];
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex EscapedCharacter();
}
