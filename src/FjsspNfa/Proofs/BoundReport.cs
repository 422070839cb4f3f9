using FjsspNfa.Model;

namespace FjsspNfa.Proofs;

/// <summary>Lower bounds on the objective, by source.</summary>
public sealed record BoundReport
{
    internal BoundReport()
    {
    }

    /// <summary>The weights of the objective.</summary>
    public Weights Weights { get; internal init; } = Weights.MakespanOnly;

    /// <summary>The strongest of the bounds. Null if the instance is infeasible, or not known to be feasible.</summary>
    public decimal? LowerBound => Bounds.Max(bound => (decimal?)bound.Value);

    /// <summary>The bounds, from the cheapest source to the dearest.</summary>
    public IReadOnlyList<SourceBound> Bounds { get; internal init; } = [];

    /// <summary>Why there is no schedule to bound, if the instance is infeasible.</summary>
    public string? Reason { get; internal init; }

    /// <summary>What went wrong on the way.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}

/// <summary>What one source proved.</summary>
public sealed class SourceBound
{
    internal SourceBound(string source, decimal value, double seconds) => (Source, Value, Seconds) = (source, value, seconds);

    /// <summary>See <see cref="RunInfo.BoundSource"/>.</summary>
    public string Source { get; }

    /// <summary>The bound; 0 if the source proved nothing in its time.</summary>
    public decimal Value { get; }

    /// <summary>The wall time that it took.</summary>
    public double Seconds { get; }
}
