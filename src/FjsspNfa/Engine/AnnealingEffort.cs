using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine;

/// <summary>Rough measures of an annealing's work on a whole list, for choosing one and for pacing it.</summary>
internal static class AnnealingEffort
{
    /// <summary>The trials in which a shop can be melted and cooled.</summary>
    public static double Enough(Problem problem) => Math.Max(2000, 0.8 * problem.OperationCount * problem.AlternativeCount);

    /// <summary>On one thread.</summary>
    public static double TrialsIn(TimeSpan time, Problem problem) =>
        Math.Max(0, time.TotalSeconds) * Math.Min(1e6, 1e8 / problem.OperationCount);
}
