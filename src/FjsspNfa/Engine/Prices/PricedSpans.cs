using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>The shop with machines that can do any number of things at once, but charge for spans of open time.</summary>
/// <remarks>
/// Work pays for a span if it cannot start before it, and for as much as must be done before its end. A real schedule
/// fits all that into the span. Paying less then only takes a later completion, so each job has one number to choose,
/// and no work depends on the count of ticks. All sums are exact.
/// </remarks>
internal sealed class PricedSpans
{
    private const long MostSum = 1L << 60;
    private const long FinestScale = 1 << 16;

    private readonly Problem problem;
    private readonly Score weights;
    private readonly int[] earliestCompletions;
    private readonly int horizon;
    private readonly int shift;
    private readonly long mostPrice;

    /// <summary>By machine: its open time before any work can start. Periods count from there.</summary>
    private readonly int[] origins;

    /// <summary>In periods: from one time at which spans begin to the next.</summary>
    private readonly int stride;

    /// <summary>
    /// By alternative: the last such time up to its head, and where the row for that and its machine begins.
    /// </summary>
    private readonly int[] heads, rows;

    /// <summary>By row and period: what a tick costs work of that row, and all ticks before it. The last is free.</summary>
    private readonly (long Rate, long Before)[] tariffs;

    /// <summary>By job: the best that was seen last time.</summary>
    private readonly int[] completions;

    private (long Cost, int Completion) cheapest;
    private long floor;

    /// <param name="problem">The shop.</param>
    /// <param name="goal">A goal that weighs a sum over the jobs.</param>
    /// <param name="horizon">Later time is free.</param>
    /// <param name="mostPeriods">A span is a run of periods.</param>
    /// <param name="mostHeads">In so many of them a span may begin.</param>
    public PricedSpans(Problem problem, Goal goal, int horizon, int mostPeriods, int mostHeads)
    {
        (this.problem, weights, this.horizon) = (problem, goal.Weights, horizon);
        earliestCompletions = new LongestJob(problem).Completions(new CancellationToken(canceled: true));
        completions = [.. earliestCompletions];
        int first = Math.Min(horizon, problem.Release.Min());
        origins = [.. problem.MachineReady.Select((ready, machine) => ToOpen(machine, Math.Max(first, ready)))];
        long span = Math.Max(1, origins.Select((origin, machine) => ToOpen(machine, horizon) - origin).Max());
        while ((long)mostPeriods << shift < span)
        {
            shift++;
        }

        Periods = (int)((span - 1) >> shift) + 1;
        int HeadOf(int node, int alternative) =>
            Math.Min(Periods - 1, OpenTime(problem.MachineOf[alternative], problem.HeadOf(node, alternative)) >> shift);
        int[] periods = [.. Enumerable.Range(0, problem.NodeCount).SelectMany(problem.AlternativesOf, HeadOf)];
        stride = (periods.Max() / mostHeads) + 1;
        heads = Array.ConvertAll(periods, period => period / stride);
        Heads = heads.Max() + 1;
        rows = [.. heads.Select((head, alternative) => RowOf(problem.MachineOf[alternative], head))];
        tariffs = new (long, long)[RowOf(problem.MachineCount, 0)];
        Excess = new double[tariffs.Length];
        Scale = Math.Clamp(MostSum / Math.Max(1, goal.CostOf(problem.Worst())), 1, FinestScale);
        mostPrice = MostSum / Heads / Periods / (problem.Horizon + (2 * span * problem.MachineCount));
    }

    /// <summary>Prices and bounds are in steps of cost times this.</summary>
    public long Scale { get; }

    public int Periods { get; }

    /// <summary>The periods in which a span may begin.</summary>
    public int Heads { get; }

    public int PeriodLength => 1 << shift;

    /// <summary>By machine, first period and last period: by how many ticks the jobs overfill that span.</summary>
    public double[] Excess { get; }

    /// <summary>A lower bound on the weighted sums over the jobs, scaled, and an estimate of the best such bound.</summary>
    /// <param name="prices">Laid out like <see cref="Excess"/>, for each tick. None is negative.</param>
    /// <param name="precision">
    /// In ticks: how closely to look at completions. The two differ by what that leaves open.
    /// </param>
    public (long Bound, long Estimate) At(double[] prices, int precision)
    {
        Array.Clear(Excess);
        long bound = -Set(prices);
        for (int task = problem.OperationCount; task < problem.NodeCount; task++)
        {
            // Where the machine closes, a task may take none of its open time.
            bool counts = problem.Upkeep.IsSure(task) && problem.Hours[problem.FastestMachine(task)].IsAlwaysOpen;
            bound += counts ? Book(task, problem.LatestEnd[task]) : 0;
        }

        long estimate = bound;
        for (int job = 0; job < problem.JobCount; job++)
        {
            ChooseCompletion(job, precision);
            (bound, estimate, completions[job]) = (bound + floor, estimate + cheapest.Cost, cheapest.Completion);
            foreach (int operation in problem.OperationsOf(job))
            {
                Book(operation, EndFor(operation, job, cheapest.Completion));
            }
        }

        SumOverSpans();
        return (bound, estimate);
    }

    /// <summary>In steps of cost: the last prices of all spans that hold this time.</summary>
    public double RateAt(int machine, int time) =>
        OpenTime(machine, time) >> shift is var period && period < Periods && time >= problem.MachineReady[machine]
            ? (double)tariffs[RowOf(machine, Math.Min(period / stride, Heads - 1)) + period].Rate / Scale
            : 0;

    private int RowOf(int machine, int head) => ((machine * Heads) + head) * (Periods + 1);

    private int ToOpen(int machine, int time) => problem.Hours.Exist ? problem.Hours[machine].ToOpen(time) : time;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OpenTime(int machine, int time) => Math.Max(0, ToOpen(machine, time) - origins[machine]);

    private int EndFor(int operation, int job, int completion) =>
        completion - problem.WorkAfter[operation] + problem.WorkAfter[problem.LastOperationOf(job)];

    /// <summary>Gives the price of all spans.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Set(double[] prices)
    {
        long supply = 0;
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            long most = problem.IsUnlimited[machine] ? 0 : mostPrice;
            for (int head = 0; head < Heads; head++)
            {
                int row = RowOf(machine, head);
                long own = 0;
                for (int period = Periods - 1; period >= head * stride; period--)
                {
                    own += (long)Math.Min(prices[row + period], most);
                    supply += own << shift;
                    tariffs[row + period].Rate = own + (head > 0 ? tariffs[row - Periods - 1 + period].Rate : 0);
                }

                for (int at = row + (head * stride); at < row + Periods; at++)
                {
                    tariffs[at + 1].Before = tariffs[at].Before + (tariffs[at].Rate << shift);
                }
            }
        }

        return supply;
    }

    /// <summary>Leaves the cheapest completion that it saw, and a floor under all.</summary>
    private void ChooseCompletion(int job, int precision)
    {
        int first = earliestCompletions[job], last = Math.Max(first, horizon);
        cheapest = (long.MaxValue, first);
        floor = last < problem.Horizon ? CostOf(job, last + 1) : long.MaxValue;
        Sample(job, completions[job]);
        Bisect(job, first, last, Sample(job, last), precision);
        floor = Math.Min(floor, cheapest.Cost);
    }

    /// <summary>Lateness rises with the completion and the price falls, so the two ends bound all between.</summary>
    private void Bisect(int job, int first, int last, long lastPrice, int precision)
    {
        long lateness = CostOf(job, first), least = lateness + lastPrice;
        if (least >= cheapest.Cost)
        {
            return;
        }

        if (last - first < precision || lateness == CostOf(job, last))
        {
            floor = Math.Min(floor, least);
            return;
        }

        // The best is often the due date itself.
        long due = problem.Orders.Due[job];
        int middle = due >= first && due < last ? (int)due : first + ((last - first) / 2);
        Bisect(job, first, middle, Sample(job, middle), precision);
        Bisect(job, middle + 1, last, lastPrice, precision);
    }

    private long CostOf(int job, int completion) => Scale * problem.Orders.CostOf(job, completion, weights);

    /// <summary>Gives the least that the job pays if it is completed by then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Sample(int job, int completion)
    {
        long price = 0;
        for (int operation = problem.JobStart[job]; operation < problem.JobStart[job + 1]; operation++)
        {
            price += Cheapest(operation, EndFor(operation, job, completion)).Price;
        }

        long cost = price + CostOf(job, completion);
        cheapest = cost < cheapest.Cost ? (cost, completion) : cheapest;
        return price;
    }

    /// <summary>In open time: work that ends by then lies there at the latest, and in no case before its head.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long From, long To) Place(int alternative, int end)
    {
        long head = (long)heads[alternative] * stride << shift, length = problem.DurationOf[alternative];
        long from = Math.Max(head, OpenTime(problem.MachineOf[alternative], end) - length);
        return (from, from + length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Price, int Alternative) Cheapest(int node, int end)
    {
        (long Price, int Alternative) best = (long.MaxValue, 0);
        for (int each = problem.AlternativeStart[node]; each < problem.AlternativeStart[node + 1]; each++)
        {
            var (from, to) = Place(each, end);
            long price = PriceBefore(rows[each], to) - PriceBefore(rows[each], from);
            best = price < best.Price ? (price, each) : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PriceBefore(int row, long time)
    {
        var (rate, before) = tariffs[row + Math.Min(time >> shift, Periods)];
        return before + (rate * (time & (PeriodLength - 1)));
    }

    private long Book(int node, int end)
    {
        var (price, alternative) = Cheapest(node, end);
        var (from, to) = Place(alternative, end);
        for (long period = from >> shift; period < Periods && period << shift < to; period++)
        {
            Excess[rows[alternative] + period] += Math.Min(to, (period + 1) << shift) - Math.Max(from, period << shift);
        }

        return price;
    }

    /// <summary>Turns the work in each row and period into each span's excess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumOverSpans()
    {
        var work = new double[Periods];
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            Array.Clear(work);
            for (int head = Heads - 1; head >= 0; head--)
            {
                double excess = 0;
                for (int period = head * stride, row = RowOf(machine, head); period < Periods; period++)
                {
                    work[period] += Excess[row + period];
                    Excess[row + period] = excess += work[period] - PeriodLength;
                }
            }
        }
    }
}
