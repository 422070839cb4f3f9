using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>
/// Traces a plant's critical path from its end, and hands its blocks and nodes to <see cref="PlantMoves"/>.
/// </summary>
internal sealed class PlantNeighbourhood(SearchSpace space, PlantGraph graph, MoveChooser chooser) : INeighbourhood
{
    private readonly Problem problem = space.Problem;
    private readonly PlantMoves moves = new(space, graph, chooser);
    private readonly int offPathTurns = MachineMoves.OffPathTurns(space);
    private readonly int[] nodes = new int[space.Problem.NodeCount];
    private readonly int[] sinks =
    [
        .. Enumerable.Range(0, space.Problem.JobCount).Select(space.Problem.LastOperationOf),
        .. Enumerable.Range(space.Problem.OperationCount, space.Problem.NodeCount - space.Problem.OperationCount),
    ];

    private int first;
    private int length;
    private int nextOffPath;

    public void Reset() => nextOffPath = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Trace(Rng random)
    {
        first = nodes.Length;
        for (int node = PickSink(random); graph.IsReal(node);)
        {
            nodes[--first] = node;
            int onMachine = graph.Machines.Previous[node], lead = graph.End[onMachine]
                + graph.Lag[node] - graph.Ready[node];
            node = lead > 0 || (lead == 0 && random.Next(2) == 0) ? onMachine : AwaitedBy(node);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose()
    {
        moves.Refresh();
        for (int turn = 0; turn < offPathTurns; turn++)
        {
            nextOffPath = nextOffPath + 1 < problem.OperationCount ? nextOffPath + 1 : 0;
            moves.ToOtherMachines(nextOffPath, length, mostCost: -1e-9);
        }

        var path = nodes.AsSpan(first);
        bool endsInMaintenance = problem.IsTask(path[^1]);
        for (int from = 0, to = 0; from < path.Length; from = ++to)
        {
            while (to + 1 < path.Length && graph.Machines.Next[path[to]] == path[to + 1])
            {
                to++;
            }

            var block = new Block(
                graph.Machines.Position[path[from]], graph.Machines.Position[path[to]],
                FrontCanGain: graph.End[path[from]] > graph.Duration[path[from]], BackCanGain: to + 1 < path.Length
                    || endsInMaintenance,
                IsLate: endsInMaintenance && to + 1 == path.Length);
            foreach (int node in path[from..(to + 1)])
            {
                moves.Later(node, block);
                moves.Earlier(node, block);
            }
        }

        foreach (int node in path)
        {
            moves.ToOtherMachines(node, Math.Min(length, graph.Target), double.PositiveInfinity);
        }
    }

    private int AwaitedBy(int node)
    {
        foreach (int part in graph.Parts?[node] ?? [])
        {
            if (graph.End[part] + graph.LagAfter[part] == graph.Ready[node])
            {
                return part;
            }
        }

        return graph.JobPrevious[node];
    }

    private int PickSink(Rng random)
    {
        var pick = new LongestPick();
        foreach (int sink in sinks)
        {
            pick.Consider(sink, graph.End[sink] + graph.Reach[graph.JobNext[sink]], random);
        }

        length = pick.Length;
        return pick.Node;
    }
}

/// <summary>A run of the critical path on one machine, by its positions there.</summary>
/// <param name="First">Of its first node.</param>
/// <param name="Last">Of its last node.</param>
/// <param name="FrontCanGain">Whether another first node could start sooner.</param>
/// <param name="BackCanGain">Whether another last node could have a shorter tail.</param>
/// <param name="IsLate">Whether it makes maintenance late. Its work may then fit only several windows away.</param>
internal readonly record struct Block(int First, int Last, bool FrontCanGain, bool BackCanGain, bool IsLate)
{
    /// <summary>Whether a move between these positions gives the block a new end, as those of N7 do.</summary>
    public bool GetsNewEnd(int low, int high) =>
        IsLate || (low >= First && high <= Last && ((low == First && FrontCanGain) || (high == Last && BackCanGain)));
}
