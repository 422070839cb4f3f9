using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FjsspNfa.Engine.Timing;

/// <summary>A machine's last four idle spans in its open time, oldest first.</summary>
/// <remarks>
/// Work that drops into a gap for free makes up for much of what an edit upsets, which smooths the search more than
/// anything else that was tried. Four gaps fill one vector, and so cost no more than one.
/// </remarks>
internal struct RecentGaps
{
    public const int Count = 4;

    /// <summary>How many integers of a lane it takes.</summary>
    public const int Width = 2 * Count;

    private Vector128<int> starts;
    private Vector128<int> ends;

    /// <summary>Shifts a value in among those of the gaps, unless the new gap is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PushIf(int start, int end, ref Vector128<int> values, int newest)
    {
        var pushed = Vector128.Shuffle(values, Vector128.Create(1, 2, 3, 3)).WithElement(3, newest);
        values = Vector128.ConditionalSelect(Vector128.Create((start - end) >> 31), pushed, values);
    }

    /// <summary>A bit for each gap that is long enough from a time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint WithRoom(int ready, int duration) => Vector128
        .LessThanOrEqual(Vector128.Max(starts, Vector128.Create(ready)) + Vector128.Create(duration), ends)
        .ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int Start, int End) At(int gap) => (starts[gap], ends[gap]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int gap, int start, int end)
    {
        var isChosen = Vector128.Equals(Vector128<int>.Indices, Vector128.Create(gap));
        starts = Vector128.ConditionalSelect(isChosen, Vector128.Create(start), starts);
        ends = Vector128.ConditionalSelect(isChosen, Vector128.Create(end), ends);
    }

    /// <summary>Forgets the oldest gap, unless the new one is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int start, int end)
    {
        PushIf(start, end, ref starts, start);
        PushIf(start, end, ref ends, end);
    }
}
