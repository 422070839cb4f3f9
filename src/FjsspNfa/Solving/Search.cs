using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Annealing;
using FjsspNfa.Engine.Search.Grasp;
using FjsspNfa.Engine.Timing;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>One run of a method toward one goal. The engines work on their own threads while the caller's keeps time.</summary>
internal sealed class Search
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>About what the checker takes for each operation of the result.</summary>
    private static readonly TimeSpan TimeToCheck = TimeSpan.FromMicroseconds(5);

    private const double PackingShare = 0.3;

    private readonly SearchSpace space;
    private readonly SolverOptions options;
    private readonly Stopwatch clock;
    private readonly Strategy strategy;
    private readonly StopRules rules;
    private readonly ExactRunner exact;
    private readonly Lock gate = new();
    private IGrasp? grasp;

    /// <param name="space">The problem and the goal.</param>
    /// <param name="options">The method and its limits. Its weights and start are already part of the other arguments.</param>
    /// <param name="engine">The exact solver.</param>
    /// <param name="clock">The time limit counts from this clock's start.</param>
    public Search(SearchSpace space, SolverOptions options, IExactEngine engine, Stopwatch clock)
    {
        (this.space, this.options, this.clock) = (space, options, clock);
        Incumbent = new Incumbent(space.Goal, clock) { Log = options.Log };
        strategy = options.StrategyFor(space, clock.Elapsed);
        rules = new StopRules(space.Goal, options);
        exact = new ExactRunner(space, strategy, options, engine, Incumbent);
    }

    public Incumbent Incumbent { get; }

    /// <summary>Tries to prove by other means that the shop has no plan, given the one with the least breach.</summary>
    public Func<Plan?, CancellationToken, bool>? Refute { init => exact.Refute = value; }

    public Goal Goal => space.Goal;

    public long Iterations => grasp?.Iterations ?? 0;

    public StopReason StoppedBy { get; private set; }

    /// <summary>Whether an engine's step takes so long that a cancelled search leaves it to end by itself.</summary>
    private bool IsSlowToStop => space.Problem.OperationCount > Instance.MostQuickOperations;

    /// <summary>Leaves time to check the result, which on a very large shop takes a good part of a second.</summary>
    private TimeSpan SearchTime => options.AllowedTime == TimeSpan.MaxValue
        ? TimeSpan.MaxValue
        : options.AllowedTime - new[] { space.Problem.NodeCount * TimeToCheck, options.AllowedTime / 10 }.Min();

    /// <summary>Whether the quick bounds and such a start would leave it nothing to do.</summary>
    public bool WouldEndWith(Plan start) => rules.Achieved(Incumbent.State with
    {
        Best = start,
        Cost = Goal.CostOf(start.Score),
        LowerBound = Math.Max(space.Bounds.LongestJob, space.Bounds.MachineLoad),
    }) is not null;

    /// <param name="start">A plan to begin from.</param>
    /// <param name="watch">Called often on the calling thread while the engines work.</param>
    /// <param name="cancellation">Ends the search early; the incumbent keeps what was found.</param>
    public IncumbentState Run(Plan? start, Action? watch, CancellationToken cancellation)
    {
        using var stop = new CancellationTokenSource();
        void StopFor(StopReason? reason)
        {
            lock (gate)
            {
                if (reason is not null && StoppedBy == StopReason.Running)
                {
                    StoppedBy = reason.Value;
                    stop.Cancel();
                }
            }
        }

        StopReason? Interruption() => cancellation.IsCancellationRequested
            ? StopReason.Cancelled
            : rules.Expired(Incumbent.State, clock.Elapsed, SearchTime);
        Incumbent.Changed += () => StopFor(rules.Achieved(Incumbent.State));
        StopFor(rules.Achieved(Incumbent.State));
        StopFor(Interruption());
        var engines = Threads.Start(() => RunEngines(start, stop.Token));
        try
        {
            while (Task.WaitAny([engines], WatchInterval) < 0)
            {
                StopFor(Interruption());
                watch?.Invoke();
                if (StoppedBy == StopReason.Cancelled && IsSlowToStop && Incumbent.Best is not null)
                {
                    break;
                }
            }
        }
        finally
        {
            StopFor(engines.IsCompletedSuccessfully && options.UsesGrasp ? StopReason.Iterations : StopReason.EngineFailure);
        }

        if (engines.Exception?.InnerException is { } failure)
        {
            KeepPlanDespite(failure);
        }

        // A proof can arrive, or be withdrawn, while the engines wind down.
        var state = Incumbent.State;
        StoppedBy = rules.Achieved(state) == StopReason.Proof ? StopReason.Proof : StoppedBy == StopReason.Proof ? StopReason.EngineFailure : StoppedBy;
        return state;
    }

    private void KeepPlanDespite(Exception failure)
    {
        if (Incumbent.Best is null)
        {
            throw new InvalidOperationException($"The search failed: {failure.Message}", failure);
        }

        options.Log?.Invoke(failure.ToString());
        Incumbent.Warn($"The search failed, so this is the best schedule found until then: {failure.Message}");
    }

    private void RunEngines(Plan? start, CancellationToken stop)
    {
        if (space.Problem.OperationCount == 0)
        {
            // Every operation is fixed, and where the maintenance goes changes no criterion.
            var only = Kernel.Reserving(space.Problem, space.Maintenance).ToPlan([]);
            Incumbent.Offer(only, Source.Start);
            Incumbent.RaiseBound(Goal.Admits(only.Score) ? Goal.CostOf(only.Score) : long.MaxValue, Source.LongestJob);
            if (only.Breach > 0 && options.Method != Method.Grasp)
            {
                exact.Run(ExactModel.Intervals, options.Threads, TimeSpan.MaxValue, stop);
            }

            return;
        }

        if (options.Method != Method.CpsatPlain)
        {
            Incumbent.Note(Step.QuickBounds);
            Incumbent.RaiseBound(space.Bounds.LongestJob, Source.LongestJob);
            Incumbent.RaiseBound(space.Bounds.MachineLoad, Source.MachineLoad);
        }

        if (start is not null)
        {
            Incumbent.Offer(start, Source.Start);
        }

        if (stop.IsCancellationRequested && Incumbent.Best is not null)
        {
            return;
        }

        switch (options.Method)
        {
            case Method.Hybrid:
                new Hybrid(space, strategy, options, StartGrasp(start, stop), exact, Incumbent, TimeToCool).Run(stop);
                break;
            case Method.Grasp:
                RunAlone(StartGrasp(start, stop), stop);
                break;
            case Method.PaperGrasp:
                Incumbent.Note(Step.PaperGrasp);
                RunAlone(grasp = new PaperGrasp(space, Incumbent, options.Seed, options.Bias, options.Alphas), stop);
                break;
            default:
                exact.RunAlone(options.AllowedTime - clock.Elapsed, stop);
                if (exact.HasFailed)
                {
                    RunAlone(StartGrasp(start, stop), stop);
                }

                break;
        }
    }

    private IAdoptingGrasp StartGrasp(Plan? start, CancellationToken stop)
    {
        var (search, cycles) = (strategy.Search, new Cycles(TimeToCool));
        Incumbent.Note(strategy.Construction);
        Incumbent.Note(search);
        IAdoptingGrasp tuned =
            search == Step.AnnealingWindows ? new DraftGrasp(space, strategy, Incumbent, options.Seed, cycles)
            : search == Step.AnnealingPaths ? new PathGrasp(space, Incumbent, options.Seed, cycles)
            : search == strategy.Annealing ? new AnnealingGrasp(space, strategy, Incumbent, options.Seed, cycles)
            : new TunedGrasp(space, strategy, Incumbent, options.Seed);
        grasp = tuned;
        tuned.ConstructFirst(stop);
        if (start is not null)
        {
            tuned.Adopt(start);
        }

        if (strategy.PacksRounds && Incumbent.Best is { } known)
        {
            Incumbent.Note(Step.Rounds);
            using var slice =
                new Countdown(options.Iterations is null ? strategy.Time * PackingShare : TimeSpan.MaxValue, stop);
            new RoundPacker(space).Run(
                space.Bounds.Least.Makespan, known.Score.Makespan, plan => Incumbent.Offer(plan, Source.Grasp),
                new(options.Seed), slice.Token);
            tuned.Adopt(Incumbent.Best!);
        }

        return tuned;
    }

    /// <summary>An annealing may gain nothing until it has cooled, which must not pass for a stall.</summary>
    private TimeSpan TimeToCool()
    {
        var left = SearchTime == TimeSpan.MaxValue ? SearchTime : SearchTime - clock.Elapsed;
        return options.Stall / 2 is { } half && half < left ? half : left;
    }

    private void RunAlone(IGrasp method, CancellationToken stop)
    {
        if (options.Iterations is { } iterations)
        {
            method.RunRepeatably(iterations, options.Threads, stop);
        }
        else
        {
            Threads.Run(options.Threads, _ => method.Run(long.MaxValue, stop));
        }
    }
}
