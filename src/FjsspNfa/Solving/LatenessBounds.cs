using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Prices;
using FjsspNfa.Engine.Queues;

namespace FjsspNfa.Solving;

/// <summary>Runs the bounds on sums over the jobs. Each hands its time back once it stops paying.</summary>
/// <param name="space">The problem and the goal.</param>
/// <param name="known">A good plan, which tells how far to look. The incumbent's replaces it.</param>
/// <param name="incumbent">Gets the bounds as they come.</param>
/// <param name="time">Each has a share of it, and they seldom take more than half together.</param>
/// <param name="stop">Ends them early.</param>
internal sealed class LatenessBounds(
    SearchSpace space, Plan known, Incumbent incumbent, TimeSpan time, CancellationToken stop)
{
    private const double QueueShare = 0.2, SpanShare = 0.1, CellShare = 0.3, CaseShare = 0.4;
    private const int FewestLabels = 300, MostLabels = 1_500_000, SpanSteps = 200, CellSteps = 1500;

    /// <summary>So far into its time, an ascent goes on only if it has closed this much of the gap.</summary>
    private const double Probation = 0.25, LeastGain = 0.01;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch sinceReport = Stopwatch.StartNew();
    private readonly Problem problem = space.Problem;
    private readonly BoundStrategy strategy = new(space);

    /// <summary>The bound on all of the cost but the sums over the open jobs.</summary>
    private readonly long rest = space.Goal.CostOf(space.Bounds.Least with
    {
        Tardiness = space.Problem.Orders.Past.Tardiness,
        LateJobs = space.Problem.Orders.Past.LateJobs,
        FlowTime = space.Problem.Orders.Past.FlowTime,
    });

    private Plan Best => incumbent.Best ?? known;

    public void Queue()
    {
        incumbent.Note(Step.Bottlenecks);
        using var slice = new Countdown(time * QueueShare, stop);
        var queues = new QueueBound(problem, space.Goal, slice.Token);

        // The first rounds are too impatient to tell whether later ones would gain.
        bool isHopeful = true;
        for (int round = 0, labels = FewestLabels; isHopeful && labels <= MostLabels; round++, labels *= 8)
        {
            isHopeful = (queues.Regroup(Best, labels, patience: 1 + (3 * round)) || round < 2)
                && !slice.Token.IsCancellationRequested;
            incumbent.RaiseBound(rest + queues.Bound, Source.Bottleneck);
        }
    }

    /// <param name="splitsCases">False if the time is better spent on a whole proof.</param>
    public void Price(bool splitsCases)
    {
        incumbent.Note(Step.TimePrices);
        int horizon = strategy.HorizonFor(Best);
        var spans = new SpanPrices(problem, space.Goal, horizon);
        Ascend(spans.Step, () => spans.Estimate, SpanSteps, time * SpanShare);
        if (stop.IsCancellationRequested)
        {
            return;
        }

        Report(spans.Prove());
        if (strategy.GridFor(Best, time * CellShare) is not { } grid)
        {
            return;
        }

        var cells = new TimePrices(problem, space.Goal, grid, strategy.PricesFamilies(grid), spans.RateAt);
        var clock = Stopwatch.StartNew();
        int steps = Ascend(cells.Step, () => ReportNowAndThen(cells.Bound), CellSteps, time * CellShare);
        Report(cells.Bound);
        if (splitsCases && BoundStrategy.SplitsCases(clock.Elapsed / Math.Max(1, steps), time * CaseShare))
        {
            Split(cells);
        }
    }

    private void Split(TimePrices root)
    {
        incumbent.Note(Step.Cases);
        var (clock, cases, probation) = (Stopwatch.StartNew(), new Cases(root, problem.Orders.Weight), NewProbation());
        double Progress() => clock.Elapsed / (time * CaseShare);
        while (!cases.IsDone && Progress() < 1 && !stop.IsCancellationRequested
            && probation(Progress(), ReportNowAndThen(cases.Bound)))
        {
            cases.SplitWeakest();
        }

        Report(cases.Bound);
    }

    /// <summary>Gives the count of steps.</summary>
    private int Ascend(Action<double> step, Func<long> bound, int mostSteps, TimeSpan share)
    {
        var (clock, probation, steps) = (Stopwatch.StartNew(), NewProbation(), 0);
        for (double progress = 0; progress < 1 && !stop.IsCancellationRequested;)
        {
            step(progress);
            progress = Math.Max((double)++steps / mostSteps, clock.Elapsed / share);
            if (!probation(clock.Elapsed / share, bound()))
            {
                break;
            }
        }

        return steps;
    }

    /// <summary>Tells from the share of its time that is used and the bound so far whether to go on.</summary>
    private Func<double, long, bool> NewProbation()
    {
        long before = incumbent.LowerBound, gap = space.Goal.CostOf(Best.Score) - before;
        return (progress, bound) => progress < Probation || rest + bound - before > LeastGain * gap;
    }

    private void Report(long bound) => incumbent.RaiseBound(rest + bound, Source.TimePrices);

    /// <summary>Not each time, or each step would leave a point in the trace.</summary>
    private long ReportNowAndThen(long bound)
    {
        if (sinceReport.Elapsed > ReportInterval)
        {
            Report(bound);
            sinceReport.Restart();
        }

        return bound;
    }
}
