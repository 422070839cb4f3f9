using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Compiled;

/// <summary>
/// By node: the operations directly before and after it, in its job or across assemblies. A task has none.
/// </summary>
internal sealed class Links
{
    private readonly int[] beforeStarts, befores, afterStarts, afters;

    public Links(Problem problem)
    {
        (beforeStarts, befores) = Collect(problem, step: -1, problem.Precedences.Parts, problem.LastOperationOf);
        (afterStarts, afters) = Collect(problem, step: +1, problem.Precedences.Wholes, job => problem.JobStart[job]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Before(int node) => befores.AsSpan(beforeStarts[node]..beforeStarts[node + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> After(int node) => afters.AsSpan(afterStarts[node]..afterStarts[node + 1]);

    private static (int[] Starts, int[] Nodes) Collect(Problem problem, int step, int[][] jobs, Func<int, int> nodeOf)
    {
        var (starts, nodes) = (new int[problem.NodeCount + 1], new List<int>(problem.OperationCount));
        for (int node = 0; node < problem.NodeCount; starts[++node] = nodes.Count)
        {
            if (problem.FollowsInJob(Math.Max(node, node + step)))
            {
                nodes.Add(node + step);
            }
            else if (!problem.IsTask(node) && jobs[problem.JobOf[node]] is [_, ..] linked)
            {
                nodes.AddRange(linked.Select(nodeOf));
            }
        }

        return (starts, [.. nodes]);
    }
}
