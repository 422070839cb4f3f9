namespace FjsspNfa.Engine.Compiled;

/// <summary>For each machine, one order in which its maintenance fits. Builders follow it to stay feasible.</summary>
internal sealed class MaintenanceOrder
{
    private MaintenanceOrder(Problem problem, int[][] tasks)
    {
        Tasks = tasks;
        LatestStart = new int[problem.NodeCount];
        foreach (int[] order in tasks)
        {
            int limit = int.MaxValue;
            foreach (int task in order.Reverse())
            {
                limit = LatestStart[task] = Math.Min(limit, problem.LatestEnd[task]) - problem.ShortestDuration(task);
            }
        }
    }

    /// <summary>By machine.</summary>
    public int[][] Tasks { get; }

    /// <summary>By node: the latest start at which a task and those after it still fit.</summary>
    public int[] LatestStart { get; }

    /// <summary>The order in a plan, which needs no search.</summary>
    public static MaintenanceOrder Of(Problem problem, Plan plan)
    {
        var byMachine = plan.NodesInOrder().Where(problem.IsTask).ToLookup(plan.MachineOf);
        return new MaintenanceOrder(problem, [.. Enumerable.Range(0, problem.MachineCount).Select(machine => byMachine[machine].ToArray())]);
    }

    /// <summary>Gives either the order or the tasks of one machine that cannot fit together.</summary>
    /// <exception cref="OperationCanceledException">Stopped before it was decided.</exception>
    public static (MaintenanceOrder? Order, int[] Clash) Find(Problem problem, CancellationToken stop)
    {
        var orders = new int[problem.MachineCount][];
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            List<int> order = [];
            foreach (var group in OverlappingGroups(problem, machine))
            {
                if (WindowSequencer.Sequence(problem, group, stop) is not { } sequence)
                {
                    return (null, ShrinkClash(problem, group, stop));
                }

                order.AddRange(sequence);
            }

            orders[machine] = [.. order];
        }

        return (new MaintenanceOrder(problem, orders), []);
    }

    /// <summary>Tasks whose windows do not overlap, even through others, cannot be in each other's way.</summary>
    private static List<List<int>> OverlappingGroups(Problem problem, int machine)
    {
        List<List<int>> groups = [];
        int groupEnd = -1;
        foreach (int task in problem.TasksOf(machine).OrderBy(task => problem.Release[task]))
        {
            if (problem.Release[task] >= groupEnd)
            {
                groups.Add([]);
            }

            groups[^1].Add(task);
            groupEnd = Math.Max(groupEnd, problem.LatestEnd[task]);
        }

        return groups;
    }

    /// <summary>Drops each task without which the rest still clash, which leaves a minimal set.</summary>
    private static int[] ShrinkClash(Problem problem, List<int> tasks, CancellationToken stop)
    {
        var clash = new SortedSet<int>(tasks);
        try
        {
            foreach (int task in tasks)
            {
                if (WindowSequencer.Sequence(problem, clash.Where(other => other != task), stop) is null)
                {
                    clash.Remove(task);
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The clash is proved already; out of time, it just names more tasks than it must.
        }

        return [.. clash];
    }
}
