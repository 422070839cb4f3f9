namespace FjsspNfa.Model;

internal static class Sequences
{
    /// <summary>
    /// The indexes of a longest subsequence that never falls. The others are the fewest that are out of order.
    /// </summary>
    public static HashSet<int> LongestRising<T>(IReadOnlyList<T> values)
        where T : IComparable<T>
    {
        // The last index of the best subsequence of each length, and what comes before each index in its own.
        List<int> ends = [];
        int[] before = new int[values.Count];
        var byValue = Comparer<int>.Create((end, index) => values[end].CompareTo(values[index]) > 0 ? 1 : -1);
        for (int index = 0; index < values.Count; index++)
        {
            int length = ~ends.BinarySearch(index, byValue);
            before[index] = length > 0 ? ends[length - 1] : -1;
            ends.AddRange(length == ends.Count ? [index] : []);
            ends[length] = index;
        }

        HashSet<int> rising = [];
        for (int index = ends.Count > 0 ? ends[^1] : -1; index >= 0; index = before[index])
        {
            rising.Add(index);
        }

        return rising;
    }
}
