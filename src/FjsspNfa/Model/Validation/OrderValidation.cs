namespace FjsspNfa.Model;

internal static class OrderValidation
{
    public static void Enforce(Validation validation)
    {
        foreach (var job in validation.Instance.Jobs)
        {
            if (FaultOf(job) is { } fault)
            {
                throw new InputException(validation.PlaceOf(job), fault);
            }
        }
    }

    private static string? FaultOf(Job job) =>
        InstanceRules.TimeFault(job.Release) is { } release ? $"the release {release}"
        : InstanceRules.SignedTimeFault(job.Due ?? 0) is { } due ? $"the due date {due}"
        : InstanceRules.SignedTimeFault(job.Deadline ?? 0) is { } deadline ? $"the deadline {deadline}"
        : InstanceRules.WeightFault(job.Weight) is { } weight ? $"the weight {weight}"
        : null;
}
