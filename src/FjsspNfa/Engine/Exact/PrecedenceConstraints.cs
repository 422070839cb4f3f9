namespace FjsspNfa.Engine.Exact;

/// <summary>An operation starts after the one before it, or after its job's parts, and their waits.</summary>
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
        }
    }
}
