using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Replanning;

/// <summary>Puts neighbours on a machine back in their earlier order, wherever the cost stays within a cap.</summary>
internal sealed class TurnPolish(Problem problem, Goal goal, EarlierPlan earlier, long cap)
{
    private readonly Kernel kernel = Kernel.For(problem);

    public Plan Run(Plan plan, CancellationToken stop)
    {
        // The earlier order as a whole is the likeliest gain. A window may rule out only the tasks' part in it.
        var best = InEarlierOrder(plan, withTasks: true)
            ?? (problem.NodeCount > problem.OperationCount ? InEarlierOrder(plan, withTasks: false) : null) ?? plan;
        plan = best;

        // Sorting again would undo a swap of activities that take no time, and the loop would never end.
        int[] order = plan.NodesInOrder();
        for (bool hasSwapped = true; hasSwapped && !stop.IsCancellationRequested;)
        {
            hasSwapped = false;
            for (int rank = 0; rank < order.Length && !stop.IsCancellationRequested; rank++)
            {
                if (Swapped(plan, order, rank) is { } tried && kernel.InOrder(plan.Choice, tried, plan.CrewOf) is var next
                    && Admits(next))
                {
                    (plan, order, hasSwapped) = (next, tried, true);
                }
            }

            best = earlier.TurnChangesOf(plan) < earlier.TurnChangesOf(best) ? plan : best;
        }

        return best;
    }

    private bool Admits(Plan plan) => plan.Breach == 0 && goal.CostOf(plan.Score) <= cap;

    /// <summary>
    /// Work at home takes the places of the work at home, in its earlier order. Null if that breaks a job's, or is not
    /// admitted.
    /// </summary>
    private Plan? InEarlierOrder(Plan plan, bool withTasks)
    {
        bool Moves(int node) => earlier.IsAtHome(plan, node) && (withTasks || !problem.IsTask(node));
        int[] order = plan.NodesInOrder();
        var byTurn = new Queue<int>(order.Where(Moves).OrderBy(node => earlier.Turns[node]));
        order = Array.ConvertAll(order, node => Moves(node) ? byTurn.Dequeue() : node);
        HashSet<int> seen = [];
        bool keepsJobs = Array.TrueForAll(
            order, node => seen.Add(node) && (problem.IsTask(node) || problem.PredecessorsOf(node).All(seen.Contains)));
        return keepsJobs && kernel.InOrder(plan.Choice, order, plan.CrewOf) is var whole && Admits(whole) ? whole : null;
    }

    /// <summary>
    /// The order in which the next work at home on a node's machine has overtaken the node, and all that depends on
    /// it. Null if they are in their earlier order, or if that work depends on it too.
    /// </summary>
    private int[]? Swapped(Plan plan, int[] order, int rank)
    {
        int first = order[rank], machine = plan.MachineOf(first);
        int other = !earlier.IsAtHome(plan, first) ? -1
            : Array.FindIndex(order, rank + 1, node => plan.MachineOf(node) == machine && earlier.IsAtHome(plan, node));
        if (other < 0 || earlier.Turns[order[other]] > earlier.Turns[first])
        {
            return null;
        }

        HashSet<int> behind = [first], heldMachines = [];
        foreach (int node in order[(rank + 1)..(other + 1)])
        {
            if (heldMachines.Contains(plan.MachineOf(node))
                || (!problem.IsTask(node) && problem.PredecessorsOf(node).Any(behind.Contains)))
            {
                behind.Add(node);
                heldMachines.Add(plan.MachineOf(node));
            }
        }

        int[] between = order[rank..(other + 1)];
        return behind.Contains(order[other]) ? null
            : [.. order[..rank], .. between.Where(node => !behind.Contains(node)), .. between.Where(behind.Contains),
                .. order[(other + 1)..]];
    }
}
