using FjsspNfa.Model;

namespace FjsspNfa.Proofs;

/// <summary>The trade-offs between two or three criteria.</summary>
public sealed record ParetoFront
{
    internal ParetoFront()
    {
    }

    /// <summary>The criteria that are traded off.</summary>
    public IReadOnlyList<Criterion> Axes { get; internal init; } = Criterions.Classic;

    /// <summary>Whether it is proved that these points are the whole front. If not, they are the best known.</summary>
    public bool IsComplete { get; internal init; }

    /// <summary>Points of which none dominates another, by the first criterion and then the second.</summary>
    public IReadOnlyList<ParetoPoint> Points { get; internal init; } = [];

    /// <summary>Why there are no points, if the instance is infeasible.</summary>
    public string? Reason { get; internal init; }

    /// <summary>What went wrong on the way.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}

/// <summary>A point of the front with a checked schedule that attains it.</summary>
public sealed class ParetoPoint
{
    internal ParetoPoint(Schedule schedule, Criteria criteria) => (Schedule, Criteria) = (schedule, criteria);

    /// <summary>The point.</summary>
    public Criteria Criteria { get; }

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; }
}
