using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>What each job costs beyond what it does alone, by the cell in which it is completed.</summary>
/// <remarks>Costs are scaled by a power of two, so that the dearest fits an integer, and are rounded down.</remarks>
internal sealed class Lateness
{
    private readonly Orders orders;
    private readonly Score weights;
    private readonly Grid grid;
    private readonly int[] earliestCompletions;
    private readonly long[] alone;
    private readonly int shift;

    /// <summary>By job: the costs from some cell on, as far as they have been asked for.</summary>
    private readonly int[][] known;

    public Lateness(Problem problem, Goal goal, int[] earliestEnds, Grid grid)
    {
        (orders, weights, this.grid) = (problem.Orders, goal.Weights, grid);
        earliestCompletions = Array.ConvertAll(problem.JobStart[1..], next => earliestEnds[next - 1]);
        alone = [.. earliestCompletions.Select((completion, job) => orders.CostOf(job, completion, weights))];
        known = Array.ConvertAll(alone, _ => Array.Empty<int>());
        long dearest = Enumerable.Range(0, problem.JobCount).Max(job => Unscaled(job, grid.Cells + 1));
        shift = (int)long.Log2(CheapestPaths.Never) - 2 - (int)long.Log2(dearest);
    }

    /// <summary>What one step of cost becomes.</summary>
    public double Scale => Math.ScaleB(1, shift);

    /// <summary>About what a job pays for being completed a tick later, once it is late.</summary>
    public static double UsualRate(Problem problem, Goal goal, int horizon) => problem.Orders.Weight.Average()
        * (goal.Weights.Tardiness + goal.Weights.FlowTime + (4.0 * goal.Weights.LateJobs / Math.Max(1, horizon)));

    public int CostOf(int job, int cell) =>
        (int)(shift >= 0 ? Unscaled(job, cell) << shift : Unscaled(job, cell) >> -shift);

    /// <summary>For so many cells from one on, which is the same in each call for this job.</summary>
    public ReadOnlySpan<int> CostsOf(int job, int from, int count)
    {
        if (known[job].Length < count)
        {
            int length = Math.Min(2 * count, grid.Cells + 1 - from);
            known[job] = [.. Enumerable.Range(from, length).Select(cell => CostOf(job, cell))];
        }

        return known[job].AsSpan(0, count);
    }

    /// <summary>In steps of cost: the bound on the sums over the open jobs that follows from a scaled one.</summary>
    public long ToBound(long excess) => alone.Sum() + (excess <= 0 ? 0
        : shift >= 0 ? ((excess - 1) >> shift) + 1
        : Math.Min(excess, (1L << 61) >> -shift) << -shift);

    private long Unscaled(int job, int cell) =>
        orders.CostOf(job, Math.Max((long)cell * grid.Cell, earliestCompletions[job]), weights) - alone[job];
}
