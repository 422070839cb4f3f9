using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine;

/// <summary>The best plan and bound so far: the only place where engines meet. Safe to use from any thread.</summary>
internal interface IIncumbent
{
    Plan? Best { get; }

    /// <summary>No plan that the goal admits costs less.</summary>
    long LowerBound { get; }

    void Offer(Plan plan, Source source);

    void RaiseBound(long cost, Source source);

    /// <summary>Passes on an alternative for each operation that is worth sequencing.</summary>
    void SuggestRouting(int[] choice);
}

/// <summary>Where a plan or a bound came from.</summary>
internal enum Source
{
    Start,
    Grasp,
    LongestJob,
    MachineLoad,
    Bottleneck,
    TimePrices,
    Learning,
    RoutingRelaxation,
    Cpsat,
}
