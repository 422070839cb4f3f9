using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Studies.Generation;
using FjsspNfa.Studies.Running;

namespace FjsspNfa.Cli.Arguments;

/// <summary>Parses options' values. Each parser takes the text, and the option's name for its errors.</summary>
internal static class Values
{
    private const string ObjectiveName = "objective";
    private const decimal MostSeconds = 1_000_000_000;

    public static decimal? Number(string text, string option) => Numbers.TryParse(text, out decimal value)
        ? value
        : throw new InputException(option, $"{Words.Quote(text)} is not a number.{(text.Contains(',') ? " Decimals take a point." : "")}");

    public static int? Whole(string text, string option) =>
        Number(text, option) is >= int.MinValue and <= int.MaxValue and var value && decimal.IsInteger(value)
            ? (int)value
            : throw new InputException(
                option, $"{Words.Quote(text)} is not a whole number up to {Numbers.Grouped(int.MaxValue)}.");

    public static IReadOnlyList<double> Fractions(string text, string option) =>
        [.. text.Split(',').Select(each => (double)Number(each, option)!)];

    public static TimeSpan? Seconds(string text, string option) =>
        TimeSpan.FromSeconds((double)Math.Clamp(Number(text, option)!.Value, 0, MostSeconds));

    public static T? Keyword<T>(string text, string option)
        where T : struct, Enum => Words.ParseKeyword<T>(text, option);

    public static IntRange? Range(string text, string option) =>
        text.Split('-') is { Length: <= 2 } ends && ends[0].Length > 0
        && new IntRange(Whole(ends[0], option)!.Value, Whole(ends[^1], option)!.Value) is var range
        && range.Least <= range.Most
            ? range
            : throw new InputException(option, $"{Words.Quote(text)} is not a number from 0 or a range like 3-8.");

    public static Shard? ParseShard(string text, string option) =>
        text.Split('/') is [var index, var count]
        && new Shard(Whole(index, option)!.Value, Whole(count, option)!.Value) is { Index: >= 1 } shard
        && shard.Index <= shard.Count
            ? shard
            : throw new InputException(option, $"{Words.Quote(text)} is not K/N with K from 1 to N, such as 2/8.");

    public static Weights ParseWeights(string text, string option)
    {
        var values = NamedNumbers(text, option, otherNames: []);
        var weights = Weights.From(criterion => values.GetValueOrDefault(criterion.Keyword()));
        InstanceRules.Enforce(weights, option);
        return weights;
    }

    public static Claim ParseClaim(string text, string option)
    {
        var values = NamedNumbers(text, option, [ObjectiveName]);
        decimal? Optional(string name) => values.TryGetValue(name, out decimal value) ? value : null;
        return Claim.From(criterion => Optional(criterion.Keyword())) with { Objective = Optional(ObjectiveName) };
    }

    public static IReadOnlyList<Criterion> ParseCriteria(string text, string option)
    {
        string[] names = [.. Criterions.All.Select(Words.Keyword)];
        Criterion[] criteria = [.. text.Split(',', StringSplitOptions.TrimEntries)
            .Select(typed => Words.ParseKeyword<Criterion>(NameAmong(names, typed, option), option))];
        return criteria.Length is 2 or 3 && criteria.Distinct().Count() == criteria.Length
            ? criteria
            : throw new InputException(option, "give two or three different criteria, such as tardiness,makespan.");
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

            string name = NameAmong(names, typed, option);
            if (!values.TryAdd(name, Number(number, option)!.Value))
            {
                throw new InputException(option, $"{name} is given twice.");
            }
        }

        return values;
    }

    /// <summary>The spelling of the JSON fields is accepted too.</summary>
    private static string NameAmong(string[] names, string typed, string option)
    {
        string name = Criterions.WithFieldName(typed)?.Keyword() ?? typed.ToLowerInvariant();
        return names.Contains(name) ? name : throw new InputException(
            option, $"{Words.Quote(typed)} is not one of {Words.List(names, "or")}.{Words.Suggestion(typed, names)}");
    }
}
