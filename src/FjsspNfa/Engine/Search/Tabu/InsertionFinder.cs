using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>Finds where on a machine an operation would lie on the shortest path.</summary>
internal sealed class InsertionFinder(Problem problem, DisjunctiveGraph graph)
{
    private const int Lanes = 8;

    /// <summary>Up to so many vectors, testing all of a machine's gaps beats a binary search.</summary>
    private const int MostVectors = 16;

    private const int NotLaidOut = 0;
    private const int TooLong = -1;

    private readonly int[] vectorCounts = new int[problem.MachineCount];
    private readonly Gaps[] gaps = new Gaps[problem.MachineCount * MostVectors];

    /// <summary>Call whenever the graph has changed.</summary>
    public void Refresh() => Array.Fill(vectorCounts, Vector256.IsHardwareAccelerated ? NotLaidOut : TooLong);

    /// <summary>False only if no gap gives a path of at most the length, without the operation's own duration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayFit(int machine, Vector256<int> ready, Vector256<int> tail, uint mostLength)
    {
        int count = vectorCounts[machine] == NotLaidOut ? vectorCounts[machine] = LayOut(machine) : vectorCounts[machine];
        if (count == TooLong)
        {
            return true;
        }

        // Two lengths can pass 2^31 together, so the sums are compared without a sign.
        var shortest = Vector256<uint>.AllBitsSet;
        foreach (ref readonly var each in gaps.AsSpan(machine * MostVectors, count))
        {
            shortest = Vector256.Min(shortest, (Vector256.Max(each.Heads, ready) + Vector256.Max(each.Tails, tail)).AsUInt32());
        }

        return Vector256.LessThanOrEqualAny(shortest, Vector256.Create(mostLength));
    }

    /// <summary>
    /// The best gap of another machine that makes no cycle, or -1, and its path without the operation's own duration.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Position, long Length) Best(int operation, int machine, uint mostLength)
    {
        int[] end = graph.End, reach = graph.Reach;
        int previous = graph.JobPrevious[operation], next = graph.JobNext[operation];
        int ready = end[previous], tail = reach[next];
        var sequence = graph.Machines.Padded(machine);

        // Going before a node that ends by the time this one is ready gains nothing: search past those, without a jump.
        int position = 0;
        for (int count = sequence.Length - 1; count > 1; count -= count / 2)
        {
            position += (count / 2) & ~((ready - end[sequence[position + (count / 2)]]) >> 31);
        }

        (int Position, long Length) best = (-1, mostLength + 1L);
        for (; position < sequence.Length - 1; position++)
        {
            int before = sequence[position], after = sequence[position + 1];
            long length = Branchless.Max((long)ready, end[before]) + Branchless.Max(tail, reach[after]);
            if (length < best.Length && !graph.MayLeadTo(next, before) && !graph.MayLeadTo(after, previous))
            {
                best = (position, length);
            }

            if (reach[after] <= tail)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Copies the machine's heads and tails into vectors, and returns how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LayOut(int machine)
    {
        int[] end = graph.End, reach = graph.Reach;
        var sequence = graph.Machines.Padded(machine);
        int count = (sequence.Length + Lanes - 2) / Lanes;
        if (count > MostVectors)
        {
            return TooLong;
        }

        // The lanes beyond the last gap must never fit.
        var vectors = gaps.AsSpan(machine * MostVectors, count);
        vectors[^1] = new Gaps(Vector256.Create(int.MaxValue), Vector256<int>.Zero);
        var lanes = MemoryMarshal.Cast<Gaps, int>(vectors);
        for (int gap = 0; gap + 1 < sequence.Length; gap++)
        {
            int lane = gap + (gap & -Lanes);
            lanes[lane] = end[sequence[gap]];
            lanes[lane + Lanes] = reach[sequence[gap + 1]];
        }

        return count;
    }

    /// <summary>For eight gaps in a row: the end of the node before each, and the reach of the node after it.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Gaps(Vector256<int> Heads, Vector256<int> Tails);
}
