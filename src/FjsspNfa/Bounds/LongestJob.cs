using FjsspNfa.Compiled;

namespace FjsspNfa.Bounds;

/// <summary>
/// A bound on each completion: the job as if it were alone in the shop, but still waiting for maintenance that it
/// cannot get around.
/// </summary>
internal sealed class LongestJob(Problem problem)
{
    /// <summary>By machine: each task's earliest end and latest start, in order of the former.</summary>
    private readonly (int EarliestEnd, int LatestStart)[][] tasks =
    [
        .. Enumerable.Range(0, problem.MachineCount).Select(machine => problem.TasksOf(machine)
            .Select(task => (problem.Release[task] + problem.ShortestDuration(task), problem.LatestEnd[task] - problem.ShortestDuration(task)))
            .Order().ToArray()),
    ];

    /// <summary>Once stopped, it passes over the maintenance, which leaves a weaker bound.</summary>
    public int[] Completions(CancellationToken stop)
    {
        var completions = new int[problem.JobCount];
        for (int job = 0; job < completions.Length; job++)
        {
            long end = problem.Orders.Release[job];
            for (int operation = problem.JobStart[job]; operation < problem.JobStart[job + 1]; operation++)
            {
                end = stop.IsCancellationRequested
                    ? end + problem.ShortestDuration(operation)
                    : EarliestEnd(operation, end);
            }

            completions[job] = (int)end;
        }

        return completions;
    }

    private long EarliestEnd(int operation, long ready)
    {
        long earliest = long.MaxValue;
        for (int alternative = problem.AlternativeStart[operation];
            alternative < problem.AlternativeStart[operation + 1] && ready + problem.DurationOf[alternative] < earliest;
            alternative++)
        {
            long start = ready, duration = problem.DurationOf[alternative];
            foreach (var task in tasks[problem.MachineOf[alternative]])
            {
                // A task that cannot come after the operation comes before it.
                start = task.LatestStart < start + duration ? Math.Max(start, task.EarliestEnd) : start;
            }

            earliest = Math.Min(earliest, start + duration);
        }

        return earliest;
    }
}
