namespace FjsspNfa.Model;

/// <summary>Of pins, and of the operations' own releases.</summary>
internal static class PinValidation
{
    public static void Enforce(Validation validation) => validation.EnforceOperations((job, index) =>
        FaultOf(validation.Instance.Jobs[job].Operations[index], validation.Instance));

    /// <summary>For a pin on a machine that can run the operation. Null if its person can do the work there.</summary>
    public static string? PersonFault(Operation operation, Pin pin, Instance shop)
    {
        if (pin.Person is null)
        {
            return null;
        }

        var needs = operation.NeedsOn(shop.Machines.First(machine => machine.Id == pin.Machine));
        if (needs.ElementAtOrDefault(pin.NeedAmong(needs)) is { Amount: var amount })
        {
            return shop.Resources.First(resource => resource.Id == pin.Person).Capacity >= amount ? null
                : $"it needs {amount} of {Words.Quote(pin.Person)}, which is more than there are.";
        }

        string[] able = [.. needs.SelectMany(need => need.OneOf).Distinct()];
        return $"{Words.Quote(pin.Person)} cannot do it on {Words.Quote(pin.Machine)}, where it needs"
            + (able.Length == 0 ? " nobody." : $" one of {Words.ListSome(able)}.");
    }

    private static string? FaultOf(Operation operation, Instance shop) =>
        operation.Release != 0 && InstanceRules.TimeFault(operation.Release) is { } release ? $"the release {release}"
        : operation.Pinned is not { } pin ? null
        : !operation.Durations.ContainsKey(pin.Machine)
            ? $"it is pinned to {Words.Quote(pin.Machine)}, which cannot run it. It can run on"
                + $" {Words.ListSome([.. operation.Durations.Keys])}."
        : InstanceRules.SignedTimeFault(pin.Start ?? 0) is { } start ? $"the pinned start {start}"
        : PersonFault(operation, pin, shop);
}
