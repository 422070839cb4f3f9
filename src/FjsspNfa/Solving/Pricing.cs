using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Solving;

/// <summary>Runs the bound on sums over the jobs from prices on machine time, as finely as the time allows.</summary>
internal static class Pricing
{
    /// <summary>
    /// The size of one step for each second allowed. It leaves time for the few hundred steps that are needed.
    /// </summary>
    private const double CellsPerSecond = 1_000_000;

    private const int MostSteps = 1500;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    public static void Run(SearchSpace space, Plan known, IIncumbent incumbent, TimeSpan time, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        double cells = CellsPerSecond * time.TotalSeconds;
        var prices = new TimePrices(space.Problem, space.Goal, space.Bounds.Least, known.Score, cells);
        var reported = TimeSpan.Zero;
        for (double step = 0; step < MostSteps && clock.Elapsed < time && !stop.IsCancellationRequested; step++)
        {
            prices.Step(Math.Max(step / MostSteps, clock.Elapsed / time));
            if (clock.Elapsed - reported > ReportInterval)
            {
                incumbent.RaiseBound(prices.Bound, Source.TimePrices);
                reported = clock.Elapsed;
            }
        }

        incumbent.RaiseBound(prices.Bound, Source.TimePrices);
    }
}
