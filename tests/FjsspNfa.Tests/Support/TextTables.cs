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

    public static Instance With(string text, params string[] flags) => Read(text, new ReadOptions().With(flags));

    /// <summary>The shop after one question, and the choice whose text has the words.</summary>
    public static Instance Answering(string text, string words, params string[] flags)
    {
        var question = Assert.Single(Propose(text, new ReadOptions().With(flags)).Questions.Take(1));
        var choice = question.Choices.FirstOrDefault(each => each.Text.Contains(words, StringComparison.Ordinal));
        Assert.True(choice is not null, question.Message);
        return With(text, [.. flags, .. choice.Flags]);
    }

    public static Proposal Propose(string text, ReadOptions? options = null)
    {
        var tables =
            from part in text.ReplaceLineEndings("\n").Split('@', StringSplitOptions.RemoveEmptyEntries)
            let lines = part.Split('\n', 2)
            select CsvFile.Read(
                new InputFile($"input/{lines[0]}", Encoding.UTF8.GetBytes(lines[^1]))) with
            { Title = lines[0] };
        List<string> warnings = [];
        var told = (options ?? new()) with { Warn = warnings.Add + options?.Warn };
        var proposal = Interview.Hold(new ShopSource("input", [.. tables]), told);
        return proposal.Reading is { } reading
            ? proposal with { Reading = reading with { Instance = reading.Instance with { Warnings = warnings } } }
            : proposal;
    }

    /// <summary>Each job's id and route.</summary>
    public static string Routes(this Instance shop) =>
        string.Join("; ", shop.Jobs.Select(job => $"{job.Id}: {Given.RouteOf(job)}"));
}
