using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>
/// Looks for the prices at which <see cref="PricedSpans"/> proves most of tardiness, late jobs and flow time.
/// </summary>
/// <remarks>
/// The search is a subgradient ascent in which each price has a stride of its own, as in Adam (Kingma and Ba, 2015).
/// A poor search can weaken the bound, but never falsify it.
/// </remarks>
internal sealed class SpanPrices
{
    /// <summary>Of all machines together.</summary>
    private const int MostSpans = 300_000;

    private const int MostPeriods = 1000, MostHeads = 8;
    private const double Memory = 0.5, SlowMemory = 0.9;

    /// <summary>In what a tick of lateness costs a job.</summary>
    private const double FirstStride = 0.04, LastStride = 0.001;

    private readonly PricedSpans shop;
    private readonly double usualPrice;
    private readonly double[] prices, bestPrices, meanExcess, meanSquare;
    private long bestEstimate = long.MinValue;
    private int steps;

    /// <param name="problem">The shop.</param>
    /// <param name="goal">A goal that weighs a sum over the jobs.</param>
    /// <param name="horizon">Later time is free.</param>
    public SpanPrices(Problem problem, Goal goal, int horizon)
    {
        int periods = Math.Clamp(MostSpans / MostHeads / problem.MachineCount, 2, MostPeriods);
        shop = new PricedSpans(problem, goal, horizon, periods, MostHeads);
        usualPrice = shop.Scale * Lateness.UsualRate(problem, goal, horizon);
        double[] Zeros() => new double[shop.Excess.Length];
        (prices, bestPrices, meanExcess, meanSquare) = (Zeros(), Zeros(), Zeros(), Zeros());
    }

    /// <summary>Of what <see cref="Prove"/> would give.</summary>
    public long Estimate => bestEstimate / shop.Scale;

    /// <summary>Raises the prices of overfilled spans and lowers the others.</summary>
    /// <param name="progress">From 0 at the first step to 1 at the last. The steps get shorter with it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double progress)
    {
        if (shop.At(prices, precision: shop.PeriodLength).Estimate is var estimate && estimate > bestEstimate)
        {
            bestEstimate = estimate;
            prices.CopyTo(bestPrices, 0);
        }

        double stride = usualPrice * Gait.Stride(FirstStride, LastStride, progress);
        double learnt = 1 - Math.Pow(SlowMemory, ++steps);
        for (int index = 0; index < prices.Length; index++)
        {
            double excess = shop.Excess[index];
            meanExcess[index] = (Memory * meanExcess[index]) + ((1 - Memory) * excess) + Gait.Trace;
            meanSquare[index] = (SlowMemory * meanSquare[index]) + ((1 - SlowMemory) * ((excess * excess) + 1));
            if (prices[index] > 0 || excess > 0)
            {
                double change = stride * meanExcess[index] / Math.Sqrt(meanSquare[index] / learnt);
                prices[index] = Math.Max(0, prices[index] + change);
            }
        }
    }

    /// <summary>
    /// A bound on the sums over the open jobs, at the best prices so far. It takes as long as some steps.
    /// </summary>
    public long Prove() =>
        (shop.At(bestPrices, precision: Math.Max(1, shop.PeriodLength / 64)).Bound + shop.Scale - 1) / shop.Scale;

    /// <summary>What a tick cost in the last proof.</summary>
    public double RateAt(int machine, int time) => shop.RateAt(machine, time);
}
