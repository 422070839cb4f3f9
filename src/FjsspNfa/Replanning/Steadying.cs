using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Annealing;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// Anneals with a price on each change of machine, to fill a shortlist with plans that are good and steady.
/// </summary>
internal sealed class Steadying(
    SearchSpace space, EarlierPlan earlier, Shortlist shortlist, SolverOptions options, Func<TimeSpan> timeLeft)
{
    /// <summary>A small shop is annealed again and again, until this many runs in a row have gained nothing.</summary>
    private const int MostIdleRuns = 24;

    /// <summary>The least price of a change, as a share of what it costs to hold a job up by one operation.</summary>
    private const double LeastPrice = 0.15;

    private const double MostRise = 30;
    private const double RisePerBatch = 1.001;

    private readonly Energy energy = new(space.Problem, space.Goal);
    private readonly CoolingPolicy policy = new(space.Problem, options.Threads, timeLeft);
    private readonly bool isRepeatable = options.AllowedTime == TimeSpan.MaxValue;

    public void Run(Plan repaired, Func<bool> isDone, CancellationToken stop) =>
        Threads.Run(isRepeatable ? 1 : options.Threads, thread => RunThread(thread, repaired, isDone, stop));

    /// <summary>Runs take turns: one makes a steady plan better, and the next makes the best plan steadier.</summary>
    private void RunThread(int thread, Plan repaired, Func<bool> isDone, CancellationToken stop)
    {
        var anchor = new Anchor(space.Problem, earlier.Homes, earlier.Turns) { Kept = shortlist.Offer };
        var annealer = new Annealer(space, energy, anchor);
        var random = new Rng(options.Seed + thread);
        for (int run = thread, idle = 0; idle < MostIdleRuns && !isDone() && !stop.IsCancellationRequested; run++)
        {
            int version = shortlist.Version;
            annealer.Begin(run % 2 == 1 ? shortlist.Cheapest : run % 4 == 0 ? repaired : shortlist.Steadiest);

            // Later runs try prices from a tenth to ten times the usual one.
            Anneal(annealer, anchor, random, run == thread ? 1 : Math.Pow(10, (2 * random.NextDouble()) - 1), stop);
            idle = shortlist.Version == version ? idle + 1 : 0;
        }
    }

    private void Anneal(Annealer annealer, Anchor anchor, Rng random, double strength, CancellationToken stop)
    {
        double step = energy.StepNear(shortlist.Cheapest.Score);
        var cooling = new Cooling(step, policy.Next(isFresh: false, isFirst: false, isRepeatable));
        double least = LeastPrice * strength * step;
        anchor.Price = least;
        while (!cooling.IsOver && !stop.IsCancellationRequested)
        {
            cooling.Count(policy.Batch, annealer.Advance(policy.Batch, cooling.Temperature, random));

            // Within the tolerance there is objective to spend on fewer changes.
            double price = annealer.Cost < shortlist.Cap ? anchor.Price * RisePerBatch : anchor.Price / RisePerBatch;
            anchor.Price = Math.Clamp(price, least, MostRise * least);
        }
    }
}
