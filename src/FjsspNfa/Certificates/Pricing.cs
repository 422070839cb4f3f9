namespace FjsspNfa.Certificates;

/// <summary>
/// The argument by prices: if the work must pay more than the machines can earn, no schedule meets the deadline.
/// </summary>
internal sealed class Pricing
{
    /// <summary>The cost of missing the deadline. No sum of prices and fees reaches it.</summary>
    private const long Never = 1L << 62;

    private readonly TickShop shop;
    private readonly int deadline;
    private readonly CancellationToken stop;

    /// <summary>By machine; null if it is free.</summary>
    private readonly Tariff?[] tariffs;

    /// <summary>By machine and time: the price of all ticks before it.</summary>
    private readonly long[]?[] before;

    private Pricing(TickShop shop, IReadOnlyList<Tariff> listed, CancellationToken stop)
    {
        (this.shop, deadline, this.stop) = (shop, listed.Min(each => each.Prices.Length), stop);
        tariffs = new Tariff?[shop.Stops.Length];
        listed.ToList().ForEach(each => tariffs[shop.MachineNumbers[each.Machine]] = each);
        before = Array.ConvertAll(tariffs, each => each is null ? null : SumsOf(each.Prices));
    }

    /// <summary>In ticks: one past the deadline, which is the end of the prices, or 0 if they fall short.</summary>
    public static long LeastMakespan(TickShop shop, IReadOnlyList<Tariff>? tariffs, CancellationToken stop) =>
        tariffs is [_, ..] && new Pricing(shop, tariffs, stop) is var pricing && pricing.Shortfall() > 0
            ? pricing.deadline + 1
            : 0;

    private static long[] SumsOf(int[] prices)
    {
        long sum = 0;
        return [0, .. prices.Select(price => sum += price)];
    }

    private Int128 Shortfall()
    {
        var (sum, first) = (Int128.Zero, 0);
        foreach (var job in shop.Jobs)
        {
            (sum, first) = (sum + CheapestPath(job, first), first + job.Length);
        }

        foreach (var (machine, stops) in shop.Stops.Index().Where(each => tariffs[each.Index] is not null))
        {
            sum -= PriceOf(machine, 0, deadline) + MostFees(machine);
            sum += stops.Aggregate(Int128.Zero, (paid, task) => paid + CheapestTime(machine, task));
        }

        return sum;
    }

    private long PriceOf(int machine, long start, long end) =>
        before[machine] is { } sums ? sums[Math.Min(end, deadline)] - sums[Math.Min(start, deadline)] : 0;

    private long FeeOf(int operation, int machine) => tariffs[machine]?.Fees?.ElementAtOrDefault(operation) ?? 0;

    private long CheapestTime(int machine, Stop task) => task.LatestEnd - task.Duration >= deadline ? 0
        : Enumerable.Range(0, deadline)
            .Where(start => start >= task.EarliestStart && start + task.Duration <= task.LatestEnd)
            .Select(start => PriceOf(machine, start, start + task.Duration)).Append(Never).Min();

    /// <summary>Step by step, and for each time: the least that the job has paid if it is that far by then.</summary>
    private long CheapestPath(Step[] job, int first)
    {
        var paid = new long[deadline + 1];
        foreach (var (index, step) in job.Index())
        {
            stop.ThrowIfCancellationRequested();
            long[] next = Array.ConvertAll(paid, _ => Never);
            foreach (var (machine, duration) in step.Ways)
            {
                for (long start = step.Head, fee = FeeOf(first + index, machine); start + duration <= deadline; start++)
                {
                    long end = start + duration, cost = paid[start] + PriceOf(machine, start, end) + fee;
                    bool Blocks(Stop task) =>
                        start < task.EarliestStart + task.Duration && end > task.LatestEnd - task.Duration;
                    next[end] = cost < next[end] && !Array.Exists(shop.Stops[machine], Blocks) ? cost : next[end];
                }
            }

            long least = Never;
            paid = Array.ConvertAll(next, cost => least = Math.Min(least, cost));
        }

        return paid[deadline];
    }

    /// <summary>A knapsack by the time used, before and after the operation that runs first has been taken.</summary>
    private long MostFees(int machine)
    {
        (long Head, long Tail) Seen(long head, long tail) => tariffs[machine]!.Backward ? (tail, head) : (head, tail);
        var tasks = shop.Stops[machine]
            .Select(task => (task.Duration, At: Seen(task.EarliestStart, deadline - task.LatestEnd)));
        var offers = from each in shop.Steps.Index()
                     from way in each.Item.Ways
                     where way.Machine == machine && FeeOf(each.Index, machine) > 0
                     let at = Seen(each.Item.Head, each.Item.Tail)
                     orderby at.Tail descending
                     select (Fee: FeeOf(each.Index, machine), way.Duration, at.Head, at.Tail);
        long[] without = new long[deadline + 1], with = Array.ConvertAll(without, _ => -Never);
        foreach (var (fee, duration, head, tail) in offers)
        {
            stop.ThrowIfCancellationRequested();
            long idle = Math.Max(0, head - tasks.Sum(task => Math.Clamp(head - task.At.Head, 0, task.Duration)));
            long busy = tasks.Sum(task => new Window(0, tail).Inside(task.Duration, task.At.Head, task.At.Tail));
            for (long end = deadline - tail - busy, start = end - duration; start >= 0; end--, start--)
            {
                with[end] = Math.Max(with[end], fee + Math.Max(with[start], start >= idle ? without[start - idle] : -Never));
                without[end] = Math.Max(without[end], fee + without[start]);
            }
        }

        return Math.Max(0, with.Max());
    }
}
