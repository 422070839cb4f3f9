using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>Turns a CSV file or a workbook into tables.</summary>
internal static class TableFiles
{
    public static IReadOnlyList<Table> Read(InputFile file, ReadOptions options) =>
        !file.IsWorkbook ? [CsvFile.Read(TextDecoder.ToUtf8(file, options))]
        : options.OpenWorkbook?.Invoke(file, options)
            ?? throw new InputException(
                file.Name, "this is a workbook. Read it with WorkbookFile, of the package FjsspNfa.Reports.");
}
