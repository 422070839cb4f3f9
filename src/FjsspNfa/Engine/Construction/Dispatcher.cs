using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Construction;

/// <summary>
/// Runs a plant as its foremen would: whenever a machine is free and open, it takes the most urgent of its queue.
/// </summary>
internal sealed class Dispatcher
{
    /// <summary>How many entries of queues one run may weigh, which keeps it to a fraction of a second.</summary>
    private const int MostWeighings = 4_000_000;

    private const int NarrowestView = 16;

    private readonly Problem problem;
    private readonly Kernel kernel;
    private readonly Urgencies urgencies;
    private readonly Slot[] slots;
    private readonly int[] families;
    private readonly int[] ends;
    private readonly int[] partsLeft;
    private readonly MachineQueue[] queues;
    private readonly bool[] isCalled;

    /// <summary>An operation that arrives, or the complement of a machine that is free. Arrivals come first.</summary>
    private readonly PriorityQueue<int, long> events = new();

    private DispatchRule rule = DispatchRule.Usual;
    private int[]? routing;
    private int placed;

    public Dispatcher(Problem problem, Goal goal, Kernel kernel)
    {
        (this.problem, this.kernel, urgencies) = (problem, kernel, new(problem, goal));
        families = new int[problem.MachineCount];
        (slots, ends) = (new Slot[problem.OperationCount], new int[problem.OperationCount]);
        (partsLeft, isCalled) = (new int[problem.JobCount], new bool[problem.MachineCount]);
        int width = Math.Max(NarrowestView, MostWeighings / problem.OperationCount);
        queues = Array.ConvertAll(isCalled, _ => new MachineQueue(urgencies, ends, width));
    }

    /// <param name="byRule">The rule.</param>
    /// <param name="onRouting">Machines to keep, if they are chosen already.</param>
    /// <param name="noise">Perturbs each job's urgency, for plans that differ.</param>
    public Plan Run(DispatchRule byRule, int[]? onRouting, Rng? noise = null) =>
        RunUntil(byRule, onRouting, noise, CancellationToken.None)!;

    /// <summary>Null if stopped.</summary>
    public Plan? RunUntil(DispatchRule byRule, int[]? onRouting, Rng? noise, CancellationToken stop)
    {
        (rule, routing, placed) = (byRule, onRouting, 0);
        urgencies.Follow(rule, noise);
        kernel.Reset();
        problem.Setups.FirstFamily.CopyTo(families, 0);
        Array.Fill(ends, -1);
        events.Clear();
        Array.ForEach(queues, queue => queue.Clear());
        Array.Clear(isCalled);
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
                Enqueue(subject, (int)(key >> 1));
            }
            else
            {
                Serve(~subject, (int)(key >> 1));
            }
        }

        return kernel.ToPlan(slots);
    }

    private int FreeOf(int machine) => kernel.Front.Lanes[machine].Free;

    private void Expect(int operation) => events.Enqueue(operation, (long)problem.ReadyTime(operation, ends) << 1);

    private void Call(int machine, int now)
    {
        var calendar = problem.Hours[machine];
        events.Enqueue(~machine, ((long)calendar.StartAt(calendar.ToOpen(Math.Max(now, FreeOf(machine)))) << 1) + 1);
        isCalled[machine] = true;
    }

    /// <summary>An operation joins the queue of its best machine, and of all that are about as fast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enqueue(int operation, int now)
    {
        int best = routing?[operation] ?? BestAlternative(operation, now);
        if (problem.DurationOf[best] == 0)
        {
            Place(operation, best);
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
            if (!isCalled[machine])
            {
                Call(machine, now);
            }
        }
    }

    private int BestAlternative(int operation, int now)
    {
        (double Value, int Alternative) best = (double.PositiveInfinity, -1);
        for (int alternative =
            problem.AlternativeStart[operation]; alternative < problem.AlternativeStart[operation + 1]; alternative++)
        {
            var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
            double start = problem.Hours.EarliestStart(operation, machine, duration, FreeOf(machine), setup: 0, now);
            double value = start
                + ((queues[machine].Backlog + ((1 + rule.Thrift) * duration)) / problem.Hours[machine].OpenShare);
            best = value < best.Value ? (value, alternative) : best;
        }

        return best.Alternative;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(int machine, int now)
    {
        var queue = queues[machine];
        int family = families[machine];
        var view = queue.View(now);
        isCalled[machine] = false;
        if (view.IsEmpty)
        {
            return;
        }

        var best = queue.FirstHiddenOf(family) ?? view[0];
        double most = UrgencyOf(best, machine, family, now);
        foreach (ref readonly var entry in view)
        {
            if (UrgencyOf(entry, machine, family, now) is var urgency && urgency > most)
            {
                (best, most) = (entry, urgency);
            }
        }

        queue.Backlog -= best.Share;
        Place(best.Operation, best.Alternative);
        Call(machine, now);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UrgencyOf(in MachineQueue.Entry entry, int machine, int family, int now) =>
        urgencies.Of(entry.Operation, now) - entry.Slowness
        - (rule.Batching / urgencies.MeanDuration * LostTime(entry, machine, family, now));

    /// <summary>The setup, and the rest of the stretch if the operation does not fit that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LostTime(in MachineQueue.Entry entry, int machine, int family, int now)
    {
        int setup = entry.Family == Setups.None ? 0 : problem.Setups.Between(machine, family, entry.Family);
        if (problem.Hours.CanPause[entry.Operation])
        {
            return setup;
        }

        int open = problem.Hours[machine].ToOpen(now);
        return problem.Hours[machine].Unbroken(open + setup, problem.DurationOf[entry.Alternative]) - open;
    }

    private void Place(int operation, int alternative)
    {
        var slot = slots[placed++] = Slot.Of(problem, operation, alternative);
        ends[operation] = problem.Hours.End(slot.Machine, kernel.Place(slot).Start, slot.Duration);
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
