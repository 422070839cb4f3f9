namespace FjsspNfa.Compiled;

/// <summary>A feasible schedule as the engines exchange it. Its arrays never change.</summary>
internal sealed class Plan
{
    private readonly Problem problem;

    public Plan(Problem problem, int[] choice, int[] start)
    {
        this.problem = problem;
        Choice = choice;
        Start = start;
        var loads = new int[problem.MachineCount];
        for (int node = 0; node < problem.NodeCount; node++)
        {
            loads[MachineOf(node)] += DurationOf(node);
        }

        Score = problem.Measure([.. Enumerable.Range(0, problem.JobCount).Select(CompletionOf)], loads);
    }

    /// <summary>By node: the chosen alternative.</summary>
    public int[] Choice { get; }

    /// <summary>By node.</summary>
    public int[] Start { get; }

    public Score Score { get; }

    /// <summary>The plan that starts each node as early as it can, given an order that respects every job and every machine.</summary>
    public static Plan Earliest(Problem problem, int[] choice, IEnumerable<int> order)
    {
        var start = new int[problem.NodeCount];
        var machineFree = new int[problem.MachineCount];
        foreach (int node in order)
        {
            int machine = problem.MachineOf[choice[node]];
            int ready = problem.FollowsInJob(node) ? start[node - 1] + problem.DurationOf[choice[node - 1]] : problem.Release[node];
            start[node] = Math.Max(ready, machineFree[machine]);
            machineFree[machine] = start[node] + problem.DurationOf[choice[node]];
        }

        return new Plan(problem, choice, start);
    }

    public int MachineOf(int node) => problem.MachineOf[Choice[node]];

    public int DurationOf(int node) => problem.DurationOf[Choice[node]];

    public int EndOf(int node) => Start[node] + DurationOf(node);

    public int CompletionOf(int job) => EndOf(problem.LastOperationOf(job));

    /// <summary>The nodes in an order that respects every job and every machine, even with durations of 0.</summary>
    public int[] NodesInOrder()
    {
        var keys = new long[Start.Length];
        for (int node = 0; node < keys.Length; node++)
        {
            keys[node] = ((long)Start[node] << 32) | (DurationOf(node) > 0 ? 1L << 31 : 0) | (uint)node;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)(key & int.MaxValue));
    }
}
