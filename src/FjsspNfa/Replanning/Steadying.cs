using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Annealing;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// Anneals with a price on each change of machine or people, to fill a shortlist with plans that are good and steady.
/// </summary>
internal sealed class Steadying(
    SearchSpace space, Strategy strategy, EarlierPlan earlier, Shortlist shortlist,
    SolverOptions options, Func<TimeSpan> timeLeft)
{
    /// <summary>A small shop is annealed again and again, until this many runs in a row have gained nothing.</summary>
    private const int MostIdleRuns = 24;

    /// <summary>The least price of a change, as a share of what it costs to hold a job up by one operation.</summary>
    private const double LeastPrice = 0.15;

    private const double MostRise = 30;
    private const double RisePerBatch = 1.001;
    private const double RisePerWindow = 1.05;

    /// <summary>A large shop has only one run, which is cooler than a fresh one but still needs a higher price.</summary>
    private const double DraftHeat = 0.7, LeastDraftPrice = 0.45;

    private readonly Energy energy = new(space.Problem, space.Goal);
    private readonly Cycles cycles = new(timeLeft);
    private readonly bool isRepeatable = options.AllowedTime == TimeSpan.MaxValue;
    private readonly bool hasPool = strategy.Steadying == Step.AnnealingPool;

    private int ThreadCount => isRepeatable ? 1 : options.Threads;

    /// <summary>Where no clock ends them and each takes seconds, an iteration is one run of either kind.</summary>
    private long MostRuns =>
        isRepeatable && !hasPool ? 2 * Math.Min(int.MaxValue, options.Iterations!.Value) : long.MaxValue;

    /// <summary>The scale of temperatures and prices.</summary>
    private double Scale => energy.StepNear(shortlist.Cheapest.Score);

    public void Run(Plan repaired, Func<bool> isDone, CancellationToken stop)
    {
        if (strategy.Steadying != Step.AnnealingWindows)
        {
            Threads.Run(ThreadCount, thread => TakeTurns(thread, repaired, isDone, stop));
        }
        else if (!isDone())
        {
            var course = new Course(isRepeatable ? Draft.CountedTrials : long.MaxValue, cycles.Left);
            var draft = new Draft(space, shortlist.Steadiest, strategy.AnnealingWindow, DraftHeat * Scale, course);
            Threads.Run(Math.Min(ThreadCount, draft.Seats), thread => WorkOn(draft, new Rng(options.Seed + thread), stop));
        }
    }

    /// <summary>Runs take turns: one makes a steady plan better, and the next makes the best plan steadier.</summary>
    private void TakeTurns(int thread, Plan repaired, Func<bool> isDone, CancellationToken stop)
    {
        var anchor = new Anchor(space.Problem, earlier.Homes, earlier.Turns, earlier.Crews) { Kept = Offer };
        var (annealer, random) = (new Annealer(space, energy, anchor), new Rng(options.Seed + thread));
        var policy = new CoolingPolicy(space.Problem, hasPool, cycles);
        bool GoesOn(int run, int idle) =>
            run < MostRuns && idle < MostIdleRuns && !isDone() && !stop.IsCancellationRequested;
        for (int run = thread, idle = 0; GoesOn(run, idle); run++)
        {
            int version = shortlist.Version;
            annealer.Begin(run % 2 == 1 ? shortlist.Cheapest : run % 4 == 0 && hasPool ? repaired : shortlist.Steadiest);

            // Where there is time for many runs, the later ones try prices from a tenth to ten times the usual one.
            double strength = run == thread || !hasPool ? 1 : Math.Pow(10, (2 * random.NextDouble()) - 1);
            double least = anchor.Price = LeastPrice * Scale * strength;
            var cooling = new Cooling(Scale, policy.Next(isFresh: false, isRepeatable));
            while (!cooling.IsOver && !stop.IsCancellationRequested)
            {
                cooling.Count(annealer.Advance(Course.Batch, cooling.Temperature, random));
                Steer(anchor, annealer, least, RisePerBatch);
            }

            idle = shortlist.Version == version ? idle + 1 : 0;
        }
    }

    private void WorkOn(Draft draft, Rng random, CancellationToken stop)
    {
        double least = LeastDraftPrice * Scale;
        var anchor = new Anchor(space.Problem, earlier.Homes, earlier.Turns, earlier.Crews) { Price = least };
        var annealer = new Annealer(space, energy, anchor);
        void AfterWindow()
        {
            Offer(annealer);
            Steer(anchor, annealer, least, RisePerWindow);
        }

        draft.Work(annealer, random, AfterWindow, stop);
    }

    private void Offer(Annealer annealer)
    {
        if (annealer.Appraisal is { Tally.Breach: 0 } appraisal
            && shortlist.WouldTake(appraisal.Tally.Cost, appraisal.Changes.Away))
        {
            shortlist.Offer(annealer.ToPlan(), appraisal.Changes.Away);
        }
    }

    /// <summary>Within the tolerance there is objective to spend on fewer changes.</summary>
    private void Steer(Anchor anchor, Annealer annealer, double least, double rise) => anchor.Price =
        Math.Clamp(
            annealer.Tally.Cost < shortlist.Cap ? anchor.Price * rise : anchor.Price / rise, least, MostRise * least);
}
