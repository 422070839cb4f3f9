using System.Numerics;
using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>
/// The shop with a deadline, and machines that can do any number of things at once but charge for each tick.
/// </summary>
/// <remarks>
/// Each job takes its cheapest path that meets the deadline and keeps clear of maintenance. A real schedule uses no tick
/// twice, so if the paths cost more than all ticks together, none meets the deadline. All sums are exact.
/// </remarks>
internal sealed class PricedDeadline
{
    /// <summary>
    /// The cost of a path that misses the deadline. No other reaches it, and twice this does not overflow.
    /// </summary>
    private const int Never = (1 << 30) - 1;

    private readonly Problem problem;

    /// <summary>By machine and time: the price of all ticks before it.</summary>
    private readonly int[][] before;

    /// <summary>
    /// By position in a job, and time: the least that the rest of the job costs if it may start from then on.
    /// </summary>
    private readonly int[][] rest;

    /// <summary>By alternative of an operation: the ranges of starts that leave room for each task on one side.</summary>
    private readonly (int First, int Last)[][] starts;

    /// <param name="problem">The shop. Its setups, calendars and people are passed over, which leaves a relaxation.</param>
    /// <param name="longest">The latest deadline that will be asked for.</param>
    public PricedDeadline(Problem problem, int longest)
    {
        this.problem = problem;
        int[][] Rows(int count) => [.. Enumerable.Range(0, count).Select(_ => new int[longest + 2])];
        int mostOperations = Enumerable.Range(0, problem.JobCount).Max(job => problem.OperationsOf(job).Count());
        (before, Changes, rest) = (Rows(problem.MachineCount), Rows(problem.MachineCount), Rows(mostOperations + 1));
        MostPrice = (Never - 1) / (longest + 1);
        starts = [.. Enumerable.Range(0, problem.OperationCount).SelectMany(problem.AlternativesOf, StartsOf)];
    }

    public int MostPrice { get; }

    /// <summary>By machine and time: how many more of the cheapest paths use this tick than the one before.</summary>
    public int[][] Changes { get; }

    /// <summary>What the cheapest paths cost, and what all ticks do. The former is endless if a job has no path.</summary>
    /// <param name="prices">By machine and tick. None is negative.</param>
    /// <param name="deadline">For the makespan.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Demand, long Supply) Evaluate(float[][] prices, int deadline)
    {
        long demand = 0, supply = 0;
        for (int machine = 0; machine < before.Length; machine++)
        {
            var (sums, row, most) = (before[machine], prices[machine], problem.IsUnlimited[machine] ? 0 : MostPrice);
            for (int time = 0, sum = 0; time < deadline; time++)
            {
                sums[time + 1] = sum += Math.Clamp(float.ConvertToIntegerNative<int>(row[time]), 0, most);
            }

            supply += sums[deadline];
            Array.Clear(Changes[machine]);
        }

        for (int job = 0; job < problem.JobCount; job++)
        {
            if (PriceRests(job, deadline) is not (< Never and var cost))
            {
                return (long.MaxValue, supply);
            }

            demand += cost;
            BookCheapestPath(job, deadline);
        }

        for (int task = problem.OperationCount; task < problem.NodeCount; task++)
        {
            demand += problem.Upkeep.IsSure(task) ? BookCheapestTime(task, deadline) : 0;
        }

        return (demand, supply);
    }

    private (int First, int Last)[] StartsOf(int operation, int alternative)
    {
        int first = problem.HeadOf(operation, alternative), duration = problem.DurationOf[alternative];
        List<(int, int)> ranges = [];
        var tasks = problem.TasksOf(problem.MachineOf[alternative]).Select(task => (
            LatestStart: problem.LatestEnd[task] - problem.ShortestDuration(task),
            EarliestEnd: problem.Release[task] + problem.ShortestDuration(task)));
        foreach (var (latestStart, earliestEnd) in tasks.Where(task =>
            task.LatestStart - duration + 1 < task.EarliestEnd).Order())
        {
            ranges.AddRange(first <= latestStart - duration ? [(first, latestStart - duration)] : []);
            first = Math.Max(first, earliestEnd);
        }

        return [.. ranges, (first, int.MaxValue)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PriceRests(int job, int deadline)
    {
        int first = problem.JobStart[job], length = problem.JobStart[job + 1] - first;
        Array.Clear(rest[length]);
        for (int operation = first + length - 1; operation >= first; operation--)
        {
            int[] here = rest[operation - first], next = rest[operation - first + 1];
            int latestEnd = deadline - problem.WorkAfter[operation], release = problem.Release[operation];
            int lastStart = latestEnd - problem.ShortestDuration(operation), wait = WaitAfter(operation);
            if (lastStart < release)
            {
                return Never;
            }

            here.AsSpan(release, lastStart + 2 - release).Fill(Never);
            int end = problem.AlternativeStart[operation + 1];
            for (int alternative = problem.AlternativeStart[operation]; alternative < end; alternative++)
            {
                int duration = problem.DurationOf[alternative];
                int[] sums = before[problem.MachineOf[alternative]];
                foreach (var (from, to) in starts[alternative])
                {
                    if (Math.Min(to, latestEnd - duration) + 1 - from is > 0 and var count)
                    {
                        int done = from + duration;
                        Lower(here.AsSpan(from, count), sums.AsSpan(from), sums.AsSpan(done), next.AsSpan(done + wait));
                    }
                }
            }

            for (int time = lastStart, least = Never; time >= release; time--)
            {
                here[time] = least = Math.Min(least, here[time]);
            }

            // With a release or a pin of its own, the work before it may be done sooner.
            here.AsSpan(0, problem.Promises.Exist ? release : 0).Fill(here[release]);
        }

        return rest[0][problem.Release[first]];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Lower(Span<int> costs, ReadOnlySpan<int> atStart, ReadOnlySpan<int> atEnd, ReadOnlySpan<int> next)
    {
        int index = 0;
        for (; index <= costs.Length - Vector<int>.Count; index += Vector<int>.Count)
        {
            var cost = new Vector<int>(atEnd[index..]) - new Vector<int>(atStart[index..]) + new Vector<int>(next[index..]);
            Vector.Min(cost, new Vector<int>(costs[index..])).CopyTo(costs[index..]);
        }

        for (; index < costs.Length; index++)
        {
            costs[index] = Math.Min(costs[index], atEnd[index] - atStart[index] + next[index]);
        }
    }

    private int WaitAfter(int operation) => problem.FollowsInJob(operation + 1) ? problem.Precedences.Wait[operation] : 0;

    /// <summary>Among equal costs it may book a start that maintenance forbids. That steers, but proves nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BookCheapestPath(int job, int deadline)
    {
        int first = problem.JobStart[job], time = problem.Release[first];
        for (int operation = first; operation < problem.JobStart[job + 1]; operation++)
        {
            int[] here = rest[operation - first], next = rest[operation - first + 1];
            time += here.AsSpan(time).IndexOfAnyExcept(here[time]) - 1;
            for (int alternative = problem.AlternativeStart[operation]; ; alternative++)
            {
                int[] sums = before[problem.MachineOf[alternative]];
                int end = time + problem.DurationOf[alternative];
                if (end <= deadline - problem.WorkAfter[operation]
                    && sums[end] - sums[time] + next[end + WaitAfter(operation)] == here[time])
                {
                    Book(alternative, time, end);
                    time = end + WaitAfter(operation);
                    break;
                }
            }
        }
    }

    /// <summary>What lies after the deadline is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BookCheapestTime(int task, int deadline)
    {
        int duration = problem.ShortestDuration(task), lastStart = problem.LatestEnd[task] - duration;
        int[] sums = before[problem.FastestMachine(task)];
        if (lastStart >= deadline)
        {
            return 0;
        }

        var (least, cheapest) = (Never, lastStart);
        for (int start = problem.Release[task]; start <= lastStart; start++)
        {
            int cost = sums[Math.Min(deadline, start + duration)] - sums[start];
            (least, cheapest) = cost < least ? (cost, start) : (least, cheapest);
        }

        Book(problem.AlternativeStart[task], cheapest, Math.Min(deadline, cheapest + duration));
        return least;
    }

    private void Book(int alternative, int start, int end)
    {
        Changes[problem.MachineOf[alternative]][start]++;
        Changes[problem.MachineOf[alternative]][end]--;
    }
}
