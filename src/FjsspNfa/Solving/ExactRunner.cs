using FjsspNfa.Engines;
using FjsspNfa.Exact;

namespace FjsspNfa.Solving;

/// <summary>Calls the exact solver for one search, and turns its failures into a warning.</summary>
internal sealed class ExactRunner(SearchSpace space, SolverOptions options, IExactEngine engine, Incumbent incumbent)
{
    private const double RelaxationShare = 0.15;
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
        if (options.Method == Method.Cpsat)
        {
            Run(ExactModel.Relaxation, options.Threads, time * RelaxationShare, stop);
        }

        if (ModelSize.Excess(Space, incumbent.Best) is { } excess)
        {
            incumbent.Warn($"{excess} Use the method hybrid or grasp.");
            return;
        }

        Run(options.Method == Method.Cpsat ? IntervalModel : ExactModel.Textbook, options.Threads, TimeSpan.MaxValue, stop);
    }

    /// <summary>Runs a model until it is solved, or has gone without a better plan or bound for some time.</summary>
    public ExactOutcome Run(ExactModel model, int workers, TimeSpan patience, CancellationToken stop)
    {
        if (HasFailed || stop.IsCancellationRequested)
        {
            return ExactOutcome.NoGain;
        }

        using var watch = new ProgressWatch(incumbent, patience, stop);
        try
        {
            // A new seed for each call, or a second try would repeat the first.
            int seed = unchecked(options.Seed + calls++) & int.MaxValue;
            engine.Solve(Space, new ExactRequest(model, workers, seed) { Log = options.Log }, watch, watch.Stop);
            return !watch.Stop.IsCancellationRequested ? ExactOutcome.Solved : watch.HasGained ? ExactOutcome.Gained : ExactOutcome.NoGain;
        }
        catch (Exception failure)
        {
            hasThrown = true;
            incumbent.Warn($"CP-SAT could not run, so it proves nothing more here: {failure.GetBaseException().Message.Split('\n')[0]}");
            return ExactOutcome.NoGain;
        }
    }
}

internal enum ExactOutcome
{
    NoGain,
    Gained,
    Solved,
}
