using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>The free nodes of one longest path through such nodes, picked at random among equals.</summary>
internal sealed class CriticalPath(Problem problem, DisjunctiveGraph graph)
{
    private readonly int[] nodes = new int[problem.NodeCount];

    /// <summary>The free nodes that follow no other in their jobs.</summary>
    private int[] sources = [];

    private int count;

    public ReadOnlySpan<int> Nodes => nodes.AsSpan(0, count);

    /// <summary>Of the whole path, with its held nodes.</summary>
    public int Length { get; private set; }

    /// <summary>Call when the graph has been loaded or narrowed.</summary>
    public void Reset() =>
        sources = Array.FindAll(graph.FreeNodes.ToArray(), node => !graph.IsFree(graph.JobPrevious[node]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(Rng random)
    {
        int[] reach = graph.Reach, jobNext = graph.JobNext, machineNext = graph.Machines.Next;
        count = 0;
        for (int node = PickSource(random); graph.IsFree(node);)
        {
            nodes[count++] = node;
            int inJob = jobNext[node], onMachine = machineNext[node];
            node = reach[inJob] > reach[onMachine] || (reach[inJob] == reach[onMachine] && random.Next(2) == 0) ? inJob : onMachine;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PickSource(Rng random)
    {
        int[] reach = graph.Reach, end = graph.End, jobPrevious = graph.JobPrevious;
        var pick = new LongestPick();
        foreach (int source in sources)
        {
            pick.Consider(source, end[jobPrevious[source]] + reach[source], random);
        }

        // A path may also come in from a held node on a machine.
        for (int machine = graph.IsNarrowed ? problem.MachineCount - 1 : -1; machine >= 0; machine--)
        {
            if (graph.Machines.Padded(machine) is [var held, var first, _, ..])
            {
                pick.Consider(first, end[held] + reach[first], random);
            }
        }

        Length = pick.Length;
        return pick.Node;
    }
}
