using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>Finds a plan about halfway along a path from one plan to another, which keeps what the two agree on.</summary>
internal sealed class PathRelinking(SearchSpace space)
{
    private const double LeastShare = 0.3;
    private const double MostShare = 0.7;

    /// <summary>Between random orders there are about two swaps for every three ranks that the nodes are out of place.</summary>
    private const double SwapsPerRank = 0.65;

    private const long TriesPerRank = 20;

    /// <summary>Keeps a walk on a very large shop to a fraction of a second.</summary>
    private const long MostTries = 20_000_000;

    private readonly Problem problem = space.Problem;

    public Plan Between(Plan from, Plan to, Rng random)
    {
        int[] order = from.NodesInOrder();
        double share = LeastShare + ((MostShare - LeastShare) * random.NextDouble());
        WalkToward(order, to.NodesInOrder(), share, random);
        var slots = Array.ConvertAll(order, node =>
            Slot.Of(problem, node, (random.NextDouble() < share ? to : from).Choice[node]));

        // The tabu search needs a start that meets every window, which a blend of two orders of tasks may not.
        var kernel = Kernel.For(space);
        kernel.Tasks.Relabel(slots);
        var plan = kernel.ToPlan(slots);
        return plan.Breach == 0
            ? plan
            : Kernel.Reserving(problem, Rota.Of(problem, from)).ToPlan(Array.FindAll(slots, slot => !slot.IsTask));
    }

    /// <summary>Swaps neighbours that the guide has the other way round. Both orders respect the jobs, so every step does.</summary>
    private static void WalkToward(int[] order, int[] guide, double share, Rng random)
    {
        var guideRank = new int[order.Length];
        for (int rank = 0; rank < guide.Length; rank++)
        {
            guideRank[guide[rank]] = rank;
        }

        long distance = order.Select((node, rank) => (long)Math.Abs(guideRank[node] - rank)).Sum();
        long swaps = (long)(distance * SwapsPerRank * share);
        for (long tries = Math.Min(MostTries, TriesPerRank * distance); swaps > 0 && tries > 0; tries--)
        {
            int rank = random.Next(order.Length - 1);
            if (guideRank[order[rank]] > guideRank[order[rank + 1]])
            {
                (order[rank], order[rank + 1]) = (order[rank + 1], order[rank]);
                swaps--;
            }
        }
    }
}
