using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Timing;

/// <summary>Looks for a timetable of the maintenance alone, in which crews have room and every window is met.</summary>
/// <remarks>
/// Operations can wait, so a construction that keeps clear of it meets those windows too. To find none proves nothing.
/// </remarks>
internal sealed class Rota
{
    /// <summary>How many tasks may be placed, in all rounds together.</summary>
    private const int MostPlacements = 40_000;
    private const int MostRounds = 400;

    private readonly Problem problem;
    private readonly ResourceRule resources;
    private readonly ChoreBook book;
    private readonly int[] tasks;
    private readonly Booking[] bookings;

    private Rota(Problem problem)
    {
        this.problem = problem;
        tasks = [.. Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount)];
        var candidates = tasks.Select(task => problem.Upkeep[task].Needs).OfType<Needs>().Select(needs => new Crew(
            0, [.. needs.Demands.SelectMany(
                (demand, need) => demand.Candidates.Select(each => needs.MemberFor(need, each)))]));
        resources = new ResourceRule(problem, candidates);
        (book, bookings) = (new(problem, resources), new Booking[problem.NodeCount]);
    }

    /// <summary>Each task is as late as it can be, which leaves a construction the most choice.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="byMachine">The orders that fit if crews are always free.</param>
    /// <param name="stop">Ends the search for a better one.</param>
    public static MaintenanceOrder Find(Problem problem, MaintenanceOrder byMachine, CancellationToken stop)
    {
        if (!problem.Upkeep.HasCrewedTasks)
        {
            return byMachine;
        }

        var rota = new Rota(problem);
        int[] order = rota.BestOrder(byMachine, stop);
        bool fits = rota.Place(order) == 0;
        var inTime = order.OrderBy(task => (rota.bookings[task].Run.Begin, rota.bookings[task].Run.End)).ToArray();
        rota.PutOff(inTime);
        return rota.ToOrder(inTime, fits);
    }

    /// <summary>By the tasks' latest ends, without any search.</summary>
    public static MaintenanceOrder Quick(Problem problem) => Find(
        problem,
        new(problem, [.. problem.MachineReady.Select(
            (_, machine) => problem.TasksOf(machine).OrderBy(task => problem.LatestEnd[task]).ToArray())]),
        new CancellationToken(canceled: true));

    /// <summary>The timetable of a plan.</summary>
    public static MaintenanceOrder Of(Problem problem, Plan plan)
    {
        if (!problem.Upkeep.HasCrewedTasks)
        {
            return MaintenanceOrder.Of(problem, plan);
        }

        var rota = new Rota(problem);
        int[] inTime = Array.FindAll(plan.NodesInOrder(), problem.IsTask);
        foreach (int task in inTime)
        {
            var run = new Run(plan.Start[task], plan.Start[task], plan.EndOf(task));
            rota.book.Hold(
                rota.SlotOf(task), rota.bookings[task] = new(run, plan.CrewOf(task)?.Number ?? 0, -1), sign: 1);
        }

        rota.PutOff(inTime);
        return rota.ToOrder(inTime, fits: true);
    }

    private Slot SlotOf(int task) => Slot.OfChore(problem, task, problem.FastestMachine(task));

    /// <summary>By latest start at first. A task that is late then moves up, by a random share of its window.</summary>
    private int[] BestOrder(MaintenanceOrder byMachine, CancellationToken stop)
    {
        double[] keys = [.. byMachine.LatestStart.Select(start => (double)start)];
        var (random, best, least) = (new Rng(0), tasks, long.MaxValue);
        int rounds = Math.Clamp(MostPlacements / tasks.Length, 1, MostRounds);
        for (int round = 0; round < rounds && least > 0 && (round == 0 || !stop.IsCancellationRequested); round++)
        {
            int[] order = [.. tasks.OrderBy(task => (keys[task], problem.LatestEnd[task]))];
            (best, least) = Place(order) is var breach && breach < least ? (order, breach) : (best, least);
            foreach (int task in tasks.Where(task => bookings[task].Run.End > problem.LatestEnd[task]))
            {
                keys[task] -= 1
                    + (0.5 * random.NextDouble() * Math.Abs(problem.LatestEnd[task] - problem.Release[task]));
            }
        }

        return best;
    }

    /// <summary>Places each task as early as it can be after those before it, and gives their breach.</summary>
    private long Place(int[] order)
    {
        resources.Front.Reset();
        var (free, breach) = (problem.MachineReady.ToArray(), 0L);
        foreach (int task in order)
        {
            var slot = SlotOf(task);
            book.Commit(slot, bookings[task] = book.Find(slot, free[slot.Machine]));
            free[slot.Machine] = bookings[task].Run.End;
            breach += problem.BreachOf(free[slot.Machine] - problem.LatestEnd[task]);
        }

        return breach;
    }

    private void PutOff(int[] inTime)
    {
        resources.Loyalty = int.MaxValue;
        int[] next = [.. problem.MachineReady.Select(_ => int.MaxValue)];
        foreach (int task in Enumerable.Reverse(inTime))
        {
            var slot = SlotOf(task) with { Crew = bookings[task].Crew };
            int limit = Math.Min(next[slot.Machine], problem.LatestEnd[task]);
            book.Hold(slot, bookings[task], sign: -1);
            for (int tooLate = limit - slot.Duration + 1; bookings[task].Run.Begin + 1 < tooLate;)
            {
                int from = bookings[task].Run.Begin + ((tooLate - bookings[task].Run.Begin) / 2);
                var tried = book.Find(slot, from);
                (bookings[task], tooLate) = tried.Run.End <= limit ? (tried, tooLate) : (bookings[task], from);
            }

            book.Hold(slot, bookings[task], sign: 1);
            next[slot.Machine] = bookings[task].Run.Begin;
        }
    }

    private MaintenanceOrder ToOrder(int[] inTime, bool fits)
    {
        var byMachine = inTime.ToLookup(problem.FastestMachine);
        return new(problem, [.. problem.MachineReady.Select((_, machine) => byMachine[machine].ToArray())])
        {
            Fits = fits,
            Reserved =
                [.. bookings.Select((booking, node) => booking.StintIn(problem, problem.ShortestDuration(node)))],
        };
    }
}
