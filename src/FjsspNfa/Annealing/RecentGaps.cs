using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FjsspNfa.Annealing;

/// <summary>A machine's last four idle spans, oldest first.</summary>
/// <remarks>
/// Work that drops into a gap for free makes up for much of what an edit upsets, which smooths the search more than
/// anything else that was tried. Four gaps fill one vector, and so cost no more than one.
/// </remarks>
internal struct RecentGaps
{
    /// <summary>How many entries of a front it takes.</summary>
    public const int Width = 8;

    private Vector128<int> starts;
    private Vector128<int> ends;

    /// <summary>Puts work in the first gap that has room, and returns its start. -1 if none has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Fill(int ready, int duration)
    {
        var earliest = Vector128.Max(starts, Vector128.Create(ready));
        uint fits = Vector128.LessThanOrEqual(earliest + Vector128.Create(duration), ends).ExtractMostSignificantBits();
        if (fits == 0)
        {
            return -1;
        }

        var isChosen = Vector128.Equals(Vector128<int>.Indices, Vector128.Create(BitOperations.TrailingZeroCount(fits)));
        starts = Vector128.ConditionalSelect(isChosen, earliest + Vector128.Create(duration), starts);
        return Vector128.Sum(earliest & isChosen);
    }

    /// <summary>Forgets the oldest gap, unless the new one is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, int end)
    {
        var isGap = Vector128.Create((start - end) >> 31);
        starts = Vector128.ConditionalSelect(isGap, Pushed(starts, start), starts);
        ends = Vector128.ConditionalSelect(isGap, Pushed(ends, end), ends);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Pushed(Vector128<int> times, int newest) =>
        Vector128.Shuffle(times, Vector128.Create(1, 2, 3, 3)).WithElement(3, newest);
}
