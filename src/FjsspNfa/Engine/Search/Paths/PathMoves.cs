using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Paths;

/// <summary>Another place or mode for the operation at the cut.</summary>
/// <param name="Cost">The weight that it adds there, with the price of its work and of what it does to a rival.</param>
/// <param name="Rank">It comes directly after the operation that has this rank now, or before it if that is a rival.</param>
/// <param name="Alternative">Its own.</param>
/// <param name="Mode">The same; -1 if there is no move.</param>
/// <param name="RivalAlternative">Where that operation goes instead.</param>
/// <param name="RivalMode">The same; -1 if it stays as it is.</param>
internal record struct PathMove(
    double Cost, int Rank, int Alternative, int Mode, int RivalAlternative = -1, int RivalMode = -1);

/// <summary>Finds the best of some moves for the operation at the cut. Each is weighed exactly, in a few steps.</summary>
internal sealed class PathMoves(Problem problem, PathShop shop, PathList list, PathWeights weights)
{
    private const double MachineChance = 0.8, LaterChance = 0.7, RivalChance = 0.3;
    private const double PersonChance = 0.7;

    /// <summary>
    /// Of an alternative's modes. Where people outnumber machines, one of the fastest few is nearly always free.
    /// </summary>
    private const int FewModes = 4;

    /// <summary>The chance of a look at all modes even so.</summary>
    private const double ThoroughChance = 0.05;

    private readonly Line[] scratch = new Line[shop.LineCount];
    private readonly Mode[] modes = shop.Modes;
    private readonly double[] growths = weights.Growths;
    private readonly bool isShortOfPeople = shop.UnitCount < 1.2 * Math.Min(problem.MachineCount, problem.JobCount);
    private PathMove best;
    private int width;

    /// <summary>What a tick of work costs, as a weight.</summary>
    public double WorkPrice { get; set; }

    /// <summary>For an operation that has been dropped from the cut, and whose unit has this line.</summary>
    /// <param name="rank">Of that operation.</param>
    /// <param name="unit">That line.</param>
    /// <param name="limit">Only a move that costs less counts.</param>
    /// <param name="random">The random numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ref readonly PathMove Find(int rank, int unit, double limit, Rng random)
    {
        ref readonly var visit = ref list.Visits[rank];
        int first = problem.AlternativeStart[visit.Node], count = problem.AlternativeStart[visit.Node + 1] - first;
        int alternative = count > 1 && random.NextDouble() < MachineChance
            ? first + random.Skewed(count)
            : visit.Alternative;
        bool stays = alternative == visit.Alternative;
        best = new(limit, rank, alternative, Mode: -1);
        width = isShortOfPeople || random.NextDouble() < ThoroughChance ? int.MaxValue : FewModes;

        if (!stays || random.NextDouble() < PersonChance)
        {
            TryModes(new Cut(weights.Lines), visit.Job, rank, otherThan: stays ? unit : -1);
        }

        if (random.NextDouble() < LaterChance)
        {
            bool keepsMode = stays && modes[visit.Mode].Unit == unit && random.Next(2) == 0;
            int mode = keepsMode ? visit.Mode : shop.ModeStart[alternative] + random.Skewed(CountOn(alternative));
            TryLater(rank, mode, oustsRivals: count > 1 && random.NextDouble() < RivalChance);
        }

        return ref best;
    }

    private int CountOn(int alternative) => Math.Min(width, shop.ModeStart[alternative + 1] - shop.ModeStart[alternative]);

    /// <summary>Behind each operation on its machine in any mode, and behind each on the unit of this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryLater(int rank, int mode, bool oustsRivals)
    {
        var visits = list.Visits;
        var (job, machine, unit) = (visits[rank].Job, shop.LineOf(best.Alternative), modes[mode].Unit);
        weights.Lines.CopyTo(scratch.AsSpan());
        var cut = new Cut(scratch);
        double leastFactor = (growths[shop.ModeStart[best.Alternative]] * cut[job].Tail);
        for (int later = rank + 1; later < visits.Length && visits[later].Job != job; later++)
        {
            ref readonly var passed = ref visits[later];
            int passedUnit = weights.LineOf(passed.Unit);
            cut.Drop(passed, passedUnit);
            if (oustsRivals && (passed.Machine == machine || passedUnit == unit))
            {
                TryOusting(cut, visits[rank], mode, later, passedUnit);
            }

            cut.Append(passed.Job, passed.Machine, passedUnit, passed.Growth);
            if (passed.Machine == machine)
            {
                // From here on the paths from its machine through the rest of its job alone weigh too much.
                if (!oustsRivals && leastFactor * cut[machine].Head > best.Cost)
                {
                    break;
                }

                TryModes(cut, job, later, otherThan: -1);
            }
            else if (passedUnit == unit && CostOf(cut, job, machine, mode) is var cost && cost < best.Cost)
            {
                best = new(cost, later, best.Alternative, mode);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryModes(Cut cut, int job, int rank, int otherThan)
    {
        if (BestMode(cut, job, best.Alternative, best.Cost, otherThan) is (var cost, >= 0 and var mode))
        {
            best = new(cost, rank, best.Alternative, mode);
        }
    }

    /// <summary>It takes the place of a rival, which gets another person or the machine that it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryOusting(Cut cut, in Visit visit, int mode, int rank, int rivalUnit)
    {
        ref readonly var rival = ref list.Visits[rank];
        int machine = shop.LineOf(best.Alternative);
        bool trades = rival.Machine == machine && machine != visit.Machine;
        int refuge = trades ? problem.AlternativeOn(rival.Node, problem.MachineOf[visit.Alternative]) : rival.Alternative;
        if (refuge < 0)
        {
            return;
        }

        double saved =
            cut.Added(rival.Job, rival.Machine, rivalUnit, rival.Growth) + (WorkPrice * modes[rival.Mode].Duration);
        (double cost, mode) = trades
            ? BestMode(cut, visit.Job, best.Alternative, best.Cost + saved, otherThan: -1)
            : (CostOf(cut, visit.Job, machine, mode), mode);
        if (mode < 0 || mode == visit.Mode || cost - saved >= best.Cost)
        {
            return;
        }

        int unit = modes[mode].Unit;
        var heads = (cut[visit.Job].Head, cut[machine].Head, cut[unit].Head);
        cut.Append(visit.Job, machine, unit, growths[mode]);
        if (BestMode(cut, rival.Job, refuge, best.Cost + saved - cost, otherThan: -1) is (var more, >= 0 and var rivalMode))
        {
            best = new(cost + more - saved, rank, best.Alternative, mode, refuge, rivalMode);
        }

        (cut[visit.Job].Head, cut[machine].Head, cut[unit].Head) = heads;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(Cut cut, int job, int machine, int mode) =>
        cut.Added(job, machine, modes[mode].Unit, growths[mode]) + (WorkPrice * modes[mode].Duration);

    /// <summary>The mode is -1 if none costs less than the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Cost, int Mode) BestMode(Cut cut, int job, int alternative, double limit, int otherThan)
    {
        var (one, two, first, found) = (cut[job], cut[shop.LineOf(alternative)], shop.ModeStart[alternative], -1);
        double head = one.Head + two.Head, tail = one.Tail + two.Tail, bypass =
            (one.Head * one.Tail) + (two.Head * two.Tail);
        if ((growths[first] * head * tail) - bypass + (WorkPrice * modes[first].Duration) >= limit)
        {
            return (limit, found);
        }

        var ofModes = growths.AsSpan(first, CountOn(alternative));
        for (int index = 0; index < ofModes.Length; index++)
        {
            var (duration, unit, _) = modes[first + index];
            var three = cut[unit];
            double cost = (ofModes[index] * (head + three.Head) * (tail + three.Tail)) - bypass - (three.Head * three.Tail)
                + (WorkPrice * duration);
            if (cost < limit && unit != otherThan)
            {
                (limit, found) = (cost, first + index);
            }
        }

        return (limit, found);
    }
}
