using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Timing;

/// <summary>Places the operations of a shop with orders and maintenance, and no other rule.</summary>
/// <remarks>Its fronts go on with each machine's recent gaps, and then each machine's next task.</remarks>
internal readonly struct ShopPlacer : IPlacer
{
    /// <summary>A tick of work delays its own job as a tick of waiting does, and others too.</summary>
    public const int WorkAgainstWait = 3;

    private readonly Problem problem;
    private readonly Stops stops;
    private readonly Stop[] tasks;
    private readonly bool hasTasks;
    private readonly int nextTasks;

    public ShopPlacer(Problem problem, Stops stops)
    {
        (this.problem, this.stops, tasks) = (problem, stops, stops.All);
        hasTasks = problem.NodeCount > problem.OperationCount;
        PricedWidth = Sweep.InWholeVectors(problem.MachineCount + problem.JobCount);
        nextTasks = PricedWidth + (RecentGaps.Width * problem.MachineCount);
        FirstFront = [.. new int[nextTasks], .. hasTasks ? stops.First : []];
        problem.Orders.Ready.CopyTo(FirstFront, problem.MachineCount);
    }

    public int[] FirstFront { get; }

    public int PricedWidth { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Place(Span<int> front, in Slot slot)
    {
        ref var gaps = ref GapsOf(front, slot.Machine);
        ref int free = ref front[slot.Machine], ready = ref front[slot.Job];
        int start = gaps.Fill(ready, slot.Duration);
        if (start < 0)
        {
            start = Branchless.Max(free, ready);
            start = MeetsTask(front, slot, start) ? StartAmongTasks(front, slot) : start;
            gaps.Add(free, start);
            free = start + slot.Duration;
        }

        ready = start + slot.Duration;
        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Awaited(Span<int> front, in Slot slot) =>
        slot.Job + (((front[slot.Job] - front[slot.Machine]) >> 31) & (slot.Machine - slot.Job));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasChoice(Span<int> front, in Slot slot) =>
        MeetsTask(front, slot, Branchless.Max(front[slot.Machine], front[slot.Job]))
        && CanGoBefore(tasks[front[nextTasks + slot.Machine]], front[slot.Machine], front[slot.Job], slot.Duration);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestAlternative(Span<int> front, in Slot slot)
    {
        int ready = front[slot.Job], best = -1;
        long least = long.MaxValue;
        int end = problem.AlternativeStart[slot.Operation + 1];
        for (int alternative = problem.AlternativeStart[slot.Operation]; alternative < end; alternative++)
        {
            var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
            var gaps = GapsOf(front, machine);
            int start = gaps.Fill(ready, duration);
            if (start < 0)
            {
                start = Branchless.Max(front[machine], ready);
                if (hasTasks && tasks[front[nextTasks + machine]] is var stop && start + duration > stop.LatestStart)
                {
                    start = Math.Max(ready, Math.Max(front[machine], stop.Release) + stop.Duration);
                }
            }

            long value = start + ((long)WorkAgainstWait * duration);
            (least, best) = value < least ? (value, alternative) : (least, best);
        }

        return best;
    }

    public int NextStop(Span<int> front, int machine) => hasTasks ? front[nextTasks + machine] : stops.First[machine];

    /// <summary>A task that would be over before the job arrives goes first, since that costs nothing.</summary>
    private static bool CanGoBefore(in Stop stop, int free, int ready, int duration) =>
        Math.Max(free, ready) + duration <= stop.LatestStart && Math.Max(free, stop.Release) + stop.Duration > ready;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref RecentGaps GapsOf(Span<int> front, int machine) =>
        ref Unsafe.As<int, RecentGaps>(ref front[PricedWidth + (RecentGaps.Width * machine)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MeetsTask(ReadOnlySpan<int> front, in Slot slot, int start) =>
        hasTasks && start + slot.Duration > tasks[front[nextTasks + slot.Machine]].Release;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StartAmongTasks(Span<int> front, in Slot slot)
    {
        int ready = front[slot.Job];
        ref int free = ref front[slot.Machine], next = ref front[nextTasks + slot.Machine];
        for (bool yields = slot.Yields; Math.Max(free, ready) + slot.Duration > tasks[next].Release; yields = false)
        {
            if (!yields && CanGoBefore(tasks[next], free, ready, slot.Duration))
            {
                break;
            }

            GapsOf(front, slot.Machine).Add(free, tasks[next].Release);
            free = stops.Carry(tasks[next++], free);
        }

        return Math.Max(free, ready);
    }
}
