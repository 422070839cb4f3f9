using System.Numerics;
using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>
/// A set of ranks, which are taken out in rising order. One that is added lies beyond the last one taken.
/// </summary>
internal sealed class Agenda(int count)
{
    private readonly ulong[] words = new ulong[(count >> 6) + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int rank, bool isWanted = true) =>
        words[rank >> 6] |= (ulong)Unsafe.BitCast<bool, byte>(isWanted) << rank;

    /// <summary>The first, given that none is below one rank or as high as another. -1 if it is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(int from, int end)
    {
        for (int index = from >> 6; index <= end >> 6; index++)
        {
            if (words[index] is > 0 and var word)
            {
                words[index] = word & (word - 1);
                return (index << 6) + BitOperations.TrailingZeroCount(word);
            }
        }

        return -1;
    }

    public void Clear(int from, int end) => words.AsSpan((from >> 6)..((end >> 6) + 1)).Clear();
}
