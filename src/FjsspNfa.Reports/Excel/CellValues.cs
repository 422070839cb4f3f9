using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Packaging;
using FjsspNfa.Formats.Tables;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace FjsspNfa.Reports.Excel;

/// <summary>A cell as the file has it.</summary>
/// <param name="Type">The attribute t.</param>
/// <param name="Style">The index of its style.</param>
/// <param name="Saved">Its value, or its inline text. Null if it has neither.</param>
/// <param name="HasFormula">Whether that is a formula's result.</param>
internal readonly record struct SavedCell(string? Type, int Style, string? Saved, bool HasFormula);

/// <summary>Gives a cell's saved value, with the help of the workbook's shared strings and number formats.</summary>
internal sealed partial class CellValues(WorkbookPart book, string fileName)
{
    private const int LongestSharedNumber = 5;

    private readonly bool countsFrom1904 = book.Workbook.WorkbookProperties?.Date1904?.Value == true;
    private readonly List<string> sharedStrings = ReadSharedStrings(book.SharedStringTablePart, fileName);
    private readonly Shown[] styles = ReadStyles(book.WorkbookStylesPart?.Stylesheet);

    /// <summary>One text for each short number, since those come again and again.</summary>
    private readonly ConcurrentDictionary<string, string> numbers = [];

    public Cell Of(SavedCell cell) => (cell.Type, cell.Saved) switch
    {
        ("inlineStr" or "str", { } text) => Unescape(text),
        (_, null or "") => cell.HasFormula
            ? new Cell($"a formula without a saved value; {FormulaCheck.WayOut}", CellKind.Broken)
            : default,
        ("s", var index) => sharedStrings[int.Parse(index, CultureInfo.InvariantCulture)],
        ("b", var truth) => truth == "1" ? "TRUE" : "FALSE",
        ("e", var error) => new Cell($"the error {Model.Words.Quote(error)}", CellKind.Broken),
        ("d", var iso) => DateFormats.CellOfIso(iso, ShownBy(cell)),
        (_, var days) when ShownBy(cell) != Shown.Number =>
            DateFormats.CellOf(double.Parse(days, CultureInfo.InvariantCulture), ShownBy(cell), countsFrom1904),
        (_, var number) => new Cell(
            number.Length > LongestSharedNumber ? Shortened(number) : numbers.GetOrAdd(number, Shortened), CellKind.Number),
    };

    private static List<string> ReadSharedStrings(SharedStringTablePart? part, string fileName)
    {
        List<string> strings = [];
        using var xml = part is null ? null : new PartReader(part, fileName);
        while (xml?.NextElement() == true)
        {
            if (xml.Name == "si")
            {
                strings.Add(Unescape(xml.RichText()));
            }
        }

        return strings;
    }

    private static string Unescape(string text) => Cell.Tidy(!text.Contains("_x", StringComparison.Ordinal) ? text
        : EscapedCharacter().Replace(text, match => ((char)Convert.ToUInt16(match.Groups[1].Value, 16)).ToString()));

    private static Shown[] ReadStyles(Xml.Stylesheet? styles)
    {
        var custom = (styles?.NumberingFormats?.Elements<Xml.NumberingFormat>() ?? [])
            .ToLookup(format => format.NumberFormatId?.Value, format => format.FormatCode?.Value);
        Shown Of(uint id) =>
            custom[id].FirstOrDefault() is { } code ? DateFormats.OfCustom(code) : DateFormats.OfBuiltIn(id);
        return [.. styles?.CellFormats?.Elements<Xml.CellFormat>()
            .Select(format => Of(format.NumberFormatId?.Value ?? 0)) ?? []];
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex EscapedCharacter();

    private Shown ShownBy(SavedCell cell) => (uint)cell.Style < styles.Length ? styles[cell.Style] : Shown.Number;

    /// <summary>Fifteen digits are what a spreadsheet shows: 0.1 + 0.2 is saved as 0.30000000000000004.</summary>
    private static string Shortened(string number) =>
        double.Parse(number, CultureInfo.InvariantCulture).ToString("G15", CultureInfo.InvariantCulture);
}
