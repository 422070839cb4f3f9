using FjsspNfa.Certificates;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Certifying;

/// <summary>
/// Proves single claims about one shop, and keeps the strongest in the folder. Safe to use from any thread.
/// </summary>
/// <remarks>Nothing is written that the checker's own arithmetic or proof checker has not passed.</remarks>
/// <param name="instance">The shop.</param>
/// <param name="folder">Where the certificate goes.</param>
/// <param name="weighings">Those that raise a bound.</param>
/// <param name="aids">Further ones, for a formula that limits the makespan.</param>
internal sealed class Dossier(
    Instance instance, CertificateFolder folder, IReadOnlyList<Weighing> weighings, IReadOnlyList<Weighing> aids)
{
    private readonly TickShop shop = new(instance);
    private readonly string digest = ShopDigest.Of(instance);
    private readonly Lock gate = new();

    /// <summary>The best prices so far, and the makespan that they prove.</summary>
    private (IReadOnlyList<Tariff>? Tariffs, long LeastMakespan) priced;

    /// <summary>What the folder proves now.</summary>
    public CertificateReport? Report { get; private set; }

    /// <summary>A checked schedule that goes with each claim.</summary>
    public Result? Witness { get; set; }

    public bool FollowsByArithmetic(Statement claim) =>
        Arithmetic.Narrow(shop, claim, weighings, priced.LeastMakespan).IsEmpty;

    /// <summary>Keeps prices for later claims, if they prove more than those before.</summary>
    public void Offer(IReadOnlyList<Tariff> tariffs, CancellationToken stop)
    {
        long least = Pricing.LeastMakespan(shop, tariffs, stop);
        lock (gate)
        {
            priced = least > priced.LeastMakespan ? (tariffs, least) : priced;
        }
    }

    public bool IsTooLarge(Statement claim) => Arithmetic.Narrow(shop, claim, weighings) is { IsEmpty: false } region
        && ShopEncoding.Build(shop, region, weighings, keepsClauses: false) is null;

    /// <summary>For a claim that needs no argument.</summary>
    public void FileWitness(Statement claim) => File(claim, argument: null);

    /// <summary>False if arithmetic falls short of the claim.</summary>
    public bool TryArithmetic(Statement claim) => TryArithmetic(claim, weighings);

    /// <exception cref="ProofException">The solver failed, or its proof did.</exception>
    /// <exception cref="OperationCanceledException">It was stopped before or after the solver's run.</exception>
    public Attempt TryRefutation(Statement claim, SatSolver solver, TimeSpan time, CancellationToken stop)
    {
        List<Weighing> all = [.. weighings, .. new Region(shop, claim).IsLimited[Region.Makespan] ? aids : []];
        if (TryArithmetic(claim, all))
        {
            return Attempt.Proved;
        }

        var attempt = Attempt.TooLarge;
        if (ShopEncoding.Build(shop, Arithmetic.Narrow(shop, claim, all), all, stop: stop) is { } formula)
        {
            AtomicFile.WithScratch(folder.Formula, formulaPath => AtomicFile.WithScratch(folder.Proof, proofPath =>
            {
                formula.WriteTo(formulaPath, stop);
                attempt = solver.Solve(formulaPath, proofPath, time, stop);
                if (attempt == Attempt.Proved)
                {
                    RequireRefutation(formula, proofPath, stop);
                    var argument = new Argument(ProofKind.Refutation, all);
                    File(claim, argument, (formulaPath, folder.Formula), (proofPath, folder.Proof));
                }
            }));
        }

        return attempt;
    }

    /// <summary>The makespan that must be ruled out, if the claim limits nothing else and arithmetic leaves any.</summary>
    public long? DeadlineOf(Statement claim) =>
        Arithmetic.Narrow(shop, claim, []) is { IsEmpty: false, IsLimited: [true, false, false] } region
            ? region.Most[Region.Makespan]
            : null;

    /// <param name="claim">What follows.</param>
    /// <param name="deadline">That of the claim, in ticks.</param>
    /// <param name="write">Writes the steps to a file.</param>
    /// <param name="stop">Makes it throw.</param>
    public void FileDerivation(Statement claim, long deadline, Action<string> write, CancellationToken stop) =>
        AtomicFile.WithScratch(folder.Derivation, path =>
        {
            write(path);
            if (CertificateFolder.Read(path, steps => Derivation.Fault(shop, deadline, steps, stop)) is { } fault)
            {
                throw new ProofException($"The derivation does not rule its deadline out: {fault}.");
            }

            File(claim, new Argument(ProofKind.Derivation, [], Deadline: deadline * shop.Tick), (path, folder.Derivation));
        });

    private static void RequireRefutation(Formula formula, string proofPath, CancellationToken stop)
    {
        if (CertificateFolder.Read(proofPath, proof => DratChecker.Fault(formula, proof, stop)) is { } fault)
        {
            throw new ProofException($"The SAT solver's proof does not refute the formula: {fault}.");
        }
    }

    /// <summary>Files only as many of the weighings as the claim needs, and the prices only if it needs them.</summary>
    private bool TryArithmetic(Statement claim, IReadOnlyList<Weighing> offered)
    {
        lock (gate)
        {
            bool Suffice(int count, long least) => Arithmetic.Narrow(shop, claim, offered.Take(count), least).IsEmpty;
            var (tariffs, leastMakespan) = Suffice(offered.Count, 0) ? default : priced;
            if (!Suffice(offered.Count, leastMakespan))
            {
                return false;
            }

            int needed = Enumerable.Range(0, offered.Count + 1).First(count => Suffice(count, leastMakespan));
            File(claim, new Argument(ProofKind.Arithmetic, [.. offered.Take(needed)], tariffs));
            return true;
        }
    }

    private void File(Statement claim, Argument? argument, params (string, string)[] proofs)
    {
        lock (gate)
        {
            // A bound that arrives late must not replace a verdict or a better bound.
            bool isOutdone = claim.Kind == CertifiedClaim.LowerBound && Report is not null
                && (Report.Claim != CertifiedClaim.LowerBound || Report.LowerBound >= claim.Objective);
            if (!isOutdone)
            {
                var certificate = new Certificate(Certificate.Version, digest, claim, argument);
                Report = null;
                folder.Write(certificate, Witness?.Schedule, proofs);
                Report = Proved.Report(certificate, Witness?.Criteria);
            }
        }
    }
}
