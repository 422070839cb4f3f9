using FjsspNfa.Model;

namespace FjsspNfa.Certificates;

/// <summary>Puts a certificate that has passed into words.</summary>
internal static class Proved
{
    public static CertificateReport Report(Certificate certificate, Criteria? witness)
    {
        var claim = certificate.Claim;
        var weights = claim.Weights.AsWeights();
        var argument = claim.Kind == CertifiedClaim.Suboptimal ? null : certificate.Argument;
        string?[] sentences =
        [
            $"Proved: {InWords(claim)}.",
            witness is null ? null : $"The witness is a valid schedule with {witness.InWords(Criterions.Classic)}.",
            argument is null ? null : $"The proof is {InWords(argument)}.",
        ];
        return new CertificateReport
        {
            Claim = claim.Kind,
            Argument = argument?.Kind,
            Weights = weights,
            LowerBound = claim.Kind is CertifiedClaim.Optimal or CertifiedClaim.LowerBound ? claim.Objective : null,
            WitnessObjective = witness is null ? null : weights.ObjectiveOf(witness),
            Explanation = string.Join(' ', sentences.OfType<string>()),
        };
    }

    private static string InWords(Statement claim)
    {
        var weights = claim.Weights.AsWeights();
        string value = claim.Objective?.Text() ?? "";
        string objective = string.Join(" + ", weights.Weighted.Select(criterion =>
            (weights[criterion] == 1 ? "" : $"{weights[criterion].Text()} x ") + criterion.InWords()));
        string[] values = [.. Criterions.Classic.Where(criterion => claim.Values?.Of(criterion) is not null)
            .Select(criterion => $"{criterion.InWords()} at most {claim.Values!.Of(criterion)!.Value.Text()}")];
        return claim.Kind switch
        {
            CertifiedClaim.Optimal => $"the optimum of {objective} is {value}"
                + (values.Length > 0 ? $", and it is reached with {Words.List(values)}" : ""),
            CertifiedClaim.LowerBound => $"no schedule has {objective} below {value}",
            CertifiedClaim.Suboptimal => $"a schedule has {objective} below {value}, so that value is not optimal",
            CertifiedClaim.Impossible when claim.Objective is null => $"no schedule has {Words.List(values)}",
            CertifiedClaim.Impossible => $"no schedule has {Words.List([.. values, $"{objective} at most {value}"])}",
            _ => "the shop has no schedule at all",
        };
    }

    private static string InWords(Argument argument) =>
        argument.Kind == ProofKind.Refutation ? "a DRAT refutation of a formula that was built from the shop"
        : argument.Kind == ProofKind.Derivation ? "a derivation, step by step, from the orders on the machines"
        : argument.Tariffs is [_, ..] ? "arithmetic on prices for the machines' time"
        : argument.Weighings.Count > 0 ? "arithmetic on the machines' loads"
        : "arithmetic on the longest job and the least work";
}
