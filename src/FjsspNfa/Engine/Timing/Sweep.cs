using System.Numerics;
using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Timing;

/// <summary>The kernel, compiled for one set of rules.</summary>
internal sealed partial class Sweep<TTime, TRules>(
    Problem problem, Front front, TaskOrder tasks, Stint[]? reserved, TTime time, TRules rules)
    : Kernel(problem, front, tasks, reserved)
    where TTime : struct, IOpenTime
    where TRules : struct, ITimingRule
{
    private readonly bool hasTasks = problem.HasTasks;

    /// <summary>In a lane: the place of the machine's next task, and the start of its last.</summary>
    private readonly int turn = front.Reserve(problem.HasTasks ? 2 : 0);

    private readonly int[] ready = front.Ready;

    /// <summary>By node: when each task was last carried out.</summary>
    private readonly int[] taskStarts = new int[problem.NodeCount];

    // Not read-only fields: a call on one of those would copy it first.
    private TTime time = time;
    private TRules rules = rules;

    public override void Reset()
    {
        Problem.Orders.Ready.CopyTo(ready, 0);
        Front.Lanes.Clear();
        Resources?.Front.Reset();
        Book?.Reserve();
        for (int machine = 0; machine < Problem.MachineCount; machine++)
        {
            var lane = Front.Lanes[machine];
            lane.Free = Problem.MachineReady[machine];
            rules.Begin(lane, machine);
            counters?.Begin(lane, machine);
            if (hasTasks)
            {
                TurnOn(lane).Next = Tasks.FirstOf(machine);
            }
        }
    }

    /// <summary>The usual case, an operation that no task goes before, is compiled in one piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Place(Lane lane, in Slot slot, out Passage passage)
    {
        if (!slot.Has(Traits.Task | Traits.Tended) && slot.Duration > 0 && slot.Crew == 0)
        {
            var spot = FitInOpenTime(lane, slot, lane.Free, fillsGaps: true);
            if (!hasTasks || !GoesFirst(Tasks[TurnOn(lane).Next], lane.Free, slot, spot))
            {
                int breach = Commit(lane, slot, spot);
                passage = new(spot.Start, ready[slot.Job], spot.Setup, breach, spot.Awaited, spot.Lead);
                return;
            }
        }

        passage = PlaceAmongTasks(lane, slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Spot Try(in Slot slot)
    {
        var lane = Front.Lanes[slot.Machine];
        if (slot.Has(Traits.Tended))
        {
            return TryTended(lane, slot);
        }

        int free = lane.Free;
        var spot = Fit(lane, slot, free, fillsGaps: true);
        for (int next = hasTasks ? TurnOn(lane).Next : -1; next >= 0 && GoesFirst(Tasks[next], free, slot, spot); next++)
        {
            free = Math.Max(free, Tasks[next].Release) + Tasks[next].Duration;
            spot = Fit(lane, slot, free, fillsGaps: false);
        }

        return spot;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SetupOn(Lane lane, in Slot slot)
    {
        var spot = default(Spot);
        rules.Earliest(lane, slot, ref spot);
        return spot.Setup;
    }

    public override Plan ToPlan(ReadOnlySpan<Slot> slots)
    {
        Reset();
        int[] choice = Problem.AlternativeStart[..^1], start = new int[Problem.NodeCount];
        var stints = Resources is null ? null : new Stint[Problem.NodeCount];
        BeginRecord(stints);
        foreach (ref readonly var slot in slots)
        {
            (start[slot.Node], choice[slot.Node]) = (Place(slot).Start, slot.AlternativeIn(Problem));
            NoteCrew(slot, start, stints);
        }

        for (int machine = 0; hasTasks && machine < Problem.MachineCount; machine++)
        {
            CarryOutTasks(Front.Lanes[machine], until: Tasks.FirstOf(machine + 1) - 1);
        }

        taskStarts.AsSpan(Problem.OperationCount).CopyTo(start.AsSpan(Problem.OperationCount));
        return new Plan(Problem, choice, start, stints, EndRecord());
    }

    public override Plan InOrder(
        int[] choice, IEnumerable<int> order, Func<int, Crew?>? crewOf = null,
        IReadOnlyList<Servicing>? services = null)
    {
        Reset();
        var (start, stints) = (new int[Problem.NodeCount], Resources is null ? null : new Stint[Problem.NodeCount]);
        using var exactly = Resources?.KeepCrews(
            Enumerable.Range(0, Problem.NodeCount).Select(crewOf!).Concat(services?.Select(each => each.Crew) ?? []));
        BeginRecord(stints);
        foreach (int node in order)
        {
            if (node >= Problem.NodeCount)
            {
                Repeat(services![node - Problem.NodeCount]);
                continue;
            }

            var slot = Problem.IsTask(node) ? TaskSlot(node) : Slot.Of(Problem, node, choice[node]);
            slot = slot.With(Problem, choice[node], crewOf?.Invoke(node));
            start[node] = PlaceExactly(Front.Lanes[slot.Machine], slot).Start;
            NoteCrew(slot, start, stints);
        }

        return new Plan(Problem, choice, start, stints, EndRecord());
    }

    /// <summary>Of the slot that was placed last.</summary>
    private void NoteCrew(in Slot slot, int[] start, Stint[]? stints)
    {
        if (slot.Crew != 0 && Resources!.Last is var (run, crew, _))
        {
            (start[slot.Node], stints![slot.Node]) =
                (run.Start, new(Problem.Staff.Crews[crew], slot.Duration, run.Begin, run.End));
        }
    }

    private static Passage AddBreach(in Passage passage, int breach) =>
        passage with { Breach = (int)Math.Min(int.MaxValue, (long)passage.Breach + breach) };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Passage PlaceAmongTasks(Lane lane, in Slot slot)
    {
        if (slot.IsTask)
        {
            return slot.Has(Traits.Tended)
                ? PlaceTendedTask(lane, slot)
                : CarryOutTasks(lane, until: Tasks.PlaceOf(slot.Node) + 1);
        }

        if (slot.Has(Traits.Tended))
        {
            return PlaceTended(lane, slot);
        }

        var (spot, ofTasks) = (Fit(lane, slot, lane.Free, fillsGaps: true), default(Passage));
        while (hasTasks && TurnOn(lane).Next is var next && GoesFirst(Tasks[next], lane.Free, slot, spot))
        {
            ofTasks = AddBreach(CarryOutTasks(lane, until: next + 1), ofTasks.Breach);
            spot = Fit(lane, slot, lane.Free, fillsGaps: false);
        }

        return AddBreach(CommitAny(lane, slot, spot), ofTasks.Breach);
    }

    /// <summary>Gives the last one's passage. If they are all done already, that has only waited for the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Passage CarryOutTasks(Lane lane, int until)
    {
        ref var turn = ref TurnOn(lane);
        var passage = new Passage(turn.LastStart, 0, 0, 0, Awaited: Problem.JobCount, Lead: -1);
        for (; turn.Next < until; turn.Next++)
        {
            var task = TaskSlot(Tasks[turn.Next].Task);
            passage = AddBreach(CommitAny(lane, task, Fit(lane, task, lane.Free, fillsGaps: false)), passage.Breach);
            turn.LastStart = taskStarts[task.Node] = passage.Start;
        }

        return passage;
    }

    /// <summary>Whether the operation would make the task late, or would start no later behind it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GoesFirst(in Stop task, int free, in Slot slot, in Spot spot)
    {
        if (spot.End <= task.Release || spot.Gap >= 0)
        {
            return false;
        }

        return spot.End > task.LatestStart || DelayOf(slot, spot, Math.Max(free, task.Release) + task.Duration) <= 0;
    }

    /// <summary>About how much later an operation would start if its machine were free only from a time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DelayOf(in Slot slot, in Spot spot, int free) =>
        slot.Duration == 0 ? free - spot.Start : time.ToOpen(slot.Machine, free) + spot.Setup - spot.OpenStart;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Spot Fit(Lane lane, in Slot slot, int free, bool fillsGaps)
    {
        if (!slot.IsTask && slot.Duration > 0)
        {
            return slot.Crew == 0 ? FitInOpenTime(lane, slot, free, fillsGaps) : FitWithCrew(lane, slot, free, fillsGaps);
        }

        if (slot.Crew != 0)
        {
            return FitCrewedTask(slot, free);
        }

        // Tasks, and operations of no duration, ignore the calendar. But nothing may run across them.
        var spot = new Spot { Ready = ready[slot.Job], Awaited = slot.Job, Gap = -1 };
        rules.Earliest(lane, slot, ref spot);
        (spot.Start, spot.Lead) = (Math.Max(free, spot.Ready), spot.Ready - free);
        (spot.IdleFrom, spot.IdleUntil) = (time.ToOpen(slot.Machine, free), time.ToOpen(slot.Machine, spot.Start));
        spot.End = spot.Start + slot.Duration;
        return spot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Spot FitInOpenTime(Lane lane, in Slot slot, int free, bool fillsGaps)
    {
        int machine = slot.Machine;
        var spot = new Spot { Ready = ready[slot.Job], Awaited = slot.Job };
        rules.Earliest(lane, slot, ref spot);
        int arrival = time.ToOpen(machine, spot.Ready);
        spot.Gap = -1;
        for (uint gaps = fillsGaps ? lane.Gaps.WithRoom(arrival, slot.Duration) : 0; gaps != 0; gaps &= gaps - 1)
        {
            int gap = BitOperations.TrailingZeroCount(gaps);
            var ((from, until), (before, after)) = (lane.Gaps.At(gap), rules.RoomIn(lane, slot, gap));
            int start = time.Fit(slot, Math.Max(arrival, from + before));
            if (start + slot.Duration <= until - after)
            {
                (spot.Gap, spot.OpenStart, spot.Setup, spot.Lead) = (gap, start, before + after, arrival - from - before);
                (spot.IdleFrom, spot.IdleUntil) = (start + slot.Duration, until - after);
                break;
            }
        }

        if (spot.Gap < 0)
        {
            spot.IdleFrom = time.ToOpen(machine, free);
            spot.Lead = arrival - spot.IdleFrom - spot.Setup;
            spot.OpenStart = time.Fit(slot, Branchless.Max(arrival, spot.IdleFrom + spot.Setup));
            spot.IdleUntil = spot.OpenStart - spot.Setup;
        }

        spot.Start = time.StartAt(machine, spot.OpenStart);
        spot.End = time.StartAt(machine, spot.OpenStart + slot.Duration - 1) + 1;
        return spot;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Spot FitWithCrew(Lane lane, in Slot slot, int free, bool fillsGaps)
    {
        var (machine, booking, hasMissedGap) = (slot.Machine, Booking.None, false);
        var spot = new Spot { Ready = ready[slot.Job], Awaited = slot.Job, Gap = -1 };
        rules.Earliest(lane, slot, ref spot);
        int arrival = time.ToOpen(machine, spot.Ready);
        for (uint gaps = fillsGaps ? lane.Gaps.WithRoom(arrival, slot.Duration) : 0; gaps != 0; gaps &= gaps - 1)
        {
            int gap = BitOperations.TrailingZeroCount(gaps);
            var ((from, until), (before, after)) = (lane.Gaps.At(gap), rules.RoomIn(lane, slot, gap));
            int begin = Math.Max(arrival, from);
            booking = after != 0 || begin + before + slot.Duration > until
                ? Booking.None
                : Resources!.Fit(slot, before, time.StartAt(machine, begin), limit: time.StartAt(machine, until - 1) + 1);
            if (!booking.Run.IsNever)
            {
                (spot.Gap, spot.Setup, spot.Lead) = (gap, before, arrival - from);
                (spot.IdleFrom, spot.IdleUntil) = (time.ToOpen(machine, booking.Run.End), until);
                break;
            }

            hasMissedGap |= after == 0;
        }

        if (spot.Gap < 0)
        {
            booking = Resources!.Fit(slot, spot.Setup, Math.Max(free, spot.Ready));
            (spot.IdleFrom, spot.IdleUntil) = (time.ToOpen(machine, free), time.ToOpen(machine, booking.Run.Begin));
            (spot.Lead, spot.OpenStart) = (arrival - spot.IdleFrom, spot.IdleUntil + spot.Setup);
        }

        // A list must give the same times again with the crews that it has got.
        if (hasMissedGap && booking.Crew != slot.Crew)
        {
            return FitWithCrew(
                lane, slot with { Crew = booking.Crew, Traits = slot.Traits & ~Traits.ChoosesCrew }, free, fillsGaps);
        }

        ((spot.Start, spot.RunStart, spot.End), spot.Crew) = (booking.Run, booking.Crew);
        spot.Awaited = booking.Awaited >= 0 ? ~booking.Awaited : spot.Awaited;
        return spot;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Passage CommitAny(Lane lane, in Slot slot, in Spot spot)
    {
        var booking = new Booking(new(spot.Start, spot.RunStart, spot.End), spot.Crew, Awaited: -1);
        if (slot.Crew != 0 && slot.IsTask)
        {
            Commit(slot, booking);
        }
        else if (slot.Crew != 0)
        {
            Resources!.Commit(slot, spot.Setup, booking);
        }

        int breach = Commit(lane, slot, spot);
        ready[^1] = 0;
        return new(spot.Start, ready[slot.Job], spot.Setup, breach, spot.Awaited, spot.Lead);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Commit(Lane lane, in Slot slot, in Spot spot)
    {
        if (spot.Gap >= 0)
        {
            lane.Gaps.Set(spot.Gap, spot.IdleFrom, spot.IdleUntil);
        }
        else
        {
            lane.Gaps.Add(spot.IdleFrom, spot.IdleUntil);
            lane.Free = spot.End;
        }

        ready[slot.Job] = spot.End;
        return rules.Commit(lane, slot, spot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (int Next, int LastStart) TurnOn(Lane lane) => ref lane.At<(int, int)>(turn);
}
