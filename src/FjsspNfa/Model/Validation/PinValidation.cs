namespace FjsspNfa.Model;

/// <summary>Of pins, and of the operations' own releases.</summary>
internal static class PinValidation
{
    public static void Enforce(Validation validation) =>
        validation.EnforceOperations((job, index) => FaultOf(validation.Instance.Jobs[job].Operations[index]));

    private static string? FaultOf(Operation operation) =>
        operation.Release != 0 && InstanceRules.TimeFault(operation.Release) is { } release ? $"the release {release}"
        : operation.Pinned is not { } pin ? null
        : !operation.Durations.ContainsKey(pin.Machine)
            ? $"it is pinned to {Words.Quote(pin.Machine)}, which cannot run it. It can run on"
                + $" {Words.ListSome([.. operation.Durations.Keys])}."
        : InstanceRules.SignedTimeFault(pin.Start ?? 0) is { } start ? $"the pinned start {start}"
        : null;
}
