using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FjsspNfa.Engine.Construction;

/// <summary>The free spans of one machine, in order. The last has no end.</summary>
internal sealed class Gaps
{
    public const int Far = int.MaxValue;

    private readonly List<(int Start, int End)> spans = [];

    public void Clear(int from)
    {
        spans.Clear();
        spans.Add((from, Far));
    }

    /// <summary>The first gap that has room from a time on, and when the work would start in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Gap, int Start) Find(int ready, int duration)
    {
        var all = CollectionsMarshal.AsSpan(spans);
        int gap = all.Length - 1;
        while (gap > 0 && all[gap - 1].End >= ready + duration)
        {
            gap--;
        }

        while (Math.Max(ready, all[gap].Start) + duration > all[gap].End)
        {
            gap++;
        }

        return (gap, Math.Max(ready, all[gap].Start));
    }

    /// <summary>
    /// Occupies a place that <see cref="Find"/> has given. Even no duration splits a gap: nothing may run across it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take((int Gap, int Start) place, int duration)
    {
        var (gap, start) = place;
        var (before, after) = ((spans[gap].Start, End: start), (Start: start + duration, spans[gap].End));
        bool keepsBefore = before.End > before.Start, keepsAfter = after.End > after.Start;
        if (!keepsBefore && !keepsAfter)
        {
            spans.RemoveAt(gap);
            return;
        }

        spans[gap] = keepsBefore ? before : after;
        if (keepsBefore && keepsAfter)
        {
            spans.Insert(gap + 1, after);
        }
    }
}
