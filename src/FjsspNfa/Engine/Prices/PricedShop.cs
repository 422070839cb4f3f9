using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>The shop with machines that can do any number of things at once, but charge for each cell of time.</summary>
/// <remarks>
/// Each order then takes its cheapest path alone. A real schedule uses no cell twice, so it pays at most what the
/// machines can earn. Hence the cheapest paths less that are a lower bound, whatever the prices. All sums are exact.
/// </remarks>
internal sealed class PricedShop
{
    private readonly Problem problem;

    /// <param name="problem">The shop.</param>
    /// <param name="grid">The cells.</param>
    /// <param name="pricesFamilies">By machine. Only if the cells are ticks.</param>
    /// <param name="goal">Its sums over the jobs count. Without it, all must end within the priced cells.</param>
    public PricedShop(Problem problem, Grid grid, Func<int, bool> pricesFamilies, Goal? goal = null)
    {
        int[] ends = EarliestEnds = new LongestJob(problem).Ends(CancellationToken.None);
        (this.problem, Grid, Tariffs) = (problem, grid, new Tariffs(problem, grid, pricesFamilies));
        Lateness = goal is null ? null : new Lateness(problem, goal, ends, grid);
        Paths = new CheapestPaths(problem, ends, grid, Tariffs, Lateness);
    }

    public Grid Grid { get; }

    /// <summary>By operation, in ticks.</summary>
    public int[] EarliestEnds { get; }

    public Tariffs Tariffs { get; }

    public CheapestPaths Paths { get; }

    public Lateness? Lateness { get; }

    /// <summary>What the cheapest paths and times cost at least, and what the machines earn at most.</summary>
    /// <param name="prices">By row and cell. None is negative.</param>
    public (long Demand, long Supply) At(float[][] prices)
    {
        long supply = Tariffs.Set(prices), demand = Paths.Book();
        for (int task = problem.OperationCount; task < problem.NodeCount; task++)
        {
            demand += problem.Upkeep.IsSure(task) ? BookCheapestTime(task) : 0;
        }

        return (demand, supply);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BookCheapestTime(int task)
    {
        var (machine, cells) = (problem.FastestMachine(task), Tariffs.Cells);
        int length = problem.ShortestDuration(task) / Grid.Cell;
        int lastStart = (problem.LatestEnd[task] - problem.ShortestDuration(task)) / Grid.Cell;
        if (lastStart >= cells || lastStart < 0)
        {
            return 0;
        }

        int[] before = Tariffs.Before[machine];
        (int Price, int Start) best = (CheapestPaths.Never, lastStart);
        for (int start = problem.Release[task] / Grid.Cell; start <= lastStart; start++)
        {
            int price = before[Math.Min(cells, start + length)] - before[start];
            best = price < best.Price ? (price, start) : best;
        }

        Tariffs.Book(machine, best.Start, Math.Min(cells, best.Start + length));
        return best.Price;
    }
}
