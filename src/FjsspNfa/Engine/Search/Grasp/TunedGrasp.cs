using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Tabu;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>
/// The fast path for the paper's criteria: construction or path relinking, then tabu search, around one elite pool.
/// </summary>
internal sealed class TunedGrasp(SearchSpace space, Strategy strategy, IIncumbent incumbent, int seed)
    : GraspBase<TabuSearch>(seed), IAdoptingGrasp
{
    private const int PoolSize = 10;
    private const int RejectionsBeforeRestart = 80;
    private const int MostPatience = 1_000_000;

    /// <summary>Once the pool is full, this share of the searches look around the best plan again.</summary>
    private const double ShareFromBest = 0.25;

    private readonly Lock gate = new();
    private readonly GreedyConstruction construction = new(space);
    private readonly PathRelinking relinking = new(space);
    private readonly WindowSweeps sweeps = new(space, strategy.TabuWindow);
    private ElitePool elite = new(space, PoolSize);
    private Plan? adopted;

    /// <summary>The newest of the cheapest plans, so that searches from it wander among equals.</summary>
    private Plan? best;

    /// <summary>A tabu search ends after this many moves without gain.</summary>
    private int patience = FirstPatience(space.Problem);

    public void ConstructFirst(CancellationToken stop = default) => Report(Build(new Rng(0), routing: null));

    public void Adopt(Plan plan) => Volatile.Write(ref adopted, plan);

    public void AdoptRouting(int[] choice) => Adopt(Build(new Rng(0), choice));

    protected override TabuSearch NewWorker() => new(space);

    protected override Plan Iterate(TabuSearch worker, Iteration iteration, CancellationToken stop)
    {
        var plan = TakeAdopted(iteration) ?? NewPlan(iteration.Random);
        var run = new TabuRun(worker, iteration.Random, iteration.IsRepeatable ? null : Report, stop);
        return strategy.Search == Step.TabuWindows ? sweeps.Improve(plan, run, patience) : run.Improve(plan, patience);
    }

    protected override void TakeIn(Plan plan)
    {
        Report(plan);
        lock (gate)
        {
            best = best is null ? plan : space.Goal.Better(plan, best);
            elite.Offer(plan);
            if (elite.Rejections > RejectionsBeforeRestart)
            {
                elite = new ElitePool(space, PoolSize);
                patience = Math.Min(MostPatience, 2 * patience);
            }
        }
    }

    /// <summary>Short searches feed the pool soonest. Large shops need longer ones, and so do many windows, which make most steps infeasible.</summary>
    private static int FirstPatience(Problem problem)
    {
        int tasks = Math.Min(250, problem.NodeCount - problem.OperationCount);
        return Math.Clamp(3 * problem.NodeCount, 1500, MostPatience) + (tasks * tasks / 16);
    }

    private Plan Build(Rng random, int[]? routing) => strategy.Construction == Step.Greedy
        ? construction.Build(random, routing)
        : new PlantConstruction(space).Varied(random, routing);

    private void Report(Plan plan) => incumbent.Offer(plan, Source.Grasp);

    private Plan? TakeAdopted(Iteration iteration) => iteration.IsRepeatable && iteration.Number > 1 ? null : Interlocked.Exchange(ref adopted, null);

    private Plan NewPlan(Rng random)
    {
        (Plan From, Plan To)? pair;
        lock (gate)
        {
            if (elite.IsFull && random.NextDouble() < ShareFromBest)
            {
                return best!;
            }

            pair = elite.IsFull ? elite.PickPair(random) : null;
        }

        return pair is var (from, to) ? relinking.Between(from, to, random)
            : strategy.Construction == Step.Greedy ? construction.BuildEitherWay(random)
            : Build(random, routing: null);
    }
}
