namespace FjsspNfa.Engine.Compiled;

/// <summary>For each machine, one order in which its maintenance fits if any does. Builders follow it.</summary>
internal sealed class MaintenanceOrder
{
    public MaintenanceOrder(Problem problem, int[][] tasks)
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

    /// <summary>False if no order was found in which every task meets its window.</summary>
    public bool Fits { get; init; } = true;

    /// <summary>
    /// By node, if tasks have crews: a place for each of those, in which they are not in each other's way.
    /// </summary>
    public Stint[]? Reserved { get; init; }

    /// <summary>The order in a plan, which needs no search.</summary>
    public static MaintenanceOrder Of(Problem problem, Plan plan)
    {
        var byMachine = plan.NodesInOrder().Where(problem.IsTask).ToLookup(plan.MachineOf);
        return new MaintenanceOrder(problem, [.. Enumerable.Range(0, problem.MachineCount).Select(machine => byMachine[machine].ToArray())]);
    }

    /// <summary>
    /// Also gives the tasks of one machine that cannot fit together whoever does them, if there are any.
    /// </summary>
    /// <exception cref="OperationCanceledException">Stopped before it was decided.</exception>
    public static (MaintenanceOrder Order, int[] Clash) Find(Problem problem, CancellationToken stop)
    {
        (int[][] orders, int[] clash, bool fits) = (new int[problem.MachineCount][], [], true);
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            List<int> order = [];
            foreach (var group in OverlappingGroups(problem, machine))
            {
                int[]? sequence = WindowSequencer.Sequence(problem, group, stop);
                if (sequence is null && clash.Length == 0 && group.FindAll(problem.Upkeep.IsSure) is var sure
                    && (sure.Count == group.Count || WindowSequencer.Sequence(problem, sure, stop) is null))
                {
                    clash = ShrinkClash(problem, sure, stop);
                }

                fits &= sequence is not null;
                order.AddRange(sequence ?? [.. group.OrderBy(task => problem.LatestEnd[task])]);
            }

            orders[machine] = [.. order];
        }

        return (new MaintenanceOrder(problem, orders) { Fits = fits }, clash);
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
