using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>
/// Reads lengths of time that are more than a number, such as 45 min, 1h30, 0:20 or PT2H, and times of day.
/// </summary>
internal static partial class CellLengths
{
    public static bool IsClock(Cell cell) => cell.Kind != CellKind.Number && Clock().IsMatch(cell.Text);

    public static bool HasUnit(Cell cell) => cell.Kind == CellKind.Text && PartsOf(cell.Text) is not null;

    /// <summary>Also for a workbook's cell that is dressed as a time but cannot be read as one.</summary>
    public static bool LooksLikeLength(Cell cell) =>
        IsClock(cell) || HasUnit(cell) || (cell.Kind == CellKind.Date && IsoDate.Parse(cell.Text) is null);

    /// <summary>Null for a cell that is neither a clock's time nor has a unit.</summary>
    public static decimal? Seconds(Field field)
    {
        if (IsClock(field.Cell))
        {
            string[] parts = field.Cell.Text.Split(':');
            decimal value = parts.Aggregate(0m, (sum, part) => (60 * sum) + NumberIn(field, part.Replace(',', '.')));
            return parts.Length == 3 || CountsMinutesFirst(field) ? value : 60 * value;
        }

        return field.Cell.Kind == CellKind.Text
            ? PartsOf(field.Cell.Text)?.Sum(part => field.Part(part.Number).Number(TooLarge) * SecondsIn(part.Unit))
            : null;
    }

    /// <summary>For text outside a table. Null unless it has units, and a point for any decimals.</summary>
    public static decimal? SecondsIn(string text) => PartsOf(text)?.Aggregate((decimal?)0, (sum, part) =>
        Numbers.TryParse(part.Number, out decimal number) && TooLarge(number) is null
            ? sum + (number * SecondsIn(part.Unit))
            : null);

    public static decimal SecondsIn(ClockUnit unit) => Dates.TicksOf(unit)!.Value / TimeSpan.TicksPerSecond;

    /// <summary>From 00:00 to 24:00, spelt 6:30, 6:30 PM, 6h30, 6.30 or 6. Null if the text is no such time.</summary>
    public static TimeSpan? TimeOfDay(string text)
    {
        if (TimeOfDayShape().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int Part(string name) => Numbers.TryParse(parts[name].ValueSpan, out decimal value) ? (int)value : 0;
        bool hasHalf = parts["half"].Success;
        int hour = hasHalf ? (Part("hour") % 12) + (parts["half"].Value is "p" or "P" ? 12 : 0) : Part("hour");
        var time = new TimeSpan(hour, Part("minute"), Part("second"));
        return time <= TimeSpan.FromDays(1) && !(hasHalf && Part("hour") > 12) ? time : null;
    }

    private static bool CountsMinutesFirst(Field field)
    {
        bool saysSo = field.Rule?.Format == CellFormat.MinutesSeconds;
        return saysSo || field.Rule?.Format == CellFormat.HoursMinutes
            || field.Table.UnitOf(field.Column) is not (ClockUnit.Minute or ClockUnit.Second)
            ? saysSo
            : throw field.Error(
            $"under {Words.Quote(field.Header)}, {field.Quoted} could be hours and minutes, or minutes and seconds."
            + " Put (h:mm) or (mm:ss) in the header.");
    }

    private static decimal NumberIn(Field field, string text) =>
        Numbers.TryParse(text, out decimal value) && TooLarge(value) is null
            ? value
            : throw field.Error(Limits.Time.Complaint);

    private static string? TooLarge(decimal value) => value > Limits.Time.Most ? Limits.Time.Complaint : null;

    /// <summary>A last number without a unit, as in 1h30, has the next smaller one.</summary>
    private static List<(string Number, ClockUnit Unit)>? PartsOf(string text)
    {
        if (text is not [(>= '0' and <= '9') or 'P' or '.', _, ..]
            || WithUnits().Match(text) is not { Success: true } match)
        {
            return null;
        }

        List<(string, ClockUnit)> parts = [];
        ClockUnit? last = null;
        foreach (var (number, word) in match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures))
        {
            var unit = word.Value switch
            {
                "" => last is ClockUnit.Hour or ClockUnit.Minute && number.Length == 2 ? last - 1 : null,
                "m" or "M" or "'" => ClockUnit.Minute,
                _ => Phrase.UnitNamed(word.Value),
            };
            if (unit is null || unit >= last)
            {
                return null;
            }

            parts.Add((number.Value, (last = unit).Value));
        }

        return parts;
    }

    [GeneratedRegex("^[0-9]+:[0-5][0-9](:[0-5][0-9]([.,][0-9]+)?)?$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(PT)?((?<number>(?>[0-9]*[.,]?[0-9]+))\s*(?<unit>(?>[\p{L}']*))\.?\s*){1,4}$")]
    private static partial Regex WithUnits();

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2})([:.hH時时](?<minute>[0-5][0-9])(:(?<second>[0-5][0-9]))?)?\s*((?<half>[apAP])\.? ?[mM]\.?|h|Uhr|[時时分])?$")]
    private static partial Regex TimeOfDayShape();
}
