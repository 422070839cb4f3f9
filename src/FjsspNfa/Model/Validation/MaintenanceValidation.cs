namespace FjsspNfa.Model;

internal static class MaintenanceValidation
{
    public static void Enforce(Validation validation)
    {
        foreach (var machine in validation.Instance.Machines)
        {
            Limits.TasksPerMachine.Enforce(machine.Maintenance.Count, validation.PlaceOf(machine));
            validation.EnforceEach(machine, machine.Maintenance, "maintenance task", FaultOf);
        }
    }

    private static string? FaultOf(MaintenanceTask task) => (InstanceRules.TimeFault(task.Duration)
        ?? InstanceRules.TimeFault(task.EarliestEnd) ?? InstanceRules.TimeFault(task.LatestEnd)) is { } fault
        ? $"the time {fault}"
        : null;
}
