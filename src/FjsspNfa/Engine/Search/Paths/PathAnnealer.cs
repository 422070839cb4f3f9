using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Paths;

/// <summary>
/// Simulated annealing on the soft makespan of <see cref="PathWeights"/>. It sweeps through its list and back, and
/// offers each operation a move when the cut is there. One thread owns it.
/// </summary>
/// <remarks>At the cut all that a move depends on is known exactly, so no move has to be timed to the list's end.</remarks>
internal sealed class PathAnnealer
{
    /// <summary>Below this share of what a move has taken away, the total is mostly rounding.</summary>
    private const double Precision = 1e-6;

    /// <summary>The weights are scaled afresh before they are this far from 1.</summary>
    private const double MostDrift = 1e40;

    private readonly PathShop shop;
    private readonly Kernel kernel;
    private readonly PathList list, best;
    private readonly PathWeights weights;
    private readonly PathMoves moves;

    /// <summary>Shares of the total weight by which a move may raise it, as likely as the temperature makes them.</summary>
    private readonly double[] allowances = new double[64];
    private int makespan;

    public PathAnnealer(Problem problem, PathShop shop)
    {
        (this.shop, kernel, list, best) = (shop, Kernel.For(problem), new(problem, shop), new(problem, shop));
        weights = new(shop, list);
        moves = new(problem, shop, list, weights);
    }

    public int BestMakespan { get; private set; }

    public Plan Best => best.ToPlan(kernel);

    /// <summary>See <see cref="PathList.Load"/>.</summary>
    public void Begin(IEnumerable<int> order, Func<int, Plan> planOf)
    {
        list.Load(order, planOf);
        list.CopyTo(best);
        BestMakespan = makespan = list.Makespan();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int sweeps, Climate climate, Rng random)
    {
        weights.Weigh(climate.Blur, makespan);
        for (int index = 0; index < allowances.Length; index++)
        {
            double rise = -Math.Log((index + 1 - random.NextDouble()) / allowances.Length);
            allowances[index] = double.ExpM1(climate.Temperature * rise / weights.Blur);
        }

        for (; sweeps > 0; sweeps--)
        {
            Sweep(climate.WorkPrice / weights.Blur, random);
            if ((makespan = list.Makespan()) < BestMakespan)
            {
                BestMakespan = makespan;
                list.CopyTo(best);
            }

            if (weights.Total is not (> 1 / MostDrift and < MostDrift))
            {
                weights.Weigh(climate.Blur, makespan);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double workPrice, Rng random)
    {
        weights.Turn();
        var visits = list.Visits;
        var cut = new Cut(weights.Lines);
        for (int rank = 0; rank < visits.Length; rank++)
        {
            ref var visit = ref visits[rank];
            short unit = weights.LineOf(visit.Unit);
            cut.Drop(visit, unit);
            moves.WorkPrice = workPrice * weights.Total;
            double cost = cut.Added(visit.Job, visit.Machine, unit, visit.Growth)
                + (moves.WorkPrice * shop.Modes[visit.Mode].Duration);
            ref readonly var move =
                ref moves.Find(rank, unit, cost + (weights.Total * allowances[random.Next(allowances.Length)]), random);
            if (move.Mode >= 0)
            {
                weights.Total += move.Cost - cost - (moves.WorkPrice * Apply(cut, rank, move));
                unit = weights.LineOf(visit.Unit);
                cut.Drop(visit, unit);
            }

            visit.Unit = unit;
            cut.Append(ref visit);
            if (!(weights.Total > Precision * cost))
            {
                weights.Recount();
            }

            if (shop.UnitsOf(shop.Modes[visit.Mode].Resource) is var (first, end) && end - first > 1)
            {
                weights.TradeRests(unit, first, end);
            }
        }
    }

    /// <summary>Leaves all from the rank on ahead of the cut, and gives the work that the move adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Apply(Cut cut, int rank, in PathMove move)
    {
        var visits = list.Visits;
        var moved = visits[rank];
        int work = Route(ref moved, move.Alternative, move.Mode);
        for (int later = rank + 1; later <= move.Rank; later++)
        {
            cut.Drop(visits[later], weights.LineOf(visits[later].Unit));
            visits[later - 1] = visits[later];
        }

        visits[move.Rank] = moved;
        if (move.RivalMode >= 0)
        {
            (visits[move.Rank], visits[move.Rank - 1]) = (visits[move.Rank - 1], moved);
            work += Route(ref visits[move.Rank], move.RivalAlternative, move.RivalMode);
        }

        for (int later = move.Rank; later >= rank; later--)
        {
            cut.Prepend(ref visits[later], weights.LineOf(visits[later].Unit));
        }

        return work;
    }

    /// <summary>Gives the work that this adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Route(ref Visit visit, int alternative, int mode)
    {
        int added = shop.Modes[mode].Duration - shop.Modes[visit.Mode].Duration;
        (visit.Alternative, visit.Machine) = (alternative, (short)shop.LineOf(alternative));
        (visit.Mode, visit.Unit, visit.Growth) = (mode, weights.LabelOf(shop.Modes[mode].Unit), weights.Growths[mode]);
        return added;
    }
}

/// <summary>What a path annealing minimises at one time, and how far uphill it goes.</summary>
/// <param name="Temperature">In ticks.</param>
/// <param name="Blur">In ticks: a path that is so much shorter than another counts for less by a factor of e.</param>
/// <param name="WorkPrice">What a tick of work counts for, against one of the makespan.</param>
internal readonly record struct Climate(double Temperature, double Blur, double WorkPrice);
