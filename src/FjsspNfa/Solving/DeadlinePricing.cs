using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Prices;

namespace FjsspNfa.Solving;

/// <summary>Runs the bound on the makespan from prices on machine time.</summary>
internal static class DeadlinePricing
{
    /// <summary>Reports its bounds as it goes, and gives the space with all that follows from the last.</summary>
    public static SearchSpace Run(
        SearchSpace space, Plan? known, IIncumbent incumbent, TimeSpan time, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var (goal, least) = (space.Goal, space.Bounds.Least);
        int most = (int)MostWorthProving(goal, known);
        var prices = new DeadlinePrices(
            space.Problem, (int)Math.Min(least.Makespan, most), most, space.Bounds.Prices,
            new BoundStrategy(space).PricesFamilies(Grid.Over(most, cell: 1)));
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

    /// <summary>In ticks.</summary>
    public static long MostWorthProving(Goal goal, Plan? known) =>
        known?.Score.Makespan ?? (Math.Min(goal.Caps.Makespan, int.MaxValue) + 1);
}
