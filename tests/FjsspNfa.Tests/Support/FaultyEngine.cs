using FjsspNfa.Engine;
using FjsspNfa.Engine.Exact;

namespace FjsspNfa.Tests.Support;

/// <summary>Stands in for CP-SAT and misbehaves as told.</summary>
/// <param name="fault">Says whether it has done its harm.</param>
internal sealed class FaultyEngine(Func<IIncumbent, bool> fault) : IExactEngine, IDisposable
{
    private readonly CancellationTokenSource struck = new();

    public static FaultyEngine Unloadable => new(_ => throw new DllNotFoundException("no native library"));

    /// <summary>Waits for a plan, and then reports a bound above it.</summary>
    public static FaultyEngine Overbounding => new(incumbent =>
    {
        bool hasPlan = incumbent.Best is not null;
        incumbent.RaiseBound(hasPlan ? 1_000_000 : 0, Source.Cpsat);
        return hasPlan;
    });

    /// <summary>Cancelled once the harm is done, so that a test can end its search there and not by the clock.</summary>
    public CancellationToken Struck => struck.Token;

    public void Solve(SearchSpace space, ExactRequest request, IIncumbent incumbent, CancellationToken stop)
    {
        bool isDone = true;
        try
        {
            isDone = fault(incumbent);
        }
        finally
        {
            if (isDone)
            {
                struck.Cancel();
            }
        }
    }

    public void Dispose() => struck.Dispose();
}
