using FjsspNfa.Model;

namespace FjsspNfa.Proofs;

/// <summary>The answer to a claim, with its evidence.</summary>
public sealed record Verification
{
    internal Verification()
    {
    }

    /// <summary>The answer.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The answer and its evidence in plain words.</summary>
    public string Explanation { get; internal init; } = "";

    /// <summary>The objective that the claim amounts to.</summary>
    public decimal ClaimedObjective { get; internal init; }

    /// <summary>
    /// Whether the claim is on the Pareto front. Null unless it names the front's criteria, can be met, and this was
    /// decided.
    /// </summary>
    public bool? ParetoOptimal { get; internal init; }

    /// <summary>No schedule has a smaller objective. Null for an infeasible instance.</summary>
    public decimal? LowerBound { get; internal init; }

    /// <summary>What proved the bound; see <see cref="RunInfo.BoundSource"/>.</summary>
    public string? BoundSource { get; internal init; }

    /// <summary>A checked schedule: one that attains an optimal claim, otherwise the best found. Null for an impossible claim.</summary>
    public Result? Witness { get; internal init; }

    /// <summary>For an impossible claim of criteria: those that cannot hold together.</summary>
    public IReadOnlyList<ConflictingValue> Conflict { get; internal init; } = [];

    /// <summary>What went wrong on the way, such as CP-SAT contradicting a checked schedule.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}

/// <summary>The answers to a claim.</summary>
public enum Verdict
{
    /// <summary>Neither proved nor refuted within the limits.</summary>
    Undecided,

    /// <summary>Proved: no schedule is at or below every claimed value.</summary>
    Impossible,

    /// <summary>The witness has a strictly smaller objective.</summary>
    Suboptimal,

    /// <summary>Proved: the witness attains the claim, and nothing is better.</summary>
    Optimal,
}

/// <summary>A claimed value, and how good its criterion can be while the other conflicting values hold.</summary>
public sealed record ConflictingValue
{
    internal ConflictingValue()
    {
    }

    /// <summary>The criterion.</summary>
    public Criterion Criterion { get; internal init; }

    /// <summary>Its claimed value.</summary>
    public decimal Claimed { get; internal init; }

    /// <summary>It cannot be less than this.</summary>
    public decimal LowerBound { get; internal init; }

    /// <summary>The least that a checked schedule reaches, if one was found. It equals the bound unless time ran out.</summary>
    public decimal? Best { get; internal init; }
}
