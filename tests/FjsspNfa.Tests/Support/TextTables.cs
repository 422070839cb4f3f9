using System.Text;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Guessing;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Tests.Support;

/// <summary>Several CSV files in one text, each after a line of @ and its name.</summary>
internal static class TextTables
{
    public static Instance Read(string text, ReadOptions? options = null) => Propose(text, options).Settled.Instance;

    public static Proposal Propose(string text, ReadOptions? options = null)
    {
        var tables =
            from part in text.ReplaceLineEndings("\n").Split('@', StringSplitOptions.RemoveEmptyEntries)
            let lines = part.Split('\n', 2)
            select CsvFile.Read(
                new InputFile($"input/{lines[0]}", Encoding.UTF8.GetBytes(lines[^1]))) with
            { Title = lines[0] };
        return Interview.Hold(new ShopSource("input", [.. tables]), options ?? new());
    }

    /// <summary>Each job's id and route.</summary>
    public static string Routes(this Instance shop) =>
        string.Join("; ", shop.Jobs.Select(job => $"{job.Id}: {Given.RouteOf(job)}"));
}
