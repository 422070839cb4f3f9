using FjsspNfa.Engines;
using FjsspNfa.Exact;
using FjsspNfa.Grasp;
using FjsspNfa.Plumbing;

namespace FjsspNfa.Solving;

/// <summary>Divides the threads' time between GRASP, the routing relaxation and the interval model.</summary>
/// <remarks>
/// Half of the threads always run GRASP. The others go through the exact models in rounds. A model keeps them for as
/// long as it gains, and a round without gain hands them to GRASP for longer than it took.
/// </remarks>
internal sealed class Hybrid(SearchSpace space, SolverOptions options, TunedGrasp grasp, ExactRunner exact, Incumbent incumbent)
{
    private const double WarmUpShare = 0.05;
    private const double FirstPatienceShare = 0.07;
    private const double RestWithoutGain = 3;

    /// <summary>A proof may show no progress until it ends, so where one is likely CP-SAT waits this much longer for a gain.</summary>
    private const double ProofPatience = 8;

    private const int FewOperations = 64;

    /// <summary>A longer limit does not slow the first rounds down.</summary>
    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(10);

    private readonly int provers = Math.Max(1, options.Threads / 2);
    private readonly long mostIterations = options.Iterations ?? long.MaxValue;
    private bool isRelaxationSolved;

    private bool IsProofLikely => exact.IsRigid || space.Problem.OperationCount <= FewOperations;

    public void Run(TimeSpan time, CancellationToken stop)
    {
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
        if (!exact.CanPayOff(ExactModel.Relaxation, time))
        {
            return;
        }

        var scale = time < UsualTime ? time : UsualTime;
        RunGrasp(TimeSpan.FromMilliseconds(Math.Min(scale.TotalMilliseconds * WarmUpShare, space.Problem.NodeCount)), stop);
        bool canSequence = exact.CanPayOff(ExactModel.Intervals, time);
        for (var patience = scale * FirstPatienceShare; CanGoOn(canSequence, stop); patience = patience.Days > 0 ? patience : 2 * patience)
        {
            bool hasGained = Relax(patience, stop) | (canSequence && Sequence(patience, stop));

            // GRASP cannot aim at limits on the criteria, and with one thread it has no other time than this.
            bool deservesAllTime = options.Threads > 1 && (IsProofLikely || incumbent.Best is null);
            RunGrasp(deservesAllTime ? TimeSpan.Zero : hasGained ? patience : RestWithoutGain * patience, stop);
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

    private bool Sequence(TimeSpan patience, CancellationToken stop)
    {
        var model = space.Goal.WeighsWorkload ? ExactModel.Intervals : IsProofLikely ? ExactModel.IntervalsWithoutLp : ExactModel.Refutation;
        return exact.Run(model, provers, IsProofLikely && options.Threads > 1 ? ProofPatience * patience : patience, stop) != ExactOutcome.NoGain;
    }

    private void RunGrasp(TimeSpan time, CancellationToken stop)
    {
        using var slice = Threads.Within(time, stop);
        if (time > TimeSpan.Zero)
        {
            Threads.Run(provers, _ => grasp.Run(mostIterations, slice.Token));
        }
    }
}
