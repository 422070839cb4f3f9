using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>An instance made ready for one or more searches that share a clock. Names stay here and never reach an engine.</summary>
internal sealed class PreparedShop
{
    /// <summary>The most of the time limit that tuning the quick bounds may take.</summary>
    private const double QuickBoundShare = 0.25;

    private readonly MaintenanceOrder? maintenance;
    private readonly CancellationToken cancellation;
    private readonly Lazy<string>? reason;
    private readonly Dictionary<Weights, QuickBounds> boundsByWeights = [];

    public PreparedShop(Instance instance, SolverOptions? options, IExactEngine engine, CancellationToken cancellation)
        : this(instance, options, engine, Stopwatch.StartNew(), cancellation)
    {
    }

    /// <summary>The time limit counts from the clock's start.</summary>
    public PreparedShop(
        Instance instance, SolverOptions? options, IExactEngine engine, Stopwatch clock, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Clock = clock;
        (Instance, Options, Engine, this.cancellation) = (instance, (options ?? new()).Validated(), engine, cancellation);
        Problem = Lookahead.Compile(instance, instance.WeightsOr(Options.Weights), Options, out var backlog);
        Problem.IsSoft = Options.Soft;
        if (Options.Method == Method.PaperGrasp && Step.PaperGrasp.Honours.MissedIn(instance) is [_, ..] features)
        {
            throw new InputException(
                $"The method paper-grasp keeps to the paper's problem, and this shop has {Words.List(features)}."
                + " Use hybrid, grasp, cpsat or cpsat-plain.");
        }

        Goal = new Goal(Problem, instance.WeightsOr(Options.Weights));
        Warnings = [.. instance.WarningsAbout(Goal.Source.Weighted)];
        Converter = new PlanConverter(instance, Problem, backlog);
        Infeasibility = new Infeasibility(instance, Problem, Converter);
        Clashes = new ClashFinder(this, cancellation);
        Start = Options.Start is { } start ? Converter.ToPlan(start, "The start") : null;
        try
        {
            using var stop = new Countdown(TimeLeft, cancellation);
            (maintenance, int[] clash) = Start is null
                ? MaintenanceOrder.Find(Problem, stop.Token)
                : (Rota.Of(Problem, Start), []);
            maintenance = Start is null ? Rota.Find(Problem, maintenance, stop.Token) : maintenance;
            reason = Infeasibility.OfFixedWork() is { } contradiction ? new(contradiction)
                : clash.Length > 0 ? new(Infeasibility.OfClash(clash))
                : Infeasibility.OfMisfit() is { } misfit ? new(misfit)
                : Infeasibility.MissesAPromiseAlone() ? new(Clashes.Explain)
                : null;
        }
        catch (OperationCanceledException)
        {
            // Neither an order nor a clash: feasibility stays unknown.
        }
    }

    public Stopwatch Clock { get; }

    public Instance Instance { get; }

    public SolverOptions Options { get; }

    public IExactEngine Engine { get; }

    public Problem Problem { get; }

    /// <summary>The user's objective.</summary>
    public Goal Goal { get; }

    /// <summary>About the instance and that objective.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public PlanConverter Converter { get; }

    public Plan? Start { get; }

    /// <summary>An order of the tasks that fits, if the shop can be searched.</summary>
    public MaintenanceOrder Maintenance =>
        maintenance ?? throw new InvalidOperationException("The shop is not known to be feasible.");

    public Infeasibility Infeasibility { get; }

    public ClashFinder Clashes { get; }

    public LeastLateness LeastLateness => field ??= new(this, cancellation);

    /// <summary>
    /// Whether it can be searched. Only that tells whether rare stretches, crews and promises leave a plan.
    /// </summary>
    public bool IsFeasible => maintenance is not null && !IsInfeasible;

    /// <summary>Whether that is proved without a search.</summary>
    public bool IsInfeasible => reason is not null;

    /// <summary>Whether a search can look for a plan with breaches.</summary>
    public bool CanBeSoftened => maintenance is not null && Infeasibility.OfFixedWork() is null;

    /// <summary>It may take searches to find out.</summary>
    public string? InfeasibleReason => reason?.Value;

    public TimeSpan TimeLeft => Options.AllowedTime - Clock.Elapsed;

    public bool IsOutOfTime => TimeLeft <= TimeSpan.Zero || cancellation.IsCancellationRequested;

    public SearchSpace SpaceFor(Goal goal)
    {
        if (!boundsByWeights.TryGetValue(goal.Source, out var bounds))
        {
            using var stop = new Countdown(TimeLeft * QuickBoundShare, cancellation);
            boundsByWeights[goal.Source] = bounds = new QuickBounds(Problem, goal, stop.Token);
        }

        return new SearchSpace(Problem, Maintenance, goal, bounds);
    }

    /// <summary>For all the time that is left.</summary>
    public Strategy StrategyFor(Goal goal) => Options.StrategyFor(SpaceFor(goal), Clock.Elapsed);

    public Search NewSearch(Goal goal, SolverOptions options) =>
        new(SpaceFor(goal), options, Engine, Clock) { Refute = Clashes.TryProve };

    /// <summary>The options for one of several searches: it ends after a share of the time that is left, and by no early rule of the user's.</summary>
    public SolverOptions ForShare(double share) => Options with
    {
        TimeLimit = Options.AllowedTime == TimeSpan.MaxValue ? null : Clock.Elapsed + (TimeLeft * share),
        Gap = null,
        Target = null,
    };
}
