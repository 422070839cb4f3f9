using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Grasp;

namespace FjsspNfa.Solving;

/// <summary>Runs the hybrid's bounds that need no CP-SAT, in the turns that it gives them.</summary>
/// <remarks>A turn takes one thread. Those that can be repeated tell whether they have gained anything.</remarks>
internal sealed class OwnBounds(
    SearchSpace space, Strategy strategy, int threads, IAdoptingGrasp grasp, Incumbent incumbent, Func<TimeSpan> timeLeft)
{
    private const double DeadlineShare = 0.12, LesserLatenessShare = 0.25;

    private readonly BoundStrategy choice = new(space);
    private DeadlinePricing? pricing;
    private Learner? learner;
    private long nextSuggestion;

    /// <summary>With all that follows from the prices.</summary>
    public SearchSpace Space => pricing?.Space ?? space;

    /// <summary>The later rounds on the makespan are long, and so take turns with the models.</summary>
    public bool CanPriceOn => pricing is { IsHopeful: true };

    public bool CanLearn => learner is { IsDone: false };

    private long MostWorthProving => DeadlinePricing.MostWorthProving(space.Goal, incumbent.Best);

    /// <summary>The first turn of the bounds that follow time. Those on lateness have no other.</summary>
    /// <param name="awaitsProof">If CP-SAT is likely to prove all, they only stand in for the case that it fails.</param>
    /// <param name="stop">Ends it early.</param>
    public void Price(bool awaitsProof, CancellationToken stop)
    {
        var share = strategy.Time * DeadlineShare;
        if (choice.PricesJobs && incumbent.Best is { } known)
        {
            var time = strategy.Time * (awaitsProof || threads == 1 ? LesserLatenessShare : 1);
            var lateness = new LatenessBounds(space, known, incumbent, time, stop);
            if (choice.Queues)
            {
                lateness.Queue();
            }

            lateness.Price(splitsCases: !awaitsProof);
        }
        else if (choice.PricesDeadline(MostWorthProving, share))
        {
            incumbent.Note(Step.TimePrices);
            pricing = new(space, incumbent.Best, incumbent) { Suggested = strategy.FollowsPrices ? Suggest : null };
            pricing.Run(share, stop, mostRounds: strategy.IsRigid || strategy.IsSmall ? 1 : 2);
        }
    }

    public bool PriceOn(TimeSpan time, CancellationToken stop)
    {
        long before = incumbent.LowerBound;
        pricing!.Run(time, stop);
        return incumbent.LowerBound > before;
    }

    /// <summary>False if learning does not suit the shop.</summary>
    public bool PrepareToLearn()
    {
        learner = choice.Learns(MostWorthProving) ? new Learner(space, incumbent, timeLeft) : null;
        return learner is not null;
    }

    public bool Learn(TimeSpan patience, CancellationToken stop)
    {
        // It would keep a lone thread for as long as it gains, and GRASP would never get a turn.
        using var turn = new Countdown(threads > 1 ? TimeSpan.MaxValue : 2 * patience, stop);
        incumbent.Note(Step.Learning);
        return learner!.Run(patience, turn.Token);
    }

    /// <summary>Not for every iteration, or the pool would never get to combine them.</summary>
    private void Suggest(Func<Plan> make)
    {
        if (grasp.Iterations >= nextSuggestion && make() is { Breach: 0 } plan)
        {
            nextSuggestion = grasp.Iterations + 2;
            grasp.Adopt(plan);
        }
    }
}
