using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>The kernel on machines that have services, recurring tasks or tasks with a crew.</summary>
internal sealed partial class Sweep<TTime, TRules>
{
    /// <summary>
    /// An operation gives way to so many occurrences of each recurring task. Then it is taken to fit between none.
    /// </summary>
    private const int MostDeferrals = 8;

    private readonly Counters? counters = problem.Services.Exist ? new(problem, front) : null;

    /// <summary>A copy of a lane, for trying an operation.</summary>
    private Lanes? scratch;
    private bool isTrial;

    // While a task is placed at its rank: when its habit lets it begin, and where it has gone.
    private int taskFrom;
    private Booking lastBooking;

    // While a plan is made: the tasks' crews by node, and the services.
    private Stint[]? taskStints;
    private List<Servicing>? servicings;

    private ChoreBook? Book => Problem.Upkeep.Exists ? field ??= new(Problem, Resources, Reserved) : null;

    public override bool NeedsService(Lane lane, in Slot slot) => counters?.Due(lane, slot) >= 0;

    private void BeginRecord(Stint[]? stints) => (taskStints, servicings) = (stints, counters is null ? null : []);

    private List<Servicing>? EndRecord()
    {
        (var recorded, taskStints, servicings) = (servicings, null, null);
        return recorded;
    }

    private Slot TaskSlot(int task) => Slot.OfChore(Problem, task, Problem.FastestMachine(task));

    private Slot ServiceSlot(int service) =>
        Slot.OfChore(Problem, Problem.NodeCount + service, Problem.Services.MachineOf[service]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Passage PlaceTended(Lane lane, in Slot slot)
    {
        LastHabit = Habit.Plain;
        var spot = ClearTheWay(lane, slot, out int breach);
        counters?.Count(lane, slot);
        return AddBreach(CommitAny(lane, slot, spot), breach);
    }

    private Spot TryTended(Lane lane, in Slot slot)
    {
        var copy = (scratch ??= Front.NewLanes(1))[0];
        lane.CopyTo(copy);
        isTrial = true;
        var spot = ClearTheWay(copy, slot, out _);
        isTrial = false;
        return spot;
    }

    /// <summary>After all that is on its machine, and after the services that it cannot do without.</summary>
    private Passage PlaceExactly(Lane lane, in Slot slot)
    {
        if (counters is not null && !slot.IsTask)
        {
            while (counters.Due(lane, slot) is >= 0 and var service)
            {
                CarryOut(lane, service, Book!.Find(ServiceSlot(service), lane.Free));
            }

            counters.Count(lane, slot);
        }

        return CommitAny(lane, slot, Fit(lane, slot, lane.Free, fillsGaps: false));
    }

    private void Repeat(Servicing given)
    {
        var slot = ServiceSlot(given.Service);
        var lane = Front.Lanes[slot.Machine];
        CarryOut(lane, given.Service, Book!.Find(slot with { Crew = given.Crew?.Number ?? slot.Crew }, lane.Free));
    }

    /// <summary>
    /// Carries out the services and tasks that go before an operation, and gives its spot behind them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Spot ClearTheWay(Lane lane, in Slot slot, out int breach)
    {
        int deferrals = MostDeferrals * Problem.Upkeep.GapsOn(slot.Machine).Length;
        var (habit, fillsGaps) = (slot.Habit, true);
        for (breach = 0; ; fillsGaps = false)
        {
            int service = counters?.Due(lane, slot) ?? -1;
            service = service < 0 && habit.HasChore ? counters!.MostWorn(lane, slot.Machine) : service;
            var (spot, booking) = (default(Spot), Booking.None);
            if (service >= 0)
            {
                booking = Book!.Find(ServiceSlot(service), Math.Max(lane.Free, habit.From));
            }
            else if ((spot = Fit(lane, slot, lane.Free, fillsGaps)).Gap >= 0)
            {
                return spot;
            }
            else if (counters is not null)
            {
                (service, booking) = EarlyService(lane, slot, spot);
            }

            // A list has a task ahead of the operation that brings a service, so no task may come between those two.
            int next = hasTasks ? TurnOn(lane).Next : -1, free = service < 0 ? lane.Free : booking.Run.End;
            spot = service < 0 ? spot : Fit(lane, slot, free, fillsGaps: false);
            if (next >= 0 && TaskGoesFirst(Tasks[next], free, slot, spot, ref deferrals))
            {
                breach = AddBreach(CarryOutTasks(lane, until: next + 1), breach).Breach;
            }
            else if (service >= 0)
            {
                CarryOut(lane, service, booking);
                LastHabit = LastHabit.HasChore ? LastHabit : HabitAfter(habit, booking);
                habit = habit.IsKnown ? Habit.Plain : habit;
            }
            else
            {
                return spot;
            }
        }
    }

    private static Habit HabitAfter(Habit habit, in Booking booking) =>
        Habit.OfChore(booking.Awaited >= 0 || booking.Run.Begin == habit.From ? booking.Run.Begin : 0);

    /// <summary>A task at its own rank, after any that come before it on its machine.</summary>
    private Passage PlaceTendedTask(Lane lane, in Slot task)
    {
        int place = Tasks.PlaceOf(task.Node), breach = CarryOutTasks(lane, until: place).Breach;
        (taskFrom, lastBooking) = (task.Habit.From, Booking.None);
        var passage = CarryOutTasks(lane, until: place + 1);
        (taskFrom, LastHabit) = (0, HabitAfter(task.Habit, lastBooking));
        return AddBreach(passage, breach);
    }

    /// <summary>One that is not due but is worth doing before the operation, with its place; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Service, Booking Booking) EarlyService(Lane lane, in Slot slot, in Spot spot)
    {
        var services = Problem.Services;
        for (int service = services.FirstOf(slot.Machine); service < services.FirstOf(slot.Machine + 1); service++)
        {
            // A pinned operation cannot be held up at any price.
            int worth = Math.Min(counters!.Worth(lane, service, slot, spot), slot.Has(Traits.Timed) ? 0 : int.MaxValue);
            if (worth >= (slot.Habit.IsKnown ? 1 : 0)
                && DelayOf(slot, spot, lane.Free + services.Chores[service].Duration) <= worth
                && Book!.Find(ServiceSlot(service), lane.Free) is var booking
                && DelayOf(slot, spot, booking.Run.End) <= worth)
            {
                return (service, booking);
            }
        }

        return (-1, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TaskGoesFirst(in Stop task, int free, in Slot slot, in Spot spot, ref int deferrals) =>
        GoesFirst(task, free, slot, spot)
            && (!slot.Habit.IsKnown || !Problem.Upkeep[task.Task].IsCrewed || spot.End > task.LatestStart)
        && (DelayOf(slot, spot, Book!.Find(TaskSlot(task.Task), free).Run.End) <= 0
            || (spot.End > task.LatestStart && MayDefer(task, slot, ref deferrals)));

    /// <summary>Work that fits between no two occurrences would wait for ever, so it makes one late instead.</summary>
    private bool MayDefer(in Stop task, in Slot slot, ref int deferrals) => !Problem.Upkeep.Recurs(task.Task)
        || (Problem.Upkeep.FitsBetween(slot.Machine, slot.Duration) && --deferrals >= 0);

    private Spot FitCrewedTask(in Slot task, int free)
    {
        var (run, crew, _) = lastBooking = Book!.Find(task, Math.Max(free, taskFrom));
        return new Spot
        {
            Awaited = task.Job,
            Gap = -1,
            Lead = Problem.Upkeep.EarliestBegin(task.Node) - free,
            IdleFrom = time.ToOpen(task.Machine, free),
            IdleUntil = time.ToOpen(task.Machine, run.Begin),
            Start = run.Begin,
            RunStart = run.Begin,
            End = run.End,
            Crew = crew,
        };
    }

    private void Commit(in Slot task, in Booking booking)
    {
        if (!isTrial)
        {
            Book!.Commit(task, booking);
            taskStints?[task.Node] = booking.StintIn(Problem, task.Duration);
        }
    }

    private void CarryOut(Lane lane, int service, in Booking booking)
    {
        // Work in an earlier gap would count in a round that is closed.
        (lane.Free, lane.Gaps) = (booking.Run.End, default);
        counters!.Clear(lane, service);
        if (!isTrial)
        {
            Book!.Commit(ServiceSlot(service), booking);
            servicings?.Add(
                new(service, booking.Run.Begin, booking.Run.End, booking.StintIn(Problem, duration: 0).Crew));
        }
    }
}
