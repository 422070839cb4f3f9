using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FjsspNfa.Engine.Learning;

/// <summary>If the literal holds, one time is at least another plus a length.</summary>
internal readonly record struct Arc(int From, int To, int Length, int Literal);

/// <summary>
/// Keeps each time's bounds along the arcs that hold, and rules out the arcs for which those leave no room.
/// </summary>
/// <remarks>
/// Time <c>2n + 1</c> is the negative of time <c>2n</c>, so a lower bound on one is an upper bound on the other, and each
/// arc has a mirror image. Whatever it finds is explained by a path that is too long.
/// </remarks>
internal sealed class Network
{
    private const int None = -1;

    private readonly Trail trail;

    /// <summary>By time: the arcs from it that have a literal.</summary>
    private readonly Arc[][] possible;

    /// <summary>By time: the arcs from it that hold and may yet raise their end, with room for all.</summary>
    private readonly (Arc[] Arcs, int Count)[] holding;

    /// <summary>The times whose lists of those have grown, in order.</summary>
    private readonly List<int> grown = [];

    /// <summary>By literal. One without an arc has the literal <see cref="Trail.False"/>.</summary>
    private readonly Arc[] arcOf;

    /// <summary>By time: its lower bound, and the latest rise of that since the last time at level 0.</summary>
    private readonly int[] bounds, latest;

    /// <summary>The times that have risen, and whose arcs are still to be followed, or to be tried for room.</summary>
    private readonly Line toFollow, toTry;

    private readonly List<Rise> rises = [];

    /// <summary>By level above 0: how long those lists were before it.</summary>
    private readonly List<(int Rises, int Grown)> starts = [];

    /// <summary>By variable that it has set.</summary>
    private readonly Misfit[] misfits;

    private Misfit conflict;
    private int done;

    /// <param name="trail">The literals.</param>
    /// <param name="bounds">By time.</param>
    /// <param name="arcs">No literal but the true one has more than one.</param>
    public Network(Trail trail, int[] bounds, IReadOnlyList<Arc> arcs)
    {
        (this.trail, this.bounds, toFollow, toTry) = (trail, [.. bounds], new(bounds.Length), new(bounds.Length));
        var byTime = arcs.Concat(arcs.Select(Mirrored)).OrderBy(arc => arc.Literal != Trail.True).ToLookup(arc => arc.From);
        holding = [.. bounds.Select((_, time) =>
            (byTime[time].ToArray(), byTime[time].Count(arc => arc.Literal == Trail.True)))];
        possible = Array.ConvertAll(holding, each => each.Arcs[each.Count..]);
        arcOf = Array.ConvertAll(trail.Values, _ => new Arc(0, 0, 0, Trail.False));
        foreach (var arc in arcs.Where(arc => arc.Literal != Trail.True))
        {
            arcOf[arc.Literal] = arc;
        }

        (latest, misfits) = (Array.ConvertAll(bounds, _ => None), new Misfit[trail.Causes.Length]);
        for (int time = 0; time < bounds.Length; time++)
        {
            Wake(time);
        }
    }

    public int LeastOf(int time) => bounds[time];

    /// <summary>At level 0. False if that leaves the time no value.</summary>
    public bool Require(int time, int least)
    {
        bounds[time] = Math.Max(bounds[time], least);
        Wake(time);
        return bounds[time] + bounds[time ^ 1] <= 0;
    }

    /// <summary>Call before each decision.</summary>
    public void Mark()
    {
        if (starts.Count == 0)
        {
            // What holds at level 0 needs no explanation.
            rises.Clear();
            Array.Fill(latest, None);
        }

        starts.Add((rises.Count, grown.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backtrack(int level)
    {
        var all = CollectionsMarshal.AsSpan(rises);
        for (int index = all.Length - 1; index >= starts[level].Rises; index--)
        {
            (bounds[all[index].Arc.To], latest[all[index].Arc.To]) = (all[index].Before, all[index].Previous);
        }

        foreach (int time in CollectionsMarshal.AsSpan(grown)[starts[level].Grown..])
        {
            holding[time].Count--;
        }

        CollectionsMarshal.SetCount(rises, starts[level].Rises);
        CollectionsMarshal.SetCount(grown, starts[level].Grown);
        starts.RemoveRange(level, starts.Count - level);
        done = trail.Count;
        toFollow.Clear();
        toTry.Clear();
    }

    /// <summary>False if an arc that holds has no room. Call it again if it has set any literals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Propagate()
    {
        while (done < trail.Count)
        {
            ref readonly var arc = ref arcOf[trail.Literals[done++]];
            bool mayBind = arc.Literal != Trail.False && arc.Length - bounds[arc.From ^ 1] > bounds[arc.To];
            if (mayBind && !(Hold(arc) && Hold(Mirrored(arc))))
            {
                return false;
            }
        }

        for (int[] least = bounds; toFollow.TryTake(out int time);)
        {
            int from = least[time];
            foreach (ref readonly var arc in holding[time].Arcs.AsSpan(0, holding[time].Count))
            {
                if (from + arc.Length > least[arc.To] && !Follow(arc))
                {
                    return false;
                }
            }
        }

        while (toTry.TryTake(out int time))
        {
            RuleOutFrom(time);
        }

        return true;
    }

    /// <summary>Adds the false literals that force a variable which it has set. Some may be there twice.</summary>
    public void Explain(int variable, List<int> literals) => Explain(misfits[variable], literals);

    /// <summary>The same for the last failure.</summary>
    public void ExplainConflict(List<int> literals)
    {
        literals.Add(conflict.Arc.Literal ^ 1);
        Explain(conflict, literals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Arc Mirrored(Arc arc) => arc with { From = arc.To ^ 1, To = arc.From ^ 1 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Follow(in Arc arc)
    {
        int value = bounds[arc.From] + arc.Length;
        if (value + bounds[arc.To ^ 1] > 0)
        {
            conflict = new(arc, bounds[arc.From], bounds[arc.To ^ 1]);
            return false;
        }

        if (value > bounds[arc.To])
        {
            rises.Add(new(arc, bounds[arc.To], latest[arc.To]));
            (bounds[arc.To], latest[arc.To]) = (value, rises.Count - 1);
            Wake(arc.To);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Hold(in Arc arc)
    {
        holding[arc.From].Arcs[holding[arc.From].Count++] = arc;
        grown.Add(arc.From);
        return Follow(arc);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RuleOutFrom(int time)
    {
        var (values, least, from) = (trail.Values, bounds, bounds[time]);
        foreach (ref readonly var arc in possible[time].AsSpan())
        {
            // One test for both, since either alone is a coin toss: it has no room, and its literal is open.
            if (((from + arc.Length + least[arc.To ^ 1]) & ((values[arc.Literal] & 1) - 1)) > 0)
            {
                misfits[arc.Literal >> 1] = new(arc, from, least[arc.To ^ 1]);
                trail.Set(arc.Literal ^ 1, Trail.ByTimes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Wake(int time)
    {
        toFollow.Add(time);
        toTry.Add(time);
    }

    /// <summary>
    /// The path need only be too long by one tick, so older bounds often do, and those rest on fewer decisions.
    /// </summary>
    private void Explain(in Misfit misfit, List<int> literals)
    {
        var arc = misfit.Arc;
        int spare = PathTo(arc.From, 1 - arc.Length - misfit.Tail, literals);
        PathTo(arc.To ^ 1, misfit.Tail - spare, literals);
    }

    /// <summary>Follows the earliest rises that make a time at least so much, and gives by how much more they do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int PathTo(int time, int needed, List<int> literals)
    {
        for (var all = CollectionsMarshal.AsSpan(rises); ;)
        {
            var (index, known) = (latest[time], bounds[time]);
            for (; index != None && all[index].Before >= needed; index = all[index].Previous)
            {
                known = all[index].Before;
            }

            if (index == None)
            {
                return known - needed;
            }

            ref readonly var arc = ref all[index].Arc;
            (time, needed) = (arc.From, needed - arc.Length);
            if (trail.Causes[arc.Literal >> 1].Level > 0)
            {
                literals.Add(arc.Literal ^ 1);
            }
        }
    }

    /// <summary>A bound that an arc has raised: what it was before, and the rise before that.</summary>
    private readonly struct Rise(Arc arc, int before, int previous)
    {
        public readonly Arc Arc = arc;
        public readonly int Before = before, Previous = previous;
    }

    /// <summary>A queue in which no time waits twice.</summary>
    private sealed class Line(int times)
    {
        private readonly bool[] isWaiting = new bool[times];
        private readonly int[] ring = new int[BitOperations.RoundUpToPowerOf2((uint)times + 1)];
        private int first, next;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int time)
        {
            ring[next] = time;
            (next, isWaiting[time]) = ((next + (isWaiting[time] ? 0 : 1)) & (ring.Length - 1), true);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryTake(out int time)
        {
            time = ring[first];
            if (first == next)
            {
                return false;
            }

            (first, isWaiting[time]) = ((first + 1) & (ring.Length - 1), false);
            return true;
        }

        public void Clear()
        {
            while (first != next)
            {
                TryTake(out _);
            }
        }
    }

    /// <summary>An arc without room, and the bounds at its two ends at that moment.</summary>
    private readonly record struct Misfit(Arc Arc, int Head, int Tail);
}
