using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads and writes CSV the way spreadsheets do.</summary>
internal static class CsvFile
{
    private const int RowsToSniff = 100;
    private const int RowsWithHeaders = 20;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    public static Table Read(InputFile text)
    {
        string separator = Separators.MaxBy(candidate => Fit(text, candidate))!;
        return new Table(text.Name, [.. Rows(text, separator, strict: true)])
        {
            Title = Path.GetFileNameWithoutExtension(text.Name),
            UsualDecimalMark = separator switch { "," => '.', ";" => ',', _ => null },
        };
    }

    /// <summary>How many exact and how many known headers the text's best row has, under the best separator.</summary>
    public static (int Exact, int Known) CountHeaders(InputFile text) =>
        Separators.Select(separator => Fit(text, separator)).Max(fit => (fit.Exact, fit.Known));

    /// <param name="stream">Stays open.</param>
    /// <param name="rows">The header and the data.</param>
    /// <param name="forExcel">Adds the byte-order mark without which Excel misreads UTF-8.</param>
    public static void Write(Stream stream, IEnumerable<Cell[]> rows, bool forExcel)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: forExcel), leaveOpen: true);
        using var csv = new CsvWriter(writer, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = forExcel ? "\r\n" : "\n",
            ShouldQuote = field => field.Field.AsSpan().ContainsAny(NeedQuotes),
        });
        foreach (var row in rows)
        {
            Array.ForEach(row, cell => csv.WriteField(cell.Kind == CellKind.Text && NeedsGuard(cell.Text) ? "'" + cell.Text : cell.Text));
            csv.NextRecord();
        }
    }

    /// <summary>
    /// The right separator splits some row into known headers, which decimal commas cannot fool. Failing that, it
    /// gives all rows the width of the first.
    /// </summary>
    private static (int Exact, int Known, bool IsEven, int SplitRows) Fit(InputFile text, string separator)
    {
        List<Row> rows = [.. Rows(text, separator, strict: false).Take(RowsToSniff)];
        List<Row> split = rows.FindAll(row => row.Cells.Length > 1);
        int exact = split.Select(row => row.Cells.Count(cell => ExactHeaders.IsKnown(cell.Text))).DefaultIfEmpty().Max();
        int known = split.Take(RowsWithHeaders).Select(row => NoteRows.CountHeaders(row)).DefaultIfEmpty().Max();
        int width = rows.Count == 0 ? 0 : rows[^1].Cells.Length;
        return (exact < 2 ? 0 : exact, known, width > 1 && rows.TrueForAll(row => row.Cells.Length == width), split.Count);
    }

    /// <summary>A spreadsheet would run such text as a formula; a leading apostrophe keeps it text. Reading takes it off again.</summary>
    private static bool NeedsGuard(string text) => text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static Cell ToCell(string field) => Cell.Tidy(field) is var text && text.StartsWith('\'') && NeedsGuard(text) ? text[1..] : text;

    private static IEnumerable<Row> Rows(InputFile text, string separator, bool strict)
    {
        using var reader = new StreamReader(text.Open(), Encoding.UTF8, detectEncodingFromByteOrderMarks: false);
        using var parser = new CsvParser(reader, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            CacheFields = true,
        });
        long cells = 0;
        var quotes = strict ? new CsvQuotes(separator) : null;
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            if ((cells += parser.Count) > Limits.Cells.Most)
            {
                throw new InputException(text.PlaceOfLine(line), Limits.Cells.Complaint);
            }

            var row = new Row(line, Array.ConvertAll(parser.Record!, ToCell));
            if (quotes?.Fault(parser.RawRecord, row) is { } fault)
            {
                throw new InputException(text.PlaceOfLine(line), fault);
            }

            if (!row.IsBlank)
            {
                yield return row;
            }
        }
    }
}
