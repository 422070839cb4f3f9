using FjsspNfa.Compiled;

namespace FjsspNfa.Bounds;

/// <summary>
/// The machine cut. A used machine runs its operations between a head, before which none can start, and a tail that
/// must follow the last one, so <c>makespan >= head + load + maintenance forced between them + tail</c>.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="leastMakespan">A proved bound on the makespan; the higher it is, the more maintenance is forced.</param>
internal readonly struct MachineWindow(Problem problem, long leastMakespan)
{
    /// <summary>The most of the task that can lie before the head.</summary>
    public long PartBefore(int task, int head) => Math.Clamp(head - problem.Release[task], 0, problem.ShortestDuration(task));

    /// <summary>The most of the task that can lie after the tail has begun.</summary>
    public long PartAfter(int task, int tail) =>
        Math.Clamp(problem.LatestEnd[task] - (leastMakespan - tail), 0, problem.ShortestDuration(task));

    /// <summary>The part of the makespan in which a used machine runs no operation.</summary>
    public long Overhead(int machine, int head, int tail)
    {
        long overhead = (long)head + tail;
        foreach (int task in problem.TasksOf(machine))
        {
            overhead += Math.Max(0, problem.ShortestDuration(task) - PartBefore(task, head) - PartAfter(task, tail));
        }

        return overhead;
    }
}
