using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>
/// A Lagrangian bound on tardiness, late jobs and flow time: it looks for the prices at which a
/// <see cref="PricedShop"/> proves most.
/// </summary>
/// <remarks>
/// The search is a subgradient ascent in which each price has a stride of its own, as in Adam (Kingma and Ba, 2015).
/// A poor search can weaken the bound, but never falsify it.
/// </remarks>
internal sealed class TimePrices
{
    private const int MostCells = 4_000_000;
    private const int FewestPeriods = 8;
    private const double Memory = 0.5;
    private const double SlowMemory = 0.99;

    /// <summary>In usual prices.</summary>
    private const double FirstStride = 3, LastStride = 0.015;

    private readonly PricedShop shop;
    private readonly long unpriced;

    /// <summary>The price of a tick at which all of the machines' time would cost as much as the known plan.</summary>
    private readonly double usualPrice;

    private readonly double[] prices;
    private readonly double[] meanExcess;
    private readonly double[] meanSquare;
    private long best;

    /// <param name="problem">The shop.</param>
    /// <param name="goal">A goal that weighs a sum over the jobs.</param>
    /// <param name="least">Lower bounds on the other criteria.</param>
    /// <param name="known">A good plan's score, which tells how far in time and how high in cost to look.</param>
    /// <param name="cells">About how many pairs of an alternative and a period one step may look at.</param>
    public TimePrices(Problem problem, Goal goal, Score least, Score known, double cells)
    {
        long span = Math.Max(1, known.Makespan);
        long mostPeriods =
            Math.Max(FewestPeriods, (long)Math.Min(cells, MostCells) / (problem.AlternativeCount + problem.MachineCount));
        int periodLength = (int)((span + mostPeriods - 1) / mostPeriods);
        shop = new PricedShop(problem, goal, (int)((span + periodLength - 1) / periodLength), periodLength);
        static Score WithoutSums(Score score) => score with { Tardiness = 0, LateJobs = 0, FlowTime = 0 };
        var past = problem.Orders.Past;
        unpriced = goal.CostOf(
            least with { Tardiness = past.Tardiness, LateJobs = past.LateJobs, FlowTime = past.FlowTime });
        double aim = (double)shop.Scale * (goal.CostOf(known) - goal.CostOf(WithoutSums(known)));
        usualPrice = aim / span / problem.MachineCount;
        (prices, meanExcess) = (new double[shop.Excess.Length], new double[shop.Excess.Length]);
        meanSquare = [.. Enumerable.Repeat((double)periodLength * periodLength, prices.Length)];
        best = shop.BoundAt(prices);
    }

    /// <summary>No plan costs less.</summary>
    public long Bound => unpriced + ((best + shop.Scale - 1) / shop.Scale);

    /// <summary>Raises the prices of overbooked time and lowers the others.</summary>
    /// <param name="progress">From 0 at the first step to 1 at the last. The steps get shorter with it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double progress)
    {
        double stride = usualPrice * FirstStride * Math.Pow(LastStride / FirstStride, progress);
        for (int index = 0; index < prices.Length; index++)
        {
            double excess = shop.Excess[index];
            meanExcess[index] = (Memory * meanExcess[index]) + ((1 - Memory) * excess);
            meanSquare[index] = (SlowMemory * meanSquare[index]) + ((1 - SlowMemory) * ((excess * excess) + 0.01));
            prices[index] = Math.Max(0, prices[index] + (stride * meanExcess[index] / Math.Sqrt(meanSquare[index])));
        }

        best = Math.Max(best, shop.BoundAt(prices));
    }
}
