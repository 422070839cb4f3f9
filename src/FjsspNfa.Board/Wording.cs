using System.Globalization;
using FjsspNfa.Model;

namespace FjsspNfa.Board;

/// <summary>Between the planner's words and the shop's numbers.</summary>
internal static class Wording
{
    private const int MostListed = 6;
    private const string FieldFormat = "yyyy-MM-ddTHH:mm";

    public static string Text(this decimal number) => number.ToString("0.###", CultureInfo.InvariantCulture);

    public static string Grouped(this decimal number) => number.ToString("#,0.###", CultureInfo.InvariantCulture);

    public static string Grouped(this int number) => ((decimal)number).Grouped();

    public static string Count(int count, string noun) => $"{count.Grouped()} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> items, string link = "and")
    {
        List<string> all = [.. items];
        all = all.Count > MostListed ? [.. all.Take(MostListed - 1), Count(all.Count - MostListed + 1, "other")] : all;
        return all is [_, .., var last] ? $"{string.Join(", ", all.SkipLast(1))} {link} {last}" : string.Concat(all);
    }

    /// <summary>Its own number, or else its position.</summary>
    public static string NumberOf(this Job job, int position) =>
        job.Operations[position - 1].Number ?? position.ToString(CultureInfo.InvariantCulture);

    /// <summary>As the page writes it, such as "Mon 4 Jan 06:00".</summary>
    public static string ShortTime(this Instance shop, decimal time) =>
        shop.Clock?.DateOf(time)?.ToString("ddd d MMM HH:mm", CultureInfo.InvariantCulture) ?? time.Text();

    /// <summary>A number in the shop's unit, or a local date and time.</summary>
    public static decimal TimeOf(this Instance shop, string text)
    {
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            return decimal.Round(number, 3);
        }

        // Three decimals of an hour give only every third minute.
        if (shop.Clock is { Unit: ClockUnit.Hour } clock
            && DateTime.TryParseExact(text, FieldFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
        {
            text = date.AddMinutes(-Math.IEEERemainder((date - clock.Start).TotalMinutes, 3)).FieldText();
        }

        return shop.Clock?.TimeOf(text) ?? throw new RefusalException($"\"{text}\" is not a number.");
    }

    /// <summary>As a page's field for a date holds it.</summary>
    public static string FieldText(this DateTime date) => date.ToString(FieldFormat, CultureInfo.InvariantCulture);
}
