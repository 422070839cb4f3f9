using FjsspNfa.Engine;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Grasp;

namespace FjsspNfa.Solving;

/// <summary>
/// Divides the threads' time between GRASP, our own bounds, and CP-SAT's models.
/// </summary>
/// <remarks>
/// Half of the threads always run GRASP. The others go through the exact models in rounds. A model keeps them for as
/// long as it gains, and a round without gain hands them to GRASP for longer than it took.
/// </remarks>
internal sealed class Hybrid(
    SearchSpace space, Strategy strategy, SolverOptions options,
    IAdoptingGrasp grasp, ExactRunner exact, Incumbent incumbent, Func<TimeSpan> timeLeft)
{
    private const double WarmUpShare = 0.05;

    /// <summary>The first annealings decide most of a plan's cost, so the bounds on lateness wait for them.</summary>
    private const double AnnealingShare = 0.28;

    private const double FirstPatienceShare = 0.07;
    private const double RestWithoutGain = 3;
    private const double PartShare = 0.5;

    /// <summary>A proof may show no progress until it ends, so where one is likely CP-SAT waits this much longer for a gain.</summary>
    private const double ProofPatience = 8;

    private const double FirstRefutationShare = 0.1, FirstLearningShare = 0.03;

    private readonly int provers = Math.Max(1, options.Threads / 2);
    private readonly long mostIterations = options.Iterations ?? long.MaxValue;
    private readonly PartSearch parts = new(space.Problem, exact, incumbent, new Rng(options.Seed));
    private readonly OwnBounds bounds = new(space, strategy, options.Threads, grasp, incumbent, timeLeft);
    private bool isRelaxationSolved = !strategy.Relaxes;
    private bool isSketchSolved;
    private bool hasProofStalled;

    private bool IsProofLikely => incumbent.State is var state && strategy.IsProofLikely(state.LowerBound, state.Cost);

    private bool AwaitsProof => strategy.Sequences && exact.CanPayOff(ExactModel.Intervals);

    public void Run(CancellationToken stop)
    {
        incumbent.RoutingSuggested += grasp.AdoptRouting;
        incumbent.PlanOffered += (plan, source) =>
        {
            if (source is Source.Cpsat or Source.Learning)
            {
                grasp.Adopt(plan);
            }
        };

        using var proving = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Threads.Run(1 + options.Threads - provers, index =>
        {
            if (index == 0)
            {
                Prove(proving.Token);
            }

            grasp.Run(mostIterations, stop);
            proving.Cancel();
        });
    }

    private void Prove(CancellationToken stop)
    {
        if (!strategy.CanRelax && !space.Goal.WeighsJobSums)
        {
            return;
        }

        var scale = strategy.Scale;
        RunGrasp(TimeSpan.FromMilliseconds(Math.Min(scale.TotalMilliseconds * WarmUpShare, space.Problem.NodeCount)), stop);
        exact.LookForClash(strategy.Time, stop);
        RunGrasp(space.Goal.WeighsJobSums && !AwaitsProof ? scale * AnnealingShare : TimeSpan.Zero, stop);
        Bound(() => bounds.Price(AwaitsProof, stop), stop);
        bool canSequence = strategy.Sequences;
        if (bounds.PrepareToLearn())
        {
            Learn(scale * FirstLearningShare, stop);
        }
        else if (canSequence && strategy.CanRefute && strategy.IsRigid && !IsProofLikely)
        {
            Relax(scale * FirstPatienceShare, stop);
            using var slice = new Countdown(scale * FirstRefutationShare, stop);
            exact.Run(ExactModel.Refutation, provers, TimeSpan.MaxValue, slice.Token);
        }

        for (var patience = scale * FirstPatienceShare; CanGoOn(canSequence, stop); patience = patience.Days > 0 ? patience : 2 * patience)
        {
            bool isWhole = canSequence && (isSketchSolved || !strategy.PrefersSketch)
                && exact.CanPayOff(ExactModel.Intervals);
            bool needsModel = !bounds.CanLearn || !strategy.LearnsSooner || provers > 2;
            bool hasGained = Relax(patience, stop) | PriceOn(2 * patience, stop) | Learn(patience, stop)
                | (needsModel && (isWhole ? Sequence(patience, stop) : canSequence && Sketch(patience, stop)));

            // GRASP cannot aim at limits on the criteria, and with one thread it has no other time than this.
            bool deservesAllTime = options.Threads > 1 && isWhole && (IsProofLikely || incumbent.Best is null);
            var rest = deservesAllTime ? TimeSpan.Zero : hasGained ? patience : RestWithoutGain * patience;
            var forParts = isWhole && strategy.SolvesParts ? rest * PartShare : TimeSpan.Zero;
            RunGrasp(forParts, stop, first: parts.Run);
            RunGrasp(rest - forParts, stop);
        }
    }

    private bool CanGoOn(bool canSequence, CancellationToken stop) =>
        !stop.IsCancellationRequested && !exact.HasFailed && grasp.Iterations < mostIterations
        && (canSequence || bounds.CanLearn || !isRelaxationSolved);

    private bool PriceOn(TimeSpan time, CancellationToken stop) =>
        bounds.CanPriceOn && !IsProofLikely && Gains(() => bounds.PriceOn(time, stop), stop);

    private bool Learn(TimeSpan patience, CancellationToken stop) =>
        bounds.CanLearn && Gains(() => bounds.Learn(patience, stop), stop);

    private bool Gains(Func<bool> turn, CancellationToken stop)
    {
        bool hasGained = false;
        Bound(() => hasGained = turn(), stop);
        return hasGained;
    }

    /// <summary>Gives one of our own bounds a turn.</summary>
    private void Bound(Action turn, CancellationToken stop)
    {
        if (!stop.IsCancellationRequested)
        {
            BesideGrasp(turn, stop);
            exact.Space = bounds.Space;
        }
    }

    private bool Relax(TimeSpan patience, CancellationToken stop)
    {
        var outcome = isRelaxationSolved ? ExactOutcome.NoGain : exact.Run(ExactModel.Relaxation, provers, patience, stop);
        isRelaxationSolved |= outcome == ExactOutcome.Solved;
        return outcome == ExactOutcome.Gained;
    }

    private bool Sketch(TimeSpan patience, CancellationToken stop)
    {
        // Where it keeps the families apart it gains slowly but steadily, and a new start would forget what was learnt.
        patience *= options.Threads > 1 && ModelSize.HasSetupGaps(space.Problem) ? ProofPatience : 1;
        var outcome = isSketchSolved ? ExactOutcome.NoGain : exact.Run(ExactModel.Sketch, provers, patience, stop);
        isSketchSolved |= outcome == ExactOutcome.Solved;
        return outcome == ExactOutcome.Gained;
    }

    private bool Sequence(TimeSpan patience, CancellationToken stop)
    {
        // A search for the whole proof is quicker than refutations one by one, but shows nothing if it fails. So they
        // alternate.
        bool triesProof = IsProofLikely && !(hasProofStalled && strategy.CanRefute);
        var model = space.Goal.WeighsWorkload ? ExactModel.Intervals
            : triesProof ? ExactModel.IntervalsWithoutLp
            : ExactModel.Refutation;
        if (triesProof && options.Threads > 1)
        {
            // The bound on a sum stands still until the proof ends, and a new start would forget what was learnt.
            patience = space.Goal.WeighsJobSums ? TimeSpan.MaxValue : ProofPatience * patience;
        }

        hasProofStalled = triesProof;
        return exact.Run(model, provers, patience, stop) != ExactOutcome.NoGain;
    }

    /// <summary>On all provers, one of which may have other work first.</summary>
    private void RunGrasp(TimeSpan time, CancellationToken stop, Action<CancellationToken>? first = null)
    {
        if (time > TimeSpan.Zero)
        {
            using var slice = new Countdown(time, stop);
            void Work()
            {
                first?.Invoke(slice.Token);
                grasp.Run(mostIterations, slice.Token);
            }

            BesideGrasp(Work, slice.Token);
        }
    }

    /// <summary>For work that takes one thread: the other provers search meanwhile.</summary>
    private void BesideGrasp(Action work, CancellationToken stop)
    {
        using var meanwhile = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Threads.Run(provers, index =>
        {
            if (index > 0)
            {
                grasp.Run(mostIterations, meanwhile.Token);
                return;
            }

            try
            {
                work();
            }
            finally
            {
                meanwhile.Cancel();
            }
        });
    }
}
