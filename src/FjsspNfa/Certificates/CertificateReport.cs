namespace FjsspNfa.Certificates;

/// <summary>What a certificate proves about a shop, if anything.</summary>
public sealed record CertificateReport
{
    internal CertificateReport()
    {
    }

    /// <summary>Whether it proves its claim for this shop.</summary>
    public bool IsValid => Claim is not null;

    /// <summary>In plain words: what is proved and how, or why nothing is.</summary>
    public string Explanation { get; internal init; } = "";

    /// <summary>What is proved; null if nothing is.</summary>
    public CertifiedClaim? Claim { get; internal init; }

    /// <summary>How better schedules are ruled out; null if the claim needs only a witness.</summary>
    public ProofKind? Argument { get; internal init; }

    /// <summary>The weights of the objective that the claim is about. They need not be the instance's.</summary>
    public Model.Weights? Weights { get; internal init; }

    /// <summary>No schedule has a smaller objective. Given for an optimum and for a lower bound.</summary>
    public decimal? LowerBound { get; internal init; }

    /// <summary>The objective of the witness, if there is one.</summary>
    public decimal? WitnessObjective { get; internal init; }
}

/// <summary>What a certificate can prove.</summary>
public enum CertifiedClaim
{
    /// <summary>The witness attains the claimed objective, and no schedule has a smaller one.</summary>
    Optimal,

    /// <summary>No schedule has a smaller objective than the claimed one.</summary>
    LowerBound,

    /// <summary>The witness has a smaller objective than the claimed one.</summary>
    Suboptimal,

    /// <summary>No schedule is at or below every claimed value.</summary>
    Impossible,

    /// <summary>The shop has no schedule at all.</summary>
    Infeasible,
}

/// <summary>The ways to prove that no schedule is better.</summary>
public enum ProofKind
{
    /// <summary>
    /// The longest job, weights on the machines' loads and prices on their time, added up in exact numbers.
    /// </summary>
    Arithmetic,

    /// <summary>A DRAT proof that the formula for a better schedule has no solution.</summary>
    Refutation,

    /// <summary>Steps about machines and orders that rule a makespan out, each with the hints to check it.</summary>
    Derivation,
}
