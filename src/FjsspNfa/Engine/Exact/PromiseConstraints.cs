using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Exact;

/// <summary>Deadlines and pinned starts: (31) in models/formulation.md. Releases are in the domains.</summary>
internal static class PromiseConstraints
{
    public static void AddTo(ModelVariables variables, OperationTimes[] times)
    {
        var promises = variables.Problem.Promises;
        for (int operation = 0; promises.CanBeMissed && operation < times.Length; operation++)
        {
            if (promises.Deadline[operation] != Promises.NoLimit)
            {
                variables.Model.Add(times[operation].End <= promises.Deadline[operation]);
            }

            if (promises.Pin[operation] != Promises.NoPin)
            {
                variables.Model.Add(times[operation].Start == promises.Pin[operation]);
            }
        }
    }
}
