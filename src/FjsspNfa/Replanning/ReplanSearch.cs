using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// Searches from the repaired plan: first for the best objective and a bound, then for the fewest changes.
/// </summary>
internal sealed class ReplanSearch(
    PreparedShop shop, Matching matching, Outcome outcome, decimal tolerance, IProgress<SolveProgress>? progress)
{
    /// <summary>Of the time limit: for the usual search, which cares nothing for changes.</summary>
    private const double FreeShare = 0.25;

    /// <summary>The same on a large shop, where that search is still gaining when its time is up.</summary>
    private const double LargeFreeShare = 0.5;

    /// <summary>
    /// Of the time that is left after that. The rest is for the order on each machine, and for the checker.
    /// </summary>
    private const double SteadyShare = 0.93;

    private const double PolishShare = 0.7;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(20);

    private readonly Lazy<EarlierPlan> earlier = new(() => new(shop, matching));
    private readonly Search search = shop.NewSearch(
        shop.Goal, shop.ForShare(FreeShareOf(shop)) with { Gap = shop.Options.Gap, Target = shop.Options.Target });
    private int reported;

    public Result Run(CancellationToken cancellation)
    {
        var space = shop.SpaceFor(shop.Goal);
        var unchanged = outcome.Unchanged();
        var repaired = shop.Problem.OperationCount == 0 ? null
            : unchanged is var (valid, _) ? shop.Converter.OfValid(valid.Schedule)
            : earlier.Value.Repaired(space);
        var state = search.Run(repaired is { Breach: 0 } ? repaired : null, Report, cancellation);
        Report();
        if (unchanged is var (inspection, report) && Unfrozen(state) is var (bound, objective)
            && shop.Goal.Source.ObjectiveOf(report.Criteria!) <= (1 + tolerance) * objective)
        {
            var run = Results.WithoutSchedule(shop, state, search.StoppedBy, search.Iterations);
            return outcome.Of(Outcome.With(run with { LowerBound = bound }, inspection, report));
        }

        if (state.Best is not { } best || repaired is null)
        {
            return ResultOf(state, search.StoppedBy);
        }

        var plan = Steadiest(space, repaired, best, cancellation);
        Report();
        var chosen = search.Incumbent.State with { Best = plan, Cost = shop.Goal.CostOf(plan.Score) };
        return ResultOf(chosen, cancellation.IsCancellationRequested ? StopReason.Cancelled : search.StoppedBy);
    }

    private static double FreeShareOf(PreparedShop shop) =>
        shop.StrategyFor(shop.Goal).Search == Step.AnnealingWindows ? LargeFreeShare : FreeShare;

    private Result ResultOf(IncumbentState state, StopReason stoppedBy) =>
        outcome.Of(outcome.Unfrozen(Results.From(shop, state, stoppedBy, search.Iterations)));

    /// <summary>The bound and the objective in today's shop. Only frozen work makes that worth a run of the checker.</summary>
    private (decimal? Bound, decimal? Objective) Unfrozen(IncumbentState state)
    {
        if (!outcome.HasFrozenWork)
        {
            return (shop.Goal.ToObjective(state.LowerBound), state.Cost is { } cost ? shop.Goal.ToObjective(cost) : null);
        }

        var result = outcome.Unfrozen(Results.From(shop, state, search.StoppedBy, search.Iterations));
        return (result.LowerBound, result.Objective);
    }

    private Plan Steadiest(SearchSpace space, Plan repaired, Plan best, CancellationToken cancellation)
    {
        var shortlist = new Shortlist(shop.Goal, tolerance);
        foreach (var plan in (Plan[])[repaired, best])
        {
            shortlist.Offer(plan, earlier.Value.MachineChangesOf(plan));
        }

        if (shop.IsOutOfTime)
        {
            return shortlist.Steadiest;
        }

        bool hasLimit = shop.Options.AllowedTime != TimeSpan.MaxValue;
        var end = hasLimit ? shop.Clock.Elapsed + (shop.TimeLeft * SteadyShare) : TimeSpan.MaxValue;
        TimeSpan TimeLeft() => hasLimit ? end - shop.Clock.Elapsed : TimeSpan.MaxValue;
        using (var stop = new Countdown(TimeLeft(), cancellation))
        {
            // Without a change left to save, only a better objective could matter, and a proof rules that out.
            bool IsDone() => shortlist.FewestChanges == 0 && search.StoppedBy != StopReason.TimeLimit;
            var steadying = new Steadying(space, earlier.Value, shortlist, shop.Options, TimeLeft);
            search.Incumbent.Note(steadying.Step);
            var work = Threads.Start(() => steadying.Run(repaired, IsDone, stop.Token));
            do
            {
                search.Incumbent.Offer(shortlist.Cheapest, Source.Grasp);
                Report();
            }
            while (Task.WaitAny([work], WatchInterval) < 0 && !cancellation.IsCancellationRequested);

            // The shortlist is whole at any moment, so whoever has cancelled need not wait for the threads to notice.
            if (work.IsCompleted)
            {
                work.GetAwaiter().GetResult();
            }
        }

        search.Incumbent.Offer(shortlist.Cheapest, Source.Grasp);
        using var polishing = new Countdown(hasLimit ? shop.TimeLeft * PolishShare : TimeSpan.MaxValue, cancellation);
        return cancellation.IsCancellationRequested ? shortlist.Steadiest
            : new TurnPolish(shop.Problem, shop.Goal, earlier.Value, shortlist.Cap).Run(shortlist.Steadiest, polishing.Token);
    }

    private void Report()
    {
        var state = search.Incumbent.State;
        if (state.History.Count > reported && !state.IsProvedEmpty)
        {
            reported = state.History.Count;
            progress?.Report(new SolveProgress(
                Results.ToTracePoint(shop.Goal, state.History[^1]),
                () => ResultOf(state, StopReason.Running)));
        }
    }
}
