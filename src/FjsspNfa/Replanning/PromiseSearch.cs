using FjsspNfa.Checking;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>Looks for an order's soonest completion: first without harm, and then with others giving way.</summary>
/// <remarks>
/// Solving the shop for that completion proves a small one, but upsets the whole of a large one. So there the order is
/// first pushed in, and that plan stays unless solving gains more than the tolerance.
/// </remarks>
internal sealed class PromiseSearch(PromiseTerms terms, IProgress<SolveProgress>? progress, CancellationToken cancellation)
{
    /// <summary>Each of the time that is left when it begins.</summary>
    private const double PushShare = 0.15, SoonestShare = 0.55, SteadyShare = 0.55, GiveWayShare = 0.9;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(20);

    private readonly PreparedShop shop = terms.Shop;
    private readonly Outcome outcome = terms.Situation.Outcome;
    private readonly List<(double Seconds, decimal Completion)> trace = [];
    private decimal bound = terms.Shop.Instance.Now!.Value;

    private decimal Now => shop.Instance.Now!.Value;

    /// <summary>The soonest so far.</summary>
    private decimal Completion => trace[^1].Completion;

    private decimal Release => shop.Instance.Jobs[terms.Job].Release;

    private int LastNode => shop.Converter.NodeOfOperation(terms.Job, shop.Instance.Jobs[terms.Job].Operations.Count - 1);

    public Result Run()
    {
        if (!shop.IsFeasible)
        {
            return outcome.Of(Results.WithoutSearch(shop));
        }

        if (terms.InGaps is { } first)
        {
            Note(first);
        }

        bool isSmall = shop.StrategyFor(shop.Goal).IsSmall;
        var push = isSmall || terms.InGaps is null ? null : Push(terms.InGaps);
        var pushed = (push?.Best ?? terms.InGaps) is { } plan ? shop.Converter.ToSchedule(plan).Schedule : null;
        var (result, schedule) = push is not null && Completion <= bound ? (ResultOf(pushed!, StopReason.Proof), pushed)
            : Solve(pushed, isSmall);
        return schedule is null ? result : WithPromise(result, AtOthersCost(schedule, push));
    }

    /// <summary>The result, and its schedule as one of the shop that is searched.</summary>
    private (Result, Schedule?) Solve(Schedule? start, bool isSmall)
    {
        var found = Soonest(sparesOthers: true, start, SoonestShare);
        if (found.Schedule is null)
        {
            return (outcome.Of(found with { Weights = shop.Goal.Source, LowerBound = null, Trace = [] }), null);
        }

        decimal completion = found.Jobs[terms.Job].Completion;
        bound = Math.Max(bound, Release + found.LowerBound!.Value);
        if (start is not null && !isSmall && Completion - completion <= terms.Options.Tolerance * (Completion - Now))
        {
            return (ResultOf(start, found.Run.StoppedBy), start);
        }

        Note(completion, () => ResultOf(found.Schedule, StopReason.Running));
        return (Steadied(sparesOthers: true, found.Schedule, found.Run.StoppedBy, SteadyShare), found.Schedule);
    }

    /// <summary>Null if no plan is found that has the order sooner.</summary>
    private Result? AtOthersCost(Schedule known, OrderPush? push)
    {
        var soonest = cancellation.IsCancellationRequested ? null
            : push is null ? Soonest(sparesOthers: false, known, SoonestShare).Schedule
            : push.AtOthersCost() is { } plan ? shop.Converter.ToSchedule(plan).Schedule
            : null;
        return soonest is not null && CompletionIn(soonest) < Completion
            ? Steadied(sparesOthers: false, soonest, StopReason.TimeLimit, GiveWayShare)
            : null;
    }

    private decimal CompletionIn(Schedule schedule) =>
        schedule.Operations.Where(entry => entry.Job == shop.Instance.Jobs[terms.Job].Id).Max(entry => entry.End);

    private Result Soonest(bool sparesOthers, Schedule? start, double share) => Solver.SolvePrepared(
        terms.Narrowed(sparesOthers, completion: null, shop.ForShare(share) with { Start = start }, cancellation),
        progress: null, cancellation);

    /// <summary>A plan with the same completion that is good for the others, and changes little.</summary>
    private Result Steadied(bool sparesOthers, Schedule found, StopReason stoppedBy, double share)
    {
        var narrowed =
            terms.Narrowed(sparesOthers, CompletionIn(found), shop.ForShare(share) with { Start = found }, cancellation);
        var groundwork = new Groundwork(terms.Situation, narrowed, progress: null, isNarrowed: true);
        var steady = new ReplanSearch(groundwork, terms.Options.Tolerance, progress: null).Run(cancellation);

        // Its bound holds only with the deadlines that were added.
        var honest = ResultOf(found, stoppedBy);
        bool isOptimal = steady.FrozenUntil is null && steady.Objective == honest.LowerBound;
        return steady with
        {
            Status = steady.Breaches.Count > 0 ? steady.Status : isOptimal ? SolveStatus.Optimal : SolveStatus.Feasible,
            LowerBound = steady.Breaches.Count > 0 ? null : honest.LowerBound,
            Warnings = honest.Warnings,
            Trace = [],
            Run = honest.Run,
        };
    }

    private OrderPush Push(Plan first)
    {
        var narrowed = terms.Narrowed(sparesOthers: true, completion: null, shop.Options, cancellation);
        bound = Math.Max(bound, Release + (narrowed.IsFeasible ? QuickBoundOf(narrowed).Value : 0));
        int[] work = [.. Enumerable.Range(0, shop.Problem.OperationCount)
            .Where(node => terms.Order.Contains(shop.Converter.IndicesOf(node).Job) && node <= LastNode)];
        var push = new OrderPush(terms.Earlier!, shop, work, terms.LimitsInTicks(), first)
        {
            Bound = (int)decimal.Ceiling(bound / shop.Problem.Tick),
        };
        bool hasLimit = shop.Options.AllowedTime != TimeSpan.MaxValue;
        using var stop = new Countdown(hasLimit ? shop.TimeLeft * PushShare : TimeSpan.MaxValue, cancellation);
        var task = Threads.Start(() => push.WithoutHarm(stop.Token));
        while (Task.WaitAny([task], WatchInterval) < 0)
        {
            Note(push.Best);
        }

        task.GetAwaiter().GetResult();
        Note(push.Best);
        return push;
    }

    private static (decimal Value, Source Source) QuickBoundOf(PreparedShop prepared)
    {
        var bounds = prepared.SpaceFor(prepared.Goal).Bounds;
        return bounds.LongestJob >= bounds.MachineLoad
            ? (prepared.Goal.ToObjective(bounds.LongestJob), Source.LongestJob)
            : (prepared.Goal.ToObjective(bounds.MachineLoad), Source.MachineLoad);
    }

    private void Note(Plan plan) =>
        Note(shop.Problem.ToTime(plan.EndOf(LastNode)), () => ResultOf(plan, StopReason.Running));

    private void Note(decimal completion, Func<Result> result)
    {
        if (trace is [] || completion < trace[^1].Completion)
        {
            trace.Add((shop.Clock.Elapsed.TotalSeconds, completion));
            var promise = PromiseOf(completion);
            var point = new TracePoint { Seconds = trace[^1].Seconds, LowerBound = 0, Source = "promise" };
            progress?.Report(new SolveProgress(point, () => result() with { Promise = promise }) { Promise = promise });
        }
    }

    private PromisedDate PromiseOf(decimal completion) =>
        new() { Job = shop.Instance.Jobs[terms.Job].Id, Completion = completion, LowerBound = bound, Trace = [.. trace] };

    private Result WithPromise(Result result, Result? sooner)
    {
        Note(result.Jobs[terms.Job].Completion, () => result);
        var promise = PromiseOf(result.Jobs[terms.Job].Completion);
        return terms.HarmedIn(result) is [var (harmed, _), ..]
            ? throw new InvalidOperationException($"A promise has made {Words.Quote(harmed)} late.")
            : result with
            {
                Promise = sooner is null || sooner.Jobs[terms.Job].Completion >= promise.Completion
                    ? promise
                    : promise with { Soonest = sooner.Jobs[terms.Job].Completion, Harmed = terms.HarmedIn(sooner) },
                Run = result.Run with { Seconds = shop.Clock.Elapsed.TotalSeconds },
            };
    }

    private Result ResultOf(Plan plan, StopReason stoppedBy) =>
        ResultOf(shop.Converter.ToSchedule(plan).Schedule, stoppedBy);

    /// <summary>While the search runs, it has no bound on the objective, which takes time to work out.</summary>
    private Result ResultOf(Schedule schedule, StopReason stoppedBy)
    {
        var (value, source) = stoppedBy == StopReason.Running ? (0, Source.LongestJob) : QuickBoundOf(shop);
        var run = Results.WithoutSchedule(
            shop, new IncumbentState { BoundSource = source }, StopReason.Running, iterations: 0);
        var inspection = new Inspection(shop.Instance, schedule);
        run = run with { LowerBound = value, Run = run.Run with { StoppedBy = stoppedBy } };
        return outcome.Of(outcome.Unfrozen(shop.LeastLateness.AddTo(Outcome.With(run, inspection, inspection.Run()))));
    }
}
