using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FjsspNfa.Engine.Timing;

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

    /// <summary>The first of the allowed gaps that has room, or -1, and the start in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int Gap, int Start) Find(int ready, int duration, Vector128<int> allowed)
    {
        var earliest = Vector128.Max(starts, Vector128.Create(ready));
        uint fits = (Vector128.LessThanOrEqual(earliest + Vector128.Create(duration), ends) & allowed)
            .ExtractMostSignificantBits();
        int gap = BitOperations.TrailingZeroCount(fits);
        return fits == 0 ? (-1, 0) : (gap, earliest[gap]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shorten(int gap, int start) => starts =
        Vector128.ConditionalSelect(
            Vector128.Equals(Vector128<int>.Indices, Vector128.Create(gap)), Vector128.Create(start), starts);

    /// <summary>Forgets the oldest gap, unless the new one is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, int end) =>
        (starts, ends) = (PushedIf(start, end, starts, start), PushedIf(start, end, ends, end));

    /// <summary>Values by gap, after a span that may be empty is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> PushedIf(int start, int end, Vector128<int> values, int newest) =>
        Vector128.ConditionalSelect(
        Vector128.Create((start - end) >> 31), Vector128.Shuffle(values, Vector128.Create(1, 2, 3, 3))
            .WithElement(3, newest), values);
}
