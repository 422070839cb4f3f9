using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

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
        long maintenance = 0;
        foreach (int task in problem.TasksOf(machine))
        {
            maintenance += Math.Max(0, problem.ShortestDuration(task) - PartBefore(task, head) - PartAfter(task, tail));
        }

        // Maintenance may be done while the machine is closed, so the two do not add up.
        long closed = ClosedTime(machine, head, Math.Min(leastMakespan - tail, problem.Hours.CheapUntil));
        return (long)head + tail + Math.Max(maintenance, closed);
    }

    private long ClosedTime(int machine, int from, long to) => !problem.Hours.Exist || to <= from
        ? 0
        : to - from - (problem.Hours[machine].ToOpen((int)to) - problem.Hours[machine].ToOpen(from));
}
