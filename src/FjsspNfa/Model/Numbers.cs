using System.Globalization;

namespace FjsspNfa.Model;

/// <summary>Decimal arithmetic and text that are the same in every culture.</summary>
internal static class Numbers
{
    /// <summary>Drops trailing zeros, so that 2.50 and 2.5 print alike.</summary>
    public static decimal Trim(decimal value) => value.Scale == 0 ? value : value / 1.0000000000000000000000000000m;

    public static string Text(this decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    public static string Text(this int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Text(this double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    public static string Grouped(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Grouped(this decimal value) =>
        value.ToString("#,0.###############", CultureInfo.InvariantCulture);

    public static string Percent(double fraction) => (100 * fraction).Text("0.00") + "%";

    public static bool TryParse(ReadOnlySpan<char> text, out decimal value) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public static double? Gap(decimal? objective, decimal? lowerBound) =>
        objective == 0 && lowerBound is not null ? 0 : (double?)((objective - lowerBound) / objective);

    public static long GreatestCommonDivisor(long a, long b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return a;
    }
}
