using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using FjsspNfa.Formats;
using FjsspNfa.Model;
using Table = FjsspNfa.Formats.Tables.Table;

namespace FjsspNfa.Reports.Excel;

/// <summary>Turns a workbook's visible sheets into tables. It streams the rows, so memory follows the cells that have content.</summary>
internal static class WorkbookReader
{
    public static IReadOnlyList<Table> Read(InputFile file, ReadOptions options)
    {
        try
        {
            EnforceUnpackedSize(file);
            using var document = SpreadsheetDocument.Open(file.Open(), isEditable: false);
            var book = document.WorkbookPart ?? throw new InvalidDataException("It has no sheets.");
            var values = new CellValues(book);
            List<Table> tables = [];
            foreach (var sheet in book.Workbook.Sheets?.Elements<Sheet>() ?? [])
            {
                string name = sheet.Name?.Value ?? "";
                string source = $"{file.Name}, sheet {Words.Quote(name)}";
                if (sheet.State is { } state && state.Value != SheetStateValues.Visible)
                {
                    options.Warn?.Invoke($"{source}: the sheet is hidden and is ignored.");
                }
                else if (book.GetPartById(sheet.Id?.Value ?? "") is WorksheetPart part)
                {
                    tables.Add(new Table(source, new SheetReader(source, values).Read(part)) { SheetName = name });
                }
            }

            return tables;
        }
        catch (Exception failure) when (failure is InvalidDataException or XmlException or OpenXmlPackageException or FormatException
            or IOException or InvalidOperationException or ArgumentException or OverflowException or NotSupportedException)
        {
            throw new InputException(file.Name, $"this is not a readable .xlsx workbook. {Words.Printable(failure.Message)}");
        }
    }

    /// <summary>The sizes that the archive states can be trusted as limits, because unpacking stops at them.</summary>
    private static void EnforceUnpackedSize(InputFile file)
    {
        using var archive = new ZipArchive(file.Open());
        Limits.FileBytes.Enforce(archive.Entries.Sum(entry => Math.Min(entry.Length, int.MaxValue)), $"{file.Name}, unpacked");
        foreach (var entry in archive.Entries.Where(entry => entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)))
        {
            RefuseDeepNesting(entry, file.Name);
        }
    }

    /// <summary>The Open XML SDK loads elements by recursion, and a stack overflow cannot be caught.</summary>
    private static void RefuseDeepNesting(ZipArchiveEntry entry, string fileName)
    {
        var nesting = new Limit(100, "levels of nesting");
        using var stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        while (entry.Length > 0 && xml.Read())
        {
            nesting.Enforce(xml.Depth, fileName);
        }
    }
}
