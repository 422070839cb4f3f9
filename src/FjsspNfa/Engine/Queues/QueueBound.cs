using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Queues;

/// <summary>
/// A bound on tardiness, late jobs and flow time from groups of orders that get in each other's way on one machine.
/// </summary>
/// <remarks>
/// Each group is put in its best order exactly, with setups and shifts, and groups that share no order add up. A group
/// grows by the order that is hardest to fit in. How the groups are chosen decides how good the bound is, not whether
/// it holds.
/// </remarks>
internal sealed class QueueBound
{
    private const int MostOrders = 20, MostCandidates = 12, LabelsToFitIn = 2000;

    private readonly Problem problem;
    private readonly Strands strands;
    private readonly QueueSearch search;
    private readonly CancellationToken stop;
    private readonly Station?[] stations;

    /// <summary>The strands that are in a group of this round.</summary>
    private readonly HashSet<int> taken = [];

    public QueueBound(Problem problem, Goal goal, CancellationToken stop)
    {
        (this.problem, this.stop, strands, search) = (problem, stop, new(problem, goal, stop), new(stop));
        (stations, Bound) = (new Station?[problem.MachineCount], strands.CostAlone);
    }

    /// <summary>On the sums over the open jobs.</summary>
    public long Bound { get; private set; }

    /// <summary>Forms groups afresh. False if more effort would hardly make any larger.</summary>
    /// <param name="known">
    /// A plan. A group can cost no more than its orders do there, so it starts from one that is late.
    /// </param>
    /// <param name="mostLabels">For one search.</param>
    /// <param name="patience">How many orders in a row may join a group although they fit in at no cost.</param>
    public bool Regroup(Plan known, int mostLabels, int patience)
    {
        taken.Clear();
        var (sum, wasCutShort) = (strands.CostAlone, false);
        foreach (var (station, seed) in Seeds(known).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            var (cost, isSolved) = taken.Contains(seed.Strand) ? (0, true) : Grow(station, seed, mostLabels, patience);
            (sum, wasCutShort) = (sum + cost, wasCutShort || !isSolved);
        }

        bool hasGained = sum > Bound;
        Bound = Math.Max(Bound, sum);
        return hasGained || wasCutShort;
    }

    /// <summary>
    /// How much of a span the customer takes if its visits are spread out, and the more the tighter they are.
    /// </summary>
    private static double PressureOf(Customer customer, int from, int to) => customer.First.AndLater().Sum(visit =>
    {
        double end = (double)visit.LatestFreeStart + visit.Duration;
        double overlap = Math.Min(end, to) - Math.Max(visit.Head, from);
        return visit.Duration * Math.Max(0, overlap) / Math.Pow(end - visit.Head, 1.5);
    });

    /// <summary>Those first that one other order would cost most.</summary>
    private List<(Station Station, Customer Seed)> Seeds(Plan known)
    {
        var operations = Enumerable.Range(0, problem.OperationCount);
        var late = operations.Where(each => strands.ExcessAt(each, known.EndOf(each)) > 0)
            .Select(each => strands.StrandOf[each]).ToHashSet();
        var machines = operations.Where(each => late.Contains(strands.StrandOf[each]) && Station.IsBound(problem, each))
            .Select(problem.FastestMachine).Distinct().TakeWhile(_ => !stop.IsCancellationRequested);
        return
        [
            .. from machine in machines
               let station = stations[machine] ??= new Station(problem, strands, machine, problem.WorkOn[machine], stop)
               from seed in station.Orders.TakeWhile(_ => !stop.IsCancellationRequested)
               where late.Contains(seed.Strand)
               orderby HardestToFit(station, [seed], [.. seed.First.AndLater()], cost: 0).Cost descending,
                   seed.To - seed.First.Head
               select (station, seed),
        ];
    }

    private (long Cost, bool IsSolved) Grow(Station station, Customer seed, int mostLabels, int patience)
    {
        List<Customer> group = [seed];
        var (cost, order) = search.Solve(station, group, floor: 0, mostLabels);
        int needed = 1;
        for (int idle = 0; order is not null && group.Count < MostOrders && idle < patience;)
        {
            if (HardestToFit(station, group, order, cost) is not ({ } joining, var fitted))
            {
                break;
            }

            group.Add(joining);
            long before = cost;
            (cost, order) = search.Solve(station, group, before, mostLabels);
            (needed, idle) = cost > before ? (group.Count, 0) : (needed, idle + (fitted > before ? 0 : 1));
        }

        taken.UnionWith(group.Take(cost > 0 ? needed : 0).Select(each => each.Strand));
        return (cost, order is not null);
    }

    /// <summary>The customer that costs most if the group keeps its order, with that cost.</summary>
    private (Customer? Customer, long Cost) HardestToFit(Station station, List<Customer> group, List<Visit> order, long cost)
    {
        var (from, to) = (group.Min(each => each.First.Head), group.Max(each => each.To));
        return station.Orders
            .Where(each => each.Meets(from, to) && !taken.Contains(each.Strand) && !group.Contains(each))
            .OrderByDescending(each => PressureOf(each, from, to)).Take(stop.IsCancellationRequested ? 0 : MostCandidates)
            .Select(each => ((Customer?)each, search.Solve(station, [.. group, each], cost, LabelsToFitIn, order).Cost))
            .DefaultIfEmpty().MaxBy(each => each.Cost);
    }
}
