using System.Diagnostics;
using FjsspNfa.Checking;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>What replanning has before it searches: the earlier plan if that still holds, or else its repairs.</summary>
internal sealed class Groundwork
{
    /// <summary>About a tenth of a second on a plant. Thirty times as many gain twice as much.</summary>
    private const int RescueTrials = 100;

    private readonly Situation situation;
    private readonly IProgress<SolveProgress>? progress;
    private readonly Lazy<EarlierPlan> earlier;

    /// <param name="situation">Today's.</param>
    /// <param name="shop">Its shop, perhaps loosened. A start of that is one more plan.</param>
    /// <param name="progress">Told of each better repair.</param>
    /// <param name="isNarrowed">Whether the shop has deadlines that today's has not.</param>
    public Groundwork(Situation situation, PreparedShop shop, IProgress<SolveProgress>? progress, bool isNarrowed = false)
    {
        (this.situation, Shop, this.progress) = (situation, shop, progress);
        earlier = new(() => EarlierPlan.Of(shop, situation.Matching, situation.Folding));
        Unchanged = shop.CanBeSoftened && !isNarrowed ? Outcome.Unchanged() : null;
        if (shop.CanBeSoftened && (shop.Problem.OperationCount > 0 || shop.Problem.MayLackPlan))
        {
            var rounds = Unchanged is var (valid, _) ? [[shop.Converter.OfValid(valid)]] : Repairs(Earlier, shop);
            foreach (var plans in rounds.Append(shop.Start is { } start ? [start] : []))
            {
                Add(plans);
            }
        }
    }

    public PreparedShop Shop { get; }

    public Outcome Outcome => situation.Outcome;

    public EarlierPlan Earlier => earlier.Value;

    public (Inspection Inspection, CheckReport Report)? Unchanged { get; }

    /// <summary>The steadiest first. They may have breaches.</summary>
    public List<Plan> Plans { get; } = [];

    /// <summary>When each valid one that was the best so far was there.</summary>
    public List<TracePoint> Trace { get; } = [];

    /// <summary>Null if there is none.</summary>
    public Plan? Best => Plans.Count == 0 ? null : Plans.Aggregate(Shop.Goal.Better);

    /// <summary>For today's shop, loosened if it must be.</summary>
    public static Groundwork For(
        Situation situation, SolverOptions options, Stopwatch clock, IProgress<SolveProgress>? progress,
        CancellationToken cancellation)
    {
        var shop = situation.Searched;
        Groundwork With(decimal? expected) =>
            new(situation,
                Situation.Prepare(shop, options with { ExpectedMakespan = expected }, clock, cancellation), progress);
        var quick = With(situation.Matching.EarlierCompletions.Max());
        bool isCovered = !shop.HasRecurringTasks
            || (quick.Best is { Breach: 0 } plan && Lookahead.Covers(quick.Shop.Problem, plan, shop.Now!.Value));
        return (isCovered ? quick : With(expected: null)).Loosened(cancellation);
    }

    /// <summary>
    /// The quickest first. In the very first, everything keeps its machine and its turn, and if that delays nothing
    /// there are no others.
    /// </summary>
    public static IEnumerable<Plan[]> Repairs(EarlierPlan earlier, PreparedShop shop)
    {
        var inTurn = Repair.Of(earlier, shop, stepsAside: false);
        bool IsDelayed(int node) => earlier.Begins[node] is not null && inTurn.EndOf(node) > earlier.Ends[node];
        if (shop.Instance.IsLarge || shop.Problem.OperationCount == 0
            || (inTurn.Breach == 0 && !Enumerable.Range(0, shop.Problem.OperationCount).Any(IsDelayed)))
        {
            yield return [inTurn];
            yield break;
        }

        // This one takes about as long as the two before it together.
        Plan SteppingAside() => Repair.Of(earlier, shop, stepsAside: true);
        var aside = shop.Options.Threads > 1 ? Task.Run(SteppingAside) : null;
        var refit = new Refit(earlier, shop.Problem);
        yield return [inTurn, refit.ToPlan()];
        Expediter.Rescue(refit, earlier, shop.Goal, RescueTrials);
        yield return [refit.ToPlan(), aside?.GetAwaiter().GetResult() ?? SteppingAside()];
    }

    /// <summary>With the steadiest plan that is within a share of the best.</summary>
    public Result ToResult(decimal tolerance)
    {
        if (!Shop.IsFeasible || Best is { Breach: > 0 })
        {
            return Outcome.Of(Results.WithoutSearch(Shop));
        }

        if (Unchanged is var (inspection, report))
        {
            // As for a search that goes on, so that nothing warns that it has found no schedule.
            var run = Results.WithoutSchedule(Shop, new IncumbentState(), StopReason.Running, iterations: 0);
            run = run with { Run = run.Run with { StoppedBy = StopReason.Iterations } };
            return Outcome.Of(Shop.LeastLateness.AddTo(Outcome.With(run, inspection, report)));
        }

        var best = Best ?? Shop.NewSearch(Shop.Goal, Shop.Options).Run(start: null, watch: null, default).Best!;
        decimal cap = (1 + tolerance) * Shop.Goal.CostOf(best.Score);
        return ResultOf(
            Plans.Find(plan => plan.Breach == 0 && Shop.Goal.CostOf(plan.Score) <= cap) ?? best, StopReason.Iterations);
    }

    /// <summary>
    /// Where all repairs leave breaches: the same with a start that has none, in a looser shop if it must be.
    /// </summary>
    private Groundwork Loosened(CancellationToken cancellation)
    {
        if (!Shop.Problem.MayLackPlan || Best is not { Breach: > 0 } nearest
            || Softening.Find(Shop, nearest, cancellation) is not var (loosened, start))
        {
            return this;
        }

        Outcome.IsLoosened = !ReferenceEquals(loosened, Shop.Instance);
        var shop = new PreparedShop(loosened, Shop.Options with { Start = start }, Shop.Engine, Shop.Clock, cancellation);
        return new Groundwork(situation, shop, progress);
    }

    private Result ResultOf(Plan plan, StopReason stoppedBy)
    {
        var state = new IncumbentState { Best = plan, Cost = Shop.Goal.CostOf(plan.Score) };
        return Outcome.Of(
            Outcome.Unfrozen(Results.From(Shop, state, stoppedBy, iterations: 0) with { Trace = [.. Trace] }));
    }

    private void Add(Plan[] plans)
    {
        Plans.AddRange(plans);
        if (Shop.IsFeasible && Best is { Breach: 0 } plan && plans.Contains(plan))
        {
            Trace.Add(new TracePoint
            {
                Seconds = Shop.Clock.Elapsed.TotalSeconds,
                Objective = Shop.Goal.ToObjective(Shop.Goal.CostOf(plan.Score)),
                LowerBound = 0,
                Source = Source.Start.Keyword(),
            });
            progress?.Report(new SolveProgress(Trace[^1], () => ResultOf(plan, StopReason.Running)));
        }
    }
}
