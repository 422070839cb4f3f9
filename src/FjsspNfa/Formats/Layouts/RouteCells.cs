using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads cells that hold machines with their times: <c>(2, 5)</c>, <c>M2:5</c> or <c>M2[5] -> M1[3]</c>.</summary>
internal static partial class RouteCells
{
    private const int LongestCell = 100_000;

    /// <summary>A machine and its time, in either order, and whether it is an alternative to the one before.</summary>
    public readonly record struct Item(string First, string Second, bool IsAlternative);

    /// <summary>Whether most of a column's cells are such. The others are then refused, and not dropped.</summary>
    public static bool AreIn(IEnumerable<Cell> cells) =>
        cells.Take(20).Select(cell => cell.Kind == CellKind.Text && ItemsIn(cell.Text) is not null)
            .ToList() is [_, ..] sample
        && 2 * sample.Count(isRoute => isRoute) > sample.Count;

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

    /// <summary>
    /// Whether the machine stands first. A name tells, and among numbers the side that counts up without a gap. If
    /// nothing does, the user must name the layout, which has the machine first.
    /// </summary>
    public static bool HaveMachineFirst(IReadOnlyList<Field> fields)
    {
        List<Item> items = [.. fields.SelectMany(Read)];
        var (first, second) = (items.ConvertAll(item => item.First), items.ConvertAll(item => item.Second));
        return !first.TrueForAll(IsTime) || (second.TrueForAll(IsTime) && (CountsUp(first), CountsUp(second)) switch
        {
            _ when fields[0].Table.Options.Layout is not null => true,
            (true, false) => true,
            (false, true) => false,
            _ => throw fields[0].Error(
                $"in {fields[0].Quoted}, the machine could be the first number or the second. If it is the first, give"
                + $" --layout {(fields[0].Table.Has(Role.Operation) ? "long" : "pairs")}. If not, write it as M1, M2"
                + " and so on."),
        });
    }

    public static IEnumerable<(Field Machine, Field Time, bool IsAlternative)> PairsIn(Field field, bool hasMachineFirst) =>
        Read(field).Select(item => hasMachineFirst
            ? (field.Part(item.First), field.Part(item.Second), item.IsAlternative)
            : (field.Part(item.Second), field.Part(item.First), item.IsAlternative));

    private static List<Item> Read(Field field) => ItemsIn(field.RequiredText("machine"))
        ?? throw field.Error($"{field.Quoted} is not a machine with its time, such as M2(5).");

    private static bool IsTime(string text) =>
        CellNumbers.LooksLikeNumber(text.Trim()) || CellLengths.LooksLikeLength(text.Trim());

    private static bool CountsUp(List<string> texts) =>
        texts.Distinct().Select(text => int.TryParse(text, out int number) ? number : -1).ToList() is var numbers
        && numbers.Min() is 0 or 1 && numbers.Max() - numbers.Min() == numbers.Count - 1;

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
