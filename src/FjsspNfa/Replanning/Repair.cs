using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// Times the earlier plan in today's shop, in one pass. New work goes where it fits best once it is ready.
/// </summary>
/// <remarks>
/// If everything keeps its turn, work that is held up holds up its machine and its people, and in a tight plan that
/// spreads to every order. So there is a second way, in which such work steps aside until it can begin.
/// </remarks>
internal sealed class Repair
{
    /// <summary>A tick of work delays its own job as a tick of waiting does, and others too.</summary>
    private const long WorkAgainstWait = 2;

    /// <summary>For each node. In a long queue all step aside again and again, and one pass must stay quick.</summary>
    private const int MostStepsAside = 30;

    private readonly Problem problem;
    private readonly EarlierPlan earlier;
    private readonly Kernel kernel;
    private readonly bool stepsAside;
    private readonly int loyalty;
    private readonly int[] turns;
    private readonly int[] waitingFor;
    private readonly PinWatch pins;
    private readonly Queue<int>[] services;
    private readonly PriorityQueue<int, (int Time, int Turn, int Rank)> queue = new();
    private readonly List<Slot> list = [];

    private Repair(EarlierPlan earlier, Kernel kernel, bool stepsAside, bool hurries)
    {
        (problem, this.earlier, this.kernel, this.stepsAside) = (kernel.Problem, earlier, kernel, stepsAside);
        loyalty = (int)Energy.MeanDurationIn(problem);
        kernel.Resources?.Loyalty = loyalty;
        pins = new PinWatch(kernel, earlier.AtHome);
        turns = TurnsOf(hurries);
        waitingFor = [.. turns.Select((_, node) => problem.IsTask(node) ? 0 : problem.Links.Before(node).Length)];
        services = [.. Enumerable.Range(0, problem.MachineCount).Select(machine => new Queue<int>(
            earlier.Services.Where(each => problem.Services.MachineOf[each.Service] == machine)
                .Select(each => each.Start)))];
    }

    /// <summary>Where that leaves breaches, it is tried again with the pins, or the crews' tasks, first.</summary>
    public static Plan Of(EarlierPlan earlier, PreparedShop shop, bool stepsAside)
    {
        var (problem, order, goal) = (shop.Problem, shop.Maintenance, shop.Goal);
        Plan By(Kernel kernel, bool hurries) => new Repair(earlier, kernel, stepsAside, hurries).Run();
        var plan = By(Kernel.For(problem, order.Tasks), hurries: false);
        plan = plan.Breach > 0 && problem.Promises.HasPins
            ? goal.Better(plan, By(Kernel.For(problem, order.Tasks), hurries: true))
            : plan;
        return plan.Breach > 0 && order.Reserved is not null
            ? goal.Better(plan, By(Kernel.Reserving(problem, order), hurries: false))
            : plan;
    }

    private Plan Run()
    {
        var tasks = Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount);
        var relabelled = tasks.OrderBy(task => (turns[task], task)).Select(earlier.AtHome).ToArray();
        int[] taskTurns = Array.ConvertAll(relabelled, slot => turns[slot.Node]);
        kernel.Tasks.Relabel(relabelled);
        Array.ForEach([.. relabelled.Zip(taskTurns)], each => turns[each.First.Node] = each.Second);
        for (int node = 0; node < turns.Length; node++)
        {
            if (waitingFor[node] == 0)
            {
                queue.Enqueue(node, KeyOf(node, time: 0));
            }
        }

        long stepsLeft = (long)MostStepsAside * turns.Length;
        while (queue.TryDequeue(out int node, out var key))
        {
            var slot = earlier.AtHome(node);
            int from = slot.IsTask ? key.Time : Choose(ref slot, key.Time);
            if (from > key.Time && --stepsLeft >= 0)
            {
                queue.Enqueue(node, key with { Time = from });
            }
            else
            {
                Place(slot, key.Time);
            }
        }

        return kernel.ToPlan([.. list]);
    }

    /// <summary>Among work of one time, new work comes last.</summary>
    private (int, int, int) KeyOf(int node, int time) =>
        (Math.Max(time, turns[node]), turns[node],
            earlier.Begins[node] is null ? turns.Length + node : earlier.Turns[node]);

    /// <summary>Settles the slot's machine, and gives the time until which it stands back.</summary>
    private int Choose(ref Slot slot, int time)
    {
        slot = WithHabit(pins.SlotOf(slot.Node) ?? (earlier.Homes[slot.Node] < 0 ? OnBestMachine(slot) : slot), time);
        if (!stepsAside && !problem.Promises.HasPins)
        {
            return time;
        }

        var spot = kernel.Try(slot);
        if (stepsAside && spot.End - slot.Promised > loyalty && WithHabit(OnBestMachine(slot), time) is var other
            && kernel.Try(other) is var elsewhere && spot.End - elsewhere.End > loyalty)
        {
            (slot, spot) = (other, elsewhere);
        }

        // In a gap, the spot's setup includes what it adds to the next one, and may be more than has room before it.
        int begin = slot.Crew == 0 && spot.Setup > 0
            ? problem.Hours.Before(slot.Machine, spot.Start, spot.Setup)
            : spot.Start;
        return Math.Max(pins.Clearance(slot, spot), stepsAside && !pins.IsPressing(slot.Node) ? begin : time);
    }

    private void Place(Slot slot, int time)
    {
        for (var due = services[slot.Machine]; !slot.IsTask && slot.Habit.HasChore && due.Count > 0 && due.Peek() < time;)
        {
            due.Dequeue();
        }

        kernel.Place(slot);
        list.Add(slot);
        pins.Pass(slot.Node);
        foreach (int next in slot.IsTask ? [] : problem.Links.After(slot.Node))
        {
            if (--waitingFor[next] == 0)
            {
                queue.Enqueue(next, KeyOf(next, time));
            }
        }
    }

    /// <summary>By node: the time that decides its turn.</summary>
    /// <param name="hurries">Whether all that a pin waits for goes first, and not just in time.</param>
    private int[] TurnsOf(bool hurries)
    {
        int[] times = new int[problem.NodeCount];
        for (int node = 0; node < times.Length; node++)
        {
            times[node] = earlier.Begins[node] ?? problem.Release[node];
            if (!problem.IsTask(node))
            {
                int promised = Math.Max(problem.Promises.Release[node], problem.Promises.Pin[node]);
                times[node] = problem.PredecessorsOf(node).Select(before => times[before]).Append(times[node])
                    .Append(promised).Max();
            }
        }

        // Work that is pinned to an earlier time takes what it waits for along.
        int[] latest = [.. times.Select(_ => int.MaxValue)];
        for (int node = problem.OperationCount - 1; problem.Promises.HasPins && node >= 0; node--)
        {
            int pin = problem.Promises.Pin[node];
            latest[node] = pin == Promises.NoPin ? latest[node] : Math.Max(0, pin);
            times[node] = Math.Min(times[node], latest[node]);
            foreach (int before in latest[node] == int.MaxValue ? [] : problem.Links.Before(node))
            {
                latest[before] = hurries ? 0 : Math.Min(latest[before], LatestBegin(before, latest[node]));
            }
        }

        return times;
    }

    private int LatestBegin(int node, int next)
    {
        var slot = earlier.AtHome(node);
        return problem.Hours.Before(slot.Machine, next - problem.Precedences.Wait[node], slot.Duration);
    }

    /// <summary>Services stay where they were. One that waited until it is due might find its crew gone home.</summary>
    private Slot WithHabit(Slot slot, int time) => !stepsAside || problem.Services.CountOf(slot.Machine) == 0 ? slot
        : services[slot.Machine].TryPeek(out int start) && start < time ? slot with { Habit = Habit.OfChore(start) }
        : slot with { Habit = Habit.Plain };

    /// <summary>Weighs an early end against little work.</summary>
    private Slot OnBestMachine(Slot slot)
    {
        long CostOf(Slot tried)
        {
            var spot = kernel.Try(tried);
            return spot.End + (WorkAgainstWait * (tried.Duration + spot.Setup));
        }

        return problem.AlternativesOf(slot.Node)
            .Select(alternative => kernel.WithBestPerson(slot.On(problem, alternative), WorkAgainstWait))
            .MinBy(CostOf);
    }
}
