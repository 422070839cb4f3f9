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
                foreach (var arrival in arrivals.Append(LinearExpr.Constant(problem.Release[operation])))
                {
                    variables.Model.Add(times[operation].SetupStart >= arrival)
                        .OnlyEnforceIf(variables.Chosen[alternative]);
                }
            }
        }
    }
}
