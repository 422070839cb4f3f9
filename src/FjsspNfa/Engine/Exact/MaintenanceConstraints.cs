using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>Each task holds its machine, and ends within its window.</summary>
internal static class MaintenanceConstraints
{
    /// <param name="variables">The model.</param>
    /// <param name="starts">By node. Gets the tasks'.</param>
    /// <param name="onMachine">By machine. Gets the tasks' intervals.</param>
    public static void AddTo(ModelVariables variables, IntVar[] starts, List<IntervalVar>[] onMachine)
    {
        var problem = variables.Problem;
        foreach (int task in Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount))
        {
            int duration = problem.ShortestDuration(task);
            starts[task] = variables.NewInteger(
                problem.Release[task], problem.LatestEnd[task] - duration, $"maintenance{task}", plan => plan.Start[task]);
            onMachine[problem.FastestMachine(task)].Add(
                variables.Model.NewFixedSizeIntervalVar(starts[task], duration, ""));
        }
    }
}
