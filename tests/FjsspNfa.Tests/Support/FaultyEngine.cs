using FjsspNfa.Engines;
using FjsspNfa.Exact;

namespace FjsspNfa.Tests.Support;

/// <summary>Stands in for CP-SAT and misbehaves as told.</summary>
internal sealed class FaultyEngine(Action<IIncumbent> fault) : IExactEngine
{
    public static FaultyEngine Unloadable => new(_ => throw new DllNotFoundException("no native library"));

    /// <summary>Waits for a plan, and then reports a bound above it.</summary>
    public static FaultyEngine Overbounding => new(incumbent => incumbent.RaiseBound(incumbent.Best is null ? 0 : 1_000_000, Source.Cpsat));

    public void Solve(SearchSpace space, ExactRequest request, IIncumbent incumbent, CancellationToken stop) => fault(incumbent);
}
