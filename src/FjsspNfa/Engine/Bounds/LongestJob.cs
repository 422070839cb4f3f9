using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>
/// A bound on each completion: the job as if it were alone in the shop, but still waiting for its parts, for its
/// machines to open and its people to come, and for maintenance that it cannot get around.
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
        int[] ends = Ends(stop);
        return Array.ConvertAll(problem.JobStart[1..], next => ends[next - 1]);
    }

    /// <summary>By operation.</summary>
    public int[] Ends(CancellationToken stop)
    {
        var ends = new int[problem.OperationCount];
        for (int operation = 0; operation < ends.Length; operation++)
        {
            ends[operation] = EarliestEnd(operation, problem.ReadyTime(operation, ends), !stop.IsCancellationRequested);
        }

        return ends;
    }

    /// <summary>If its job is there from that time on.</summary>
    public int EarliestEnd(int operation, int ready, bool mindsTasks)
    {
        int earliest = int.MaxValue;
        for (int alternative = problem.AlternativeStart[operation];
            alternative < problem.AlternativeStart[operation + 1] && ready + problem.DurationOf[alternative] < earliest;
            alternative++)
        {
            int machine = problem.MachineOf[alternative];
            int free = problem.MachineReady[machine], end = EndOn(operation, alternative, free, ready);
            foreach (var task in mindsTasks ? tasks[machine] : [])
            {
                // A task that cannot come after the operation comes before it.
                if (task.LatestStart < end && task.EarliestEnd > Math.Max(free, ready))
                {
                    end = EndOn(operation, alternative, free = task.EarliestEnd, ready);
                }
            }

            earliest = Math.Min(earliest, end);
        }

        return earliest;
    }

    private int EndOn(int operation, int alternative, int free, int ready)
    {
        var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
        if (problem.IsStaffed(alternative) && problem.NeedsOf(alternative)!.HasHours)
        {
            var run = problem.Viability.Soonest(problem.PieceOf(operation, alternative), Math.Max(free, ready));
            return run.IsNever ? Math.Max(ready, problem.CalendarEnd) + duration : run.End;
        }

        int start = problem.Hours.EarliestStart(operation, machine, duration, free, setup: 0, ready);
        return problem.Hours.End(machine, start, duration);
    }
}
