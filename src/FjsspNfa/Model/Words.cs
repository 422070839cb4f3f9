using System.Globalization;
using System.Text;
using System.Text.Json;
using Fastenshtein;

namespace FjsspNfa.Model;

/// <summary>Pieces of messages.</summary>
internal static class Words
{
    private const int LongestQuote = 60;

    /// <summary>Spells out the characters that would steer a terminal, reorder text or break XML.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            bool steers = Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            printable.Append(steers ? "\\u" + rune.Value.ToString("x4", CultureInfo.InvariantCulture) : rune.ToString());
        }

        return printable.ToString();
    }

    public static string Quote(string text) =>
        $"\"{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}\"";

    public static string Count(int count, string noun) => $"{Numbers.Grouped(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    public static string ListSome(IReadOnlyList<string> names, int most = 5) =>
        List(names.Take(most).Select(Quote).Concat(names.Count > most ? [$"{names.Count - most} more"] : []));

    /// <summary>The same without quotes, for names that stand in a sentence for people.</summary>
    public static string Some(IReadOnlyList<string> items, int most) =>
        Printable(
            List(items.Take(most).Concat(items.Count > most ? [$"{Numbers.Grouped(items.Count - most)} more"] : [])));

    /// <summary>" Did you mean ...?" if one of the known names alone is nearest to the typed one; otherwise empty.</summary>
    public static string Suggestion(string typed, IEnumerable<string> known)
    {
        string start = typed[..Math.Min(typed.Length, LongestQuote)].ToUpperInvariant();
        var distance = new Levenshtein(start);

        // Of names that are equally near, one whose letters were only swapped is the likelier.
        (int Edits, bool HasOtherLetters) KeyOf(string name) =>
            (distance.DistanceFrom(name), name.Length != start.Length || !name.Order().SequenceEqual(start.Order()));
        var nearest = known
            .Where(name => name.Length <= LongestQuote)
            .GroupBy(name => KeyOf(name.ToUpperInvariant()))
            .MinBy(names => names.Key);
        return nearest?.Count() == 1 && nearest.Key.Edits <= Math.Min(typed.Length - 1, Math.Max(2, typed.Length / 3))
            ? $" Did you mean {Quote(nearest.First())}?"
            : "";
    }

    /// <summary>The known name that is most like the typed one, however little that is. Null if there are none.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        static string Folded(string text) => text[..Math.Min(text.Length, LongestQuote)].ToUpperInvariant();
        var distance = new Levenshtein(Folded(typed));
        return known.Where(name => name.Length > 0)
            .MinBy(name => (double)distance.DistanceFrom(Folded(name)) / Math.Max(name.Length, typed.Length));
    }

    /// <summary>An enum member as the command line and the files spell it: <c>TimeLimit</c> is <c>time-limit</c>.</summary>
    public static string Keyword<T>(this T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    public static T ParseKeyword<T>(string text, string place, IEnumerable<T>? allowed = null)
        where T : struct, Enum
    {
        var members = (allowed ?? Enum.GetValues<T>()).ToDictionary(Keyword, StringComparer.OrdinalIgnoreCase);
        return members.TryGetValue(text.Trim(), out var member)
            ? member
            : throw new InputException(place, $"{Quote(text)} is not one of {List(members.Keys, "or")}.{Suggestion(text, members.Keys)}");
    }
}
