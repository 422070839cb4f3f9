namespace FjsspNfa.Engine.Bounds;

/// <summary>The multipliers behind a bound on machine loads, with which it can be worked out again.</summary>
/// <param name="Machines">Those that count.</param>
/// <param name="TotalWorkload">For all work.</param>
internal sealed record LoadWeights(IReadOnlyList<LoadWeight> Machines, Int128 TotalWorkload = default);

/// <summary>A machine's multipliers: for its work between the edges, and for its whole workload.</summary>
internal readonly record struct LoadWeight(int Machine, Edges Edges, Int128 Makespan, Int128 MaxWorkload = default);

/// <summary>What is left out of a machine's time: the head of the schedule, and its tail before the makespan.</summary>
internal readonly record struct Edges(int Head, int Tail);
