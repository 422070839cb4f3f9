using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>The Lagrangian bound on machine loads.</summary>
/// <remarks>
/// A maximum over machines is at least any weighted mean of them. Giving each machine a share of the makespan's and
/// the max workload's weight puts a price on its time, and no routing is cheaper than each operation's cheapest
/// machine. Any shares give a valid bound, so they are tuned in floating point and then evaluated in whole numbers.
/// </remarks>
internal sealed class MachinePrices(Problem problem, CancellationToken stop)
{
    private const long ShareScale = 1 << 24;
    private const int MostSteps = 300;
    private const int FewestSteps = 30;
    private const int AlternativesToVisit = 10_000_000;

    /// <summary>
    /// Of the last maximisation: the shares, the price of all work, and the sum but for the makespan's overheads.
    /// </summary>
    private (Shares Makespan, Shares MaxWorkload, Int128 BasePrice, Int128 Others)? last;

    /// <param name="weights">The objective.</param>
    /// <param name="overheads">By machine: what the makespan exceeds its operations' load by, at least.</param>
    /// <param name="least">Known bounds on the criteria. Each may take a share, like one more machine without load.</param>
    public (long Bound, double[] Prices) Maximise(Score weights, long[] overheads, Score least)
    {
        var makespan = new Shares(weights.Makespan, [.. overheads, least.Makespan]);
        var maxWorkload = new Shares(
            weights.MaxWorkload, [.. problem.BaseLoad.Select(load => (long)load), least.MaxWorkload]);
        var prices = new double[problem.MachineCount];
        var loads = new double[problem.MachineCount + 1];
        double bestValue = double.NegativeInfinity;
        void Try()
        {
            for (int machine = 0; machine < prices.Length; machine++)
            {
                prices[machine] = weights.TotalWorkload + makespan.Price(machine) + maxWorkload.Price(machine);
            }

            RouteCheapest(prices, loads);
            double value = (weights.TotalWorkload * loads.Sum()) + makespan.Value(loads) + maxWorkload.Value(loads);
            if (value > bestValue)
            {
                bestValue = value;
                makespan.Keep();
                maxWorkload.Keep();
            }
        }

        int steps = Math.Clamp(AlternativesToVisit / Math.Max(1, problem.AlternativeCount), FewestSteps, MostSteps);
        for (int step = 0; step < steps && (step == 0 || !stop.IsCancellationRequested); step++)
        {
            Try();
            double stepSize = Math.Pow(0.01, (double)step / steps);
            makespan.ShiftToward(loads, stepSize);
            maxWorkload.ShiftToward(loads, stepSize);
        }

        // Where work takes as long on any machine, the dear ones are exactly as dear, which steps only ever get near.
        makespan.Level();
        maxWorkload.Level();
        Try();
        return Evaluate(weights.TotalWorkload, makespan, maxWorkload);
    }

    /// <summary>The last bound, which was on the makespan alone, for new overheads.</summary>
    public long MakespanAtSamePrices(long[] overheads, long leastMakespan) =>
        Unscaled(last!.Value.Others + last.Value.Makespan.KeptSumOf([.. overheads, leastMakespan]));

    /// <summary>The multipliers of the last bound, whose overheads came from these edges.</summary>
    public LoadWeights LastWeights(Edges[] edges)
    {
        var (makespan, maxWorkload, basePrice, _) = last!.Value;
        var machines = edges.Select((each, machine) =>
            new LoadWeight(machine, each, makespan.KeptPrice(machine), maxWorkload.KeptPrice(machine)));
        return new LoadWeights([.. machines.Where(each => each.Makespan + each.MaxWorkload > 0)], basePrice);
    }

    private static long Unscaled(Int128 sum) => (long)((sum + ShareScale - 1) / ShareScale);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RouteCheapest(double[] prices, double[] loads)
    {
        int[] starts = problem.AlternativeStart, machines = problem.MachineOf, durations = problem.LoadOf;
        Array.Clear(loads);
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            int cheapest = starts[operation];
            double leastCost = double.PositiveInfinity;
            for (int alternative = cheapest; alternative < starts[operation + 1]; alternative++)
            {
                double cost = prices[machines[alternative]] * durations[alternative];
                if (cost < leastCost)
                {
                    (leastCost, cheapest) = (cost, alternative);
                }
            }

            loads[machines[cheapest]] += durations[cheapest];
        }
    }

    private (long Bound, double[] Prices) Evaluate(long totalWeight, Shares makespan, Shares maxWorkload)
    {
        Int128 basePrice = (Int128)totalWeight * ShareScale;
        Int128[] prices = [.. Enumerable.Range(0, problem.MachineCount).Select(machine => basePrice + makespan.KeptPrice(machine) + maxWorkload.KeptPrice(machine))];
        Int128 sum = (basePrice * problem.BaseLoad.Sum()) + makespan.KeptOverheads() + maxWorkload.KeptOverheads();
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            var cheapest = Int128.MaxValue;
            for (int alternative = problem.AlternativeStart[operation]; alternative < problem.AlternativeStart[operation + 1]; alternative++)
            {
                cheapest = Int128.Min(cheapest, prices[problem.MachineOf[alternative]] * problem.LoadOf[alternative]);
            }

            sum += cheapest;
        }

        last = (makespan, maxWorkload, basePrice, sum - makespan.KeptOverheads());
        return (Unscaled(sum), Array.ConvertAll(prices, price => (double)price / ShareScale));
    }

    /// <summary>The split of one criterion's weight between the machines.</summary>
    private sealed class Shares(long weight, long[] overheads)
    {
        private readonly double[] shares = [.. overheads.Select(_ => 1.0 / overheads.Length)];
        private readonly long[] kept = new long[overheads.Length];

        public double Price(int machine) => weight * shares[machine];

        public double Value(double[] loads) => weight * Mean(loads);

        /// <summary>Rounds down, so that the shares never add up to more than the whole.</summary>
        public void Keep()
        {
            for (int machine = 0; machine < shares.Length; machine++)
            {
                kept[machine] = (long)(shares[machine] * ShareScale);
            }
        }

        public Int128 KeptPrice(int machine) => (Int128)weight * kept[machine];

        public Int128 KeptOverheads() => KeptSumOf(overheads);

        public Int128 KeptSumOf(long[] values) =>
            values.Index().Aggregate(Int128.Zero, (sum, each) => sum + (KeptPrice(each.Index) * each.Item));

        /// <summary>Shares the weight equally between the machines that have half the highest share or more.</summary>
        public void Level()
        {
            double least = shares[..^1].Max() / 2, share = 1.0 / shares[..^1].Count(each => each >= least);
            for (int machine = 0; machine < shares.Length; machine++)
            {
                shares[machine] = machine < shares.Length - 1 && shares[machine] >= least ? share : 0;
            }
        }

        /// <summary>An exponentiated gradient step: busy machines get dearer.</summary>
        public void ShiftToward(double[] loads, double stepSize)
        {
            double mean = Math.Max(1, Mean(loads));
            double sum = 0;
            for (int machine = 0; machine < shares.Length; machine++)
            {
                sum += shares[machine] *= Math.Exp(stepSize * Math.Min(1, ((loads[machine] + overheads[machine]) / mean) - 1));
            }

            for (int machine = 0; machine < shares.Length; machine++)
            {
                shares[machine] /= sum;
            }
        }

        private double Mean(double[] loads)
        {
            double mean = 0;
            for (int machine = 0; machine < shares.Length; machine++)
            {
                mean += shares[machine] * (loads[machine] + overheads[machine]);
            }

            return mean;
        }
    }
}
