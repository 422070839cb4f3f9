using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>A report that the objective or the bound has changed.</summary>
public sealed class SolveProgress
{
    private readonly Func<Result> snapshot;

    internal SolveProgress(TracePoint latest, Func<Result> snapshot)
    {
        Latest = latest;
        this.snapshot = snapshot;
    }

    /// <summary>The time, the objective and the bound.</summary>
    public TracePoint Latest { get; }

    /// <summary>While an order is being promised: its date so far. The point then has no objective.</summary>
    public PromisedDate? Promise { get; internal init; }

    /// <summary>(objective - lower bound) / objective; null before the first schedule.</summary>
    public double? Gap => Numbers.Gap(Latest.Objective, Latest.LowerBound);

    /// <summary>The whole result at this moment. It is built and checked on request, which takes time on a large shop.</summary>
    public Result ToResult() => snapshot();
}
