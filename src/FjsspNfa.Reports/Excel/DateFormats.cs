using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

/// <summary>What a number format shows of a count of days.</summary>
internal enum Shown
{
    Number,
    Date,

    /// <summary>A time of day, with or without its date.</summary>
    Time,

    /// <summary>Hours that go on past 24.</summary>
    Elapsed,

    /// <summary>Digits that are dressed as a clock: 130 as 01:30.</summary>
    Dressed,
}

/// <summary>Tells the number formats that show a date or a time, in which 0.125 means three hours.</summary>
/// <remarks>Local formats mix in words without quotes, so a format is searched for its letters and not parsed.</remarks>
internal static partial class DateFormats
{
    /// <summary>A workbook counts days from 1900, for dates and for lengths of time alike.</summary>
    private const int EarliestLikelyDate = 10_000;

    private const int LastDate = 2_958_466;
    private const int DaysFrom1900To1904 = 1462;

    /// <summary>The ranges after 22 are those of East Asian and Thai versions of Excel.</summary>
    public static Shown OfBuiltIn(uint id) => id switch
    {
        46 or 79 => Shown.Elapsed,
        (>= 18 and <= 22) or 32 or 33 or 45 or 47 or (>= 75 and <= 80) => Shown.Time,
        (>= 14 and <= 17) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => Shown.Date,
        _ => Shown.Number,
    };

    public static Shown OfCustom(string code)
    {
        string bare = Decoration().Replace(code, " ");
        bool isDate = code.Contains("[$-F800", StringComparison.OrdinalIgnoreCase)
            || code.Contains("[$-x-sysd", StringComparison.OrdinalIgnoreCase)
            || bare.Split(';').Any(section => !section.AsSpan().ContainsAny("0#?@") && DateLetters().IsMatch(section));
        return DressedDigits().IsMatch(code) ? Shown.Dressed
            : Elapsed().IsMatch(Literal().Replace(code, " ")) ? Shown.Elapsed
            : SystemTime().IsMatch(code) || (isDate && bare.AsSpan().ContainsAny("hH:чช")) ? Shown.Time
            : isDate ? Shown.Date
            : Shown.Number;
    }

    /// <summary>The cell as its user sees it. Where the format hides whole days or is a trick, the bare number.</summary>
    public static Cell CellOf(double days, Shown shown, bool countsFrom1904)
    {
        var rounded = TimeSpan.FromMilliseconds(
            days is >= 0 and < LastDate ? (long)Math.Round(days * TimeSpan.MillisecondsPerDay) : 0);
        var first = DateTime.FromOADate(countsFrom1904 ? DaysFrom1900To1904 : 0);
        if (shown is Shown.Date or Shown.Time && rounded.Days >= EarliestLikelyDate && rounded <= DateTime.MaxValue - first)
        {
            var date = new IsoDate(first + rounded);
            bool isAlone = shown == Shown.Date && date.Local.TimeOfDay == TimeSpan.Zero;
            return new Cell(isAlone ? date.DayText : date.Text(' '), CellKind.Date);
        }

        double seconds = rounded.Seconds + (rounded.Milliseconds / 1000.0);
        bool isLength = days >= 0 && (shown == Shown.Elapsed ? days < LastDate : shown == Shown.Time && days <= 1);
        return new Cell(
            isLength ? $"{(long)rounded.TotalHours}:{rounded.Minutes:00}:{seconds.Text("00.###")}"
                : days.ToString(CultureInfo.InvariantCulture),
            CellKind.Date)
        { HidesDays = !isLength && shown == Shown.Time && days > 1 };
    }

    /// <summary>Strict Open XML spells a date, a time or a duration in ISO 8601. It is shown as its days would be.</summary>
    public static Cell CellOfIso(string iso, Shown shown)
    {
        string text = iso.Trim().TrimEnd('Z');
        bool hasDate = text is [_, _, _, _, '-', ..];
        var origin = hasDate ? DateTime.FromOADate(0) : DateTime.MinValue;
        string dated = LongFraction().Replace(hasDate ? text : $"0001-01-01T{text.TrimStart('T')}", "");
        TimeSpan? length = IsoDuration().IsMatch(text) ? XmlConvert.ToTimeSpan(text)
            : IsoDate.Parse(dated) is { Offset: null } date ? date.Local - origin
            : null;

        // Programs differ by a day on the dates around 1900, so those are not taken for durations.
        return length is not { } known || (hasDate && known.Days < EarliestLikelyDate)
            ? new Cell(text, CellKind.Date)
            : CellOf(
                known.TotalDays,
                shown is Shown.Date or Shown.Time && hasDate ? shown
                : !hasDate ? (shown == Shown.Time ? Shown.Time : Shown.Elapsed)
                : text.Contains('T') ? Shown.Time
                : Shown.Date,
                countsFrom1904: false);
    }

    [GeneratedRegex(@"^P(?=.*[0-9])([0-9]{1,6}D)?(T(?=.)([0-9]{1,7}H)?([0-9]{1,7}M)?([0-9]{1,7}(\.[0-9]+)?S)?)?$")]
    private static partial Regex IsoDuration();

    /// <summary>The digits that are finer than a tick.</summary>
    [GeneratedRegex(@"(?<=\.[0-9]{7})[0-9]+")]
    private static partial Regex LongFraction();

    [GeneratedRegex(@"[\\_*].|""[^""]*""")]
    private static partial Regex Literal();

    [GeneratedRegex(@"\[(h+|m+|s+)\]", RegexOptions.IgnoreCase)]
    private static partial Regex Elapsed();

    [GeneratedRegex(@"\[\$-(F400|x-systime)", RegexOptions.IgnoreCase)]
    private static partial Regex SystemTime();

    [GeneratedRegex("""[0#]["\\]?:"?00""")]
    private static partial Regex DressedDigits();

    /// <summary>Literal text, padding, colours and locales, a local word for General, and fractions of a second.</summary>
    [GeneratedRegex("""[\\_*].|"[^"]*"|\[[^\[\]]*\]|G/\p{Lo}+|(?<=s)[.,]0+""", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    /// <summary>A word made only of the letters for years, eras, months, days, hours, minutes and seconds.</summary>
    [GeneratedRegex(
        """(?<![a-zá-ÿ])[ymdhsgebatj]+(?![a-zá-ÿ])|(?<![а-я])[гмдчс]+(?![а-я])|(?<!\p{IsThai})[วดปชนท]+(?!\p{IsThai})""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DateLetters();
}
