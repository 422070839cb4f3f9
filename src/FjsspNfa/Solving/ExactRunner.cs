using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Solving;

/// <summary>Calls the exact solver for one search, and turns its failures into a warning.</summary>
internal sealed class ExactRunner(
    SearchSpace space, Strategy strategy, SolverOptions options, IExactEngine engine, Incumbent incumbent)
{
    private const double RelaxationShare = 0.15;
    private const double SequencingShare = 0.25;
    private const double ClashShare = 0.4;

    private int calls;
    private bool hasThrown;

    /// <summary>May be replaced by the same with better bounds.</summary>
    public SearchSpace Space { get; set; } = space;

    /// <summary>See <see cref="Search.Refute"/>.</summary>
    public Func<Plan?, CancellationToken, bool>? Refute { get; set; }

    public bool HasFailed => hasThrown || incumbent.State.IsContradicted;

    /// <summary>The search of the interval model that suits the shop.</summary>
    public ExactModel IntervalModel => strategy.IsRigid ? ExactModel.IntervalsWithoutLp : ExactModel.Intervals;

    /// <summary>A better plan ends sooner, and so may bring a plant's whole model within reach.</summary>
    public bool CanPayOff(ExactModel model) => model switch
    {
        ExactModel.Relaxation => strategy.CanRelax,
        ExactModel.Sketch => strategy.CanSketch,
        _ => strategy.CanSketch && strategy.CanSolveWhole(ModelSize.Of(Space, incumbent.Best)),
    };

    /// <summary>The methods <c>cpsat</c> and <c>cpsat-plain</c>.</summary>
    public void RunAlone(TimeSpan time, CancellationToken stop)
    {
        LookForClash(time, stop);
        var routing = options.Method == Method.Cpsat ? Relax(time, stop) : null;
        if (ModelSize.Excess(Space, incumbent.Best) is { } excess)
        {
            incumbent.Warn($"{excess} Use the method hybrid or grasp.");
            return;
        }

        if (routing is not null && incumbent.Best is null && Space.Goal.AdmitsEveryPlan)
        {
            // The whole model is slow to find a first plan, and that plan wastes work.
            using var slice = new Countdown(time * SequencingShare, stop);
            var request = new ExactRequest(ExactModel.IntervalsWithoutLp, options.Threads, options.Seed);
            Run(request with { Routing = routing }, TimeSpan.MaxValue, slice.Token);
        }

        Run(options.Method == Method.Cpsat ? IntervalModel : ExactModel.Textbook, options.Threads, TimeSpan.MaxValue, stop);
    }

    /// <summary>While there is no plan: looks for a part of the shop that has none, for a share of the time.</summary>
    public void LookForClash(TimeSpan time, CancellationToken stop)
    {
        if (incumbent.Best is null && Space.Problem.MayLackPlan && Refute is not null)
        {
            using var slice = new Countdown(time * ClashShare, stop);
            if (Refute(incumbent.State.Nearest, slice.Token))
            {
                incumbent.RaiseBound(long.MaxValue, Source.Cpsat);
            }
        }
    }

    /// <summary>Runs a model until it is solved, or has gone without a better plan or bound for some time.</summary>
    public ExactOutcome Run(ExactModel model, int workers, TimeSpan patience, CancellationToken stop)
    {
        // On a small shop, a plan within limits is found at once if there is any.
        bool expectsNoPlan = strategy.IsSmall && !Space.Goal.AdmitsEveryPlan;
        return Run(new ExactRequest(model, workers, options.Seed) { ExpectsNoPlan = expectsNoPlan }, patience, stop);
    }

    public ExactOutcome Run(ExactRequest request, TimeSpan patience, CancellationToken stop)
    {
        if (HasFailed || stop.IsCancellationRequested)
        {
            return ExactOutcome.NoGain;
        }

        incumbent.Note(request.Part is not null ? Step.Parts : request.Model switch
        {
            ExactModel.Relaxation => Step.Relaxation,
            ExactModel.Sketch => Step.Sketch,
            ExactModel.Refutation => Step.Refutation,
            _ => Step.Intervals,
        });
        using var watch = new ProgressWatch(incumbent, patience, stop);
        try
        {
            // A new seed for each call, or a second try would repeat the first.
            int seed = unchecked(request.Seed + calls++) & int.MaxValue;
            engine.Solve(Space, request with { Seed = seed, Log = options.Log }, watch, watch.Stop);
            if (!watch.Stop.IsCancellationRequested && Space.Problem.Upkeep.LastMakespan < Space.Problem.CalendarEnd
                && request is { IsRestricted: false, Model: not (ExactModel.Relaxation or ExactModel.Sketch) })
            {
                // The search goes on, so the model's best solution has ended among occurrences that the problem lacks.
                engine.Solve(Space, request with { Seed = seed, IsWithinLookahead = true }, watch, watch.Stop);
            }

            return !watch.Stop.IsCancellationRequested ? ExactOutcome.Solved : watch.HasGained ? ExactOutcome.Gained : ExactOutcome.NoGain;
        }
        catch (Exception failure)
        {
            hasThrown = true;
            incumbent.Warn($"CP-SAT could not run, so it proves nothing more here: {failure.GetBaseException().Message.Split('\n')[0]}");
            return ExactOutcome.NoGain;
        }
    }

    /// <summary>Gives the relaxation's best routing or, if it finds none in time, the fastest machines.</summary>
    private int[] Relax(TimeSpan time, CancellationToken stop)
    {
        int[] routing = Space.Problem.AlternativeStart[..^1];
        incumbent.RoutingSuggested += choice => routing = choice;
        using var slice = new Countdown(time * RelaxationShare, stop);
        Run(ExactModel.Relaxation, options.Threads, TimeSpan.MaxValue, slice.Token);
        return routing;
    }
}

internal enum ExactOutcome
{
    NoGain,
    Gained,
    Solved,
}
