using System.Buffers;
using System.Text;
using FjsspNfa.Formats.Files;

namespace FjsspNfa.Formats.Text;

/// <summary>A classic job shop that was saved from a spreadsheet, with commas or semicolons for its spaces.</summary>
internal static class SeparatedJobShop
{
    private static readonly SearchValues<byte> Allowed = SearchValues.Create("0123456789,; \t\r\n"u8);

    /// <summary>With spaces again. Null unless its first line counts the others, and the pairs in each.</summary>
    public static InputFile? WithSpaces(InputFile text)
    {
        if (text.Bytes.AsSpan().ContainsAnyExcept(Allowed) || !text.Bytes.AsSpan().ContainsAny(",;"u8))
        {
            return null;
        }

        string spaced = Encoding.ASCII.GetString(text.Bytes).Replace(',', ' ').Replace(';', ' ');
        var lines = spaced.Split('\n').Select(line => line.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0).ToList();
        return lines is [[var jobs, var machines], .. var rows] && jobs == $"{rows.Count}"
            && rows.TrueForAll(row => row.Length % 2 == 0 && machines == $"{row.Length / 2}")
            ? text with { Bytes = Encoding.ASCII.GetBytes(spaced) }
            : null;
    }
}
