using System.Text.RegularExpressions;

namespace FjsspNfa.Reports.Excel;

/// <summary>Tells the number formats that show a date or a time, in which 0.125 means three hours.</summary>
/// <remarks>Local formats mix in words without quotes, so a format is searched for its letters and not parsed.</remarks>
internal static partial class DateFormats
{
    /// <summary>The ranges after 22 are those of East Asian and Thai versions of Excel.</summary>
    public static bool IsBuiltIn(uint id) =>
        id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) or (>= 71 and <= 81);

    public static bool IsCustom(string code) =>
        SystemOrClock().IsMatch(code)
        || Decoration().Replace(code, " ").Split(';').Any(section =>
            !section.AsSpan().ContainsAny("0#?@") && DateLetters().IsMatch(section));

    /// <summary>Elapsed time, the system's own date or time, or digits that are dressed as a clock: 00":"00.</summary>
    [GeneratedRegex("""\[(h+|m+|s+)\]|\[\$-(F[48]00|x-sys)|[0#]["\\]?:"?00""", RegexOptions.IgnoreCase)]
    private static partial Regex SystemOrClock();

    /// <summary>Literal text, padding, colours and locales, a local word for General, and fractions of a second.</summary>
    [GeneratedRegex("""[\\_*].|"[^"]*"|\[[^\[\]]*\]|G/\p{Lo}+|(?<=s)[.,]0+""", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    /// <summary>A word made only of the letters for years, eras, months, days, hours, minutes and seconds.</summary>
    [GeneratedRegex(
        """(?<![a-zá-ÿ])[ymdhsgebatj]+(?![a-zá-ÿ])|(?<![а-я])[гмдчс]+(?![а-я])|(?<!\p{IsThai})[วดปชนท]+(?!\p{IsThai})""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateLetters();
}
