using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>Cells in a row in which an operation can start, and from each of which it holds its machine as long.</summary>
internal readonly record struct Starts(int First, int Last, int Length)
{
    /// <summary>
    /// By alternative of an operation, in order of time: all that its calendar and the maintenance allow.
    /// </summary>
    /// <remarks>With people it may hold its machine for longer.</remarks>
    public static Starts[][] Of(Problem problem, int[] earliestEnds, Grid grid)
    {
        var stops = Enumerable.Range(0, problem.MachineCount).Select(machine => StopsOf(problem, machine)).ToList();
        Starts[] On(int operation, int alternative)
        {
            int machine = problem.MachineOf[alternative];
            int ready = Math.Max(problem.ReadyTime(operation, earliestEnds), problem.MachineReady[machine]);
            return OnGrid(InTicks(problem, operation, alternative, ready, grid.Ticks + grid.Cell, stops[machine]), grid);
        }

        return [.. Enumerable.Range(0, problem.OperationCount).SelectMany(problem.AlternativesOf, On)];
    }

    /// <summary>By earliest end: that, and the least latest start of this task and those after it.</summary>
    private static (int EarliestEnd, int LatestStart)[] StopsOf(Problem problem, int machine)
    {
        (int EarliestEnd, int LatestStart)[] stops = [.. problem.TasksOf(machine).Select(task => (
            problem.Release[task] + problem.ShortestDuration(task),
            problem.LatestEnd[task] - problem.ShortestDuration(task))).Append((int.MaxValue, int.MaxValue)).Order()];
        for (int index = stops.Length - 2; index >= 0; index--)
        {
            stops[index].LatestStart = Math.Min(stops[index].LatestStart, stops[index + 1].LatestStart);
        }

        return stops;
    }

    private static IEnumerable<Starts> InTicks(
        Problem problem, int operation, int alternative, int start, int limit, (int EarliestEnd, int LatestStart)[] stops)
    {
        var (hours, machine, duration) = (problem.Hours, problem.MachineOf[alternative], problem.DurationOf[alternative]);
        int RoomAt(int time) => duration == 0 ? int.MaxValue : hours[machine].StretchFrom(time).End - time;
        for (int stop = 0; start < limit && duration < 2L * limit;)
        {
            start = hours.EarliestStart(operation, machine, duration, start, setup: 0, start);
            if (start >= limit)
            {
                break;
            }

            while (stops[stop].EarliestEnd <= start)
            {
                stop++;
            }

            // A task that cannot come before the operation must have room after it.
            int end = hours.End(machine, start, duration);
            long count = Math.Min(Math.Min(RoomAt(start), RoomAt(end - 1)), stops[stop].LatestStart - end + 1L);
            if (count > 0)
            {
                yield return new(start, (int)Math.Min(limit, start + count) - 1, end - start);
            }

            start = (int)Math.Min(limit, count > 0 ? start + count : stops[stop].EarliestEnd);
        }
    }

    private static Starts[] OnGrid(IEnumerable<Starts> inTicks, Grid grid)
    {
        List<Starts> all = [];
        foreach (var each in inTicks)
        {
            var next = new Starts(each.First / grid.Cell, each.Last / grid.Cell, each.Length / grid.Cell);
            if (all is [.., var last] && last.Length == next.Length && last.Last + 1 >= next.First)
            {
                all[^1] = last with { Last = next.Last };
            }
            else
            {
                all.Add(next);
            }
        }

        return [.. all];
    }
}
