using System.Collections.Concurrent;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace FjsspNfa.Reports.Excel;

/// <summary>Turns a workbook's visible sheets into tables. It streams the rows, so memory follows the cells that have content.</summary>
internal sealed class WorkbookReader
{
    private const int MostNamed = 5;

    private readonly InputFile file;
    private readonly WorkbookPart book;
    private readonly CellValues values;
    private readonly ConcurrentDictionary<CellPlace, Cell> formulas = [];
    private Dictionary<CellPlace, Cell> distrusted = [];
    private bool asksToRecalculate;

    private WorkbookReader(InputFile file, WorkbookPart book)
    {
        (this.file, this.book, values) = (file, book, new CellValues(book, file.Name));
        var calculation = book.Workbook.CalculationProperties;
        asksToRecalculate =
            calculation?.FullCalculationOnLoad?.Value == true || calculation?.CalculationCompleted?.Value == false;
    }

    public static IReadOnlyList<Table> Read(InputFile file, ReadOptions options)
    {
        try
        {
            WorkbookLimits.EnforceSize(file);
            using var document = SpreadsheetDocument.Open(file.Open(), isEditable: false);
            var book = document.WorkbookPart ?? throw new InvalidDataException("It has no sheets.");
            OpenXmlPart?[] streamed = [.. book.WorksheetParts, book.SharedStringTablePart];
            WorkbookLimits.EnforceOnParts(file, streamed.OfType<OpenXmlPart>().Select(part => part.Uri));
            var reader = new WorkbookReader(file, book);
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

    /// <summary>A filter hides rows for the eye, and nothing says whether they are meant to be left out.</summary>
    private static IEnumerable<string> HiddenIn(List<Row> rows, SheetReader[] readers)
    {
        static string[] Named(string noun, List<string> names) => names switch
        {
            [] => [],
            [var only] => [$"{noun} {only} is"],
            { Count: <= MostNamed } => [$"{noun}s {Words.List(names)} are"],
            _ => [$"{noun}s {Words.List([.. names[..MostNamed], $"{names.Count - MostNamed} more"])} are"],
        };
        int width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        var hiddenRows = rows.Where(row => Array.Exists(readers, reader => reader.HiddenRows.Contains(row.Number)));
        var hiddenColumns = Enumerable.Range(0, width).Where(column =>
            readers[0].HiddenColumns.Exists(range => range.First <= column && column <= range.Last)
            && rows.Exists(row => !row[column].IsBlank));
        return
        [
            .. Named("row", [.. hiddenRows.Select(row => row.Number.Text())]),
            .. Named("column", [.. hiddenColumns.Select(Table.ColumnLetters)]),
        ];
    }

    private List<Table> ReadSheets(Action<string>? warn)
    {
        List<Table> tables = [];
        foreach (var sheet in book.Workbook.Sheets?.Elements<Xml.Sheet>() ?? [])
        {
            string name = sheet.Name?.Value ?? "";
            string source = $"{file.Name}, sheet {Words.Quote(name)}";
            if (sheet.State is { } state && state.Value != Xml.SheetStateValues.Visible)
            {
                warn?.Invoke($"{source}: the sheet is hidden and is ignored.");
            }
            else if (book.GetPartById(sheet.Id?.Value ?? "") is WorksheetPart part)
            {
                tables.Add(new Table(source, ReadRows(part, name, source, warn)) { SheetName = name, Title = name });
            }
        }

        return tables;
    }

    private List<Row> ReadRows(WorksheetPart part, string name, string source, Action<string>? warn)
    {
        SheetReader Read(PartReader xml, int endRow)
        {
            using (xml)
            {
                return new SheetReader(
                    xml, source, (cell, row, column) => ValueOf(cell, new CellPlace(name, row, column))).Read(endRow);
            }
        }

        var half = SecondHalf.Of(file, part.Uri);
        var readers = new SheetReader[half is null ? 1 : 2];
        Threads.Run(readers.Length, index => readers[index] = index == 0
            ? Read(new PartReader(part, file.Name), half?.FirstRow ?? int.MaxValue)
            : Read(new PartReader(half!, file.Name), int.MaxValue));
        asksToRecalculate |= readers[^1].AsksToRecalculate;
        var rows = readers[0].Rows.Finish(readers.ElementAtOrDefault(1)?.Rows);
        foreach (string hidden in HiddenIn(rows, readers))
        {
            warn?.Invoke($"{source}: {hidden} hidden, and read all the same. Delete what should not be planned.");
        }

        return rows;
    }

    private Cell ValueOf(SavedCell cell, CellPlace place)
    {
        var value = values.Of(cell);
        if (!cell.HasFormula || value.Kind == CellKind.Broken)
        {
            return value;
        }

        formulas[place] = value.Kind == CellKind.Date ? cell.Saved : value;
        return distrusted.GetValueOrDefault(place, value);
    }
}
