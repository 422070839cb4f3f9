using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Grasp;

namespace FjsspNfa.Engine.Construction;

/// <summary>The paper's restricted candidate list: the cheapest candidates, drawn with a bias on their rank.</summary>
internal sealed class CandidateList(Bias bias)
{
    private readonly List<double> cumulativeBias = [];

    /// <summary>Draws an index among the candidates that cost at most <c>min + slack + alpha * (max - min)</c>.</summary>
    /// <param name="ranked">The candidates, cheapest first.</param>
    /// <param name="alpha">The greediness.</param>
    /// <param name="slack">0 for routing, and one unit of time for scheduling.</param>
    /// <param name="random">The random numbers.</param>
    public int Draw(List<Candidate> ranked, double alpha, double slack, Rng random)
    {
        double limit = ranked[0].Cost + slack + (alpha * (ranked[^1].Cost - ranked[0].Cost));
        int count = ranked.FindLastIndex(candidate => candidate.Cost <= limit) + 1;
        while (cumulativeBias.Count < count)
        {
            cumulativeBias.Add(cumulativeBias.LastOrDefault() + BiasOf(cumulativeBias.Count + 1));
        }

        int index = cumulativeBias.BinarySearch(0, count, random.NextDouble() * cumulativeBias[count - 1], null);
        return index >= 0 ? index : ~index;
    }

    private double BiasOf(double rank) => bias switch
    {
        Bias.Linear => 1 / rank,
        Bias.Log => 1 / Math.Log(rank + 1),
        Bias.Exponential => Math.Exp(-rank),
        Bias.Polynomial => 1 / (rank * rank),
        _ => 1,
    };
}

/// <summary>Candidates order by cost, and by a random number among equals.</summary>
internal readonly record struct Candidate(long Cost, int TieBreak, int Node, int Alternative)
{
    public static int Compare(Candidate a, Candidate b) => (a.Cost, a.TieBreak).CompareTo((b.Cost, b.TieBreak));
}
