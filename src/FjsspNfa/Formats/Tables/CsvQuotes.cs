using System.Text.RegularExpressions;

namespace FjsspNfa.Formats.Tables;

/// <summary>Finds quotes that swallow rows, which must not pass for one long name.</summary>
/// <remarks>A quote counts only at the start of a field, so an inch mark in a name is plain text.</remarks>
internal sealed class CsvQuotes(string separator)
{
    private const int MostTitleLines = 200;
    private const string WayOut = "Close the quote or remove it.";

    private readonly Regex quotedField = new(
        $"""(?<=^|{Regex.Escape(separator)}) *"(?>(?:[^"]+|"")*)(?<closed>" *(?<ended>$|(?=[\r\n]|{Regex.Escape(separator)}))?)?""");

    /// <summary>The number of cells in the header and in the latest row of data. Both are 0 above the header.</summary>
    private (int Header, int Row) widths;

    /// <summary>Why the record has lost a row, or null. Records must be given in order.</summary>
    public string? Fault(string raw, Row row)
    {
        string? fault = raw.Contains('"') ? QuoteFault(raw.TrimEnd('\r', '\n'), row) : null;
        if (widths.Header == 0 && row.Number <= MostTitleLines && NoteRows.CountHeaders(row) >= 2)
        {
            widths.Header = row.Cells.Length;
        }
        else if (widths.Header > 0 && row.Cells.Length > 2)
        {
            widths.Row = row.Cells.Length;
        }

        return fault;
    }

    private string? QuoteFault(string raw, Row row)
    {
        foreach (Match field in quotedField.Matches(raw))
        {
            if (!field.Groups["closed"].Success)
            {
                return $"a quote is opened here and never closed. {WayOut}";
            }

            if (!field.Groups["ended"].Success && field.ValueSpan.ContainsAny('\r', '\n'))
            {
                return $"a quote is opened here and swallows the lines up to the next stray quote. {WayOut}";
            }
        }

        bool isRowInOneCell = row.Cells.Where(cell => !cell.IsBlank).ToList() is [var only] && LooksLikeRow(only.Text);
        return isRowInOneCell || raw.Split('\r', '\n').Count(LooksLikeRow) > 1
            ? $"a quote is opened here and swallows what looks like a whole row. {WayOut}"
            : null;
    }

    private bool LooksLikeRow(string line)
    {
        string[] fields = line.Split(separator);
        return (fields.Length == widths.Header || fields.Length == widths.Row)
            && Array.Exists(fields, field => CellNumbers.LooksLikeNumber(field.Trim(' ', '"')));
    }
}
