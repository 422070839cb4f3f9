using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads days of the week and times of day.</summary>
internal static partial class CellWeeks
{
    private const int Week = 7;
    private const int SecondsInDay = 86_400;

    /// <summary>Of a row with days, a start and an end.</summary>
    public static Shift ShiftIn(Field row) => new()
    {
        Days = DaysIn(row[Role.Days]),
        From = TimeOnly.MinValue.Add(TimeOfDay(row[Role.Start])),
        To = TimeOnly.MinValue.Add(TimeOfDay(row[Role.End])),
    };

    /// <summary>In a workbook, 22:00 plus 8 hours is 1.25 days, which is shown as 06:00 or as 30:00.</summary>
    public static TimeSpan TimeOfDay(Field field) => field.Cell switch
    {
        { HidesDays: true } when Numbers.TryParse(field.Cell.Text, out decimal days) => OnClock(days * SecondsInDay),
        { Kind: CellKind.Date } when CellLengths.IsClock(field.Cell) =>
            CellLengths.Seconds(field) is { } seconds and < 2 * SecondsInDay ? OnClock(seconds) : null,
        _ when field.Rule?.Unit is ClockUnit.Minute && CellNumbers.IsDigits(field.Cell) =>
            field.Number() is <= SecondsInDay / 60 and var minutes ? TimeSpan.FromMinutes((int)minutes) : null,
        { Kind: not CellKind.Text } when !field.Cell.Text.All(char.IsAsciiDigit) => null,
        _ => CellLengths.TimeOfDay(field.Cell.Text),
    } ?? throw field.Error($"{field.Quoted} is not a time of day, such as 06:00.");

    public static List<DayOfWeek> DaysIn(Field field) =>
        DaysIn(field.Meant.RequiredText("day"), word => field.Part(word).Meant.Cell.Text)
            ?? throw field.Error($"{field.Quoted} is not days of the week, such as Mon-Fri or Sat, Sun.");

    /// <summary>Null unless the text is a list of days and of ranges of days.</summary>
    public static List<DayOfWeek>? DaysIn(string text, Func<string, string>? meaningOf = null)
    {
        (int First, int Last)? RangeIn(string part) => Range(part, meaningOf ?? (word => word));
        List<int> days = [];
        var parts = List().Split(text.Trim('[', ']')).Where(part => part.Length > 0);
        foreach (string part in parts.SelectMany(part => RangeIn(part) is null ? part.Split(' ') : [part]))
        {
            if (RangeIn(part) is not var (first, last))
            {
                return null;
            }

            days.AddRange(Enumerable.Range(first, ((last - first + Week) % Week) + 1));
        }

        return days.Count > 0 ? [.. days.Select(day => (DayOfWeek)(day % Week)).Distinct()] : null;
    }

    private static TimeSpan? OnClock(decimal seconds) =>
        TimeSpan.FromSeconds((long)(decimal.Round(seconds) % SecondsInDay));

    private static (int First, int Last)? Range(string text, Func<string, string> meaningOf)
    {
        int? Day(string word) => Vocabulary.IndexIn(meaningOf(word), Term.Sun, Term.Sat);
        return Vocabulary.IndexIn(text, Term.Daily, Term.Weekend) switch
        {
            0 => (1, 0),
            1 => (1, 5),
            2 => (6, 0),
            _ when Day(text) is { } only => (only, only),
            _ => To().Split(text.Replace("-feira", "", StringComparison.OrdinalIgnoreCase)) is [var from, var to]
                && (Day(from), Day(to)) is ({ } first, { } last) ? (first, last) : null,
        };
    }

    [GeneratedRegex(@"\s*[,;/+&|、，・\n]\s*|\s+(?:and|und|et|y|e|ve|dan|и)\s+")]
    private static partial Regex List();

    [GeneratedRegex(@"\s*(?:[-–—~〜～至到]|\.\.)\s*|\s+(?:to|through|bis|a|à|au|al|sampai|по)\s+")]
    private static partial Regex To();
}
