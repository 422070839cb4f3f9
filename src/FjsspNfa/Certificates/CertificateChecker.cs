using System.Runtime.InteropServices;
using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Certificates;

/// <summary>Decides what a certificate proves. It calls no engine and no SAT solver.</summary>
public static class CertificateChecker
{
    internal const Rules Honours = RuleSets.Paper;

    /// <summary>Checks the certificate in a folder against a shop.</summary>
    /// <exception cref="InputException">The instance is malformed, or the certificate cannot be read.</exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static CertificateReport Check(Instance instance, string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(folder);
        InstanceRules.Enforce(instance);
        var files = new CertificateFolder(folder);
        var (certificate, schedule) = (files.ReadCertificate(), files.ReadWitness());
        var witness = schedule is null ? null : Checker.Check(instance, schedule);
        string? fault = ShopFault(instance, certificate)
            ?? WitnessFault(certificate.Claim, witness)
            ?? ArgumentFault(new TickShop(instance), certificate, files, cancellation);
        return fault is null
            ? Proved.Report(certificate, witness?.Criteria)
            : new CertificateReport { Explanation = $"Not proved: {fault}" };
    }

    private static string? ShopFault(Instance instance, Certificate certificate) =>
        Honours.MissedIn(instance) is [_, ..] features
            ? $"this shop has {Words.List(features)}, which no certificate covers."
        : certificate.Digest != ShopDigest.Of(instance) ? "the certificate is for another shop, as its digest shows."
        : null;

    private static string? WitnessFault(Statement claim, CheckReport? witness)
    {
        if (witness?.Criteria is not { } reached)
        {
            return witness is not null ? $"the witness is not a valid schedule. {witness.Violations[0].Message}"
                : claim.Kind is CertifiedClaim.Optimal or CertifiedClaim.Suboptimal ? "the claim needs a witness.json."
                : null;
        }

        decimal objective = claim.Weights.AsWeights().ObjectiveOf(reached);
        bool meetsValues = !Criterions.Classic.Any(criterion => reached[criterion] > claim.Values?.Of(criterion));
        bool bearsOut = claim.Kind switch
        {
            CertifiedClaim.Optimal => objective == claim.Objective && meetsValues,
            CertifiedClaim.Suboptimal => objective < claim.Objective,
            CertifiedClaim.LowerBound => objective >= claim.Objective,
            CertifiedClaim.Impossible => objective > claim.Objective || !meetsValues,
            _ => false,
        };
        return bearsOut ? null : $"the witness does not bear the claim out. It has the objective {objective.Text()}"
            + $" ({reached.InWords(Criterions.Classic)}).";
    }

    private static string? ArgumentFault(
        TickShop shop, Certificate certificate, CertificateFolder files, CancellationToken cancellation)
    {
        if (certificate.Claim.Kind == CertifiedClaim.Suboptimal || certificate.Argument is not { } argument)
        {
            return certificate.Claim.Kind == CertifiedClaim.Suboptimal ? null : "the claim needs an argument.";
        }

        var named = argument.Weighings.SelectMany(each => each.Machines).Select(each => each.Machine)
            .Concat(argument.Tariffs?.Select(each => each.Machine) ?? []);
        if (named.FirstOrDefault(each => !shop.MachineNumbers.ContainsKey(each)) is { } stranger)
        {
            return $"the argument names {Words.Quote(stranger)}, which is not one of the machines.";
        }

        long derived = argument.Deadline is { } deadline ? shop.ToTicks(deadline) + 1 : 0;
        if (derived > 0 && CertificateFolder.Read(
            files.Derivation, file => Derivation.Fault(shop, derived - 1, file, cancellation)) is { } flaw)
        {
            return $"derivation.txt does not rule its deadline out: {flaw}.";
        }

        long leastMakespan = Math.Max(derived, Pricing.LeastMakespan(shop, argument.Tariffs, cancellation));
        var region = Arithmetic.Narrow(shop, certificate.Claim, argument.Weighings, leastMakespan);
        if (argument.Kind != ProofKind.Refutation)
        {
            return region.IsEmpty ? null : "the arithmetic falls short of the claim.";
        }

        var formula = region.IsEmpty ? null : ShopEncoding.Build(shop, region, argument.Weighings, stop: cancellation);
        if (formula is null)
        {
            return $"the claim has no formula: arithmetic settles it, or it is over the limit of {Formula.Limit}.";
        }

        if (File.Exists(files.Formula) && !CertificateFolder.Read(files.Formula, file => Holds(file, formula)))
        {
            return "formula.cnf is not the formula for this shop and this claim.";
        }

        string? fault = CertificateFolder.Read(files.Proof, file => DratChecker.Fault(formula, file, cancellation));
        return fault is null ? null : $"proof.drat does not refute the formula: {fault}.";
    }

    /// <summary>The file is there for other checkers. It proves nothing here, but must not mislead those.</summary>
    private static bool Holds(Stream file, Formula formula)
    {
        try
        {
            var reader = new ClauseReader(file);
            bool hasHeader = reader.HasNearItsStart(formula.Header);
            var rest = CollectionsMarshal.AsSpan(formula.Literals);
            for (; reader.Read(); rest = rest[reader.Literals.Count..])
            {
                reader.Literals.Add(0);
                if (reader.IsDeletion || !rest.StartsWith(CollectionsMarshal.AsSpan(reader.Literals)))
                {
                    return false;
                }
            }

            return hasHeader && rest.IsEmpty;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
