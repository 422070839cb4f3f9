namespace FjsspNfa.Engine.Prices;

/// <summary>Raises the bound of <see cref="TimePrices"/> by cases: a job is completed by some time, or after it.</summary>
/// <remarks>
/// Prices let a job be half on time and half late, and so half out of everyone's way. Each case gets prices of its own.
/// The bound is that of the weakest case, so that is the one to split next.
/// </remarks>
internal sealed class Cases
{
    private const int StepsForACase = 50;
    private const double FirstStride = 0.12, LastStride = 0.025;

    /// <summary>Of all open cases together.</summary>
    private const long MostPrices = 25_000_000;

    private readonly PricedShop shop;
    private readonly Ascent ascent;
    private readonly PriorityQueue<Case, long> open = new();

    /// <summary>By job: how much a split of its completions counts for each cell that they differ.</summary>
    private readonly double[] importance;

    /// <summary>By job and step of one case.</summary>
    private readonly int[][] completions;

    /// <param name="root">It takes no more steps after this.</param>
    /// <param name="weights">By job.</param>
    public Cases(TimePrices root, long[] weights)
    {
        (shop, ascent) = (root.Shop, root.Ascent);
        importance = Array.ConvertAll(weights, weight => Math.Sqrt(weight));
        completions = Array.ConvertAll(weights, _ => new int[StepsForACase]);
        Open(shop.Paths.Limits, Copy(ascent.Means), floor: 0);
    }

    /// <summary>On the sums over the open jobs.</summary>
    public long Bound => shop.Lateness!.ToBound(open.Peek().Value);

    public bool IsDone =>
        open.Peek().Job is null || (long)open.Count * shop.Tariffs.MachineOf.Length * shop.Tariffs.Width > MostPrices;

    public void SplitWeakest()
    {
        var weakest = open.Dequeue();
        var (job, cut) = (weakest.Job!.Value, weakest.Cut);
        foreach (var half in new[] { (weakest.Limits[job].First, cut), (cut + 1, weakest.Limits[job].Last) })
        {
            (int, int)[] limits = [.. weakest.Limits];
            limits[job] = half;
            Open(limits, weakest.Prices, weakest.Value);
        }
    }

    private static float[][] Copy(float[][] rows) => Array.ConvertAll(rows, row => row.ToArray());

    private static double SpreadOf(int[] cells)
    {
        double mean = cells.Average();
        return cells.Average(cell => Math.Abs(cell - mean));
    }

    private void Open((int First, int Last)[] limits, float[][] prices, long floor)
    {
        shop.Paths.Limits = limits;
        ascent.StartFrom(prices);
        for (int step = 0; step < StepsForACase; step++)
        {
            shop.At(ascent.Prices);
            ascent.Step(Gait.Stride(FirstStride, LastStride, (double)step / StepsForACase));
            foreach (var (job, (first, last)) in limits.Index())
            {
                completions[job][step] = Math.Clamp(shop.Paths.CompletionOf(job), first, last);
            }
        }

        var (demand, supply) = shop.At(ascent.Means);
        long value = Math.Max(floor, demand - supply);
        var (widest, worth) = completions.Select((cells, job) => (job, Worth: importance[job] * SpreadOf(cells)))
            .MaxBy(each => each.Worth);
        open.Enqueue(
            new(limits, Copy(ascent.Means), value, worth > 0 ? widest : null, (int)completions[widest].Average()), value);
    }

    /// <param name="Limits">By job.</param>
    /// <param name="Prices">For its halves to begin from.</param>
    /// <param name="Value">Its bound, scaled.</param>
    /// <param name="Job">To split on; null if all paths agree.</param>
    /// <param name="Cut">The last cell of the earlier half.</param>
    private sealed record Case((int First, int Last)[] Limits, float[][] Prices, long Value, int? Job, int Cut);
}
