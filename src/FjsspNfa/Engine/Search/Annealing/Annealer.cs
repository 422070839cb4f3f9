using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>Simulated annealing on a list of operations, for any criteria. It allocates nothing while it runs.</summary>
internal sealed class Annealer
{
    /// <summary>
    /// Gaps absorb some of the delays that prices count, so an edit is given up only this many temperatures over.
    /// </summary>
    private const double Doubt = 2;

    private readonly Problem problem;
    private readonly bool weighsWorkload;
    private readonly Energy energy;
    private readonly Sweep sweep;
    private readonly OperationList list;
    private readonly Timetable timetable;
    private readonly ListMoves moves;
    private readonly float[] slopes;
    private readonly int[] loads;
    private readonly Slot[] best;
    private readonly Anchor? anchor;
    private readonly Func<Plan> present;
    private int away;
    private (long Cost, double Energy) ofJobs;
    private (long Cost, double Energy) ofLoads;

    public Annealer(SearchSpace space, Energy energy, Anchor? anchor = null)
    {
        (problem, weighsWorkload, this.energy) = (space.Problem, space.Goal.WeighsWorkload, energy);
        sweep = Sweep.For(space);
        list = new OperationList(problem);
        (this.anchor, present) = (anchor, () => sweep.ToPlan(list.Slots));
        timetable = new Timetable(list, sweep);
        moves = new ListMoves(problem, space.Goal, list, timetable, anchor);
        slopes = [.. new float[problem.JobCount], .. problem.Setups.Exist ? [(float)energy.OfSetup] : Array.Empty<float>()];
        (loads, best) = (new int[problem.MachineCount], new Slot[list.Count]);
    }

    /// <summary>The cost of the list as it stands.</summary>
    public long Cost => ofJobs.Cost + ofLoads.Cost;

    public long BestCost { get; private set; }

    public Plan Best => sweep.ToPlan(best);

    public void Begin(Plan plan)
    {
        list.Load(plan);
        problem.BaseLoad.CopyTo(loads, 0);
        Reload([], list.Slots);
        timetable.TryEdit(double.PositiveInfinity);
        (BestCost, away) = (long.MaxValue, anchor?.Of(list.Slots).Away ?? 0);
        Keep(energy.OfLoads(loads));
    }

    /// <summary>Tries so many edits, and returns the sum of the rises in energy that it has accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Advance(int trials, double temperature, Rng random)
    {
        double rises = 0;
        for (; trials > 0; trials--)
        {
            if (moves.TryEdit(random))
            {
                // Drawing the allowance first lets a hopeless edit be given up early.
                double allowance = temperature * random.NextExponential();
                double before = ofJobs.Energy + ofLoads.Energy;
                Judge(allowance, Doubt * temperature);
                rises += Math.Clamp(ofJobs.Energy + ofLoads.Energy - before, 0, allowance);
            }
        }

        return rises;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Judge(double allowance, double doubt)
    {
        bool changesLoads = weighsWorkload && moves.HasRerouted;
        var newLoads = ofLoads;
        if (changesLoads)
        {
            Reload(list.BeforeEdit, list.Edited);
            newLoads = energy.OfLoads(loads);
            allowance -= newLoads.Energy - ofLoads.Energy;
        }

        if (anchor is not null ? IsWorthItsChanges(anchor, allowance, doubt)
            : timetable.TryEdit(allowance + doubt) && OfTimetable().Energy - ofJobs.Energy <= allowance)
        {
            Keep(newLoads);
            return;
        }

        if (changesLoads)
        {
            Reload(list.Edited, list.BeforeEdit);
        }

        list.Undo();
    }

    /// <summary>The sweep may choose machines, so the edit's changes are counted again after it.</summary>
    private bool IsWorthItsChanges(Anchor earlier, double allowance, double doubt)
    {
        var before = earlier.Of(list.BeforeEdit);
        if (!timetable.TryEdit(allowance + doubt - (earlier.Of(list.Edited).Energy - before.Energy)))
        {
            return false;
        }

        var after = earlier.Of(list.Edited);
        bool isWorth = OfTimetable().Energy - ofJobs.Energy + after.Energy - before.Energy <= allowance;
        away += isWorth ? after.Away - before.Away : 0;
        return isWorth;
    }

    private (long Cost, double Energy) OfTimetable() => energy.OfJobs(timetable.Completions, timetable.SetupTime);

    private void Keep((long, double) newLoads)
    {
        timetable.KeepEdit();
        (ofJobs, ofLoads) = (OfTimetable(), newLoads);
        energy.Slopes(timetable.Completions, slopes);
        timetable.Trace(slopes, problem.MachineCount);
        anchor?.Kept?.Invoke(Cost, away, present);
        if (Cost < BestCost)
        {
            BestCost = Cost;
            list.Slots.CopyTo(best);
        }
    }

    private void Reload(ReadOnlySpan<Slot> removed, ReadOnlySpan<Slot> added)
    {
        foreach (ref readonly var slot in removed)
        {
            loads[slot.Machine] -= slot.Duration;
        }

        foreach (ref readonly var slot in added)
        {
            loads[slot.Machine] += slot.Duration;
        }
    }
}
