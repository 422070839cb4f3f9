using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>A bound on the makespan from prices on the resources' time.</summary>
/// <remarks>
/// Each tick of work that a need covers takes its amount of a candidate who is open then, so it costs at least the
/// cheapest candidate's price. A plan cannot use more than the resources' open time is worth. Any prices give a valid
/// bound, so they are tuned in floating point and then evaluated in whole numbers.
/// </remarks>
internal sealed class ResourceLoads
{
    private const long PriceScale = 1 << 24;
    private const int MostSteps = 200, FewestSteps = 5, CandidatesToVisit = 5_000_000;

    private readonly Problem problem;

    /// <summary>By resource: the least head and the least tail of the operations that may need it.</summary>
    private readonly Edges[] edges;
    private readonly long candidates;

    public ResourceLoads(Problem problem)
    {
        this.problem = problem;
        edges = [.. Enumerable.Repeat(new Edges(problem.Horizon, problem.Horizon), problem.Staff.Count)];
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            for (int alternative = problem.AlternativeStart[operation];
                alternative < problem.AlternativeStart[operation + 1]; alternative++)
            {
                int head = problem.HeadOf(operation, alternative), tail = problem.WorkAfter[operation];
                foreach (var demand in problem.NeedsOf(alternative)?.Demands ?? [])
                {
                    candidates += demand.Candidates.Length;
                    foreach (int resource in demand.Candidates)
                    {
                        edges[resource] = new(Math.Min(edges[resource].Head, head), Math.Min(edges[resource].Tail, tail));
                    }
                }
            }
        }
    }

    public long LeastMakespan(CancellationToken stop)
    {
        double[] supplies =
            [.. problem.Staff.Capacity.Select((capacity, resource) =>
                capacity * problem.Hours.OfResources[resource].OpenShare)];
        double[] shares = [.. supplies.Select(_ => 1.0)];
        var loads = new double[shares.Length];
        (double Mean, long[] Prices, Int128 Demand) best = (0, [], 0);
        int steps = (int)Math.Clamp(CandidatesToVisit / Math.Max(1, candidates), FewestSteps, MostSteps);
        for (int step = 0; step < steps && !stop.IsCancellationRequested; step++)
        {
            double dearest = shares.Max();
            long[] prices = Array.ConvertAll(shares, share => (long)(PriceScale * share / dearest));
            var demand = RouteCheapest(prices, loads);
            double mean = (double)demand / prices.Zip(supplies, (price, supply) => price * supply).Sum();
            best = mean > best.Mean ? (mean, prices, demand) : best;

            // An exponentiated gradient step: busy resources get dearer.
            double stride = Math.Pow(0.02, (double)step / steps);
            for (int resource = 0; resource < shares.Length; resource++)
            {
                shares[resource] *= Math.Exp(
                    stride * Math.Min(1, (loads[resource] / supplies[resource] / Math.Max(1, mean)) - 1));
            }
        }

        return best.Demand > 0 ? LeastThatSupplies(best.Prices, best.Demand) : 0;
    }

    /// <summary>Doubles and then halves, so that no calendar is laid out much further than it must be.</summary>
    private long LeastThatSupplies(long[] prices, Int128 demand)
    {
        int most = Math.Min(problem.CalendarEnd, problem.Hours.CheapUntil), enough = 1, tooLittle = 0;
        while (enough < most && Supply(prices, enough) < demand)
        {
            (tooLittle, enough) = (enough, (int)Math.Min(most, 2L * enough));
        }

        while (enough - tooLittle > 1)
        {
            int middle = tooLittle + ((enough - tooLittle) / 2);
            (tooLittle, enough) = Supply(prices, middle) < demand ? (middle, enough) : (tooLittle, middle);
        }

        return enough;
    }

    private Int128 Supply(long[] prices, int makespan)
    {
        Int128 supply = 0;
        foreach (var (resource, (head, tail)) in edges.Index().Where(each => each.Item.Head < makespan - each.Item.Tail))
        {
            var open = problem.Hours.OfResources[resource];
            supply += (Int128)prices[resource] * problem.Staff.Capacity[resource]
                * (open.ToOpen(makespan - tail) - open.ToOpen(head));
        }

        return supply;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 RouteCheapest(long[] prices, double[] loads)
    {
        Array.Clear(loads);
        Int128 total = 0;
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            (Int128 Cost, int Alternative) best = (Int128.MaxValue, -1);
            for (int alternative = problem.AlternativeStart[operation];
                alternative < problem.AlternativeStart[operation + 1]; alternative++)
            {
                best = CostOf(alternative, prices, loads: null) is var cost && cost < best.Cost
                    ? (cost, alternative)
                    : best;
            }

            total += CostOf(best.Alternative, prices, loads);
        }

        return total;
    }

    /// <summary>With the cheapest candidate for each need, whose work is added to the loads if there are any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 CostOf(int alternative, long[] prices, double[]? loads)
    {
        Int128 total = 0;
        foreach (var demand in problem.NeedsOf(alternative)?.Demands ?? [])
        {
            (long Cost, int Resource, int Work) best = (long.MaxValue, 0, 0);
            for (int index = 0; index < demand.Candidates.Length; index++)
            {
                int work = demand.Durations?[index] ?? Math.Min(demand.First, problem.DurationOf[alternative]);
                long cost = prices[demand.Candidates[index]] * work;
                best = cost < best.Cost ? (cost, demand.Candidates[index], work) : best;
            }

            total += (Int128)best.Cost * demand.Amount;
            loads?[best.Resource] += (double)best.Work * demand.Amount;
        }

        return total;
    }
}
