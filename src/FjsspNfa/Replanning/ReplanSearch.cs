using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// Searches from the repaired plan: first for the best objective and a bound, then for the fewest changes.
/// </summary>
internal sealed class ReplanSearch
{
    /// <summary>Of the time limit: for mending the repaired plan, where that pays.</summary>
    private const double MendShare = 0.25;

    /// <summary>Of the time limit: when the usual search ends, which cares nothing for changes.</summary>
    private const double FreeEnd = 0.25;

    /// <summary>The same on a large shop, where that search is still gaining when its time is up.</summary>
    private const double LargeFreeEnd = 0.6;

    /// <summary>
    /// Of the time that is left after that. The rest is for the order on each machine, and for the checker.
    /// </summary>
    private const double SteadyShare = 0.93;

    private const double PolishShare = 0.7;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(20);

    private readonly PreparedShop shop;
    private readonly Outcome outcome;
    private readonly IProgress<SolveProgress>? progress;
    private readonly decimal tolerance;
    private readonly SearchSpace space;
    private readonly Strategy strategy;
    private readonly Groundwork groundwork;
    private readonly Shortlist shortlist;
    private readonly Search search;
    private int reported;

    public ReplanSearch(Groundwork groundwork, decimal tolerance, IProgress<SolveProgress>? progress)
    {
        (this.groundwork, this.tolerance, this.progress) = (groundwork, tolerance, progress);
        (shop, outcome) = (groundwork.Shop, groundwork.Outcome);
        (space, strategy) = (shop.SpaceFor(shop.Goal), shop.StrategyFor(shop.Goal));
        shortlist = new(shop.Goal, tolerance);
        var free = shop.ForShare(strategy.Search == Step.AnnealingWindows ? LargeFreeEnd : FreeEnd);
        search = shop.NewSearch(shop.Goal, free with { Gap = shop.Options.Gap, Target = shop.Options.Target });
    }

    private bool HasLimit => shop.Options.AllowedTime != TimeSpan.MaxValue;

    public Result Run(CancellationToken cancellation)
    {
        var unchanged = groundwork.Unchanged;
        var repaired = shop.Problem.OperationCount == 0 ? null : groundwork.Plans[0];
        var start = groundwork.Best is not { Breach: 0 } cheapest || repaired is null ? shop.Start
            : unchanged is null && strategy.Mends ? Mended(repaired, cancellation)
            : cheapest;
        var state = search.Run(start, Report, cancellation);
        Report();
        if (unchanged is var (inspection, report) && Unfrozen(state) is var (bound, objective)
            && shop.Goal.Source.ObjectiveOf(report.Criteria!) <= (1 + tolerance) * objective)
        {
            var run = Results.WithoutSchedule(shop, state, search.StoppedBy, search.Iterations);
            run = Outcome.With(WithRepairs(run) with { LowerBound = bound }, inspection, report);
            return outcome.Of(shop.LeastLateness.AddTo(run));
        }

        if (state.Best is not { } best || repaired is null)
        {
            return ResultOf(state, search.StoppedBy);
        }

        var plan = Steadiest(repaired, best, cancellation);
        Report();
        var chosen = search.Incumbent.State with { Best = plan, Cost = shop.Goal.CostOf(plan.Score) };
        return ResultOf(chosen, cancellation.IsCancellationRequested ? StopReason.Cancelled : search.StoppedBy);
    }

    private Result ResultOf(IncumbentState state, StopReason stoppedBy) =>
        outcome.Of(outcome.Unfrozen(WithRepairs(Results.From(shop, state, stoppedBy, search.Iterations))));

    private Result WithRepairs(Result result) =>
        result with { Trace = [.. groundwork.Trace, .. result.Trace.Select(AfterRepairs)] };

    /// <summary>The search gives its bounds before it has taken the repaired plan over.</summary>
    private TracePoint AfterRepairs(TracePoint point) =>
        point with { Objective = point.Objective ?? groundwork.Trace.LastOrDefault()?.Objective };

    /// <summary>The bound and the objective in today's shop. Only frozen work makes that worth a run of the checker.</summary>
    private (decimal? Bound, decimal? Objective) Unfrozen(IncumbentState state)
    {
        if (!outcome.IsOfAnotherShop)
        {
            return (shop.Goal.ToObjective(state.LowerBound), state.Cost is { } cost ? shop.Goal.ToObjective(cost) : null);
        }

        var result = outcome.Unfrozen(Results.From(shop, state, search.StoppedBy, search.Iterations));
        return (result.LowerBound, result.Objective);
    }

    private void Enlist(Plan plan) => shortlist.Offer(plan, groundwork.Earlier.ChangesOf(plan));

    private Plan Mended(Plan repaired, CancellationToken cancellation)
    {
        groundwork.Plans.ForEach(Enlist);
        Anneal(repaired, MendShare, () => search.WouldEndWith(shortlist.Cheapest), cancellation);
        return shortlist.Cheapest;
    }

    private Plan Steadiest(Plan repaired, Plan best, CancellationToken cancellation)
    {
        groundwork.Plans.ForEach(Enlist);
        Enlist(best);
        if (shop.IsOutOfTime)
        {
            return shortlist.Steadiest;
        }

        // Without a change left to save, only a better objective could matter, and a proof rules that out.
        bool IsDone() => shortlist.FewestChanges == 0 && search.StoppedBy != StopReason.TimeLimit;
        Anneal(repaired, SteadyShare, IsDone, cancellation);
        using var polishing = new Countdown(HasLimit ? shop.TimeLeft * PolishShare : TimeSpan.MaxValue, cancellation);
        var polish = new TurnPolish(shop.Problem, shop.Goal, groundwork.Earlier, shortlist.Cap);
        return cancellation.IsCancellationRequested ? shortlist.Steadiest : polish.Run(shortlist.Steadiest, polishing.Token);
    }

    /// <summary>Fills the shortlist for a share of the time that is left.</summary>
    private void Anneal(Plan repaired, double share, Func<bool> isDone, CancellationToken cancellation)
    {
        var end = HasLimit ? shop.Clock.Elapsed + (shop.TimeLeft * share) : TimeSpan.MaxValue;
        TimeSpan TimeLeft() => HasLimit ? end - shop.Clock.Elapsed : TimeSpan.MaxValue;
        using var stop = new Countdown(TimeLeft(), cancellation);
        var steadying = new Steadying(space, strategy, groundwork.Earlier, shortlist, shop.Options, TimeLeft);
        search.Incumbent.Note(strategy.Steadying);
        var work = Threads.Start(() => steadying.Run(repaired, isDone, stop.Token));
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

        search.Incumbent.Offer(shortlist.Cheapest, Source.Grasp);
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
