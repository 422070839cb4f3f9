using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using FjsspNfa.Formats.Files;

namespace FjsspNfa.Reports.Excel;

/// <summary>
/// A large worksheet's XML without the first half of its rows, so that two threads can share the reading.
/// </summary>
internal sealed partial class SecondHalf : TextReader
{
    private const int LeastBytes = 1 << 22;
    private const int Window = 1 << 16;

    private readonly StringReader beginning;
    private readonly StreamReader rest;

    private SecondHalf(string beginning, StreamReader rest, int firstRow) =>
        (this.beginning, this.rest, FirstRow) = (new StringReader(beginning), rest, firstRow);

    public int FirstRow { get; }

    /// <summary>Null if the part is small, or is not written in the usual way.</summary>
    public static SecondHalf? Of(InputFile file, Uri part)
    {
        // The archive holds only memory, and lives as long as the entry's stream.
        if (new ZipArchive(file.Open()).GetEntry(part.OriginalString.TrimStart('/')) is not { Length: >= LeastBytes } entry)
        {
            return null;
        }

        var text = new StreamReader(entry.Open());
        char[] window = new char[Window];
        var head = Head().Match(new string(window, 0, text.ReadBlock(window)));
        for (long skipped = Window; skipped < entry.Length / 2; skipped += Window)
        {
            text.ReadBlock(window);
        }

        string middle = new(window, 0, text.ReadBlock(window));
        if (head.Success && RowStart().Match(middle) is { Success: true } row)
        {
            return new SecondHalf(
                head.Value + middle[row.Index..], text, int.Parse(row.Groups[1].Value, CultureInfo.InvariantCulture));
        }

        text.Dispose();
        return null;
    }

    public override int Read(char[] buffer, int index, int count) =>
        beginning.Read(buffer, index, count) is > 0 and var read ? read : rest.Read(buffer, index, count);

    protected override void Dispose(bool disposing)
    {
        beginning.Dispose();
        rest.Dispose();
        base.Dispose(disposing);
    }

    [GeneratedRegex(@"^.*?<(?:\w+:)?sheetData>", RegexOptions.Singleline)]
    private static partial Regex Head();

    [GeneratedRegex("""<(?:\w+:)?row r="([0-9]{1,7})"[ >]""")]
    private static partial Regex RowStart();
}
