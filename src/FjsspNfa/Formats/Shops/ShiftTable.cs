using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads weekly hours: Machine, Days, From and To.</summary>
internal static partial class ShiftTable
{
    private const int Week = 7;
    private const int SecondsInDay = 86_400;

    public static HeadedTable Open(Heading heading)
    {
        if (OtherMeaningOf(heading) is { } problem)
        {
            throw heading.Error($"{problem}, or if these are the hours of work, name the table Shifts.");
        }

        var table = heading.Open(Role.Machine, Role.WorkCentre, Role.Days, Role.Start, Role.End);
        return table.Has(Role.Days) ? table
            : throw heading.Error($"there is no column Days among {heading.Listed}. Add one, with days like Mon-Fri.");
    }

    public static void Read(HeadedTable table, MachinePark park)
    {
        foreach (var days in table.Rows.Select(row => table.At(row, Role.Days)))
        {
            if (!days[Role.Start].HasValue && !days[Role.End].HasValue)
            {
                table.Warn(days.Row, "the row has no times and is ignored.");
                continue;
            }

            var shift = new Shift
            {
                Days = DaysIn(days.RequiredText("day"))
                    ?? throw days.Error($"{days.Quoted} is not days of the week, such as Mon-Fri or Sat, Sun."),
                From = TimeOnly.MinValue.Add(TimeOfDay(days[Role.Start])),
                To = TimeOnly.MinValue.Add(TimeOfDay(days[Role.End])),
            };
            foreach (var (machine, _) in park.Named(MachinePark.FieldIn(days), "shifts"))
            {
                machine.Shifts.Add(shift);
                Limits.ShiftsPerMachine.Enforce(machine.Shifts.Count, days.Place);
            }
        }
    }

    /// <summary>In a workbook, 22:00 plus 8 hours is 1.25 days, which is shown as 06:00 or as 30:00.</summary>
    public static TimeSpan TimeOfDay(Field field) => field.Cell switch
    {
        { HidesDays: true } when Numbers.TryParse(field.Cell.Text, out decimal days) => OnClock(days * SecondsInDay),
        { Kind: CellKind.Date } when CellLengths.IsClock(field.Cell) =>
            CellLengths.Seconds(field) is { } seconds and < 2 * SecondsInDay ? OnClock(seconds) : null,
        { Kind: not CellKind.Text } when !field.Cell.Text.All(char.IsAsciiDigit) => null,
        _ => CellLengths.TimeOfDay(field.Cell.Text),
    } ?? throw field.Error($"{field.Quoted} is not a time of day, such as 06:00.");

    /// <summary>Null unless the text is a list of days and of ranges of days.</summary>
    public static List<DayOfWeek>? DaysIn(string text)
    {
        List<int> days = [];
        var parts = List().Split(text).Where(part => part.Length > 0);
        foreach (string part in parts.SelectMany(part => Range(part) is null ? part.Split(' ') : [part]))
        {
            if (Range(part) is not var (first, last))
            {
                return null;
            }

            days.AddRange(Enumerable.Range(first, ((last - first + Week) % Week) + 1));
        }

        return days.Count > 0 ? [.. days.Select(day => (DayOfWeek)(day % Week)).Distinct()] : null;
    }

    private static TimeSpan? OnClock(decimal seconds) => TimeSpan.FromSeconds((long)(decimal.Round(seconds) % SecondsInDay));

    /// <summary>As shifts, such hours would be the only ones in which the machine works.</summary>
    private static string? OtherMeaningOf(Heading heading) =>
        heading.Title.Has(Concept.Maintenance)
        || (!heading.Title.Has(Concept.Shift) && heading.Columns.Any(column => heading[column].Has(Concept.Maintenance)))
            ? "weekly maintenance is not read from tables. List each task with its own dates, or give \"every\" in JSON"
        : heading.Title.Has(Concept.Closed) && !heading.Title.Has(Concept.Shift)
            ? "closed time that comes back each week is not read. Leave it out of the shifts"
        : null;

    private static (int First, int Last)? Range(string text)
    {
        static int? Day(string word) => Vocabulary.IndexIn(word, Term.Sun, Term.Sat);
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
