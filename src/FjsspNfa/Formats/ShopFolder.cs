using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Sheets;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>A folder whose files are the tables of one shop.</summary>
internal static class ShopFolder
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls"];

    /// <summary>Files that hold tables in a form that is not read.</summary>
    private static readonly string[] Unread =
        [".ods", ".fods", ".ots", ".xlsb", ".xltx", ".xltm", ".numbers", ".gsheet", ".dbf", ".parquet", ".tab", ".prn"];

    public static IEnumerable<string> FilesIn(string folder) => FilesIn(folder, Extensions);

    /// <summary>A plan that was saved beside the shop is passed over, since it has a table of orders too.</summary>
    public static List<Table> TablesIn(string folder, ReadOptions options)
    {
        foreach (string path in FilesIn(folder, Unread))
        {
            options.Warn?.Invoke($"{Words.Printable(path)}: this kind of file is not read. Save it as .xlsx or .csv.");
        }

        List<Table> tables = [];
        foreach (var file in FilesIn(folder).Select(InputFile.Read))
        {
            var own = file.Bytes.Count == 0 ? [] : TableFiles.Read(file, options);
            if (!own.Any(table => table.Rows.Count > 0))
            {
                // An export that failed would else take its rules with it.
                options.Warn?.Invoke($"{file.Name}: the file is empty.");
            }
            else if (own.Any(DispatchReader.Recognises))
            {
                options.Warn?.Invoke($"{file.Name}: this is a plan, and is not read as part of the shop.");
            }
            else
            {
                tables.AddRange(own);
            }
        }

        return tables.Count > 0
            ? tables
            : throw new InputException(Words.Printable(folder), "the folder has no CSV file and no workbook.");
    }

    /// <summary>Without hidden files, and those by which a spreadsheet program locks another.</summary>
    private static IEnumerable<string> FilesIn(string folder, string[] extensions) =>
        LookAlikes.InNaturalOrder(Directory.EnumerateFiles(folder, "*", new EnumerationOptions()))
            .Where(path => extensions.Contains(Path.GetExtension(path).ToLowerInvariant())
                && Path.GetFileName(path) is not ['~', '$', ..]);
}
