using FjsspNfa.Model;

namespace FjsspNfa.Proofs;

/// <summary>Puts a verdict and its evidence into plain words.</summary>
internal static class VerdictText
{
    public static string Explain(Verification verification, bool isAttainmentOpen)
    {
        string claimed = verification.ClaimedObjective.Text();
        string bound = $"No schedule has an objective below {verification.LowerBound?.Text()} (bound: {verification.BoundSource ?? "none"}).";
        string witness = verification.Witness is { Criteria: { } criteria } result
            ? $"objective {result.Objective?.Text()} ({criteria.InWords(result.Weights.Stated)})"
            : "";
        string[] sentences =
        [
            verification.Verdict switch
            {
                Verdict.Optimal => $"Optimal: a checked schedule attains the claim, with {witness}.",
                Verdict.Suboptimal => $"Suboptimal: a checked schedule beats the claimed {claimed}, with {witness}.",
                Verdict.Impossible => $"Impossible: {Conflict(verification.Conflict, claimed)}",
                _ => $"Undecided: the claimed {claimed} was neither proved nor refuted within the limits."
                    + (verification.Witness is null ? "" : $" The best checked schedule has {witness}."),
            },
            bound,
            isAttainmentOpen ? "Whether the claimed values can hold together was not decided." : "",
            verification.ParetoOptimal switch
            {
                true => "The claim is on the Pareto front.",
                false => "The claim is not on the Pareto front: a schedule is better in one criterion and worse in none.",
                null => "",
            },
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    private static string Conflict(IReadOnlyList<ConflictingValue> conflict, string claimedObjective)
    {
        static string Claimed(ConflictingValue value) => $"{value.Criterion.InWords()} {value.Claimed.Text()}";
        string Best(ConflictingValue value) =>
            (conflict.Count == 1 ? "The" : $"With {Words.List(conflict.Where(other => other != value).Select(Claimed))}, the")
            + (value.Best == value.LowerBound
                ? $" best {value.Criterion.InWords()} is {value.LowerBound.Text()}."
                : $" {value.Criterion.InWords()} is at least {value.LowerBound.Text()}{(value.Best is { } best ? $", and the best found is {best.Text()}" : "")}.");

        return conflict.Count == 0
            ? $"no schedule reaches the objective {claimedObjective}."
            : $"no schedule reaches {Words.List(conflict.Select(Claimed))}{(conflict.Count > 1 ? " together" : "")}. {string.Join(' ', conflict.Select(Best))}";
    }
}
