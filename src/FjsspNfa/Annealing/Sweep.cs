using System.Numerics;
using System.Runtime.CompilerServices;
using FjsspNfa.Compiled;
using FjsspNfa.Engines;
using FjsspNfa.Plumbing;

namespace FjsspNfa.Annealing;

/// <summary>
/// Times a list of operations, each as early as it can start. Maintenance slips in, so every list is feasible.
/// </summary>
/// <remarks>
/// All that the rest of a list depends on is a <em>front</em>: when each machine is free, when each job is ready, and
/// each machine's recent gaps and next task. A rule of the shop enters the annealing here, and nowhere else.
/// </remarks>
internal sealed class Sweep
{
    /// <summary>A tick of work delays its own job as a tick of waiting does, and others too.</summary>
    private const int WorkAgainstWait = 3;

    private readonly Problem problem;
    private readonly bool hasTasks;
    private readonly int nextTasks;
    private readonly Stop[] stops;
    private readonly int[] firstFront;
    private readonly int[] taskStarts;

    public Sweep(SearchSpace space)
    {
        problem = space.Problem;
        hasTasks = problem.NodeCount > problem.OperationCount;
        TimedWidth =
            (problem.MachineCount + problem.JobCount + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;
        nextTasks = TimedWidth + (RecentGaps.Width * problem.MachineCount);
        firstFront = new int[nextTasks + (hasTasks ? problem.MachineCount : 0)];
        problem.Orders.Release.CopyTo(firstFront, problem.MachineCount);
        taskStarts = new int[problem.NodeCount];
        List<Stop> all = [];
        for (int machine = 0; hasTasks && machine < problem.MachineCount; machine++)
        {
            firstFront[nextTasks + machine] = all.Count;
            all.AddRange(space.Maintenance.Tasks[machine].Select(task =>
                new Stop(
                    task, problem.Release[task], space.Maintenance.LatestStart[task], problem.ShortestDuration(task))));
            all.Add(Stop.None);
        }

        stops = [.. all];
    }

    /// <summary>How many of a front's entries are times, rounded up to whole vectors.</summary>
    public int TimedWidth { get; }

    public ReadOnlySpan<int> FirstFront => firstFront;

    public ReadOnlySpan<int> CompletionsIn(ReadOnlySpan<int> front) => front.Slice(problem.MachineCount, problem.JobCount);

    /// <summary>Moves the front past the slots, and notes their starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(Span<int> front, Span<Slot> slots, Span<int> starts)
    {
        starts = starts[..slots.Length];
        for (int rank = 0; rank < slots.Length; rank++)
        {
            if (slots[rank].SeeksMachine)
            {
                slots[rank] = OnBestMachine(front, slots[rank]);
            }

            starts[rank] = Place(front, slots[rank]);
        }
    }

    /// <summary>Moves the front past one slot, and returns its start.</summary>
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

    /// <summary>Whether <see cref="Slot.Yields"/> decides if the slot or a task comes next on its machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasChoice(ReadOnlySpan<int> front, in Slot slot) =>
        MeetsTask(front, slot, Branchless.Max(front[slot.Machine], front[slot.Job]))
        && CanGoBefore(stops[front[nextTasks + slot.Machine]], front[slot.Machine], front[slot.Job], slot.Duration);

    public Plan ToPlan(ReadOnlySpan<Slot> slots)
    {
        int[] front = [.. firstFront], choice = problem.AlternativeStart[..^1], start = new int[problem.NodeCount];
        foreach (var slot in slots)
        {
            start[slot.Operation] = Place(front, slot);
            choice[slot.Operation] = problem.AlternativeOn(slot.Operation, slot.Machine);
        }

        for (int machine = 0; hasTasks && machine < problem.MachineCount; machine++)
        {
            for (int next = front[nextTasks + machine]; stops[next] != Stop.None; next++)
            {
                front[machine] = Carry(stops[next], front[machine]);
            }
        }

        taskStarts.AsSpan(problem.OperationCount).CopyTo(start.AsSpan(problem.OperationCount));
        return new Plan(problem, choice, start);
    }

    /// <summary>A task that would be over before the job arrives goes first, since that costs nothing.</summary>
    private static bool CanGoBefore(in Stop stop, int free, int ready, int duration) =>
        Math.Max(free, ready) + duration <= stop.LatestStart && Math.Max(free, stop.Release) + stop.Duration > ready;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref RecentGaps GapsOf(Span<int> front, int machine) =>
        ref Unsafe.As<int, RecentGaps>(ref front[TimedWidth + (RecentGaps.Width * machine)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MeetsTask(ReadOnlySpan<int> front, in Slot slot, int start) =>
        hasTasks && start + slot.Duration > stops[front[nextTasks + slot.Machine]].Release;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StartAmongTasks(Span<int> front, in Slot slot)
    {
        int ready = front[slot.Job];
        ref int free = ref front[slot.Machine], next = ref front[nextTasks + slot.Machine];
        for (bool yields = slot.Yields; Math.Max(free, ready) + slot.Duration > stops[next].Release; yields = false)
        {
            if (!yields && CanGoBefore(stops[next], free, ready, slot.Duration))
            {
                break;
            }

            GapsOf(front, slot.Machine).Add(free, stops[next].Release);
            free = Carry(stops[next++], free);
        }

        return Math.Max(free, ready);
    }

    /// <summary>Weighs an early start against a short duration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slot OnBestMachine(Span<int> front, in Slot slot)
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
                if (hasTasks && stops[front[nextTasks + machine]] is var stop && start + duration > stop.LatestStart)
                {
                    start = Math.Max(ready, Math.Max(front[machine], stop.Release) + stop.Duration);
                }
            }

            long value = start + ((long)WorkAgainstWait * duration);
            (least, best) = value < least ? (value, alternative) : (least, best);
        }

        return slot with { Machine = (short)problem.MachineOf[best], Duration = problem.DurationOf[best], SeeksMachine = false };
    }

    /// <summary>Carries out a task, and returns its end.</summary>
    private int Carry(in Stop stop, int free) => (taskStarts[stop.Task] = Math.Max(free, stop.Release)) + stop.Duration;

    /// <summary>A maintenance task. Each machine's are followed by one that never comes.</summary>
    private readonly record struct Stop(int Task, int Release, int LatestStart, int Duration)
    {
        public static Stop None => new(-1, int.MaxValue, int.MaxValue, 0);
    }
}
