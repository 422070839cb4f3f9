using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>
/// The N7 neighbourhood. A block is a run of the critical path on one machine, and only a new first or last node can
/// shorten it: an inner node moves to an end, or an end node moves inside.
/// </summary>
/// <remarks>A move's value is the longest path through the nodes that it shifts, from the present heads and tails.</remarks>
internal sealed class BlockMoves(Problem problem, DisjunctiveGraph graph, MoveChooser chooser)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(ReadOnlySpan<int> path)
    {
        int[] machineNext = graph.Machines.Next;
        for (int first = 0, last = 0; first < path.Length; first = ++last)
        {
            while (last + 1 < path.Length && machineNext[path[last]] == path[last + 1])
            {
                last++;
            }

            if (last > first)
            {
                bool endsPath = last == path.Length - 1 && !graph.IsReal(graph.JobNext[path[last]]);
                ProposeIn(path[first..(last + 1)], endsPath);
            }
        }
    }

    private void ProposeIn(ReadOnlySpan<int> block, bool endsPath)
    {
        // Nothing starts before 0, and any operation that ends the last block ends it just as late.
        bool frontCanGain = graph.End[block[0]] > graph.Duration[block[0]];
        bool backCanGain = !endsPath || problem.IsTask(block[^1]);
        if (frontCanGain)
        {
            ProposeAtFront(block);
        }

        ProposeAtBack(frontCanGain ? block[1..] : block, backCanGain);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ProposeAtFront(ReadOnlySpan<int> block)
    {
        int[] reach = graph.Reach;
        int first = block[0];
        long head = graph.End[graph.Machines.Previous[first]];
        Stretch firstAlone = StretchOf(first), inner = default;
        for (int index = 1; index < block.Length; index++)
        {
            int node = block[index];
            var alone = StretchOf(node);
            long tail = reach[graph.Machines.Next[node]];
            if (index > 1)
            {
                MoveBefore(node, first, alone.Then(firstAlone).Then(inner).Longest(head, tail));
            }

            inner = index > 1 ? inner.Then(alone) : alone;
            MoveAfter(first, node, inner.Then(firstAlone).Longest(head, tail));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ProposeAtBack(ReadOnlySpan<int> block, bool canGain)
    {
        int[] end = graph.End;
        int last = block[^1];
        long tail = graph.Reach[graph.Machines.Next[last]];
        Stretch lastAlone = StretchOf(last), inner = default;
        for (int index = block.Length - 2; index >= 0; index--)
        {
            int node = block[index];
            var alone = StretchOf(node);
            long head = end[graph.Machines.Previous[node]];
            bool isAdjacent = index == block.Length - 2;

            // Maintenance is the exception: moved past the last operation, it no longer counts for the makespan.
            if (canGain || problem.IsTask(node))
            {
                MoveAfter(node, last, (isAdjacent ? lastAlone : inner.Then(lastAlone)).Then(alone).Longest(head, tail));
            }

            inner = isAdjacent ? alone : alone.Then(inner);
            if (canGain && !isAdjacent)
            {
                MoveBefore(last, node, lastAlone.Then(inner).Longest(head, tail));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stretch StretchOf(int node) => Stretch.Of(graph.End[graph.JobPrevious[node]], graph.Duration[node], graph.Reach[graph.JobNext[node]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveAfter(int node, int anchor, long value)
    {
        if (value <= chooser.Threshold && !graph.MayLeadTo(graph.JobNext[node], anchor))
        {
            chooser.Consider(new Move(node, graph.Choice[node], graph.Machines.Position[anchor]), value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveBefore(int node, int anchor, long value)
    {
        if (value <= chooser.Threshold && !graph.MayLeadTo(anchor, graph.JobPrevious[node]))
        {
            chooser.Consider(new Move(node, graph.Choice[node], graph.Machines.Position[anchor]), value);
        }
    }
}
