using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Solving;

/// <summary>Runs the bound on the makespan from prices on machine time.</summary>
internal static class DeadlinePricing
{
    /// <summary>The size of one step for each second allowed, which leaves time for a few hundred steps.</summary>
    private const double CellsPerSecond = 8_000_000;

    private const double MostCells = 200_000_000;

    /// <summary>In all rows of prices and costs together, which bounds the memory.</summary>
    private const int MostTicks = 5_000_000;

    /// <summary>In ticks. Beyond it, prices whose sum fits an integer would be too coarse.</summary>
    private const int LongestDeadline = 100_000;

    /// <summary>Whether the makespan matters to the goal, and the shop is small enough for the time.</summary>
    public static bool Suits(SearchSpace space, Plan? known, TimeSpan time)
    {
        var (goal, problem) = (space.Goal, space.Problem);
        long most = MostWorthProving(goal, known);
        int longestJob = Enumerable.Range(0, problem.JobCount).Max(job => problem.OperationsOf(job).Count());
        double cells = (double)(problem.AlternativeCount + problem.MachineCount) * most;
        return !goal.WeighsJobSums && (goal.Weights.Makespan > 0 || goal.Caps.Makespan < long.MaxValue)
            && most <= Math.Min(LongestDeadline, MostTicks / (problem.MachineCount + longestJob))
            && cells <= Math.Min(MostCells, CellsPerSecond * time.TotalSeconds);
    }

    /// <summary>Reports its bounds as it goes, and gives the space with all that follows from the last.</summary>
    public static SearchSpace Run(
        SearchSpace space, Plan? known, IIncumbent incumbent, TimeSpan time, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var (goal, least) = (space.Goal, space.Bounds.Least);
        int most = (int)MostWorthProving(goal, known);
        var prices = new DeadlinePrices(space.Problem, (int)Math.Min(least.Makespan, most), most, space.Bounds.Prices);
        void Report() => incumbent.RaiseBound(
            prices.Bound > goal.Caps.Makespan ? long.MaxValue : goal.CostOf(least with { Makespan = prices.Bound }),
            Source.TimePrices);
        for (Report(); !prices.IsDone && clock.Elapsed < time && !stop.IsCancellationRequested; Report())
        {
            prices.Step();
        }

        if (prices.Bound <= least.Makespan)
        {
            return space;
        }

        var bounds = new QuickBounds(space.Problem, goal, stop, leastMakespan: prices.Bound);
        incumbent.RaiseBound(bounds.MachineLoad, Source.TimePrices);
        return space with { Bounds = bounds };
    }

    private static long MostWorthProving(Goal goal, Plan? known) =>
        known?.Score.Makespan ?? (Math.Min(goal.Caps.Makespan, int.MaxValue) + 1);
}
