using System.Buffers;

namespace FjsspNfa.Formats.Tables;

/// <summary>Splits a cell that lists several things.</summary>
internal static class CellLists
{
    /// <summary>The surest first: beside a semicolon, a comma is part of a name or a number.</summary>
    private static readonly char[] Separators = ['\n', '|', ';', '；', '、', '，', ',', '/'];

    private static readonly SearchValues<char> AnySeparator = SearchValues.Create(Separators);

    private static readonly SearchValues<char> OfNumbers = SearchValues.Create("0123456789. ");
    private static readonly string[] Arrows = ["->", "=>", "→", ">"];

    public static bool HasArrows(string text) => Array.Exists(Arrows, text.Contains);

    /// <summary>The steps in a cell like "Saw > Mill > Drill" or "2, 1, 3".</summary>
    public static string[] StepsIn(string text)
    {
        char Between() => text.Contains('-') ? '-' : text.Split(' ').All(word => word.Any(char.IsDigit)) ? ' ' : '\n';
        return HasArrows(text) ? text.Split(Arrows, StringSplitOptions.TrimEntries)
            : SeparatorOf(text) is not (null or '/') || IsBracketed(text) ? Split(text)
            : text.Split(Between(), StringSplitOptions.TrimEntries);
    }

    public static bool IsBracketed(string text) => text is ['[', .., ']'] or ['{', .., '}'] or ['(', .., ')'];

    public static bool MayBeList(string text) => SeparatorOf(text) is not null || IsBracketed(text);

    public static char? SeparatorOf(string text) =>
        text.AsSpan().ContainsAny(AnySeparator) ? Array.Find(Separators, text.Contains) : null;

    public static string[] Split(string text)
    {
        bool isBracketed = IsBracketed(text);
        text = isBracketed ? text[1..^1] : text;

        // Brackets hold their numbers apart by spaces too, as in [4 5].
        char plain = isBracketed && !text.AsSpan().ContainsAnyExcept(OfNumbers) ? ' ' : '|';
        string[] parts = text.Split(
            SeparatorOf(text) ?? plain, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return isBracketed ? Array.ConvertAll(parts, part => part.Trim('\'', '"')) : parts;
    }

    /// <summary>For names that are known already: one with a separator in it is not split.</summary>
    public static string[] Split(string text, Func<string, bool> isKnown) =>
        isKnown(text) ? [text]
        : Split(text) is var parts && parts is [var only] && only.Split(' ') is var words
            && Array.TrueForAll(words, isKnown.Invoke) ? words
        : parts;
}
