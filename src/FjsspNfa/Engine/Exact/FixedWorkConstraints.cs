namespace FjsspNfa.Engine.Exact;

/// <summary>Nothing begins on a machine before now, or before its fixed work has ended.</summary>
internal static class FixedWorkConstraints
{
    public static void AddTo(ModelVariables variables, OperationTimes[] times)
    {
        foreach (var (machine, ready) in variables.Problem.MachineReady.Index().Where(each => each.Item > 0))
        {
            foreach (var (operation, alternative) in variables.OnMachine[machine])
            {
                variables.Model.Add(times[operation].SetupStart >= ready).OnlyEnforceIf(variables.Chosen[alternative]);
            }
        }
    }
}
