using FjsspNfa.Engines;

namespace FjsspNfa.Exact;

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
}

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
    /// The refutation on a model without setups and pauses: gives bounds where a plant is too large for those.
    /// </summary>
    Sketch,

    /// <summary>The interval model as textbooks give it, with default parameters.</summary>
    Textbook,
}
