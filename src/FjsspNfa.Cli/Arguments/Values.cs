using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Studies.Generation;
using FjsspNfa.Studies.Running;

namespace FjsspNfa.Cli.Arguments;

/// <summary>Parses options' values. Null, for an option that was not given, stays null.</summary>
/// <remarks>The parser's own conversions would read 1,5 as 15.</remarks>
internal static class Values
{
    private const string ObjectiveName = "objective";
    private const decimal MostSeconds = 1_000_000_000;

    public static decimal? Number(string? text, string option) =>
        text is null ? null
        : Numbers.TryParse(text, out decimal value) ? value
        : throw new InputException(option, $"{Words.Quote(text)} is not a number.{(text.Contains(',') ? " Decimals take a point." : "")}");

    public static int? Whole(string? text, string option) => Number(text, option) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and var value when decimal.IsInteger(value) => (int)value,
        _ => throw new InputException(option, $"{Words.Quote(text!)} is not a whole number up to {Numbers.Grouped(int.MaxValue)}."),
    };

    public static TimeSpan? Seconds(string? text, string option) =>
        Number(text, option) is { } seconds ? TimeSpan.FromSeconds((double)Math.Clamp(seconds, 0, MostSeconds)) : null;

    public static T? Keyword<T>(string? text, string option)
        where T : struct, Enum => text is null ? null : Words.ParseKeyword<T>(text, option);

    public static IntRange? Range(string? text, string option) => text?.Split('-') switch
    {
        null => null,
        { Length: <= 2 } ends when ends[0].Length > 0 && new IntRange(Whole(ends[0], option)!.Value, Whole(ends[^1], option)!.Value) is var range && range.Least <= range.Most => range,
        _ => throw new InputException(option, $"{Words.Quote(text)} is not a number from 0 or a range like 3-8."),
    };

    public static Shard ParseShard(string? text) => text?.Split('/') switch
    {
        null => new Shard(1, 1),
        [var index, var count] when new Shard(Whole(index, "--shard")!.Value, Whole(count, "--shard")!.Value) is { Index: >= 1 } shard && shard.Index <= shard.Count => shard,
        _ => throw new InputException("--shard", $"{Words.Quote(text)} is not K/N with K from 1 to N, such as 2/8."),
    };

    public static Weights? ParseWeights(string? text)
    {
        if (text is null)
        {
            return null;
        }

        var values = NamedNumbers(text, "--weights", otherNames: []);
        var weights = Weights.From(criterion => values.GetValueOrDefault(criterion.Keyword()));
        InstanceRules.Enforce(weights, "--weights");
        return weights;
    }

    public static Claim ParseClaim(string text)
    {
        var values = NamedNumbers(text, "--claim", [ObjectiveName]);
        decimal? Optional(string name) => values.TryGetValue(name, out decimal value) ? value : null;
        return Claim.From(criterion => Optional(criterion.Keyword())) with { Objective = Optional(ObjectiveName) };
    }

    private static Dictionary<string, decimal> NamedNumbers(string text, string option, string[] otherNames)
    {
        string[] names = [.. Criterions.All.Select(Words.Keyword), .. otherNames];
        Dictionary<string, decimal> values = [];
        foreach (string pair in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (pair.Split('=', StringSplitOptions.TrimEntries) is not [var typed, var number])
            {
                throw new InputException(option, $"{Words.Quote(pair)} is not name=number. Write it like makespan=0.2,max-workload=0.3,total-workload=0.5.");
            }

            // The spelling of the JSON fields is accepted too.
            string name = Criterions.All.Where(criterion => criterion.FieldName() == typed).Select(Words.Keyword).FirstOrDefault(typed.ToLowerInvariant());
            if (!names.Contains(name) || !values.TryAdd(name, Number(number, option)!.Value))
            {
                throw new InputException(
                    option,
                    names.Contains(name) ? $"{name} is given twice." : $"{Words.Quote(typed)} is not one of {Words.List(names, "or")}.{Words.Suggestion(typed, names)}");
            }
        }

        return values;
    }
}
