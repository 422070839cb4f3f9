namespace FjsspNfa.Engine.Compiled;

/// <summary>Decides exactly whether tasks with windows fit on one machine, by Carlier's branch and bound.</summary>
internal static class WindowSequencer
{
    /// <summary>An order in which every task meets its window, or null if there is none.</summary>
    /// <exception cref="OperationCanceledException">The problem is NP-hard, so a search that has to branch can be stopped.</exception>
    public static int[]? Sequence(Problem problem, IEnumerable<int> tasks, CancellationToken stop)
    {
        var open = new Stack<Window[]>();
        open.Push([.. tasks.Select(task => new Window(task, problem.Release[task], problem.ShortestDuration(task), problem.LatestEnd[task]))]);
        while (open.TryPop(out var windows))
        {
            if (Array.Exists(windows, window => window.Release + window.Duration > window.Deadline))
            {
                continue;
            }

            var (order, firstLate) = DispatchByDeadline(windows);
            if (firstLate < 0)
            {
                return Array.ConvertAll(order, window => window.Task);
            }

            foreach (var branch in Branches(order, firstLate))
            {
                stop.ThrowIfCancellationRequested();
                open.Push(branch);
            }
        }

        return null;
    }

    /// <summary>Schrage's rule: whenever the machine is free, start the released task that is due first.</summary>
    private static (Window[] Order, int FirstLate) DispatchByDeadline(Window[] windows)
    {
        var waiting = new Queue<Window>(windows.OrderBy(window => window.Release));
        var released = new PriorityQueue<Window, (long, int)>();
        var order = new Window[windows.Length];
        int firstLate = -1;
        long time = 0;
        for (int position = 0; position < order.Length; position++)
        {
            time = released.Count > 0 ? time : Math.Max(time, waiting.Peek().Release);
            while (waiting.TryPeek(out var next) && next.Release <= time)
            {
                released.Enqueue(waiting.Dequeue(), (next.Deadline, next.Task));
            }

            order[position] = released.Dequeue();
            time += order[position].Duration;
            firstLate = firstLate < 0 && time > order[position].Deadline ? position : firstLate;
        }

        return (order, firstLate);
    }

    /// <summary>
    /// A late task ends a run of tasks that are due no later. If a less urgent task held that run up, it must go
    /// before the whole run or after it. If none did, or the run is too long by itself, nothing helps.
    /// </summary>
    private static IEnumerable<Window[]> Branches(Window[] order, int late)
    {
        long deadline = order[late].Deadline;
        long release = long.MaxValue;
        long work = 0;
        for (int position = late; position >= 0; position--)
        {
            var window = order[position];
            if (window.Deadline > deadline)
            {
                yield return Replace(order, position, window with { Deadline = deadline - work });
                yield return Replace(order, position, window with { Release = release + work });
                yield break;
            }

            release = Math.Min(release, window.Release);
            work += window.Duration;
            if (release + work > deadline)
            {
                yield break;
            }
        }
    }

    private static Window[] Replace(Window[] windows, int position, Window window) =>
        [.. windows[..position], window, .. windows[(position + 1)..]];

    private readonly record struct Window(int Task, long Release, long Duration, long Deadline);
}
