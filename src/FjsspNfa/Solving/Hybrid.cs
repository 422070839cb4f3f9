using FjsspNfa.Engine;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Grasp;

namespace FjsspNfa.Solving;

/// <summary>
/// Divides the threads' time between GRASP, the prices on time, the routing relaxation and the interval model.
/// </summary>
/// <remarks>
/// Half of the threads always run GRASP. The others go through the exact models in rounds. A model keeps them for as
/// long as it gains, and a round without gain hands them to GRASP for longer than it took.
/// </remarks>
internal sealed class Hybrid(
    SearchSpace space, SolverOptions options, IAdoptingGrasp grasp, ExactRunner exact, Incumbent incumbent)
{
    private const double WarmUpShare = 0.05;
    private const double PricingShare = 0.12;
    private const double FirstPatienceShare = 0.07;
    private const double RestWithoutGain = 3;
    private const double PartShare = 0.5;

    /// <summary>A proof may show no progress until it ends, so where one is likely CP-SAT waits this much longer for a gain.</summary>
    private const double ProofPatience = 8;

    /// <summary>What a search for the whole proof closes in some seconds, after a second of refutations.</summary>
    private const double NarrowGap = 0.04;

    private const double FirstRefutationShare = 0.1;
    private const double LeastOpenShare = 0.6;
    private const int FewOperations = 64;
    private const int FewJobs = 12;

    /// <summary>A longer limit does not slow the first rounds down.</summary>
    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(10);

    private readonly int provers = Math.Max(1, options.Threads / 2);
    private readonly long mostIterations = options.Iterations ?? long.MaxValue;
    private readonly PartSearch parts = new(space.Problem, exact, incumbent, new Rng(options.Seed));
    private bool isRelaxationSolved;
    private bool isSketchSolved;
    private bool hasProofStalled;

    private bool IsProofLikely => space.Problem.OperationCount <= FewOperations
        || (exact.IsRigid && (CanRefute ? IsGapNarrow : !space.Goal.WeighsJobSums || space.Problem.JobCount <= FewJobs));

    /// <summary>Whether refutations raise the bound step by step. How far they get shows how far off a proof is.</summary>
    private bool CanRefute => space.Goal is { IsMakespanOnly: true, IsSureOfAPlan: true } && !space.Problem.IsPlant;

    private bool IsGapNarrow => incumbent.State is var state && state.LowerBound >= (1 - NarrowGap) * state.Cost;

    /// <summary>
    /// On a sum over the jobs CP-SAT has only a whole proof to offer, or a plan within limits that GRASP cannot aim at.
    /// </summary>
    private bool IsWorthSequencing => !space.Goal.WeighsJobSums || IsProofLikely || !space.Goal.AdmitsEveryPlan;

    /// <summary>
    /// The prices take every machine as always open, which in a plant on shifts is too far from the truth.
    /// </summary>
    private bool IsWorthPricing => space.Problem.Hours.Calendars.Average(each => each.OpenShare) >= LeastOpenShare;

    /// <summary>With due dates, setups or calendars, the parts that CP-SAT can settle are too small.</summary>
    private bool IsWorthSolvingParts =>
        options.Threads > 1 && space.Goal.IsClassic && !space.Problem.Setups.Exist && !space.Problem.Hours.Exist;

    /// <summary>With setups, the whole model gives a weaker bound than the sketch unless its proof ends.</summary>
    private bool PrefersSketch =>
        space.Problem.Setups.Exist && space.Problem.OperationCount > FewOperations && space.Goal.IsSureOfAPlan
            && !isSketchSolved;

    public void Run(TimeSpan time, CancellationToken stop)
    {
        // Without a time limit, the prices and the models are sized as for the usual one.
        time = options.AllowedTime == TimeSpan.MaxValue ? UsualTime : time;
        incumbent.RoutingSuggested += grasp.AdoptRouting;
        incumbent.PlanOffered += (plan, source) =>
        {
            if (source == Source.Cpsat)
            {
                grasp.Adopt(plan);
            }
        };

        using var proving = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Threads.Run(1 + options.Threads - provers, index =>
        {
            if (index == 0)
            {
                Prove(time, proving.Token);
            }

            grasp.Run(mostIterations, stop);
            proving.Cancel();
        });
    }

    private void Prove(TimeSpan time, CancellationToken stop)
    {
        bool canRelax = exact.CanPayOff(ExactModel.Relaxation, time);
        if (!canRelax && !space.Goal.WeighsJobSums)
        {
            return;
        }

        // The relaxation knows nothing of waiting, and so nothing of the jobs' criteria that the quick bounds do not.
        isRelaxationSolved = !canRelax || space.Goal is { WeighsJobs: true, WeighsWorkload: false, AdmitsEveryPlan: true };
        var scale = time < UsualTime ? time : UsualTime;
        RunGrasp(TimeSpan.FromMilliseconds(Math.Min(scale.TotalMilliseconds * WarmUpShare, space.Problem.NodeCount)), stop);
        if (IsWorthPricing)
        {
            Price(time * PricingShare, stop);
        }

        bool canSequence = exact.CanPayOff(ExactModel.Sketch, time) && IsWorthSequencing;
        if (canSequence && CanRefute && exact.IsRigid && !IsProofLikely)
        {
            Relax(scale * FirstPatienceShare, stop);
            using var slice = new Countdown(scale * FirstRefutationShare, stop);
            exact.Run(ExactModel.Refutation, provers, TimeSpan.MaxValue, slice.Token);
        }

        for (var patience = scale * FirstPatienceShare; CanGoOn(canSequence, stop); patience = patience.Days > 0 ? patience : 2 * patience)
        {
            // A better plan ends sooner, and so may bring a plant's whole model within reach.
            bool isWhole = canSequence && !PrefersSketch && exact.CanPayOff(ExactModel.Intervals, time);
            bool hasGained = Relax(
                patience, stop) | (isWhole ? Sequence(patience, stop) : canSequence && Sketch(patience, stop));

            // GRASP cannot aim at limits on the criteria, and with one thread it has no other time than this.
            bool deservesAllTime = options.Threads > 1 && isWhole && (IsProofLikely || incumbent.Best is null);
            var rest = deservesAllTime ? TimeSpan.Zero : hasGained ? patience : RestWithoutGain * patience;
            var forParts = isWhole && IsWorthSolvingParts ? rest * PartShare : TimeSpan.Zero;
            SolveParts(forParts, stop);
            RunGrasp(rest - forParts, stop);
        }
    }

    private void Price(TimeSpan time, CancellationToken stop)
    {
        var known = incumbent.Best;
        if (space.Goal.WeighsJobSums && known is not null)
        {
            Pricing.Run(space, known, incumbent, time, stop);
        }
        else if (DeadlinePricing.Suits(space, known, time))
        {
            exact.Space = DeadlinePricing.Run(space, known, incumbent, time, stop);
        }
    }

    private bool CanGoOn(bool canSequence, CancellationToken stop) =>
        !stop.IsCancellationRequested && !exact.HasFailed && grasp.Iterations < mostIterations && (canSequence || !isRelaxationSolved);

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
        bool triesProof = IsProofLikely && !(hasProofStalled && CanRefute);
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

    private void SolveParts(TimeSpan time, CancellationToken stop)
    {
        if (time > TimeSpan.Zero)
        {
            using var slice = new Countdown(time, stop);
            Threads.Run(provers, index =>
            {
                if (index == 0)
                {
                    parts.Run(slice.Token);
                }

                grasp.Run(mostIterations, slice.Token);
            });
        }
    }

    private void RunGrasp(TimeSpan time, CancellationToken stop)
    {
        if (time > TimeSpan.Zero)
        {
            using var slice = new Countdown(time, stop);
            Threads.Run(provers, _ => grasp.Run(mostIterations, slice.Token));
        }
    }
}
