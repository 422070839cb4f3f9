namespace FjsspNfa.Engine.Compiled;

/// <summary>Gives each open task its release and its latest end.</summary>
internal static class MaintenanceWindows
{
    public static void Compile(Backlog backlog, Problem problem)
    {
        foreach (var (machine, open) in backlog.Machines.Index())
        {
            foreach (var (node, position) in problem.TasksOf(machine).Zip(open.Tasks))
            {
                var task = open.Machine.Maintenance[position];
                problem.Release[node] = Math.Max(problem.ToTicks(task.EarliestStart), problem.MachineReady[machine]);
                problem.LatestEnd[node] = problem.ToTicks(task.LatestEnd);
            }
        }
    }
}
