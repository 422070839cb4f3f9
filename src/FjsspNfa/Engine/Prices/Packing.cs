using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>The most that a machine can earn by a deadline, if each operation pays it a fee for being run there.</summary>
/// <remarks>
/// Prices on time let a machine take a part of an operation, and this does not: it is a knapsack. All that it takes must
/// fit after the head of the one that it runs first, and those with a tail or more must fit before that tail. Where heads
/// are the longer, it looks at time backward. Calendars and setups are passed over.
/// </remarks>
internal sealed class Packing
{
    private const int Unreached = int.MinValue;

    private readonly Problem problem;
    private readonly int machine;

    /// <summary>The longest tail first.</summary>
    private readonly Item[] items;

    private readonly List<(int Alternative, int Duration, int Idle, int Limit)> offered = [];

    /// <summary>
    /// By count of offers, whether the first to run is among those taken, and time used: the most earned.
    /// </summary>
    private readonly int[] earned;

    private int width;

    /// <param name="problem">The shop.</param>
    /// <param name="machine">Which.</param>
    /// <param name="work">What it can run, each with its earliest start and the work after it.</param>
    /// <param name="room">For two rows of ticks for each of those, and two more. Machines can share it.</param>
    public Packing(Problem problem, int machine, IEnumerable<(int Alternative, int Head, int Tail)> work, int[] room)
    {
        (this.problem, this.machine, earned) = (problem, machine, room);
        IsBackward = work.Sum(each => (long)each.Head - each.Tail) > 0;
        items =
        [
            .. from each in work
               let duration = problem.DurationOf[each.Alternative]
               let item = IsBackward
                   ? new Item(each.Alternative, duration, each.Tail, each.Head)
                   : new Item(each.Alternative, duration, each.Head, each.Tail)
               orderby item.Tail descending
               select item,
        ];
    }

    public bool IsBackward { get; }

    /// <param name="fees">By alternative. Those of all that fits must add up to an integer.</param>
    /// <param name="deadline">For the makespan.</param>
    /// <param name="excess">By alternative. Those that it takes are lowered by one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Earn(int[] fees, int deadline, float[] excess)
    {
        Offer(fees, deadline);
        if (offered.Count == 0)
        {
            return 0;
        }

        Row(0, hasFirst: false).Clear();
        Row(0, hasFirst: true).Fill(Unreached);
        foreach (var (index, (alternative, duration, idle, limit)) in offered.Index())
        {
            earned.AsSpan(2 * index * width, 2 * width).CopyTo(earned.AsSpan(2 * (index + 1) * width));
            Rows.Raise(Row(index + 1, false)[duration..(limit + 1)], Row(index, false), fees[alternative]);
            Rows.Raise(Row(index + 1, true)[duration..(limit + 1)], Row(index, true), fees[alternative]);
            if (idle + duration <= limit)
            {
                Rows.Raise(Row(index + 1, true)[(idle + duration)..(limit + 1)], Row(index, false), fees[alternative]);
            }
        }

        return Take(fees, excess);
    }

    private Span<int> Row(int offers, bool hasFirst) => earned.AsSpan(((2 * offers) + (hasFirst ? 1 : 0)) * width, width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int[] fees, int deadline)
    {
        offered.Clear();
        width = deadline + 1;
        foreach (var item in items)
        {
            if (fees[item.Alternative] > 0 && RoomFor(item, deadline) is var (idle, limit) && item.Duration <= limit)
            {
                offered.Add((item.Alternative, item.Duration, (int)Math.Clamp(idle, 0, width), (int)limit));
            }
        }
    }

    /// <summary>Without the maintenance: how long the machine must idle before it, and can work before its tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Idle, long Limit) RoomFor(Item item, int deadline)
    {
        (long idle, long limit) = (item.Head, deadline - item.Tail);
        for (int task = problem.TaskStart[machine]; task < problem.TaskStart[machine + 1]; task++)
        {
            (long head, long tail) = (problem.Release[task], deadline - problem.LatestEnd[task]);
            (head, tail) = IsBackward ? (tail, head) : (head, tail);
            long duration = problem.Upkeep.IsSure(task) ? problem.ShortestDuration(task) : 0;
            idle -= Math.Clamp(item.Head - head, 0, duration);
            limit -= Math.Max(0, duration - Math.Max(0, -head) - Math.Max(0, item.Tail - tail));
        }

        return (idle, limit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Take(int[] fees, float[] excess)
    {
        var last = Row(offered.Count, hasFirst: true);
        var (time, hasFirst) = (0, true);
        for (int other = 1; other < width; other++)
        {
            time = last[other] > last[time] ? other : time;
        }

        int most = Math.Max(0, last[time]);
        for (int index = offered.Count - 1, left = most; left > 0; index--)
        {
            var (alternative, duration, idle, _) = offered[index];
            if (Row(index, hasFirst)[time] != left)
            {
                (left, time) = (left - fees[alternative], time - duration);
                (time, hasFirst) = Row(index, hasFirst)[time] == left ? (time, hasFirst) : (time - idle, false);
                excess[alternative]--;
            }
        }

        return most;
    }

    private readonly record struct Item(int Alternative, int Duration, int Head, int Tail);
}
