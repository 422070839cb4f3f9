using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Exact;

/// <summary>An exact solver. Nothing here names OR-Tools, so callers still load when its native library does not.</summary>
internal interface IExactEngine
{
    /// <summary>Reports plans and bounds to the incumbent until it has a proof or is stopped, and then returns promptly.</summary>
    void Solve(SearchSpace space, ExactRequest request, IIncumbent incumbent, CancellationToken stop);
}

/// <summary>One call of an exact solver.</summary>
internal sealed record ExactRequest(ExactModel Model, int Workers, int Seed)
{
    /// <summary>Receives the solver's own log.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>Limits the search to a part of one plan. It then gives plans, but no bounds.</summary>
    public PlanPart? Part { get; init; }

    /// <summary>The same for the plans with these alternatives, by operation.</summary>
    public int[]? Routing { get; init; }

    /// <summary>The same for the plans that end before the occurrences which the problem lacks.</summary>
    public bool IsWithinLookahead { get; init; }

    /// <summary>Whether there is likely no plan at all, so that a search around plans would stand idle.</summary>
    public bool ExpectsNoPlan { get; init; }

    public bool IsRestricted => Part is not null || Routing is not null || IsWithinLookahead;
}

/// <param name="Plan">The plan to begin from.</param>
/// <param name="IsFree">By node. The others keep their machines, and their order among themselves.</param>
internal sealed record PlanPart(Plan Plan, bool[] IsFree);

internal enum ExactModel
{
    /// <summary>Machine assignment without sequencing: gives bounds and routings, but no plans.</summary>
    Relaxation,

    /// <summary>The interval model with our cuts, hinted and limited by the incumbent.</summary>
    Intervals,

    /// <summary>The same, searched by propagation and clause learning alone; strongest where few machines are eligible.</summary>
    IntervalsWithoutLp,

    /// <summary>The same, searched for a plan at the lower bound: each refutation raises the bound.</summary>
    Refutation,

    /// <summary>
    /// The refutation on a model without setups, pauses and people: gives bounds where a plant is too large for those.
    /// </summary>
    Sketch,

    /// <summary>The interval model as textbooks give it, with default parameters.</summary>
    Textbook,
}
