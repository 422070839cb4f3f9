namespace FjsspNfa.Engine.Exact;

/// <summary>Limits a model to a routing, or to a part of a plan.</summary>
internal static class Restrictions
{
    public static void AddTo(ModelVariables variables, IntervalModel intervals, ExactRequest request)
    {
        if (request.IsWithinLookahead)
        {
            variables.Model.Add(variables.Makespan <= variables.Problem.Upkeep.LastMakespan);
        }

        if (request.Routing is { } routing)
        {
            KeepMachines(variables, routing);
        }

        if (request.Part is var (plan, isFree))
        {
            int[] held = Array.FindAll(plan.NodesInOrder(), node => !isFree[node]);
            KeepMachines(variables, held.Select(node => plan.Choice[node]));
            foreach (var (before, after) in held.GroupBy(plan.MachineOf).SelectMany(nodes => nodes.Zip(nodes.Skip(1))))
            {
                variables.Model.Add(intervals.EndOf(before) <= intervals.StartOf(after));
            }
        }
    }

    /// <summary>Maintenance has no choice, and so no variable.</summary>
    private static void KeepMachines(ModelVariables variables, IEnumerable<int> alternatives) =>
        variables.Model.AddBoolAnd(
            alternatives.Where(each => each < variables.Chosen.Length).Select(each => variables.Chosen[each]));
}
