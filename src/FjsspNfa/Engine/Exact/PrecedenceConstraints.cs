using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>An operation starts after the one before it, or after its job's parts, and their waits.</summary>
/// <remarks>So does the setup of work with a crew.</remarks>
internal static class PrecedenceConstraints
{
    public static void AddTo(ModelVariables variables, OperationTimes[] times)
    {
        var problem = variables.Problem;
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            foreach (int before in problem.Links.Before(operation))
            {
                variables.Model.Add(times[operation].Start >= times[before].End + problem.Precedences.Wait[before]);
            }

            foreach (int alternative in times[operation].MayHaveSetup
                ? problem.AlternativesOf(operation).Where(problem.IsStaffed)
                : [])
            {
                var arrivals = problem.PredecessorsOf(operation)
                    .Select(before => times[before].End + problem.Precedences.Wait[before]);
                // A pin is for the run, and its setup comes before it.
                int release = problem.Promises.Pin[operation] == Promises.NoPin ? problem.Release[operation] : Math.Max(
                    problem.Promises.Release[operation],
                    problem.FollowsInJob(operation) ? 0 : problem.Orders.Ready[problem.JobOf[operation]]);
                foreach (var arrival in arrivals.Append(LinearExpr.Constant(release)))
                {
                    variables.Model.Add(times[operation].SetupStart >= arrival)
                        .OnlyEnforceIf(variables.Chosen[alternative]);
                }
            }
        }
    }
}
