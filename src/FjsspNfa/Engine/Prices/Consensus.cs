using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>
/// What the cheapest paths of some steps agree on. It knows which jobs belong first and last, as no greedy rule does.
/// </summary>
internal sealed class Consensus(Problem problem)
{
    private readonly long[] starts = new long[problem.OperationCount];
    private readonly int[] votes = new int[problem.AlternativeCount];

    /// <summary>How many steps it has heard.</summary>
    public int Count { get; private set; }

    /// <summary>The operations by their mean start, each with its most frequent alternative.</summary>
    public IEnumerable<(int Operation, int Alternative)> InOrder => Enumerable.Range(0, starts.Length)
        .OrderBy(operation => starts[operation])
        .Select(operation => (operation, problem.AlternativesOf(operation).MaxBy(each => votes[each])));

    /// <summary>It passes over a step in which some order has no path.</summary>
    public void Hear(CheapestPaths paths)
    {
        if (!paths.AreAllPlaced)
        {
            return;
        }

        for (int operation = 0; operation < starts.Length; operation++)
        {
            starts[operation] += paths.StartOf(operation);
            votes[paths.AlternativeOf(operation)]++;
        }

        Count++;
    }
}
