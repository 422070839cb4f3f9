using System.Runtime.CompilerServices;
using FjsspNfa.Compiled;
using FjsspNfa.Plumbing;

namespace FjsspNfa.Tabu;

/// <summary>One longest path of the graph, picked at random among equals.</summary>
internal sealed class CriticalPath(Problem problem, DisjunctiveGraph graph)
{
    private readonly int[] nodes = new int[problem.NodeCount];
    private readonly int[] sources = [.. problem.JobStart[..^1], .. Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount)];
    private int count;

    public ReadOnlySpan<int> Nodes => nodes.AsSpan(0, count);

    public int Length { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(Rng random)
    {
        int[] reach = graph.Reach, jobNext = graph.JobNext, machineNext = graph.Machines.Next;
        count = 0;
        for (int node = PickSource(random); graph.IsReal(node);)
        {
            nodes[count++] = node;
            int inJob = jobNext[node], onMachine = machineNext[node];
            node = reach[inJob] > reach[onMachine] || (reach[inJob] == reach[onMachine] && random.Next(2) == 0) ? inJob : onMachine;
        }
    }

    private int PickSource(Rng random)
    {
        int[] reach = graph.Reach, release = problem.Release;
        int picked = 0, ties = 0, longest = int.MinValue;
        foreach (int source in sources)
        {
            int length = release[source] + reach[source];
            if (length > longest)
            {
                (longest, picked, ties) = (length, source, 1);
            }
            else if (length == longest && random.Next(++ties) == 0)
            {
                picked = source;
            }
        }

        Length = longest;
        return picked;
    }
}
