using System.Text.RegularExpressions;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads cells that hold machines with their times: <c>(2, 5)</c>, <c>M2:5</c> or <c>M2[5] -> M1[3]</c>.</summary>
internal static partial class RouteCells
{
    private const int LongestCell = 100_000;

    /// <summary>A machine and its time, in either order, and whether it is an alternative to the one before.</summary>
    public readonly record struct Item(string First, string Second, bool IsAlternative);

    public static List<Item>? ItemsIn(string text)
    {
        if (text.Length > LongestCell || CellNumbers.LooksLikeNumber(text) || CellLengths.LooksLikeLength(text)
            || CellDates.LooksLikeDate(text))
        {
            return null;
        }

        bool isNested = Nested().IsMatch(text);
        foreach (var style in (Regex[])[Tuple(), Bracketed(), Joined()])
        {
            var matches = style.Matches(text);
            string[] gaps =
                [.. matches.Select((match, index) => text[(index == 0 ? 0 : EndOf(matches[index - 1]))..match.Index])];
            if (matches.Count > 0 && gaps.Append(text[EndOf(matches[^1])..]).All(Gap().IsMatch)
                && matches.All(match => IsTime(match.Groups["first"].Value) || IsTime(match.Groups["second"].Value)))
            {
                return [.. matches.Select((match, index) => new Item(
                    Bare(match.Groups["first"].Value), Bare(match.Groups["second"].Value),
                    index > 0
                        && (isNested ? !gaps[index].AsSpan().ContainsAny(']', '}') : Either().IsMatch(gaps[index]))))];
            }
        }

        return null;
    }

    public static IEnumerable<(Field Machine, Field Time, bool IsAlternative)> PairsIn(Field field)
    {
        var items = ItemsIn(field.RequiredText("machine"))
            ?? throw field.Error($"{field.Quoted} is not a machine with its time, such as M2(5).");
        return items.Select(item => field.Rule!.IsTimeFirst
            ? (field.Part(item.Second), field.Part(item.First), item.IsAlternative)
            : (field.Part(item.First), field.Part(item.Second), item.IsAlternative));
    }

    public static bool IsTime(string text) =>
        CellNumbers.LooksLikeNumber(text.Trim()) || CellLengths.LooksLikeLength(text.Trim());

    private static int EndOf(Match match) => match.Index + match.Length;

    private static string Bare(string text) => text.Trim().Trim('\'', '"');

    [GeneratedRegex(
        @"[(\[{](?<first>[^()\[\]{},;:]{1,60})[,;:](?<second>[^()\[\]{};:,]{1,60}([,:][0-9]+[ \p{L}.]{0,12})?)[)\]}]")]
    private static partial Regex Tuple();

    [GeneratedRegex(@"(?<!\w)(?!or )(?<first>\w[^()\[\],;|>/→]{0,60}?) ?[(\[](?<second>[^()\[\]]{1,30})[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"(?<!\w)(?!or )(?<first>'?\w[^(){}:=,;|>/→]{0,60}?) ?([:=]|/(?=[0-9.]+$)|,(?= ?[0-9.]+$)) ?"
        + @"(?<second>[0-9]+([.:][0-9]+|,[0-9]+(?![0-9]* ?[:=]))?( ?\p{L}{1,7}(?![\w ]*[:=]))?)")]
    private static partial Regex Joined();

    [GeneratedRegex(@"^([-\s,;|/>=→–\[\]{}]|or)*$")]
    private static partial Regex Gap();

    [GeneratedRegex(@"[|/]|or")]
    private static partial Regex Either();

    /// <summary>A list of steps, each a list of alternatives.</summary>
    [GeneratedRegex(@"\) ?\] ?[,;]? ?\[|^\[ ?\[ ?[(\[]|^\[? ?\{")]
    private static partial Regex Nested();
}
