namespace FjsspNfa.Model;

/// <summary>Sorts by times, which LINQ does too slowly for a plan of 100,000 operations that someone waits for.</summary>
internal static class TimeOrder
{
    /// <summary>Far more than a double can be off by, as a share of its value.</summary>
    private const double Rounding = 1e-12;

    /// <summary>By one time, and then by another. Items with equal times keep their order.</summary>
    public static T[] InOrderOf<T>(this IEnumerable<T> items, Func<T, decimal> first, Func<T, decimal> second)
    {
        T[] given = [.. items];
        var (keys, places) = (new double[given.Length], new int[given.Length]);
        for (int place = 0; place < given.Length; place++)
        {
            (keys[place], places[place]) = ((double)first(given[place]), place);
        }

        // The keys are rounded, so each run of those that are about equal is sorted again exactly.
        Array.Sort(keys, places);
        Comparison<int> exactly = (one, other) =>
            (first(given[one]), second(given[one]), one).CompareTo((first(given[other]), second(given[other]), other));
        for (int start = 0, end = 1; start < keys.Length; start = end++)
        {
            while (end < keys.Length && keys[end] - keys[end - 1] <= Math.Abs(keys[end]) * Rounding)
            {
                end++;
            }

            places.AsSpan(start..end).Sort(exactly);
        }

        return Array.ConvertAll(places, place => given[place]);
    }
}
