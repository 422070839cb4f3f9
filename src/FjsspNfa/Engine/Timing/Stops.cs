namespace FjsspNfa.Engine.Timing;

/// <summary>
/// The maintenance tasks, machine by machine and in an order that fits. Each machine's end with one that never comes.
/// </summary>
internal sealed class Stops
{
    public Stops(SearchSpace space)
    {
        var problem = space.Problem;
        (First, Starts) = (new int[problem.MachineCount], new int[problem.NodeCount]);
        List<Stop> all = [];
        foreach (var (machine, tasks) in space.Maintenance.Tasks.Index())
        {
            First[machine] = all.Count;
            var calendar = problem.Hours[machine];
            foreach (int task in tasks)
            {
                int release = problem.Release[task], latest = space.Maintenance.LatestStart[task];
                all.Add(new(task, release, latest, problem.ShortestDuration(task), calendar.ToOpen(release),
                    calendar.ToOpen(latest)));
            }

            all.Add(Stop.None);
        }

        All = [.. all];
    }

    public Stop[] All { get; }

    /// <summary>By machine.</summary>
    public int[] First { get; }

    /// <summary>By node: when each task was last carried out.</summary>
    public int[] Starts { get; }

    /// <summary>Carries out a task, and returns its end.</summary>
    public int Carry(in Stop stop, int free) => (Starts[stop.Task] = Math.Max(free, stop.Release)) + stop.Duration;
}

/// <summary>A maintenance task, with its window also in its machine's open time.</summary>
internal readonly record struct Stop(
    int Task, int Release, int LatestStart, int Duration, int OpenRelease, int OpenLatestStart)
{
    public static Stop None => new(-1, int.MaxValue, int.MaxValue, 0, int.MaxValue, int.MaxValue);
}
