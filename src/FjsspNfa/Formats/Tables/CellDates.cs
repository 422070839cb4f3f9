using System.Globalization;
using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads dates: date cells, ISO text, and local text whose order of day and month is settled.</summary>
/// <param name="stated">The user's word on that order.</param>
/// <param name="all">The texts that may settle it otherwise.</param>
/// <param name="trustsDots">Whether 04.01.2027 has its day first, as it has where a spreadsheet wrote it.</param>
internal sealed partial class CellDates(DateOrder? stated, IEnumerable<string> all, bool trustsDots = false)
{
    /// <summary>Whether some date can only have its day first, and whether some can only have its month first.</summary>
    private readonly Lazy<(bool DayFirst, bool MonthFirst)> evidence = new(() =>
    {
        var local = all.Select(text => Local().Match(WithoutWeekday(text))).Where(match => match.Success).ToList();
        return (
            local.Exists(match => (trustsDots && match.Groups["mark"].Value == ".") || NumberIn(match, "first") > 12),
            local.Exists(match => NumberIn(match, "second") > 12));
    });

    public static bool LooksLikeDate(Cell cell) =>
        cell is { Kind: CellKind.Text or CellKind.Date, Text.Length: >= 6 } && !CellNumbers.IsDigits(cell)
        && WithoutWeekday(cell.Text) is var text
        && (IsoDate.Parse(text) is not null || YearFirst().IsMatch(text) || Local().IsMatch(text)
            || WithMonthName(text) is not null);

    /// <summary>Null if the texts leave it open, or disagree.</summary>
    public DateOrder? Order => stated ?? evidence.Value switch
    {
        (true, false) => DateOrder.Dmy,
        (false, true) => DateOrder.Mdy,
        _ => null,
    };

    /// <summary>Also for 20270105, in a column that is known to hold dates.</summary>
    public static bool IsDate(Field field) => LooksLikeDate(field.Cell) || IsPacked(field);

    public IsoDate Read(Field field) =>
        Read(IsPacked(field) ? Unpacked(field.Cell.Text) : field.Cell.Text, field.Error);

    public IsoDate Read(string written, Func<string, Answer[], InputException> error)
    {
        string text = WithoutWeekday(written);
        var date = IsoDate.Parse(text)
            ?? (YearFirst().Match(text) is { Success: true } plain ? Assemble(plain, "second", NumberIn(plain, "first"))
            : Local().Match(text) is { Success: true } local ? OfLocal(local, error)
            : WithMonthName(text));
        return date ?? throw error($"{Words.Quote(written)} is not a date and time, {IsoDate.Example}.", []);
    }

    private static bool IsPacked(Field field) =>
        field.Cell.Text is (['2', '0', _, _, '0' or '1', _, _, _] or "99991231") and var text
        && CellNumbers.IsDigits(field.Cell) && field.Rule?.Format == CellFormat.Date
        && IsoDate.Parse(Unpacked(text)) is not null;

    private static string Unpacked(string digits) => digits.Insert(6, "-").Insert(4, "-");

    private static int NumberIn(Match match, string part) =>
        int.Parse(match.Groups[part].Value, CultureInfo.InvariantCulture);

    private static string WithoutWeekday(string text) =>
        Weekday().Match(text) is { Success: true } match && Vocabulary.IndexIn(match.Value, Term.Sun, Term.Sat) is not null
            ? text[match.Length..]
            : text;

    private static IsoDate? WithMonthName(string text) =>
        Named().Match(text) is { Success: true } match
        && Vocabulary.IndexIn(match.Groups["month"].Value, Term.Jan, Term.Dec) is { } month
            ? Assemble(match, "day", month + 1)
            : null;

    private static IsoDate? Assemble(Match match, string day, int month)
    {
        int year = NumberIn(match, "year");
        bool hasTime = match.Groups["time"].Success;
        return (hasTime ? CellLengths.TimeOfDay(match.Groups["time"].Value) : TimeSpan.Zero) is { } time
            && IsoDate.Parse($"{(year < 100 ? 2000 + year : year):0000}-{month:00}-{NumberIn(match, day):00}") is { } date
            ? new IsoDate(date.IsPlaceholder ? date.Local : date.Local + time, IsDateAlone: !hasTime)
            : null;
    }

    private IsoDate? OfLocal(Match match, Func<string, Answer[], InputException> error)
    {
        var dayFirst = Assemble(match, "first", NumberIn(match, "second"));
        var monthFirst = Assemble(match, "second", NumberIn(match, "first"));
        return (stated is { } order ? (order == DateOrder.Dmy, order == DateOrder.Mdy) : evidence.Value) switch
        {
            (true, false) => dayFirst,
            (false, true) => monthFirst,
            _ when dayFirst == monthFirst => dayFirst,
            (true, true) => throw error(
                $"{Words.Quote(match.Value)} cannot be read, since some dates have their day first and some their month."
                + " Write all of them one way.",
                []),
            _ when dayFirst is null || monthFirst is null => dayFirst ?? monthFirst,
            _ => throw error(
                $"{Words.Quote(match.Value)} could be {Spelt(dayFirst)} or {Spelt(monthFirst)}, and the other dates do not"
                + " tell.",
                [new("The day comes first", "--date-order", "dmy"), new("The month comes first", "--date-order", "mdy")]),
        };
    }

    private static string? Spelt(IsoDate? date) => date?.Local.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?<first>[0-9]{1,2})(?<mark>[-/.]) ?(?<second>[0-9]{1,2})\k<mark> ?(?<year>[0-9]{4}|[0-9]{2})(,?\s+(?<time>.+))?$")]
    private static partial Regex Local();

    [GeneratedRegex(@"^(?<year>[0-9]{4})[-/.年](?<first>[0-9]{1,2})[-/.月](?<second>[0-9]{1,2})(日?|(日\s*|\s+)(?<time>.+))$")]
    private static partial Regex YearFirst();

    [GeneratedRegex(
        @"^((?<day>[0-9]{1,2})(st|nd|rd|th|er|\.)?[-/ ](de )?(?<month>\p{L}+)\.?|(?<month>\p{L}+)\.? (?<day>[0-9]{1,2})(st|nd|rd|th)?)"
        + @",?[-/ ](de )?(?<year>[0-9]{4}|[0-9]{2})( г\.)?(,?\s+(?<time>.+))?$")]
    private static partial Regex Named();

    /// <summary>A word before a whole date. In "Mar 4, 2027" it is the month.</summary>
    [GeneratedRegex(@"^[\p{L}-]+\.?,? (?![0-9]{1,2}(st|nd|rd|th)?,? [0-9])")]
    private static partial Regex Weekday();
}
