using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>Keeps the cost of a list's times up to date from the slots that an edit changes.</summary>
/// <remarks>
/// While an edit is being timed it also has a forecast: what has changed for good, and each delay that is still on its
/// way at the price of the critical tree. That is an estimate, but an edit that is kept has been timed to its end.
/// </remarks>
internal sealed class Ledger(SearchSpace space, Energy energy, Timetable timetable, Sequel sequel, CriticalTree tree)
{
    private readonly Problem problem = space.Problem;
    private readonly Orders orders = space.Problem.Orders;
    private readonly Score weights = space.Goal.Weights;
    private readonly double ofSetup = energy.OfSetup;
    private readonly int machineCount = space.Problem.MachineCount;
    private readonly int[] completions = new int[space.Problem.JobCount];

    /// <summary>
    /// By machine, by job and then by resource: the priced delay that is on its way, if it is of this edit.
    /// </summary>
    private readonly (long Edit, float Value)[] onTheWay =
        new (long, float)[space.Problem.MachineCount + space.Problem.JobCount + 1 + space.Problem.Staff.Count];

    /// <summary>By machine, and then by resource: its term of the sequel, and the last edit that has reached it.</summary>
    private readonly (long Edit, float Kept, float Tried)[] ends =
        new (long, float, float)[space.Problem.MachineCount + space.Problem.Staff.Count];

    private readonly List<int> reachedEnds = [];
    private long edit = 1;
    private Sums kept;
    private Sums tried;
    private bool isExtremeInDoubt;
    private double pending;

    public double Forecast
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => tried.Energy - kept.Energy + (ofSetup * (tried.SetupTime - kept.SetupTime)) + pending;
    }

    public (long Makespan, long MaxTardiness) Extremes => (kept.Makespan, kept.MaxTardiness);

    /// <summary>Without workloads. Jobs that are completed after the window count as they were.</summary>
    public Tally Tally => TallyOf(kept);

    /// <summary>For a list that has just been timed as a whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Score Open()
    {
        var score = Measure();
        tried = new() { Makespan = score.Makespan, MaxTardiness = score.MaxTardiness };
        tried.Cost = (score with { Makespan = 0, MaxTardiness = 0 }).WeightedBy(weights);
        tried.Energy = tried.Cost;
        for (int node = 0; node < timetable.Passages.Length; node++)
        {
            tried.SetupTime += timetable.Passages[node].Setup;
            NoteBreach(node, before: 0, timetable.Passages[node].Breach);
        }

        for (int job = 0; weights.LateJobs > 0 && job < completions.Length; job++)
        {
            tried.Energy -= energy.Relief(job, completions[job]);
        }

        Array.Clear(ends);
        kept = tried;
        return score;
    }

    /// <summary>Takes note of a slot that was timed again, after which its machine is free so much later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(in Slot slot, in Passage before, in Passage after, int machineDelay)
    {
        var (ofMachine, ofJob) = tree.PricesAfter(slot.Node);
        pending += Expect(slot.Machine, ofMachine * (slot.Has(Traits.Edited) ? 0 : machineDelay))
            + Expect(machineCount + slot.Job, ofJob * (after.Ready - before.Ready));
        tried.SetupTime += after.Setup - before.Setup;
        NoteBreach(slot.Node, before.Breach, after.Breach);

        if (slot.Has(Traits.HasParts))
        {
            foreach (int part in problem.Precedences.Parts[slot.Job])
            {
                pending += Expect(machineCount + part, 0);
            }
        }
    }

    /// <summary>Takes note of what a slot that was timed again means for those who wait for its crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NoteCrew(in Slot slot, in Passage before, in Passage after)
    {
        int first = machineCount + problem.JobCount + 1;
        var (price, resource) = tree.PriceOfCrew(slot.Node);
        pending += before.Awaited < 0 ? Expect(first + ~before.Awaited, 0) : 0;
        pending += price > 0 && !slot.Has(Traits.Edited)
            ? Expect(first + resource, price * (after.Ready - before.Ready))
            : 0;
    }

    /// <summary>The window may leave a machine in another state, or a resource, which is numbered on from those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteEndOf(int machine)
    {
        if (ends[machine].Edit != edit)
        {
            ends[machine].Edit = edit;
            reachedEnds.Add(machine);
        }
    }

    /// <summary>For an edit that was timed to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Close()
    {
        foreach (int machine in reachedEnds)
        {
            ends[machine].Tried = machine < machineCount
                ? sequel.OfMachine(machine, timetable.LastLaneOf(machine))
                : sequel.OfResource(machine - machineCount);
            tried.Energy += ends[machine].Tried - ends[machine].Kept;
        }

        if (isExtremeInDoubt && Measure() is var score)
        {
            (tried.Makespan, tried.MaxTardiness) = (score.Makespan, score.MaxTardiness);
        }

        return TallyOf(tried);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        foreach (int machine in reachedEnds)
        {
            ends[machine].Kept = ends[machine].Tried;
        }

        kept = tried;
        Undo();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo()
    {
        reachedEnds.Clear();
        (tried, pending, isExtremeInDoubt) = (kept, 0, false);
        edit++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteBreach(int node, int before, int after)
    {
        if (after != before)
        {
            tried.Breach += problem.BreachOf(after) - problem.BreachOf(before);
            tried.Energy += timetable.Pressures[node] * (energy.PenaltyOf(after) - energy.PenaltyOf(before));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Expect(int entry, float value)
    {
        ref var known = ref onTheWay[entry];
        float replaced = known.Value * Unsafe.BitCast<bool, byte>(known.Edit == edit);
        (known.Edit, known.Value) = (edit, value);
        return value - replaced;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NoteLastInWindow(in Slot slot, int before, int after)
    {
        int job = slot.Job;
        tried.Energy += sequel.OfJob(job, after) - sequel.OfJob(job, before);
        if (slot.Leads)
        {
            return;
        }

        long cost = orders.CostOf(job, after, weights) - orders.CostOf(job, before, weights), due = orders.Due[job];
        tried.Cost += cost;
        tried.Energy += cost - (weights.LateJobs > 0 ? energy.Relief(job, after) - energy.Relief(job, before) : 0);
        isExtremeInDoubt |= after < before
            && (before == kept.Makespan || (weights.MaxTardiness > 0 && before - due == kept.MaxTardiness));
        (tried.Makespan, tried.MaxTardiness) = (Math.Max(tried.Makespan, after), Math.Max(tried.MaxTardiness, after - due));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Score Measure()
    {
        for (int job = 0; job < completions.Length; job++)
        {
            completions[job] = timetable.Passages[problem.LastOperationOf(job)].Ready;
        }

        return orders.Measure(completions);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tally TallyOf(in Sums sums)
    {
        long ofExtremes = (weights.Makespan * sums.Makespan) + (weights.MaxTardiness * sums.MaxTardiness);
        return new(
            sums.Breach + problem.OverrunOf(sums.Makespan),
            sums.Cost + ofExtremes + (weights.SetupTime * sums.SetupTime),
            sums.Energy + ofExtremes + (ofSetup * sums.SetupTime));
    }

    /// <summary>The cost and the energy lack the setups and the two extremes.</summary>
    private struct Sums
    {
        public long Breach, Cost, SetupTime, Makespan, MaxTardiness;
        public double Energy;
    }
}
