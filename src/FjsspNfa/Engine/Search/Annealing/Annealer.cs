using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>Simulated annealing on a list, or on a window of it, for any criteria. One thread owns it.</summary>
internal sealed class Annealer
{
    /// <summary>
    /// Gaps absorb some of the delays that prices count, so an edit is given up only this many temperatures over.
    /// </summary>
    private const double Doubt = 2;

    /// <summary>The window is sorted and traced again once it has kept an edit for every so many of its nodes.</summary>
    private const double NodesPerEdit = 20;

    /// <summary>A list of up to so many operations can be timed whole after each edit that is kept.</summary>
    private const int FewOperations = 16;

    private readonly Problem problem;
    private readonly Goal goal;

    /// <summary>The ledger counts breaches in open time, and also those of occurrences that are not due.</summary>
    private readonly bool measuresBreaches;
    private readonly bool weighsWorkload;
    private readonly Energy energy;

    /// <summary>Not the timetable's kernel, whose order of tasks must stay that of the list.</summary>
    private readonly Kernel planner;

    private readonly OperationList list;
    private readonly Timetable timetable;
    private readonly Sequel sequel;
    private readonly CriticalTree tree;
    private readonly Ledger ledger;
    private readonly ListMoves moves;
    private readonly int[] loads;
    private readonly Slot[] best;
    private readonly Anchor? anchor;
    private Score score;
    private Tally ofLoads;
    private int keptSinceTrace;
    private Changes changes;

    public Annealer(SearchSpace space, Energy energy, Anchor? anchor = null)
    {
        (problem, weighsWorkload, this.energy, this.anchor) = (space.Problem, space.Goal.WeighsWorkload, energy, anchor);
        (goal, measuresBreaches) = (space.Goal, problem.OperationCount <= FewOperations && problem.PricesBreaches);
        var kernel = Kernel.For(space);
        (planner, list) = (Kernel.For(space), new OperationList(problem.NodeCount));
        planner.Resources?.Loyalty = int.MaxValue;
        kernel.Resources?.Loyalty = anchor is null ? 0 : (int)energy.MeanDuration;
        timetable = new Timetable(kernel, list);
        sequel = new Sequel(space, energy, kernel, list, timetable);
        tree = new CriticalTree(problem, energy, list, timetable, sequel);
        ledger = new Ledger(space, energy, timetable, sequel, tree);
        moves = new ListMoves(problem, space.Goal, list, tree, anchor);
        (loads, best) = (new int[problem.MachineCount], new Slot[list.Count]);
    }

    /// <summary>Of the list as it stands. After an edit it is exact only if the window reaches the list's end.</summary>
    public Tally Tally => ledger.Tally + ofLoads;

    public Appraisal Appraisal => new(Tally, changes);

    /// <summary>Of the best list met, if the window is all of it.</summary>
    public Standing BestStanding { get; private set; }

    public Plan Best => ToPlan(best);

    /// <summary>Takes the whole of a plan.</summary>
    public void Begin(Plan plan)
    {
        Load(Slot.ListOf(problem, plan), ..);
        BeginWindow();
    }

    /// <summary>Takes a list and times it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<Slot> slots, Range window)
    {
        list.Load(slots, window);
        timetable.TimeAll();
        score = ledger.Open();
        problem.BaseLoad.CopyTo(loads, 0);
        for (int operation = 0; weighsWorkload && operation < problem.OperationCount; operation++)
        {
            loads[list.SlotOf(operation).Machine] += list.SlotOf(operation).Duration;
        }

        ofLoads = weighsWorkload ? energy.OfLoads(loads) : default;
        changes = anchor is null ? default : anchor.Of(list.Whole) + anchor.OfCrews(list);
    }

    /// <summary>
    /// By node: how many times its breach counts in the energy, from the next list that is loaded on.
    /// </summary>
    public float[] Pressures => timetable.Pressures;

    public bool Misses(int node) => timetable.Passages[node].Breach > 0;

    /// <summary>The rank of a slot of the list that was loaded which breaches a rule. -1 if none does.</summary>
    public int DrawBreach(Rng random)
    {
        int drawn = -1;
        for (int node = 0, seen = 0; Tally.Breach > 0 && node < list.Count; node++)
        {
            drawn = timetable.Passages[node].Breach > 0 && random.Next(++seen) == 0 ? list.RankOf(node) : drawn;
        }

        return drawn;
    }

    /// <summary>Makes ready to edit the window of the list that was loaded.</summary>
    public void BeginWindow()
    {
        sequel.Trace(score);
        BestStanding = Standing.Worst;
        Remember();
        Refresh();
    }

    /// <summary>Puts some ranks of a list in order of their starts. Another list must be loaded afterwards.</summary>
    public void Sort(Span<Slot> slots, Range ranks)
    {
        list.Load(slots, ranks);
        timetable.TimeAll();
        timetable.Sort();
        list.Keep();
        list.CopyWindowTo(slots);
    }

    /// <summary>Whether it would move on to one list from another, with so much allowance.</summary>
    public bool Prefers(Appraisal one, Appraisal other, double allowance) =>
        energy.IsWithin(allowance - (anchor?.EnergyOf(one.Changes - other.Changes) ?? 0), one.Tally, other.Tally);

    public void CopyWindowTo(Span<Slot> slots) => list.CopyWindowTo(slots);

    /// <summary>Gives the list that was loaded the crews and the habits that timing has chosen.</summary>
    public void CopyCrewsTo(Span<Slot> slots) =>
        list.CopyTo(slots, 0, problem.Staff.Exists || problem.Upkeep.Exists ? list.Count : 0);

    /// <summary>The list as it stands.</summary>
    public Plan ToPlan() => ToPlan([.. Enumerable.Range(0, list.Count).Select(rank => list[rank])]);

    public Plan ToPlan(Slot[] slots)
    {
        planner.Tasks.Follow(Array.ConvertAll(slots, slot => slot.Node));
        return planner.ToPlan(slots);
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
                rises += Math.Clamp(Judge(allowance, Doubt * temperature), 0, allowance);
            }

            if (keptSinceTrace * NodesPerEdit > list.End - list.First)
            {
                Refresh();
            }
        }

        return rises;
    }

    /// <summary>Keeps the edit or undoes it, and returns the rise in energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Judge(double allowance, double doubt)
    {
        var (before, newLoads) = (Appraisal, ofLoads);
        bool changesLoads = weighsWorkload && moves.HasRerouted;
        if (changesLoads)
        {
            Reload(+1);
            newLoads = energy.OfLoads(loads);
        }

        var added = anchor?.Between(list.BeforeEdit, list.Touched) ?? default;
        double spent = newLoads.Energy - ofLoads.Energy + (anchor?.EnergyOf(added) ?? 0);
        bool hasPrices = before.Tally.Breach == 0 || (energy.OfBreach > 0 && before.Tally.Breach < Breaches.Overrun);
        if (timetable.TryEdit(ledger, hasPrices ? allowance + doubt - spent : double.PositiveInfinity))
        {
            var after = new Appraisal(ledger.Close() + newLoads, changes + added + CrewChanges());
            if (Prefers(after, before, allowance))
            {
                (ofLoads, changes) = (newLoads, after.Changes);
                Keep();
                return after.Tally.Energy - before.Tally.Energy;
            }
        }

        if (changesLoads)
        {
            Reload(-1);
        }

        ledger.Undo();
        timetable.Undo();
        list.Undo();
        return 0;
    }

    /// <summary>Sorts the window by its starts, which may change them again, and traces its critical tree.</summary>
    private void Refresh()
    {
        timetable.Sort();
        timetable.TryEdit(ledger, double.PositiveInfinity);
        ledger.Close();
        changes += CrewChanges();
        Keep();
        tree.Trace(ledger.Extremes, Tally.Breach > 0 && energy.OfBreach > 0);
        keptSinceTrace = 0;
    }

    /// <summary>What the edit that was timed adds.</summary>
    private Changes CrewChanges() => anchor?.OfCrews(list, timetable.Recrewed) ?? default;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep()
    {
        ledger.Keep();
        timetable.Keep();
        list.Keep();
        keptSinceTrace++;
        Remember();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remember()
    {
        if (list.End - list.First < list.Count)
        {
            return;
        }

        anchor?.Kept?.Invoke(this);
        var standing = Tally.Breach > 0 && measuresBreaches ? goal.StandingOf(ToPlan()) : Tally.Standing;
        if (standing.Beats(BestStanding))
        {
            BestStanding = standing;
            list.CopyWindowTo(best);
        }
    }

    /// <summary>Applies the edit's changes of machine to the loads, or with -1 takes them back.</summary>
    private void Reload(int sign)
    {
        foreach (ref readonly var kept in list.Edited)
        {
            var slot = list.SlotOf(kept.Node);
            loads[kept.Machine] -= sign * kept.Duration;
            loads[slot.Machine] += sign * slot.Duration;
        }
    }
}

/// <summary>All by which an annealing judges a list.</summary>
internal readonly record struct Appraisal(Tally Tally, Changes Changes);
