namespace FjsspNfa.Model;

internal static class SetupValidation
{
    public static void Enforce(Validation validation)
    {
        Limits.Setups.Enforce(validation.Instance.Machines.Sum(machine => (long)machine.Setups.Count), validation.Source);
        foreach (var machine in validation.Instance.Machines)
        {
            HashSet<(string?, string)> listed = [];
            validation.EnforceEach(machine, machine.Setups, "setup", setup => FaultOf(setup, listed));
        }
    }

    private static string? FaultOf(Setup setup, HashSet<(string?, string)> listed) =>
        InstanceRules.TimeFault(setup.Duration) is { } fault ? $"the duration {fault}"
        : listed.Add((setup.From, setup.To)) ? null
        : $"the setup {(setup.From is null ? "" : $"from {Words.Quote(setup.From)} ")}to {Words.Quote(setup.To)} is"
            + " listed twice.";
}
