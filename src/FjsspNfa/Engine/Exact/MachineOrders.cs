using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Exact;

/// <summary>A Boolean for the order of each two activities that are sure to share a machine.</summary>
/// <remarks>
/// They say no more than (5) in models/formulation.md, but CP-SAT learns far better clauses over them. Pairs that only
/// may share a machine slow it down instead.
/// </remarks>
internal sealed class MachineOrders(ModelVariables variables, IntervalModel intervals)
{
    /// <summary>On one machine. The pairs of more would cost more than they save.</summary>
    private const int MostActivities = 60;

    private readonly Problem problem = variables.Problem;

    public void Add()
    {
        var machines = Enumerable.Range(0, problem.NodeCount)
            .Where(node => problem.AlternativeStart[node + 1] == problem.AlternativeStart[node] + 1)
            .Where(node => !problem.IsUnlimited[problem.FastestMachine(node)])
            .Where(node => !problem.IsTask(node) || problem.Upkeep.IsSure(node))
            .GroupBy(problem.FastestMachine, (_, nodes) => nodes.ToArray());
        foreach (int[] nodes in machines.Where(nodes => nodes.Length <= MostActivities))
        {
            foreach (var (index, first) in nodes.Index())
            {
                foreach (int second in nodes.Skip(index + 1).Where(second => MayGoEitherWay(first, second)))
                {
                    Order(first, second);
                }
            }
        }
    }

    private long LatestEndOf(int node) =>
        problem.IsTask(node) ? problem.LatestEnd[node] : variables.Most.Makespan - problem.WorkAfter[node];

    private bool MayGoEitherWay(int first, int second) =>
        (problem.IsTask(second) || problem.JobOf[first] != problem.JobOf[second])
        && LatestEndOf(first) > problem.Release[second] && LatestEndOf(second) > problem.Release[first];

    private void Order(int first, int second)
    {
        var isBefore = variables.NewBoolean($"before{first}_{second}", plan => plan.EndOf(first) <= plan.Start[second]);
        variables.Model.Add(intervals.EndOf(first) <= intervals.StartOf(second)).OnlyEnforceIf(isBefore);
        variables.Model.Add(intervals.EndOf(second) <= intervals.StartOf(first)).OnlyEnforceIf(isBefore.Not());
    }
}
