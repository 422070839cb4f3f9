using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FjsspNfa.Engine.Plumbing;

/// <summary>
/// Finds a value that is a few vectors away. The runtime's search takes longer to set out than that, and is slow until
/// it has been compiled again.
/// </summary>
internal static class NearSearch
{
    /// <summary>The entries that an array must have to spare at its end.</summary>
    public const int Padding = 16;

    /// <summary>The first index from the start on, and before the end, that has the value; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int First(short[] values, int start, int end, short value)
    {
        for (var wanted = Vector256.Create(value); start < end; start += Vector256<short>.Count)
        {
            uint hits = Vector256.Equals(Vector256.Create(values, start), wanted).AsByte().ExtractMostSignificantBits();
            if (hits > 0)
            {
                int found = start + (BitOperations.TrailingZeroCount(hits) / sizeof(short));
                return found < end ? found : -1;
            }
        }

        return -1;
    }

    /// <summary>The last such index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Last(short[] values, int start, int end, short value)
    {
        for (var wanted = Vector256.Create(value); end > start; end -= Vector256<short>.Count)
        {
            int from = Math.Max(0, end - Vector256<short>.Count);
            ulong hits = Vector256.Equals(Vector256.Create(values, from), wanted).AsByte().ExtractMostSignificantBits();
            if ((hits &= (1UL << (sizeof(short) * (end - from))) - 1) > 0)
            {
                int found = from + (BitOperations.Log2(hits) / sizeof(short));
                return found >= start ? found : -1;
            }
        }

        return -1;
    }
}
