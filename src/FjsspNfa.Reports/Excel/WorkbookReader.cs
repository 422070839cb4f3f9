using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace FjsspNfa.Reports.Excel;

/// <summary>Turns a workbook's visible sheets into tables. It streams the rows, so memory follows the cells that have content.</summary>
internal sealed class WorkbookReader
{
    private readonly string fileName;
    private readonly WorkbookPart book;
    private readonly CellValues values;
    private readonly Dictionary<CellPlace, Cell> formulas = [];
    private Dictionary<CellPlace, Cell> distrusted = [];
    private bool asksToRecalculate;

    private WorkbookReader(string fileName, WorkbookPart book)
    {
        (this.fileName, this.book, values) = (fileName, book, new CellValues(book));
        var calculation = book.Workbook.CalculationProperties;
        asksToRecalculate =
            calculation?.FullCalculationOnLoad?.Value == true || calculation?.CalculationCompleted?.Value == false;
    }

    public static IReadOnlyList<Table> Read(InputFile file, ReadOptions options)
    {
        try
        {
            WorkbookLimits.Enforce(file);
            using var document = SpreadsheetDocument.Open(file.Open(), isEditable: false);
            var reader = new WorkbookReader(
                file.Name, document.WorkbookPart ?? throw new InvalidDataException("It has no sheets."));
            var tables = reader.ReadSheets(options.Warn);

            // Merged cells have passed their values on by now, so it is simplest to read the sheets again.
            reader.distrusted = FormulaCheck.Distrusted(file, reader.formulas, reader.asksToRecalculate);
            return reader.distrusted.Count == 0 ? tables : reader.ReadSheets(warn: null);
        }
        catch (Exception failure) when (failure is InvalidDataException or XmlException or OpenXmlPackageException or FormatException
            or IOException or InvalidOperationException or ArgumentException or OverflowException or NotSupportedException)
        {
            throw new InputException(file.Name, $"this is not a readable .xlsx workbook. {Words.Printable(failure.Message)}");
        }
    }

    private List<Table> ReadSheets(Action<string>? warn)
    {
        List<Table> tables = [];
        foreach (var sheet in book.Workbook.Sheets?.Elements<Xml.Sheet>() ?? [])
        {
            string name = sheet.Name?.Value ?? "";
            string source = $"{fileName}, sheet {Words.Quote(name)}";
            if (sheet.State is { } state && state.Value != Xml.SheetStateValues.Visible)
            {
                warn?.Invoke($"{source}: the sheet is hidden and is ignored.");
            }
            else if (book.GetPartById(sheet.Id?.Value ?? "") is WorksheetPart part)
            {
                var reader =
                    new SheetReader(source, (cell, row, column) => ValueOf(cell, new CellPlace(name, row, column)));
                tables.Add(new Table(source, reader.Read(part)) { SheetName = name });
                asksToRecalculate |= reader.AsksToRecalculate;
            }
        }

        return tables;
    }

    private Cell ValueOf(Xml.Cell cell, CellPlace place)
    {
        var value = values.Of(cell);
        return cell.CellFormula is null || value.Kind == CellKind.Broken ? value
            : distrusted.TryGetValue(place, out var broken) ? broken
            : formulas[place] = value;
    }
}
