using System.Collections.Immutable;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Solving;

/// <summary>What a search knew at one moment.</summary>
internal sealed record IncumbentState
{
    public Plan? Best { get; init; }

    /// <summary>Of the plans that miss windows, deadlines or pins, the one that misses least.</summary>
    public Plan? Nearest { get; init; }

    public long? Cost { get; init; }

    public long? GraspCost { get; init; }

    public TimeSpan ImprovedAt { get; init; }

    /// <summary><see cref="long.MaxValue"/> if it is proved that the goal admits no plan.</summary>
    public long LowerBound { get; init; }

    public Source? BoundSource { get; init; }

    /// <summary>Whether CP-SAT reported a bound that a plan refutes.</summary>
    public bool IsContradicted { get; init; }

    public ImmutableList<Change> History { get; init; } = [];

    public ImmutableList<string> Warnings { get; init; } = [];

    /// <summary>What has run, in the order in which it began.</summary>
    public ImmutableList<Step> Steps { get; init; } = [];

    public bool IsOptimal => Cost == LowerBound;

    public bool IsProvedEmpty => LowerBound == long.MaxValue;
}

internal readonly record struct Change(TimeSpan At, long? Cost, long LowerBound, Source Source, Source? BoundSource);
