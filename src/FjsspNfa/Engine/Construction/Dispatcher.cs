using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Construction;

/// <summary>
/// Runs a plant as its foremen would: whenever a machine is free and open, it takes the most urgent of its queue.
/// If that lacks people, the machine waits, and the most urgent of the waiting machines gets whoever is free next.
/// </summary>
internal sealed class Dispatcher
{
    /// <summary>How many entries of queues one run may weigh, which keeps it to a fraction of a second.</summary>
    private const int MostWeighings = 4_000_000;

    private const int NarrowestView = 16;

    /// <summary>
    /// Everyone who comes free wakes all machines that wait for them, which must not take the square of those.
    /// </summary>
    private const int WaitsPerOperation = 8;

    /// <summary>How many of a queue's operations a machine tries to find people for.</summary>
    private const int MostTries = 5;

    // What comes first at one time, in the lower half of an event's key. Bids for people follow, the most urgent first.
    private const uint Arrival = 0, Look = 1, FirstBid = 2;
    private const long NotCalled = -1;

    private readonly Problem problem;
    private readonly Kernel kernel;
    private readonly Urgencies urgencies;
    private readonly Slot[] slots;
    private readonly Nights nights;
    private readonly PinGuard pins;
    private readonly int[] families;
    private readonly int[] ends;
    private readonly int[] partsLeft;
    private readonly MachineQueue[] queues;

    /// <summary>By machine: the key of its next event. Any other event of it is void.</summary>
    private readonly long[] calls;
    private readonly List<int> passedOver = [];

    /// <summary>An operation that arrives, or the complement of a machine that is free.</summary>
    private readonly PriorityQueue<int, long> events = new();

    private DispatchRule rule = DispatchRule.Usual;
    private int[]? routing;
    private int placed;
    private int waits;

    public Dispatcher(Problem problem, Goal goal, Kernel kernel)
    {
        (this.problem, this.kernel, urgencies) = (problem, kernel, new(problem, goal));
        families = new int[problem.MachineCount];
        nights = new Nights(problem);
        (slots, ends) = (new Slot[problem.OperationCount], new int[problem.OperationCount]);
        pins = new PinGuard(problem, ends);
        (partsLeft, calls) = (new int[problem.JobCount], new long[problem.MachineCount]);
        int width = Math.Max(NarrowestView, MostWeighings / problem.OperationCount);
        queues = Array.ConvertAll(calls, _ => new MachineQueue(urgencies, ends, width));
    }

    public Margins Margins => urgencies.Margins;

    /// <param name="byRule">The rule.</param>
    /// <param name="onRouting">Machines to keep, if they are chosen already.</param>
    /// <param name="noise">Perturbs each job's urgency, for plans that differ.</param>
    public Plan Run(DispatchRule byRule, int[]? onRouting, Rng? noise = null) =>
        RunUntil(byRule, onRouting, noise, CancellationToken.None)!;

    /// <summary>Null if stopped.</summary>
    public Plan? RunUntil(DispatchRule byRule, int[]? onRouting, Rng? noise, CancellationToken stop)
    {
        (rule, routing, placed, waits) = (byRule, onRouting, 0, 0);
        urgencies.Follow(rule, noise);
        kernel.Reset();
        kernel.Resources?.Sparing = rule.Sparing;
        problem.Setups.FirstFamily.CopyTo(families, 0);
        Array.Fill(ends, -1);
        events.Clear();
        Array.ForEach(queues, queue => queue.Clear());
        Array.Fill(calls, NotCalled);
        for (int job = 0; job < problem.JobCount; job++)
        {
            if ((partsLeft[job] = problem.Precedences.Parts[job].Length) == 0)
            {
                Expect(problem.JobStart[job]);
            }
        }

        while (events.TryDequeue(out int subject, out long key))
        {
            if (stop.IsCancellationRequested)
            {
                return null;
            }

            if (subject >= 0)
            {
                Enqueue(subject, TimeOf(key));
            }
            else if (calls[~subject] == key)
            {
                Serve(~subject, TimeOf(key), hasBid: (uint)key >= FirstBid);
            }
        }

        return kernel.ToPlan(slots);
    }

    private static long KeyOf(int time, uint turn) => ((long)time << 32) + turn;

    private static int TimeOf(long key) => (int)(key >> 32);

    /// <summary>A float's bits, turned so that they fall as it rises.</summary>
    private static uint TurnOf(double urgency) => BitConverter.SingleToUInt32Bits((float)urgency) is var bits
        ? FirstBid + ((urgency >= 0 ? int.MaxValue - bits : bits) >> 1)
        : 0;

    private int FreeOf(int machine) => kernel.Front.Lanes[machine].Free;

    private void Expect(int operation) => events.Enqueue(operation, KeyOf(problem.ReadyTime(operation, ends), Arrival));

    private void Call(int machine, int now)
    {
        var calendar = problem.Hours[machine];
        events.Enqueue(
            ~machine, calls[machine] = KeyOf(calendar.StartAt(calendar.ToOpen(Math.Max(now, FreeOf(machine)))), Look));
    }

    /// <summary>An operation joins the queue of its best machine, and of all that are about as fast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enqueue(int operation, int now)
    {
        int best = routing?[operation] ?? BestAlternative(operation, now);
        if (problem.DurationOf[best] == 0 || problem.Promises.Pin[operation] != Promises.NoPin)
        {
            Place(Slot.Of(problem, operation, best));
            if (problem.DurationOf[best] > 0)
            {
                Call(problem.MachineOf[best], now);
            }

            return;
        }

        int first = routing is null ? problem.AlternativeStart[operation] : best, end = best + 1;
        while (routing is null && end < problem.AlternativeStart[operation + 1]
            && problem.DurationOf[end] <= problem.DurationOf[best] * (1 + rule.Tolerance))
        {
            end++;
        }

        for (int alternative = first; alternative < end; alternative++)
        {
            var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
            double slowness = rule.Specialism * Math.Log((duration + 1.0) / (problem.ShortestDuration(operation) + 1.0));
            int family = problem.Setups.FamilyOn(machine, operation, duration);
            queues[machine].Add(new(operation, alternative, family, (float)slowness, (float)duration / (end - first)));
            if (calls[machine] == NotCalled || (uint)calls[machine] >= FirstBid || problem.Promises.HasPins)
            {
                Call(machine, now);
            }
        }
    }

    private int BestAlternative(int operation, int now)
    {
        (double Value, int Alternative) best = (double.PositiveInfinity, -1);
        int end = problem.AlternativeStart[operation + 1];
        for (int alternative = problem.AlternativeStart[operation]; alternative < end; alternative++)
        {
            var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
            double start = problem.Hours.EarliestStart(operation, machine, duration, FreeOf(machine), setup: 0, now);
            double work = queues[machine].Backlog + ((1 + rule.Thrift) * duration);
            if (rule.Kinship > 0 && problem.Setups.FamilyOn(machine, operation, duration) is not Setups.None and var family)
            {
                work += rule.Kinship * problem.Setups.Between(machine, families[machine], family);
            }

            double value = start + (work / problem.Hours[machine].OpenShare);
            best = value < best.Value ? (value, alternative) : best;
        }

        return best.Alternative;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(int machine, int now, bool hasBid)
    {
        var queue = queues[machine];
        int family = families[machine];
        var view = queue.View(now);
        calls[machine] = NotCalled;
        if (view.IsEmpty)
        {
            return;
        }

        pins.LookAt(machine, now);
        var best = queue.FirstHiddenOf(family) ?? view[0];
        double most = UrgencyOf(best, machine, family, now);
        foreach (ref readonly var entry in view)
        {
            if (UrgencyOf(entry, machine, family, now) is var urgency && urgency > most)
            {
                (best, most) = (entry, urgency);
            }
        }

        if (pins.Bars(best, family, now))
        {
            events.Enqueue(~machine, calls[machine] = KeyOf(pins.Until, Look));
            return;
        }

        var slot = Slot.Of(problem, best.Operation, best.Alternative);
        if (slot.Crew != 0)
        {
            bool mayWait = waits < WaitsPerOperation * (placed + problem.MachineCount);
            bool hasRivals = !hasBid && events.TryPeek(out _, out long next) && TimeOf(next) == now;
            (best, slot, int begin) = mayWait && hasRivals ? (best, slot, now) : WithPeople(view, best, most, now);
            if (mayWait && (hasRivals || begin > now))
            {
                events.Enqueue(~machine, calls[machine] = KeyOf(begin, TurnOf(UrgencyOf(best, machine, family, now))));
                waits++;
                return;
            }
        }

        queue.Backlog -= best.Share;
        Place(slot);
        Call(machine, now);
    }

    /// <summary>The most urgent entry once its wait for people counts against it, and when its work would begin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (MachineQueue.Entry Entry, Slot Slot, int Begin) WithPeople(
        ReadOnlySpan<MachineQueue.Entry> view, MachineQueue.Entry entry, double urgency, int now)
    {
        int machine = problem.MachineOf[entry.Alternative];
        var (best, most, open) =
            (default((MachineQueue.Entry, Slot, int)), double.NegativeInfinity, problem.Hours[machine]);
        passedOver.Clear();
        while (urgency > most)
        {
            var slot = kernel.WithBestPerson(Slot.Of(problem, entry.Operation, entry.Alternative), rule.Thrift);
            var spot = kernel.Try(slot);
            int lost = spot.Awaited < 0 ? open.ToOpen(Math.Max(now, spot.Start)) - open.ToOpen(now) : 0;
            urgency -= rule.Batching / urgencies.MeanDuration * lost;
            (best, most) = urgency > most
                ? ((entry, slot with { Crew = spot.Crew, Promised = spot.End }, spot.Start), urgency)
                : (best, most);

            passedOver.Add(entry.Operation);
            urgency = double.NegativeInfinity;
            bool mayOthersBegin = lost > 0 && passedOver.Count < MostTries && !problem.Staff.Serves(~spot.Awaited, machine);
            foreach (ref readonly var other in mayOthersBegin ? view : [])
            {
                if (UrgencyOf(other, machine, families[machine], now) is var next
                    && next > urgency && !passedOver.Contains(other.Operation))
                {
                    (entry, urgency) = (other, next);
                }
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UrgencyOf(in MachineQueue.Entry entry, int machine, int family, int now) =>
        pins.Bars(entry, family, now) ? float.MinValue : urgencies.Of(entry.Operation, now) - entry.Slowness
        - (rule.Batching / urgencies.MeanDuration * LostTime(entry, machine, family, now));

    /// <summary>
    /// The setup, the rest of the stretch if the operation does not fit that, and a night without a start.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LostTime(in MachineQueue.Entry entry, int machine, int family, int now)
    {
        int setup = entry.Family == Setups.None ? 0 : problem.Setups.Between(machine, family, entry.Family);
        double night = rule.Nightfall * nights.Lost(machine, now, setup, problem.DurationOf[entry.Alternative]);
        if (problem.Hours.CanPause[entry.Operation])
        {
            return setup + night;
        }

        int open = problem.Hours[machine].ToOpen(now);
        return problem.Hours[machine].Unbroken(open + setup, problem.DurationOf[entry.Alternative]) - open + night;
    }

    private void Place(Slot slot)
    {
        int operation = slot.Node, start = kernel.Place(slot).Start;
        slots[placed++] = slot.Crew == 0
            ? slot
            : slot with { Crew = kernel.Resources!.Last.Crew, Promised = kernel.Resources.Last.Run.End };
        ends[operation] = slot.Crew == 0
            ? problem.Hours.End(slot.Machine, start, slot.Duration)
            : kernel.Resources!.Last.Run.End;
        if (ends[operation] == FreeOf(slot.Machine)
            && problem.Setups.FamilyOn(slot.Machine, operation, slot.Duration) is not Setups.None and var family)
        {
            families[slot.Machine] = family;
        }

        if (problem.FollowsInJob(operation + 1))
        {
            Expect(operation + 1);
            return;
        }

        foreach (int whole in problem.Precedences.Wholes[problem.JobOf[operation]])
        {
            if (--partsLeft[whole] == 0)
            {
                Expect(problem.JobStart[whole]);
            }
        }
    }
}
