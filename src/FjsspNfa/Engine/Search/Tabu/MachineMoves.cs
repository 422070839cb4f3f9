using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>The k-insertion neighbourhood of Mastrolilli and Gambardella: an operation goes to its best place on an eligible machine.</summary>
internal sealed class MachineMoves(SearchSpace space, DisjunctiveGraph graph, MoveChooser chooser)
{
    private const int OffPathOperationsPerMove = 24;

    private readonly Problem problem = space.Problem;
    private readonly WorkloadCost workload = new(space, graph.Machines);
    private readonly InsertionFinder insertion = new(space.Problem, graph);
    private readonly int offPathTurns = OffPathTurns(space);
    private int nextOffPath;

    /// <summary>How many operations off the critical path are looked at for each move.</summary>
    public static int OffPathTurns(SearchSpace space) =>
        space.Goal.WeighsWorkload ? Math.Min(OffPathOperationsPerMove, space.Problem.OperationCount) : 0;

    public void Reset() => nextOffPath = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(CriticalPath path)
    {
        workload.Refresh();
        insertion.Refresh();

        // Off the path a move cannot shorten the schedule, so it must save work. The operations take turns.
        for (int turn = 0; turn < offPathTurns; turn++)
        {
            nextOffPath = nextOffPath + 1 < graph.FreeNodes.Length ? nextOffPath + 1 : 0;
            ProposeFor(graph.FreeNodes[nextOffPath], path.Length, mostCost: -1e-9);
        }

        // Other paths are nearly as long as this one, so an estimate far below it is not to be believed.
        int leastLength = Math.Min(path.Length, graph.Target);
        foreach (int node in path.Nodes)
        {
            ProposeFor(node, leastLength, double.PositiveInfinity);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ProposeFor(int node, long leastLength, double mostCost)
    {
        int first = problem.AlternativeStart[node], end = problem.AlternativeStart[node + 1];
        if (end - first == 1)
        {
            return;
        }

        int current = graph.Choice[node];
        int ready = graph.End[graph.JobPrevious[node]], tail = graph.Reach[graph.JobNext[node]];
        int[] machines = problem.MachineOf, durations = problem.DurationOf;
        Vector256<int> readyLanes = Vector256.Create(ready), tailLanes = Vector256.Create(tail);
        for (int alternative = first; alternative < end; alternative++)
        {
            int machine = machines[alternative], duration = durations[alternative];
            double cost = workload.OfChange(current, alternative);
            double room = chooser.Threshold - cost + 1e-6;
            if ((alternative == current) | (cost > mostCost) | (Branchless.Max((long)ready + tail + duration, leastLength) > room))
            {
                continue;
            }

            uint mostLength = double.ConvertToIntegerNative<uint>(double.MinNative(room - duration, int.MaxValue));
            if (insertion.MayFit(machine, readyLanes, tailLanes, mostLength) && insertion.Best(node, machine, mostLength) is ( >= 0 and var position, var length))
            {
                chooser.Consider(new Move(node, alternative, position), Math.Max(length + duration, leastLength) + cost);
            }
        }
    }
}
