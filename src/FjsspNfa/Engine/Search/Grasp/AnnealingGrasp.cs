using System.Diagnostics;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Search.Annealing;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>
/// Anneals whole lists, a thread each. They start from a construction or a crossing around one elite pool or, where
/// there is no time for a pool, from the best plan.
/// </summary>
internal sealed class AnnealingGrasp(SearchSpace space, Strategy strategy, IIncumbent incumbent, int seed, Cycles cycles)
    : GraspBase<AnnealingGrasp.Worker>(seed), IAdoptingGrasp
{
    private const int PoolSize = 6;
    private const int RejectionsBeforeRestart = 30;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly Energy energy = new(space.Problem, space.Goal);
    private readonly bool hasPool = strategy.Search == Step.AnnealingPool;
    private readonly CoolingPolicy policy = new(space.Problem, strategy.Search == Step.AnnealingPool, cycles);
    private ElitePool elite = new(space, PoolSize);
    private Plan? adopted;
    private Plan? best;

    public void ConstructFirst(CancellationToken stop = default) =>
        incumbent.Offer(best = NewConstruction().Usual(routing: null, stop), Source.Grasp);

    public void Adopt(Plan plan) => Volatile.Write(ref adopted, plan);

    public void AdoptRouting(int[] choice) => Adopt(NewConstruction().Usual(choice));

    protected override Worker NewWorker() => new(new Annealer(space, energy), NewConstruction());

    protected override Plan? Iterate(Worker worker, Iteration iteration, CancellationToken stop)
    {
        // A thread that was called away goes on with its annealing, which is of little use until it has cooled.
        var cooling = worker.Cooling is { IsOver: false } unfinished ? unfinished : Begin(worker, iteration, stop);
        if (cooling is null)
        {
            return null;
        }

        worker.Cooling = cooling;
        var sinceReport = Stopwatch.StartNew();
        while (!cooling.IsOver && !stop.IsCancellationRequested)
        {
            cooling.Count(worker.Annealer.Advance(Course.Batch, cooling.Temperature, iteration.Random));
            bool meetsBound = worker.Annealer.BestStanding is (0, var cost) && cost <= incumbent.LowerBound
                && space.Goal.AdmitsEveryPlan;
            if (!iteration.IsRepeatable && (meetsBound || sinceReport.Elapsed > ReportInterval))
            {
                incumbent.Offer(worker.Annealer.Best, Source.Grasp);
                sinceReport.Restart();
            }
        }

        if (cooling.IsOver)
        {
            return worker.Annealer.Best;
        }

        incumbent.Offer(worker.Annealer.Best, Source.Grasp);
        return null;
    }

    protected override void TakeIn(Plan plan)
    {
        incumbent.Offer(plan, Source.Grasp);
        lock (gate)
        {
            best = space.Goal.Better(best!, plan);
            elite.Offer(plan);
            if (elite.Rejections > RejectionsBeforeRestart)
            {
                elite = new ElitePool(space, PoolSize);
                policy.Lengthen();
            }
        }
    }

    private IConstruction NewConstruction() => Constructions.Tunable(strategy.Construction, space, energy);

    /// <summary>Null if stopped during the construction.</summary>
    private Cooling? Begin(Worker worker, Iteration iteration, CancellationToken stop)
    {
        (Plan From, Plan To)? pair;
        lock (gate)
        {
            pair = hasPool && elite.IsFull ? elite.PickPair(iteration.Random) : null;
        }

        var plan = iteration.IsRepeatable && iteration.Number > 1 ? null : Interlocked.Exchange(ref adopted, null);
        plan ??= pair is var (from, to) ? worker.Construction.Cross(from, to, iteration.Random) : null;
        var pace = policy.Next(isFresh: plan is null, iteration.IsRepeatable);
        if (plan is null)
        {
            var built = worker.Construction.BestOfRecipes(pace.Effort, iteration.Random, stop);
            if (built is null || stop.IsCancellationRequested)
            {
                incumbent.Offer(built ?? best!, Source.Grasp);
                return null;
            }

            plan = hasPool ? built : space.Goal.Better(best!, built);
        }

        worker.Annealer.Begin(plan);
        return new Cooling(energy.StepNear(space.Goal.Better(best!, plan)), pace);
    }

    internal sealed record Worker(Annealer Annealer, IConstruction Construction)
    {
        public Cooling? Cooling { get; set; }
    }
}
