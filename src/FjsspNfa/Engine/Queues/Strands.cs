using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Queues;

/// <summary>The operations in chains that share no job: each order goes on from the part that is ready last.</summary>
/// <remarks>
/// Of its other parts an order knows only when they can be ready. So the costs of chains can be added up.
/// </remarks>
internal sealed class Strands
{
    private const int None = -1;

    private readonly Problem problem;
    private readonly Score weights;
    private readonly LongestJob alone;

    /// <summary>By operation.</summary>
    private readonly int[] earliestEnds, next;

    public Strands(Problem problem, Goal goal, CancellationToken stop)
    {
        (this.problem, weights, alone) = (problem, goal.Weights, new LongestJob(problem));
        earliestEnds = alone.Ends(stop);
        next = Array.ConvertAll(earliestEnds, _ => None);
        (StrandOf, Heads) = (new int[next.Length], new int[next.Length]);
        for (int operation = 0; operation < next.Length; operation++)
        {
            (StrandOf[operation], Heads[operation]) = (operation, problem.ReadyTime(operation, earliestEnds));
            if (LastPartOf(operation) is not None and var part)
            {
                (next[part], StrandOf[operation]) = (operation, StrandOf[part]);
            }
        }

        CostAlone = Enumerable.Range(0, problem.JobCount)
            .Sum(job => problem.Orders.CostOf(job, earliestEnds[problem.LastOperationOf(job)], weights));
    }

    /// <summary>The sums over the open jobs, if each had the shop to itself.</summary>
    public long CostAlone { get; }

    /// <summary>By operation: the first of its strand.</summary>
    public int[] StrandOf { get; }

    /// <summary>By operation: it starts no earlier.</summary>
    public int[] Heads { get; }

    /// <summary>What the job costs beyond that, if this operation is its last.</summary>
    public long ExcessAt(int operation, int end) => problem.FollowsInJob(operation + 1) ? 0
        : problem.Orders.CostOf(problem.JobOf[operation], end, weights)
            - problem.Orders.CostOf(problem.JobOf[operation], earliestEnds[operation], weights);

    /// <summary>Follows a strand from the end of one operation, as if nothing were in its way.</summary>
    /// <returns>
    /// When a later operation of it is ready, and the excess of the jobs until there, or else to its end.
    /// </returns>
    public (int Ready, long Excess) Follow(int operation, int end, int? until)
    {
        for (long excess = 0; ; operation = next[operation])
        {
            end = Math.Clamp(end, earliestEnds[operation], Math.Max(earliestEnds[operation], problem.Horizon));
            excess += ExcessAt(operation, end);
            if (next[operation] == None)
            {
                return (0, excess);
            }

            int ready = Math.Max(end + problem.Precedences.Wait[operation], Heads[next[operation]]);
            if (next[operation] == until)
            {
                return (ready, excess);
            }

            end = alone.EarliestEnd(next[operation], ready, mindsTasks: true);
        }
    }

    private int LastPartOf(int operation)
    {
        (int Ready, int Part) last = (-1, None);
        foreach (int part in problem.Links.Before(operation))
        {
            int ready = earliestEnds[part] + problem.Precedences.Wait[part];
            last = next[part] == None && ready > last.Ready ? (ready, part) : last;
        }

        return last.Part;
    }
}
