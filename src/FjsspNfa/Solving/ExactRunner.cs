using FjsspNfa.Engine;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Solving;

/// <summary>Calls the exact solver for one search, and turns its failures into a warning.</summary>
internal sealed class ExactRunner(SearchSpace space, SolverOptions options, IExactEngine engine, Incumbent incumbent)
{
    private const double RelaxationShare = 0.15;
    private const double SequencingShare = 0.25;
    private const double RigidFlexibility = 1.6;

    /// <summary>In variables for setups and calendars: what is worth a try however short the time.</summary>
    private const long SmallPlant = 5_000;

    private int calls;
    private bool hasThrown;

    /// <summary>May be replaced by the same with better bounds.</summary>
    public SearchSpace Space { get; set; } = space;

    public bool HasFailed => hasThrown || incumbent.State.IsContradicted;

    /// <summary>Whether few enough machines are eligible that CP-SAT's search does better without its linear relaxation.</summary>
    public bool IsRigid =>
        Space.Problem.AlternativeCount < RigidFlexibility * Space.Problem.NodeCount && !Space.Goal.WeighsWorkload;

    /// <summary>The search of the interval model that suits the shop.</summary>
    public ExactModel IntervalModel => IsRigid ? ExactModel.IntervalsWithoutLp : ExactModel.Intervals;

    /// <summary>A larger model would spend the time on building and presolve, or take gigabytes.</summary>
    public bool CanPayOff(ExactModel model, TimeSpan time)
    {
        var (perSecond, most) = model == ExactModel.Relaxation ? (5_000, 500_000) : (1_000, 200_000);
        double allowed = Math.Clamp(perSecond * time.TotalSeconds, perSecond, most);
        return Space.Problem.AlternativeCount <= allowed
            && (model is ExactModel.Relaxation or ExactModel.Sketch
                || ModelSize.Of(Space, incumbent.Best) <= Math.Max(SmallPlant, allowed));
    }

    /// <summary>The methods <c>cpsat</c> and <c>cpsat-plain</c>.</summary>
    public void RunAlone(TimeSpan time, CancellationToken stop)
    {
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

    /// <summary>Runs a model until it is solved, or has gone without a better plan or bound for some time.</summary>
    public ExactOutcome Run(ExactModel model, int workers, TimeSpan patience, CancellationToken stop) =>
        Run(new ExactRequest(model, workers, options.Seed), patience, stop);

    public ExactOutcome Run(ExactRequest request, TimeSpan patience, CancellationToken stop)
    {
        if (HasFailed || stop.IsCancellationRequested)
        {
            return ExactOutcome.NoGain;
        }

        using var watch = new ProgressWatch(incumbent, patience, stop);
        try
        {
            // A new seed for each call, or a second try would repeat the first.
            int seed = unchecked(request.Seed + calls++) & int.MaxValue;
            engine.Solve(Space, request with { Seed = seed, Log = options.Log }, watch, watch.Stop);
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
