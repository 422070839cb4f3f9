using System.Diagnostics;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Annealing;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>
/// For a large shop. No annealing melts it, so its start counts: constructions race each other through short
/// annealings, and then all threads anneal windows of the winner, in cycles.
/// </summary>
internal sealed class DraftGrasp(SearchSpace space, Strategy strategy, IIncumbent incumbent, int seed, Cycles cycles)
    : GraspBase<DraftGrasp.Worker>(seed), IAdoptingGrasp
{
    private const int RaceTrialsPerNode = 20;

    /// <summary>A start that costs less than this share of the first construction is worth more than a race.</summary>
    private const double HeadStart = 0.9;

    /// <summary>Where no time limit ends an iteration, its recipes place about so many operations.</summary>
    private const int CountedPlacements = 100_000;

    /// <summary>Of the race's time, if no construction is valid. The annealing then needs the rest.</summary>
    private const double BreachedRaceShare = 0.25;

    private static readonly Effort RaceEffort = new(Recipes: 40, Triages: 1400);

    /// <summary>Making a plan takes about a microsecond for each node.</summary>
    private readonly TimeSpan reportInterval = TimeSpan.FromMicroseconds(Math.Max(100_000, 20 * space.Problem.NodeCount));

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Energy energy = new(space.Problem, space.Goal);

    /// <summary>More than one only if there are more threads than one has room for.</summary>
    private readonly List<Draft> drafts = [];

    private Draft? last;
    private Plan? best;
    private bool hasHeadStart;

    private TimeSpan RaceLeft =>
        (best!.Breach > 0 ? BreachedRaceShare * strategy.RaceTime : strategy.RaceTime) - clock.Elapsed;

    public void ConstructFirst(CancellationToken stop = default) => TakeIn(NewConstruction().Usual(routing: null, stop));

    public void Adopt(Plan plan)
    {
        lock (gate)
        {
            hasHeadStart |= Iterations == 0 && (plan.Breach < best!.Breach
                || space.Goal.CostOf(plan.Score) < HeadStart * space.Goal.CostOf(best.Score));
            Keep(plan);
        }
    }

    public void AdoptRouting(int[] choice) => TakeIn(NewConstruction().Usual(choice));

    protected override Worker NewWorker() => new(new(() => new(space, energy)), new(NewConstruction));

    protected override Plan? Iterate(Worker worker, Iteration iteration, CancellationToken stop)
    {
        if (iteration.IsRepeatable || cycles.Left == TimeSpan.MaxValue)
        {
            // A worker's construction remembers its recipe, and which thread gets which worker is a matter of chance.
            var effort = new Effort(CountedPlacements / space.Problem.OperationCount, Triages: 0);
            var start = space.Goal.Better(best!, NewConstruction().BestOfRecipes(effort, iteration.Random, stop) ?? best!);
            return Anneal(worker, NewDraft(start, new(Draft.CountedTrials, TimeSpan.MaxValue)), iteration, stop);
        }

        return !hasHeadStart && RaceLeft > TimeSpan.Zero
            ? Race(worker, iteration, stop)
            : Anneal(worker, Join(worker), iteration, stop);
    }

    protected override void TakeIn(Plan plan)
    {
        Keep(plan);
        incumbent.Offer(plan, Source.Grasp);
    }

    private void Keep(Plan plan)
    {
        lock (gate)
        {
            best = space.Goal.Better(best ?? plan, plan);
        }
    }

    private IConstruction NewConstruction() => Constructions.Tunable(strategy.Construction, space, energy);

    private Plan? Race(Worker worker, Iteration iteration, CancellationToken stop)
    {
        using var slice = new Countdown(RaceLeft, stop);
        var built = worker.Construction.Value.BestOfRecipes(RaceEffort, iteration.Random, slice.Token);
        var course = new Course((long)RaceTrialsPerNode * space.Problem.NodeCount, TimeSpan.MaxValue);
        return built is null || slice.Token.IsCancellationRequested
            ? built
            : Anneal(worker, NewDraft(built, course), iteration, slice.Token);
    }

    private Draft Join(Worker worker)
    {
        lock (gate)
        {
            // Another thread may still be on its way to report the last cycle's best.
            foreach (var over in drafts.FindAll(draft => draft.IsOver))
            {
                Keep(worker.Annealer.Value.ToPlan(over.Best));
                drafts.Remove(over);
            }

            if (drafts.Find(draft => draft.TryJoin()) is { } joined)
            {
                return joined;
            }

            drafts.Add(last = NewDraft(best!, new(long.MaxValue, cycles.Next()), last));
            return drafts[^1];
        }
    }

    private Draft NewDraft(Plan start, Course course, Draft? earlier = null) =>
        new(space, start, strategy.AnnealingWindow, energy.StepNear(start.Score), course,
            energy.StepNear(start), earlier);

    private Plan Anneal(Worker worker, Draft draft, Iteration iteration, CancellationToken stop)
    {
        var (annealer, sinceReport, reported) = (worker.Annealer.Value, Stopwatch.StartNew(), draft.Best);
        void ReportIfDue()
        {
            if (!iteration.IsRepeatable && sinceReport.Elapsed > reportInterval && draft.Best != reported)
            {
                incumbent.Offer(annealer.ToPlan(reported = draft.Best), Source.Grasp);
                sinceReport.Restart();
            }
        }

        draft.Work(annealer, iteration.Random, ReportIfDue, stop);
        return annealer.ToPlan(draft.Best);
    }

    /// <summary>On a very large shop each part takes a while to make, and a short search may need only one.</summary>
    internal sealed record Worker(Lazy<Annealer> Annealer, Lazy<IConstruction> Construction);
}
