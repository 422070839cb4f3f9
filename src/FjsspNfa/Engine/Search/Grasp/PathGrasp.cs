using System.Diagnostics;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Search.Annealing;
using FjsspNfa.Engine.Search.Paths;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>
/// For the makespan with people: path annealings around one elite pool, from a construction, a good plan or a blend of two.
/// </summary>
internal sealed class PathGrasp(SearchSpace space, IIncumbent incumbent, int seed, Cycles cycles)
    : GraspBase<PathGrasp.Worker>(seed), IAdoptingGrasp
{
    private const int PoolSize = 4, RejectionsBeforeRestart = 20;
    private const double SweepsPerOperation = 40, BlendChance = 0.6;
    private const double Growth = 1.5, LongestGrowth = 1000;

    // In mean durations. Orders on the machines settle near the first temperature, and people only far below it.
    private const double Hottest = 0.3, LeastReheat = 0.05;
    private const double FirstBlur = 0.3, LastBlur = 0.03;

    /// <summary>The power by which a run begins cooler the less of its length it can afford.</summary>
    private const double Chill = 0.4;

    /// <summary>What all work counts for if it is spread over the machines. Shops differ in this, so runs do too.</summary>
    private const double LeastWorkPrice = 0.5, MostWorkPrice = 5;

    /// <summary>A sweep offers about so many operations a move in a second.</summary>
    private const double VisitsPerSecond = 3e6;
    private const int VisitsBetweenChecks = 4000;
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly Problem problem = space.Problem;
    private readonly Lazy<PathShop> shop = new(() => new(space.Problem));
    private ElitePool elite = new(space, PoolSize);
    private double length = 1;
    private Plan? first;
    private Plan? adopted;

    /// <summary>Where all people work alike there is nothing left to settle in the cold.</summary>
    private double Coldest => shop.Value.HasPaces ? 0.004 : 0.02;

    public void ConstructFirst(CancellationToken stop = default) =>
        incumbent.Offer(first = new PlantConstruction(space).Usual(routing: null, stop), Source.Grasp);

    public void Adopt(Plan plan) => Volatile.Write(ref adopted, plan);

    public void AdoptRouting(int[] choice) => Adopt(new PlantConstruction(space).Usual(choice));

    protected override Worker NewWorker() => new(new PathAnnealer(problem, shop.Value));

    protected override Plan? Iterate(Worker worker, Iteration iteration, CancellationToken stop)
    {
        // A thread that was called away goes on with its annealing, which is of little use until it has cooled.
        var run = worker.Run ??= Begin(worker.Annealer, iteration);
        var (annealer, sinceReport) = (worker.Annealer, Stopwatch.StartNew());
        int sweeps = Math.Max(1, VisitsBetweenChecks / problem.OperationCount);
        for (; run.Progress < 1 && !stop.IsCancellationRequested; run.Sweeps += sweeps)
        {
            annealer.Advance(sweeps, ClimateOf(run), iteration.Random);
            bool isDue = annealer.BestMakespan <= incumbent.LowerBound || sinceReport.Elapsed > ReportInterval;
            if (!iteration.IsRepeatable && isDue && !(annealer.BestMakespan >= incumbent.Best?.Score.Makespan))
            {
                incumbent.Offer(annealer.Best, Source.Grasp);
                sinceReport.Restart();
            }
        }

        if (run.Progress < 1)
        {
            incumbent.Offer(annealer.Best, Source.Grasp);
            return null;
        }

        worker.Run = null;
        return annealer.Best;
    }

    protected override void TakeIn(Plan plan)
    {
        incumbent.Offer(plan, Source.Grasp);
        lock (gate)
        {
            elite.Offer(plan);
            if (elite.Rejections > RejectionsBeforeRestart)
            {
                (elite, length) = (new ElitePool(space, PoolSize), Math.Min(LongestGrowth, length * Growth));
            }
        }
    }

    private static double Between(double from, double to, double share) => from * Math.Pow(to / from, share);

    private Climate ClimateOf(Annealing run)
    {
        double temperature = Between(run.Heat, Coldest, run.Progress), mean = shop.Value.MeanDuration;
        double blur = Between(FirstBlur, LastBlur, Math.Log(temperature / Hottest) / Math.Log(Coldest / Hottest));
        return new(mean * temperature, mean * blur, run.WorkPrice);
    }

    private Annealing Begin(PathAnnealer annealer, Iteration iteration)
    {
        var random = iteration.Random;
        var (one, other) = Parents(iteration);
        double share = random.NextDouble();

        // A mean of two plans' starts keeps every order on which they agree.
        var order = Enumerable.Range(0, problem.OperationCount)
            .OrderBy(node => one.Start[node] + (share * (other.Start[node] - one.Start[node])));
        bool[] isFromOther = [.. Enumerable.Range(0, problem.OperationCount).Select(_ => random.NextDouble() < share)];
        annealer.Begin(order, node => isFromOther[node] ? other : one);

        bool isCounted = iteration.IsRepeatable || cycles.Left == TimeSpan.MaxValue;
        double wanted = length * SweepsPerOperation * problem.OperationCount;
        double affordable = VisitsPerSecond * (isCounted ? 1 : cycles.Left.TotalSeconds) / problem.OperationCount;
        var course = isCounted
            ? new Course((long)Math.Min(wanted, affordable) + 1, TimeSpan.MaxValue)
            : new Course((long)wanted, cycles.Left);

        // What cannot be cooled in time must not be melted.
        double heat = (one == first ? Hottest : Between(Hottest, LeastReheat, random.NextDouble()))
            * Math.Pow(Math.Clamp(affordable / wanted, 1e-3, 1), Chill);
        int lanes = Math.Min(problem.MachineCount, Math.Min(problem.JobCount, shop.Value.UnitCount));
        return new Annealing(
            course, Math.Max(heat, Coldest), Between(LeastWorkPrice, MostWorkPrice, random.NextDouble()) / lanes);
    }

    private (Plan One, Plan Other) Parents(Iteration iteration)
    {
        if ((!iteration.IsRepeatable || iteration.Number == 1) && Interlocked.Exchange(ref adopted, null) is { } given)
        {
            return (given, given);
        }

        lock (gate)
        {
            var (one, other) = elite.IsFull ? elite.PickPair(iteration.Random) : (first!, first!);
            return iteration.Random.NextDouble() < BlendChance ? (one, other) : (one = space.Goal.Better(one, other), one);
        }
    }

    internal sealed record Worker(PathAnnealer Annealer)
    {
        public Annealing? Run { get; set; }
    }

    /// <summary>One annealing, from a heat in mean durations.</summary>
    internal sealed record Annealing(Course Course, double Heat, double WorkPrice)
    {
        private readonly long began = Stopwatch.GetTimestamp();

        public long Sweeps { get; set; }

        public double Progress => Course.Progress(Sweeps, Stopwatch.GetElapsedTime(began));
    }
}
