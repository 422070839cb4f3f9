using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Timing;

/// <summary>Places the operations of a shop with assemblies, waits, setups, calendars or a past.</summary>
/// <remarks>Its fronts go on with the sum of the setups, and then a <see cref="Station"/> for each machine.</remarks>
internal readonly struct PlantPlacer<TTime> : IPlacer
    where TTime : struct, IOpenTime
{
    private readonly Problem problem;
    private readonly Setups setups;
    private readonly Stops stops;
    private readonly Stop[] tasks;
    private readonly TTime time;
    private readonly int setupEntry;

    /// <summary>By operation: the wait before the next of its job, and whether it is the first of an assembly.</summary>
    private readonly (int Wait, bool HasParts)[] steps;

    public PlantPlacer(Problem problem, Stops stops, TTime time)
    {
        (this.problem, setups, this.stops, tasks, this.time) = (problem, problem.Setups, stops, stops.All, time);
        steps = [.. problem.Precedences.Wait.Select((wait, operation) => (
            problem.FollowsInJob(operation + 1) ? wait : 0,
            !problem.FollowsInJob(operation) && problem.Precedences.Parts[problem.JobOf[operation]].Length > 0))];
        setupEntry = problem.MachineCount + problem.JobCount;
        PricedWidth = Sweep.InWholeVectors(setupEntry + 1);
        FirstFront = new int[PricedWidth + (Station.Width * problem.MachineCount)];
        problem.MachineReady.CopyTo(FirstFront, 0);
        problem.Orders.Ready.CopyTo(FirstFront, problem.MachineCount);
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            StationOf(FirstFront, machine) = new Station
            {
                Free = time.ToOpen(machine, problem.MachineReady[machine]),
                Family = setups.FirstFamily[machine],
                NextStop = stops.First[machine],
            };
        }
    }

    public int[] FirstFront { get; }

    public int PricedWidth { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Place(Span<int> front, in Slot slot)
    {
        int machine = slot.Machine, ready = ReadyOf(front, slot).Time;
        if (slot.Duration == 0)
        {
            return PlaceInstant(front, slot, ready);
        }

        ref var station = ref StationOf(front, machine);
        int family = setups.FamilyOn(machine, slot.Operation, slot.Duration), openReady = time.ToOpen(machine, ready);
        var (gap, start) = FindGap(station, slot, family, openReady);
        if (gap >= 0)
        {
            station.FillGap(gap, start + slot.Duration);
        }
        else
        {
            int setup = SetupOf(station, machine, family);
            start = time.Fit(slot, Branchless.Max(station.Free + setup, openReady));
            start = start + slot.Duration > tasks[station.NextStop].OpenRelease
                ? StartAmongTasks(front, slot, setup, start)
                : start;
            station.IdleUntil(start - setup);
            (station.Free, station.Family) = (start + slot.Duration, family == Setups.None ? station.Family : family);
            front[setupEntry] += setup;
        }

        int end = time.EndAt(machine, start + slot.Duration);
        front[machine] = Branchless.Max(front[machine], end);
        front[slot.Job] = end + steps[slot.Operation].Wait;
        return time.StartAt(machine, start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Awaited(Span<int> front, in Slot slot)
    {
        ref var station = ref StationOf(front, slot.Machine);
        var (ready, entry) = ReadyOf(front, slot);
        int setup = SetupOf(station, slot.Machine, setups.FamilyOn(slot.Machine, slot.Operation, slot.Duration));
        return entry + (((time.ToOpen(slot.Machine, ready) - station.Free - setup) >> 31) & (slot.Machine - entry));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasChoice(Span<int> front, in Slot slot)
    {
        ref var station = ref StationOf(front, slot.Machine);
        ref readonly var stop = ref tasks[station.NextStop];
        if (stop.Task < 0 || slot.Duration == 0)
        {
            return false;
        }

        int setup = SetupOf(station, slot.Machine, setups.FamilyOn(slot.Machine, slot.Operation, slot.Duration));
        int start = time.Fit(slot, Math.Max(station.Free + setup, time.ToOpen(slot.Machine, ReadyOf(front, slot).Time)));
        return start + slot.Duration > stop.OpenRelease && CanGoBefore(stop, front[slot.Machine], slot, setup, start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestAlternative(Span<int> front, in Slot slot)
    {
        int ready = ReadyOf(front, slot).Time, best = -1;
        long least = long.MaxValue;
        int end = problem.AlternativeStart[slot.Operation + 1];
        for (int alternative = problem.AlternativeStart[slot.Operation]; alternative < end; alternative++)
        {
            var tried = slot.On(problem, alternative);
            var (ends, setup) = tried.Duration == 0
                ? (Math.Max(ready, front[tried.Machine]), 0)
                : Estimate(front, tried, ready);
            long value = ends + ((ShopPlacer.WorkAgainstWait - 1L) * (tried.Duration + setup));
            (least, best) = value < least ? (value, alternative) : (least, best);
        }

        return best;
    }

    public int NextStop(Span<int> front, int machine) => StationOf(front, machine).NextStop;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Station StationOf(Span<int> front, int machine) => ref Station.In(front, PricedWidth, machine);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SetupOf(in Station station, int machine, int family) =>
        family == Setups.None ? 0 : setups.Between(machine, station.Family, family);

    /// <summary>When the job lets the slot start, and the entry of the front that decides it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Time, int Entry) ReadyOf(Span<int> front, in Slot slot) =>
        steps[slot.Operation].HasParts ? ReadyAfterParts(front, slot) : (front[slot.Job], slot.Job);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Time, int Entry) ReadyAfterParts(Span<int> front, in Slot slot)
    {
        (int Time, int Entry) latest = (front[slot.Job], slot.Job);
        foreach (int part in problem.Precedences.Parts[slot.Job - problem.MachineCount])
        {
            int entry = problem.MachineCount + part, ready = front[entry]
                + problem.Precedences.Wait[problem.LastOperationOf(part)];
            latest = ready > latest.Time ? (ready, entry) : latest;
        }

        return latest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Gap, int Start) FindGap(in Station station, in Slot slot, int family, int openReady)
    {
        var found = station.FindGap(openReady, slot.Duration, family);
        bool fits = found.Gap >= 0 && time.Fit(slot, found.Start) == found.Start
            && (family == Setups.None || setups.Between(slot.Machine, family, family) == 0);
        return fits ? found : (-1, 0);
    }

    /// <summary>About when the slot would end, and its setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int End, int Setup) Estimate(Span<int> front, in Slot slot, int ready)
    {
        ref var station = ref StationOf(front, slot.Machine);
        int family = setups.FamilyOn(slot.Machine, slot.Operation, slot.Duration), openReady = time.ToOpen(
            slot.Machine, ready);
        var (gap, start) = FindGap(station, slot, family, openReady);
        int setup = gap >= 0 ? 0 : SetupOf(station, slot.Machine, family);
        if (gap < 0)
        {
            start = time.Fit(slot, Branchless.Max(station.Free + setup, openReady));
            ref readonly var stop = ref tasks[station.NextStop];
            if (start + slot.Duration > stop.OpenLatestStart)
            {
                start = time.Fit(slot, Math.Max(start, OpenEndOf(stop, slot.Machine, front[slot.Machine]) + setup));
            }
        }

        return (time.EndAt(slot.Machine, start + slot.Duration), setup);
    }

    private int OpenEndOf(in Stop stop, int machine, int free) =>
        time.ToOpen(machine, Math.Max(free, stop.Release) + stop.Duration);

    /// <summary>A task that would not delay the operation goes first, since that costs nothing.</summary>
    private bool CanGoBefore(in Stop stop, int free, in Slot slot, int setup, int start) =>
        start + slot.Duration <= stop.OpenLatestStart && OpenEndOf(stop, slot.Machine, free) + setup > start;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StartAmongTasks(Span<int> front, in Slot slot, int setup, int start)
    {
        ref var station = ref StationOf(front, slot.Machine);
        for (bool yields = slot.Yields; start + slot.Duration > tasks[station.NextStop].OpenRelease; yields = false)
        {
            if (!yields && CanGoBefore(tasks[station.NextStop], front[slot.Machine], slot, setup, start))
            {
                break;
            }

            CarryOutTask(front, slot.Machine);
            start = time.Fit(slot, Math.Max(station.Free + setup, start));
        }

        return start;
    }

    private void CarryOutTask(Span<int> front, int machine)
    {
        ref var station = ref StationOf(front, machine);
        ref readonly var stop = ref tasks[station.NextStop++];
        station.IdleUntil(stop.OpenRelease);
        front[machine] = stops.Carry(stop, front[machine]);
        station.Free = time.ToOpen(machine, front[machine]);
    }

    /// <summary>An operation of no duration ignores the calendar, but nothing may run across it.</summary>
    private int PlaceInstant(Span<int> front, in Slot slot, int ready)
    {
        ref var station = ref StationOf(front, slot.Machine);
        ref int free = ref front[slot.Machine];
        while (tasks[station.NextStop] is { Task: >= 0 } stop
            && (ready > stop.LatestStart || Math.Max(free, stop.Release) + stop.Duration <= ready))
        {
            CarryOutTask(front, slot.Machine);
        }

        free = Math.Max(free, ready);
        station.IdleUntil(time.ToOpen(slot.Machine, free));
        station.Free = time.ToOpen(slot.Machine, free);
        front[slot.Job] = free + steps[slot.Operation].Wait;
        return free;
    }
}
