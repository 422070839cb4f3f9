using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace FjsspNfa.Engine.Prices;

/// <summary>The loops over time, in which nearly all the work on prices is done, several cells at once.</summary>
/// <remarks>Each row is first cut to the length of the loop, so that the loads need no checks.</remarks>
internal static class Rows
{
    /// <summary>Lowers each cost to the arrival's, plus the price between a start and an end and a fee.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Lower(
        Span<int> costs, ReadOnlySpan<int> arrivals, ReadOnlySpan<int> starts, ReadOnlySpan<int> ends, int fee)
    {
        ref int cost = ref GetReference(costs), arrival = ref GetReference(arrivals[..costs.Length]);
        ref int start = ref GetReference(starts[..costs.Length]), end = ref GetReference(ends[..costs.Length]);
        int index = 0;
        for (; index <= costs.Length - Vector<int>.Count; index += Vector<int>.Count)
        {
            var price = Load(ref end, index) - Load(ref start, index) + new Vector<int>(fee);
            Vector.Min(Load(ref arrival, index) + price, Load(ref cost, index)).StoreUnsafe(ref cost, (nuint)index);
        }

        for (; index < costs.Length; index++)
        {
            costs[index] = Math.Min(costs[index], arrivals[index] + (ends[index] - starts[index]) + fee);
        }
    }

    /// <summary>Raises each value to the other row's plus an amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Raise(Span<int> values, ReadOnlySpan<int> others, int amount)
    {
        ref int value = ref GetReference(values), other = ref GetReference(others[..values.Length]);
        int index = 0;
        for (; index <= values.Length - Vector<int>.Count; index += Vector<int>.Count)
        {
            var raised = Load(ref other, index) + new Vector<int>(amount);
            Vector.Max(raised, Load(ref value, index)).StoreUnsafe(ref value, (nuint)index);
        }

        for (; index < values.Length; index++)
        {
            values[index] = Math.Max(values[index], others[index] + amount);
        }
    }

    /// <summary>No sum is left above the most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<int> sums, ReadOnlySpan<int> terms, int most)
    {
        ref int sum = ref GetReference(sums), term = ref GetReference(terms[..sums.Length]);
        int index = 0;
        for (; index <= sums.Length - Vector<int>.Count; index += Vector<int>.Count)
        {
            Vector.Min(Load(ref sum, index) + Load(ref term, index), new(most)).StoreUnsafe(ref sum, (nuint)index);
        }

        for (; index < sums.Length; index++)
        {
            sums[index] = Math.Min(sums[index] + terms[index], most);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<float> row, float amount)
    {
        ref float first = ref GetReference(row);
        int index = 0;
        for (; index <= row.Length - Vector<float>.Count; index += Vector<float>.Count)
        {
            (Load(ref first, index) + new Vector<float>(amount)).StoreUnsafe(ref first, (nuint)index);
        }

        for (; index < row.Length; index++)
        {
            row[index] += amount;
        }
    }

    /// <summary>Lowers each value to the least up to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RunningMin(Span<int> row)
    {
        ref int first = ref GetReference(row);
        var (index, before) = (0, Vector256.Create(int.MaxValue));
        for (; Vector256.IsHardwareAccelerated && index <= row.Length - 8; index += 8)
        {
            var least = Vector256.LoadUnsafe(ref first, (nuint)index);
            least = Vector256.Min(least, Vector256.Shuffle(least, Vector256.Create(0, 0, 2, 2, 4, 4, 6, 6)));
            least = Vector256.Min(least, Vector256.Shuffle(least, Vector256.Create(0, 1, 1, 1, 4, 5, 5, 5)));
            least = Vector256.Min(least, Vector256.Shuffle(least, Vector256.Create(0, 1, 2, 3, 3, 3, 3, 3)));
            Vector256.Min(least, before).StoreUnsafe(ref first, (nuint)index);
            before = Vector256.Min(before, Vector256.Shuffle(least, Vector256.Create(7)));
        }

        for (int least = before[0]; index < row.Length; index++)
        {
            row[index] = least = Math.Min(least, row[index]);
        }
    }

    /// <summary>
    /// Rounds prices down, to at most their ceilings, and sums them up to each cell. Gives the whole sum.
    /// </summary>
    /// <remarks>The sums may wrap around. Their differences are right as long as those fit.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long RunningSum(Span<int> sums, ReadOnlySpan<float> prices, ReadOnlySpan<int> ceilings)
    {
        ref int sum = ref GetReference(sums), ceiling = ref GetReference(ceilings[..sums.Length]);
        ref float price = ref GetReference(prices[..sums.Length]);
        var (index, before, totals) = (0, Vector256<int>.Zero, Vector256<long>.Zero);
        for (; Vector256.IsHardwareAccelerated && index <= sums.Length - 8; index += 8)
        {
            var whole = Vector256.ConvertToInt32Native(Vector256.LoadUnsafe(ref price, (nuint)index));
            whole = Vector256.Clamp(whole, default, Vector256.LoadUnsafe(ref ceiling, (nuint)index));
            totals += Vector256.WidenLower(whole) + Vector256.WidenUpper(whole);

            // A place out of range gives 0.
            whole += Vector256.Shuffle(whole, Vector256.Create(8, 0, 8, 2, 8, 4, 8, 6));
            whole += Vector256.Shuffle(whole, Vector256.Create(8, 8, 1, 1, 8, 8, 5, 5));
            whole += Vector256.Shuffle(whole, Vector256.Create(8, 8, 8, 8, 3, 3, 3, 3));
            (whole + before).StoreUnsafe(ref sum, (nuint)index);
            before += Vector256.Shuffle(whole, Vector256.Create(7));
        }

        long total = Vector256.Sum(totals);
        for (; index < sums.Length; index++)
        {
            sums[index] = (int)(total += Math.Clamp((int)prices[index], 0, ceilings[index]));
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Load<T>(ref T first, int index) => Vector.LoadUnsafe(ref first, (nuint)index);
}
