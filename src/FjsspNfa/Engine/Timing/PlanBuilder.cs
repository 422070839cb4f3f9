using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>Appends operations to machines and slips maintenance in before them whenever it cannot wait.</summary>
/// <remarks>Any sequence of calls that follows the jobs' order gives a feasible plan.</remarks>
internal sealed class PlanBuilder(Problem problem, MaintenanceOrder maintenance)
{
    private readonly int[] choice = problem.AlternativeStart[..^1];
    private readonly int[] start = new int[problem.NodeCount];
    private readonly int[] machineFree = new int[problem.MachineCount];
    private readonly int[] tasksPlaced = new int[problem.MachineCount];

    /// <summary>When an operation that is ready at the given time would end on this alternative.</summary>
    public int EndIfAppended(int alternative, int ready) => Fit(alternative, ready).Start + problem.DurationOf[alternative];

    /// <summary>Places the operation and returns its end.</summary>
    public int Append(int operation, int alternative, int ready)
    {
        int machine = problem.MachineOf[alternative];
        (start[operation], int tasksBefore) = Fit(alternative, ready);
        PlaceTasks(machine, tasksBefore);
        choice[operation] = alternative;
        return machineFree[machine] = start[operation] + problem.DurationOf[alternative];
    }

    /// <summary>Makes sure that the machine's first tasks, up to the count, are placed.</summary>
    public void PlaceTasks(int machine, int count)
    {
        for (; tasksPlaced[machine] < count; tasksPlaced[machine]++)
        {
            int task = maintenance.Tasks[machine][tasksPlaced[machine]];
            start[task] = Math.Max(machineFree[machine], problem.Release[task]);
            machineFree[machine] = start[task] + problem.ShortestDuration(task);
        }
    }

    public Plan Finish()
    {
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            PlaceTasks(machine, maintenance.Tasks[machine].Length);
        }

        return new Plan(problem, choice, start);
    }

    private (int Start, int TasksBefore) Fit(int alternative, int ready)
    {
        int machine = problem.MachineOf[alternative];
        int[] tasks = maintenance.Tasks[machine];
        int free = machineFree[machine];
        int placed = tasksPlaced[machine];
        for (; placed < tasks.Length; placed++)
        {
            int task = tasks[placed];
            int taskEnd = Math.Max(free, problem.Release[task]) + problem.ShortestDuration(task);
            bool canWait = Math.Max(free, ready) + problem.DurationOf[alternative] <= maintenance.LatestStart[task];
            if (canWait && taskEnd > ready)
            {
                break;
            }

            free = taskEnd;
        }

        return (Math.Max(free, ready), placed);
    }
}
