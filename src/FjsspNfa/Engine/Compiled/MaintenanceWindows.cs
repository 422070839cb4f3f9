namespace FjsspNfa.Engine.Compiled;

/// <summary>Gives each open task its release and its latest end.</summary>
/// <remarks>
/// A task that pauses may begin before its release. But it holds its machine for its duration up to its end, and that
/// span is what bounds go by.
/// </remarks>
internal static class MaintenanceWindows
{
    public static void Compile(Backlog backlog, Problem problem)
    {
        foreach (var (machine, open) in backlog.Machines.Index())
        {
            foreach (var (node, (task, _, _)) in problem.TasksOf(machine).Zip(open.Tasks))
            {
                problem.Release[node] = Math.Max(problem.ToTicks(task.EarliestStart), problem.MachineReady[machine]);
                problem.LatestEnd[node] = problem.ToTicks(task.LatestEnd);
            }
        }
    }
}
