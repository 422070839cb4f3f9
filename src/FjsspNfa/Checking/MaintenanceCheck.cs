using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>A task ends within its window.</summary>
internal static class MaintenanceCheck
{
    public static void Check(Findings findings, Activity entry, MaintenanceTask task)
    {
        if (!entry.IsFixed && (entry.End < task.EarliestEnd || entry.End > task.LatestEnd))
        {
            decimal end = PromiseCheck.Within(entry.End);
            findings.Report(ViolationKind.Window, new Breach
            {
                Rule = BreachedRule.Window,
                Machine = entry.Machine,
                Task = entry.Subject.Position,
                Occurrence = entry.Subject.Occurrence,
                By = Math.Max(end - task.LatestEnd, task.EarliestEnd - end),
                Message = $"{entry.Subject} ends at {findings.Times.Point(entry.End)},"
                    + $" {(entry.End > task.LatestEnd ? "after" : "before")} its window:"
                    + $" it must end from {findings.Times.Span(task.EarliestEnd, task.LatestEnd)}.",
            });
        }
    }

    /// <summary>The single tasks, and the occurrences that a schedule with this makespan must hold.</summary>
    public static List<(Subject Subject, MaintenanceTask Task)> Due(Instance instance, decimal makespan)
    {
        Limits.Occurrences.Enforce(Recurrence.CountIn(instance, makespan), "The schedule");
        var dates = instance.HasRecurringTasks ? Dates.Of(instance.Clock) : null;
        IEnumerable<(Subject, MaintenanceTask)> Of(Subject subject, MaintenanceTask task) =>
            task.Every is not null && new Recurrence(task, dates) is var recurrence
                ? recurrence.HeldBy(instance.Now ?? 0, makespan)
                    .Select(k => (subject with { Occurrence = k }, recurrence[k]))
                : [(subject, task)];
        return
        [
            .. from machine in instance.Machines
               from task in machine.Maintenance.Index()
               from due in Of(new Subject(machine.Id, task.Index + 1, IsMaintenance: true), task.Item)
               select due,
        ];
    }
}
