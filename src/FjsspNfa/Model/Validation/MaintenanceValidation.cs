namespace FjsspNfa.Model;

/// <summary>Of tasks and services, but for their needs.</summary>
internal static class MaintenanceValidation
{
    public static void Enforce(Validation validation)
    {
        foreach (var machine in validation.Instance.Machines)
        {
            Limits.TasksPerMachine.Enforce(machine.Maintenance.Count, validation.PlaceOf(machine));
            Limits.ServicesPerMachine.Enforce(machine.Services.Count, validation.PlaceOf(machine));
            validation.EnforceEach(machine, machine.Maintenance, "maintenance task", FaultOf);
            validation.EnforceEach(machine, machine.Services, "service", FaultOf);
        }
    }

    /// <summary>For a shop whose clock is well formed.</summary>
    public static void EnforceClock(Validation validation)
    {
        var (instance, source) = validation;
        if (Recurrence.AllOf(instance).Exists(each => each.FollowsClock)
            && new Dates(instance.Clock!) is var dates && !dates.ClockChanges.All(dates.CanExpress))
        {
            throw new InputException(
                $"{source}, clock",
                $"recurring tasks follow the changes of the clocks in {dates.Clock.TimeZone}, which cannot be given in"
                + $" {dates.Clock.Unit.Keyword()}s with at most three decimals. {Dates.UseSmallerUnit}");
        }
    }

    private static string? FaultOf(MaintenanceTask task)
    {
        // The first window of a recurring task may lie long before the plan.
        Func<decimal, string?> ofEdge = task.Every is null ? InstanceRules.TimeFault : InstanceRules.SignedTimeFault;
        return (InstanceRules.TimeFault(task.Duration) ?? ofEdge(task.EarliestEnd)
            ?? ofEdge(task.LatestEnd)) is { } fault
            ? $"the time {fault}"
            : task.Every is { } every ? RecurrenceFault(task, every)
            : task.Done != 0
                ? "\"done\" counts occurrences, so it needs \"every\". A single task that is done is \"fixed\"."
            : null;
    }

    private static string? RecurrenceFault(MaintenanceTask task, decimal every) =>
        EveryFault(every) is { } fault ? fault
        : every < task.Duration
            ? $"\"every\" is {every.Text()}, which is below its duration of {task.Duration.Text()}."
        : task.Fixed is not null
            ? "a recurring task cannot be \"fixed\". Say with \"done\" how many of its occurrences are over."
        : task.LatestEnd < task.EarliestEnd ? "its \"latestEnd\" is before its \"earliestEnd\"."
        : task.Done < 0 ? $"\"done\": {task.Done.Text()} is negative."
        : task.Done > Limits.Done.Most ? $"\"done\": {Limits.Done.Complaint}"
        : null;

    private static string? FaultOf(Service service) =>
        InstanceRules.TimeFault(service.Duration) is { } duration ? $"the duration {duration}"
        : InstanceRules.TimeFault(service.Used) is { } used ? $"\"used\": {used}"
        : EveryFault(service.Every);

    private static string? EveryFault(decimal every) =>
        InstanceRules.TimeFault(every) is { } fault ? $"\"every\": {fault}"
        : every == 0 ? "\"every\" must be above 0."
        : null;
}
