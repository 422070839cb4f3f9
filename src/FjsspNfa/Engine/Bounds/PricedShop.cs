using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>The shop with machines that can do any number of things at once, but charge for their time.</summary>
/// <remarks>
/// Each job then takes its cheapest path alone. A real schedule uses no tick twice, so it pays at most the price of
/// all time. Hence the cheapest paths less that price are a lower bound, whatever the prices. All sums are exact.
/// </remarks>
internal sealed class PricedShop
{
    private const long MostSum = 1L << 60;
    private const long FinestScale = 4096;

    private readonly Problem problem;
    private readonly Score weights;
    private readonly int[] earliestCompletions;
    private readonly int periods;
    private readonly int periodLength;
    private readonly long mostPrice;
    private readonly Tariff[] tariffs;

    /// <summary>
    /// By position in a job, and period: the least that the rest of the job costs if it may start from then on.
    /// </summary>
    private readonly long[][] rest;

    public PricedShop(Problem problem, Goal goal, int periods, int periodLength)
    {
        (this.problem, weights, this.periods, this.periodLength) = (problem, goal.Weights, periods, periodLength);
        earliestCompletions = new LongestJob(problem).Completions(new CancellationToken(canceled: true));
        Scale = Math.Clamp(MostSum / Math.Max(1, goal.CostOf(problem.Worst())), 1, FinestScale);
        mostPrice = MostSum / (problem.Horizon + ((long)problem.MachineCount * periods * periodLength));
        tariffs = [.. Enumerable.Range(0, problem.MachineCount).Select(_ => new Tariff(periods, periodLength))];
        int longestJob =
            Enumerable.Range(0, problem.JobCount).Max(job => problem.JobStart[job + 1] - problem.JobStart[job]);
        rest = [.. Enumerable.Range(0, longestJob + 1).Select(_ => new long[periods + 1])];
        Excess = new double[problem.MachineCount * periods];
    }

    /// <summary>Prices and bounds are in steps of cost times this.</summary>
    public long Scale { get; }

    /// <summary>By machine and period: how many more ticks the cheapest paths use than there are.</summary>
    public double[] Excess { get; }

    /// <summary>A lower bound on the weighted sums over the jobs, scaled.</summary>
    /// <param name="prices">By machine and period, for each tick. None is negative.</param>
    public long BoundAt(double[] prices)
    {
        Array.Fill(Excess, -periodLength);
        long bound = 0;
        for (int machine = 0; machine < tariffs.Length; machine++)
        {
            tariffs[machine].Set(prices.AsSpan(machine * periods, periods), problem.IsUnlimited[machine] ? 0 : mostPrice);
            bound -= tariffs[machine].Total;
        }

        for (int job = 0; job < problem.JobCount; job++)
        {
            PriceRests(job);
            bound += BookCheapestPath(job);
        }

        for (int task = problem.OperationCount; task < problem.NodeCount; task++)
        {
            bound += problem.Upkeep.IsSure(task) ? BookCheapestTime(task) : 0;
        }

        return bound;
    }

    /// <summary>The last period has no end.</summary>
    private int PeriodOf(int time) => Math.Min(time / periodLength, periods);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceRests(int job)
    {
        int first = problem.JobStart[job], length = problem.JobStart[job + 1] - first;
        for (int period = 0; period <= periods; period++)
        {
            long completion = Math.Max(Math.Min((long)period * periodLength, problem.Horizon), earliestCompletions[job]);
            rest[length][period] = Scale * problem.Orders.CostOf(job, completion, weights);
        }

        for (int operation = first + length - 1; operation >= first; operation--)
        {
            long[] here = rest[operation - first], next = rest[operation - first + 1];
            Array.Fill(here, long.MaxValue);
            int from = PeriodOf(problem.Release[operation]), end = problem.AlternativeStart[operation + 1];
            for (int alternative = problem.AlternativeStart[operation]; alternative < end; alternative++)
            {
                var tariff = tariffs[problem.MachineOf[alternative]];
                var booking = tariff.BookingFor(problem.DurationOf[alternative]);
                long least = long.MaxValue;
                for (int period = periods; period >= from; period--)
                {
                    least = Math.Min(
                        least, tariff.Cheapest(period, booking).Price + next[Math.Min(period + booking.Periods, periods)]);
                    here[period] = Math.Min(here[period], least);
                }
            }

            // Periods round durations down, but no operation starts before the work ahead of it is done.
            here.AsSpan(0, from).Fill(here[from]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long BookCheapestPath(int job)
    {
        int first = problem.JobStart[job], period = PeriodOf(problem.Release[first]);
        long cost = rest[0][period];
        for (int operation = first; operation < problem.JobStart[job + 1]; operation++)
        {
            long[] here = rest[operation - first], next = rest[operation - first + 1];
            while (period < periods && here[period + 1] == here[period])
            {
                period++;
            }

            for (int alternative = problem.AlternativeStart[operation]; ; alternative++)
            {
                var tariff = tariffs[problem.MachineOf[alternative]];
                var booking = tariff.BookingFor(problem.DurationOf[alternative]);
                var (price, offset) = tariff.Cheapest(period, booking);
                int after = Math.Min(period + booking.Periods, periods);
                if (price + next[after] == here[period])
                {
                    Book(alternative, period, offset);
                    period = after;
                    break;
                }
            }
        }

        return cost;
    }

    private long BookCheapestTime(int task)
    {
        int alternative = problem.AlternativeStart[task], duration = problem.DurationOf[alternative];
        var tariff = tariffs[problem.MachineOf[alternative]];
        (long Price, int Period, int Offset) best = (long.MaxValue, 0, 0);
        for (int period = PeriodOf(problem.Release[task]); period <= PeriodOf(problem.LatestEnd[task] - duration); period++)
        {
            var (price, offset) = tariff.Cheapest(period, tariff.BookingFor(duration));
            best = price < best.Price ? (price, period, offset) : best;
        }

        Book(alternative, best.Period, best.Offset);
        return best.Price;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(int alternative, int period, int offset)
    {
        for (int left = problem.DurationOf[alternative]; left > 0 && period < periods; period++, offset = 0)
        {
            int used = Math.Min(left, periodLength - offset);
            Excess[(problem.MachineOf[alternative] * periods) + period] += used;
            left -= used;
        }
    }
}
