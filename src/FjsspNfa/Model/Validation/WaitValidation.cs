namespace FjsspNfa.Model;

internal static class WaitValidation
{
    public static void Enforce(Validation validation) => validation.EnforceOperations((job, index) =>
        validation.Instance.Jobs[job].Operations[index].Wait is not 0 and var wait
            && InstanceRules.TimeFault(wait) is { } fault
            ? $"the wait {fault}"
            : null);
}
