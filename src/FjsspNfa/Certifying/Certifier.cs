using FjsspNfa.Certificates;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;

namespace FjsspNfa.Certifying;

/// <summary>Solves, verifies or bounds, and writes evidence that <see cref="CertificateChecker"/> can check.</summary>
/// <remarks>
/// One time limit covers the search and the proof. Each method throws <see cref="InputException"/>, before any search,
/// for a shop or an objective beyond the paper's problem, a formula over the limit, or a folder that cannot be written.
/// </remarks>
public static class Certifier
{
    /// <summary>Of the time limit: the most for a search that has no claim to decide.</summary>
    private const double SearchShare = 0.5;

    private const string Source = "certificate";

    /// <summary>As <see cref="Solver.Solve"/>, and certifies the optimum or the best bound that it can.</summary>
    /// <remarks>The search has at most half of the time. A certified bound above its own replaces that.</remarks>
    public static Certified<Result> Solve(
        Instance instance,
        CertificateOptions certificate,
        SolverOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var prover = Begin(instance, certificate, options ??= new(), claim: null, cancellation);
        var result = Solver.Solve(instance, ForSearch(options, prover, SearchShare), progress, cancellation);
        var claim = result.Status == SolveStatus.Infeasible ? new Statement(CertifiedClaim.Infeasible, prover.Weights)
            : result.Objective is { } objective ? new Statement(CertifiedClaim.Optimal, prover.Weights, objective)
            : prover.BoundAt(result.LowerBound ?? 0);
        var evidence = prover.Certify(claim, result, claim.Objective ?? 0, isProved: result.Status != SolveStatus.Feasible);
        return new(evidence.Report?.LowerBound > result.LowerBound ? WithBoundOf(evidence, result) : result, evidence);
    }

    /// <summary>As <see cref="LowerBounds.Compute"/>, and certifies as much of the strongest bound as it can.</summary>
    /// <remarks>The search has at most half of the time.</remarks>
    public static Certified<BoundReport> Bound(
        Instance instance,
        CertificateOptions certificate,
        SolverOptions? options = null,
        CancellationToken cancellation = default)
    {
        var prover = Begin(instance, certificate, options ??= new(), claim: null, cancellation);
        var report = LowerBounds.Compute(instance, ForSearch(options, prover, SearchShare), cancellation);
        var claim = report.Reason is null
            ? prover.BoundAt(report.LowerBound ?? 0)
            : new Statement(CertifiedClaim.Infeasible, prover.Weights);
        return new(report, prover.Certify(claim, witness: null, claim.Objective ?? 0, isProved: true));
    }

    /// <summary>
    /// As <see cref="Verifier.VerifyClaim"/>, and certifies the verdict or else the best bound that it can.
    /// </summary>
    /// <remarks>The proof has the time that the verdict leaves, so it never changes the verdict.</remarks>
    public static Certified<Verification> VerifyClaim(
        Instance instance,
        Claim claim,
        CertificateOptions certificate,
        SolverOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(claim);
        var prover = Begin(instance, certificate, options ??= new(), claim, cancellation);
        var shop = new PreparedShop(instance, ForSearch(options, prover, share: 1), new CpSatEngine(), cancellation);
        var verification = new ClaimTrial(shop, claim, cancellation) { SparesTime = true }.Decide();
        var stated = StatementOf(claim, shop.Goal.Source);
        var verdict = verification.Verdict switch
        {
            Verdict.Impossible when verification.LowerBound is null =>
                new Statement(CertifiedClaim.Infeasible, stated.Weights),
            Verdict.Impossible => stated.Values is null ? stated : stated with { Objective = null },
            Verdict.Optimal => stated with { Kind = CertifiedClaim.Optimal },
            Verdict.Suboptimal => stated with { Kind = CertifiedClaim.Suboptimal, Values = null },
            _ => prover.BoundAt(verification.LowerBound ?? 0),
        };

        return new(
            verification, prover.Certify(verdict, verification.Witness, verification.LowerBound ?? 0, isProved: true));
    }

    /// <summary>
    /// As <see cref="Verifier.VerifySchedule"/>, and certifies the verdict or else the best bound that it can.
    /// </summary>
    public static Certified<Verification> VerifySchedule(
        Instance instance,
        Schedule schedule,
        CertificateOptions certificate,
        SolverOptions? options = null,
        CancellationToken cancellation = default)
    {
        options = (options ?? new()) with { Start = schedule };
        return VerifyClaim(instance, Verifier.ClaimOf(instance, schedule, options), certificate, options, cancellation);
    }

    private static Prover Begin(
        Instance instance, CertificateOptions certificate, SolverOptions options, Claim? claim,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(certificate);
        var weights = instance.WeightsOr(options.Validated().Weights);
        Scope.Enforce(instance, weights.Weighted.Union(claim?.Named ?? []));
        return new Prover(instance, certificate, options, claim is null ? null : StatementOf(claim, weights), cancellation);
    }

    /// <summary>That the claim is impossible.</summary>
    private static Statement StatementOf(Claim claim, Weights weights) => new(
        CertifiedClaim.Impossible,
        Triple.From(criterion => weights[criterion]),
        claim.ObjectiveUnder(weights),
        claim.Named.Count > 0 ? Triple.From(criterion => claim[criterion]) : null);

    private static SolverOptions ForSearch(SolverOptions options, Prover prover, double share) =>
        options.AllowedTime == TimeSpan.MaxValue ? options : options with
        {
            TimeLimit = TimeSpan.FromTicks(Math.Max(1, (prover.TimeLeft * (prover.NeedsTime ? share : 1)).Ticks)),
        };

    private static Result WithBoundOf(Evidence evidence, Result result)
    {
        var (bound, seconds) = (evidence.Report!.LowerBound!.Value, result.Run.Seconds + evidence.Seconds);
        bool isOptimal = bound == result.Objective;
        return result with
        {
            LowerBound = bound,
            Status = isOptimal ? SolveStatus.Optimal : result.Status,
            Run = result.Run with
            {
                BoundSource = Source,
                Seconds = seconds,
                StoppedBy = isOptimal ? StopReason.Proof : result.Run.StoppedBy,
            },
            Trace = [.. result.Trace,
                new() { Seconds = seconds, Objective = result.Objective, LowerBound = bound, Source = Source }],
        };
    }
}
