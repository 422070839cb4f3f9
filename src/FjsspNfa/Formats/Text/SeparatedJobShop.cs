using System.Buffers;
using System.Text;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>A classic job shop that was saved from a spreadsheet, with commas or semicolons for its spaces.</summary>
internal static class SeparatedJobShop
{
    /// <summary>With fewer machines, times could pass for routes by chance.</summary>
    private const int LeastUncounted = 3;

    private static readonly SearchValues<byte> Allowed = SearchValues.Create("0123456789,; \t\r\n"u8);

    /// <summary>Null unless its first line counts the others, or else each job plainly visits each machine once.</summary>
    public static Instance? Read(InputFile text)
    {
        if (text.Bytes.AsSpan().ContainsAnyExcept(Allowed) || !text.Bytes.AsSpan().ContainsAny(",;"u8))
        {
            return null;
        }

        string spaced = Encoding.ASCII.GetString(text.Bytes).Replace(',', ' ').Replace(';', ' ');
        NumberLines Under(string header) => new(text with { Bytes = Encoding.ASCII.GetBytes(header + spaced) });
        var rows = spaced.Split('\n').Select(line => line.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0).ToList();
        if (rows is [[var jobs, var machines], .. var routes] && jobs == $"{routes.Count}"
            && routes.TrueForAll(row => row.Length % 2 == 0 && machines == $"{row.Length / 2}"))
        {
            return JobShopReader.Read(Under(""));
        }

        if (rows.Count < LeastUncounted || rows.Exists(row => row.Length != rows[0].Length))
        {
            return null;
        }

        var (width, half) = (rows[0].Length, rows.Count / 2);
        bool hasPairs = width % 2 == 0
            && rows.TrueForAll(row => IsRoute(row.Where((_, index) => index % 2 == 0), first: 0));
        bool hasHalves = rows.Count % 2 == 0 && rows[half..].TrueForAll(row => IsRoute(row, first: 1))
            && !rows[..half].TrueForAll(row => IsRoute(row, first: 1));
        return hasPairs ? JobShopReader.Read(Under($"{rows.Count} {width / 2}\n"))
            : hasHalves ? TaillardReader.Read(Under($"{half} {width}\n"), hasMachines: true)
            : null;
    }

    private static bool IsRoute(IEnumerable<string> machines, int first) =>
        machines.ToList() is { Count: >= LeastUncounted } all
        && Enumerable.Range(first, all.Count).Select(machine => machine.Text()).ToHashSet().SetEquals(all);
}
