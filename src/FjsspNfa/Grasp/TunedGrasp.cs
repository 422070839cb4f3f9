using System.Diagnostics;
using FjsspNfa.Compiled;
using FjsspNfa.Engines;
using FjsspNfa.Plumbing;
using FjsspNfa.Tabu;

namespace FjsspNfa.Grasp;

/// <summary>
/// The fast path for the paper's criteria: construction or path relinking, then tabu search, around one elite pool.
/// </summary>
internal sealed class TunedGrasp(SearchSpace space, IIncumbent incumbent, int seed) : GraspBase<TabuSearch>(seed), IAdoptingGrasp
{
    private const int MovesBetweenChecks = 32;
    private const int RejectionsBeforeRestart = 40;
    private const int MostPatience = 1_000_000;
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly Construction construction = new(space);
    private readonly PathRelinking relinking = new(space);
    private ElitePool elite = new(space);
    private Plan? adopted;

    /// <summary>A tabu search ends after this many moves without gain.</summary>
    private int patience = FirstPatience(space.Problem);

    public static bool Suits(SearchSpace space) => TabuSearch.Suits(space);

    public void ConstructFirst() => incumbent.Offer(construction.Build(new Rng(0)), Source.Grasp);

    public void Adopt(Plan plan) => Volatile.Write(ref adopted, plan);

    public void AdoptRouting(int[] choice) => Adopt(construction.Build(new Rng(0), choice));

    protected override TabuSearch NewWorker() => new(space);

    protected override Plan Iterate(TabuSearch worker, Iteration iteration, CancellationToken stop)
    {
        worker.Begin(TakeAdopted(iteration) ?? NewPlan(iteration.Random));
        long reported = Stopwatch.GetTimestamp();
        while (worker.MovesWithoutGain < patience && !stop.IsCancellationRequested && worker.Advance(MovesBetweenChecks, iteration.Random))
        {
            // On a large shop one search can take the whole time limit.
            if (!iteration.IsRepeatable && Stopwatch.GetElapsedTime(reported) > ReportInterval)
            {
                incumbent.Offer(worker.Best, Source.Grasp);
                reported = Stopwatch.GetTimestamp();
            }
        }

        return worker.Best;
    }

    protected override void TakeIn(Plan plan)
    {
        incumbent.Offer(plan, Source.Grasp);
        lock (gate)
        {
            elite.Offer(plan);
            if (elite.Rejections > RejectionsBeforeRestart)
            {
                elite = new ElitePool(space);
                patience = Math.Min(MostPatience, 2 * patience);
            }
        }
    }

    /// <summary>Short searches feed the pool soonest. Large shops need longer ones, and so do many windows, which make most steps infeasible.</summary>
    private static int FirstPatience(Problem problem)
    {
        int tasks = Math.Min(250, problem.NodeCount - problem.OperationCount);
        return Math.Clamp(2 * problem.NodeCount, 1000, MostPatience) + (tasks * tasks / 16);
    }

    private Plan? TakeAdopted(Iteration iteration) => iteration.IsRepeatable && iteration.Number > 1 ? null : Interlocked.Exchange(ref adopted, null);

    private Plan NewPlan(Rng random)
    {
        (Plan From, Plan To)? pair;
        lock (gate)
        {
            pair = elite.IsFull ? elite.PickPair(random) : null;
        }

        return pair is var (from, to) ? relinking.Between(from, to, random) : construction.Build(random);
    }
}
