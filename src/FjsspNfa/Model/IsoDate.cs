using System.Globalization;
using System.Text.RegularExpressions;

namespace FjsspNfa.Model;

/// <summary>A local date and time as ISO 8601 spells it.</summary>
/// <param name="Local">What the clock on the wall shows.</param>
/// <param name="Offset">From UTC, if it is stated.</param>
/// <param name="IsDateAlone">Whether there is no time of day.</param>
internal readonly partial record struct IsoDate(DateTime Local, TimeSpan? Offset = null, bool IsDateAlone = false)
{
    public const string Example = "such as 2027-01-04 or 2027-01-04T06:00, in the years 1 to 9998";

    private static readonly string[] TimeShapes = [@"h\:mm", @"h\:mm\:ss", @"h\:mm\:ss\.FFFFFFF"];

    /// <summary>Whether it lies in 9999, by which planning systems say that there is no date.</summary>
    public bool IsPlaceholder => Local.Year == DateTime.MaxValue.Year;

    public bool ShowsMidnight => !IsDateAlone && Local.TimeOfDay == TimeSpan.Zero;

    public string DayText => Local.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public string WithWeekday => $"{Local.DayOfWeek.ToString()[..3]} {Text(' ')}";

    /// <summary>A space may stand for the T. Null if the text is no date.</summary>
    public static IsoDate? Parse(string text)
    {
        var parts = Shape().Match(text.Trim()).Groups;
        var timeOfDay = parts["time"].Success ? ParseTimeOfDay(parts["time"].Value) : TimeSpan.Zero;
        bool isDate = DateTime.TryParseExact(
            parts["date"].Value, "yyyy-MM-dd", CultureInfo.InvariantCulture, 0, out var date);
        if (!isDate || timeOfDay is null)
        {
            return null;
        }

        int Number(string part) => parts[part].Success ? int.Parse(parts[part].Value, CultureInfo.InvariantCulture) : 0;
        var offset = new TimeSpan(Number("hours"), Number("minutes"), 0) * (parts["offset"].Value is ['-', ..] ? -1 : 1);
        var local = date.Year == DateTime.MaxValue.Year ? date : date + timeOfDay.Value;
        return new(local, parts["offset"].Success ? offset : null, !parts["time"].Success);
    }

    /// <summary>From 00:00 to 24:00. Null if the text is no such time.</summary>
    public static TimeSpan? ParseTimeOfDay(string text) =>
        text is "24:00" or "24:00:00" ? TimeSpan.FromDays(1)
        : TimeSpan.TryParseExact(text, TimeShapes, CultureInfo.InvariantCulture, out var time) ? time
        : null;

    /// <summary>With seconds only where there are any.</summary>
    public static string TextOf(TimeOnly time) =>
        time.ToString(
            time.Ticks % TimeSpan.TicksPerMinute == 0 ? "HH:mm" : "HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

    public string Text(char separator = 'T')
    {
        // The sortable format is several times quicker than a pattern, and a large plan has many dates.
        string text = Local.Ticks % TimeSpan.TicksPerMinute == 0
            ? Local.ToString("s", CultureInfo.InvariantCulture)[..^3]
            : Local.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);
        return text.Replace('T', separator) + (Offset is { } offset
            ? (offset < TimeSpan.Zero ? '-' : '+') + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture)
            : "");
    }

    [GeneratedRegex(
        "^(?<date>[0-9-]{10})([Tt ](?<time>[0-9:.]+)"
        + " ?(?<offset>[Zz]|[-+](?<hours>0[0-9]|1[0-7])(:?(?<minutes>[0-5][0-9]))?)?)?$")]
    private static partial Regex Shape();
}
