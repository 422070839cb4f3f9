namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>The graph's nodes, each after its predecessors, kept so from move to move without sorting again.</summary>
/// <param name="nodeCount">The number of real nodes.</param>
/// <param name="size">The same with the stand-ins.</param>
internal sealed class TopologicalOrder(int nodeCount, int size)
{
    private readonly int[] nodes = new int[nodeCount];
    private readonly int[] ranks = new int[nodeCount];
    private readonly int[] carried = new int[nodeCount];
    private readonly bool[] isCarried = new bool[size];

    public ReadOnlySpan<int> Nodes => nodes;

    public int RankOf(int node) => ranks[node];

    public void Load(int[] order)
    {
        for (int rank = 0; rank < order.Length; rank++)
        {
            Place(order[rank], rank);
        }
    }

    /// <summary>Restores the order after a node has got new neighbours on a machine, and returns the stretch that changed.</summary>
    public (int First, int Last) Repair(int node, DisjunctiveGraph graph)
    {
        int rank = ranks[node];
        int before = graph.Machines.Previous[node], after = graph.Machines.Next[node];
        if (graph.IsReal(before) && ranks[before] > rank)
        {
            return (rank, Carry(rank, ranks[before], +1, graph.JobPrevious, graph.Machines.Previous, graph.Parts));
        }

        if (graph.IsReal(after) && ranks[after] < rank)
        {
            return (Carry(rank, ranks[after], -1, graph.JobNext, graph.Machines.Next, graph.Wholes), rank);
        }

        return (rank, rank);
    }

    /// <summary>Carries the node at one rank just past another rank, along with all on the way that must stay beyond it.</summary>
    private int Carry(int from, int to, int step, int[] inJob, int[] onMachine, int[][]? inAssemblies)
    {
        int count = 0, free = from;
        for (int rank = from; rank != to + step; rank += step)
        {
            int node = nodes[rank];
            if (rank == from || isCarried[inJob[node]] | isCarried[onMachine[node]]
                || (inAssemblies is not null && IsAnyCarried(inAssemblies[node])))
            {
                isCarried[carried[count++] = node] = true;
            }
            else
            {
                Place(node, free);
                free += step;
            }
        }

        foreach (int node in carried.AsSpan(0, count))
        {
            isCarried[node] = false;
            Place(node, free);
            free += step;
        }

        return to;
    }

    private bool IsAnyCarried(int[] others)
    {
        foreach (int other in others)
        {
            if (isCarried[other])
            {
                return true;
            }
        }

        return false;
    }

    private void Place(int node, int rank)
    {
        nodes[rank] = node;
        ranks[node] = rank;
    }
}
