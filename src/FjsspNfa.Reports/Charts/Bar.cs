using FjsspNfa.Model;

namespace FjsspNfa.Reports.Charts;

/// <summary>
/// An operation or a maintenance task on a chart. Jobs and machines are given by index; a task's job is -1.
/// </summary>
internal sealed record Bar(
    int Job, int Position, int Machine, decimal Start, decimal End, string Details, MaintenanceTask? Task = null)
{
    /// <summary>The due date of the operation's job, if the operation ends after it.</summary>
    public decimal? MissedDue { get; init; }

    public static List<Bar> AllIn(Instance instance, Schedule schedule)
    {
        var jobs = instance.Jobs.Index().ToDictionary(job => job.Item.Id, job => job.Index);
        var machines = instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index);
        static string Named(string? name) => name is null ? "" : $" ({name})";
        static string During(decimal start, decimal end) => $"from {start.Text()} to {end.Text()}";
        return
        [
            .. from entry in schedule.Operations
               let job = instance.Jobs[jobs[entry.Job]]
               let name = Named(job.Operations[entry.Operation - 1].Name)
               let details = $"{job.Id}, operation {entry.Operation} of {job.Operations.Count}{name}:"
                   + $" on {entry.Machine} {During(entry.Start, entry.End)}"
               let missed = entry.End > job.Due ? job.Due : null
               let late = missed is { } due ? $"; ends {(entry.End - due).Text()} after the due date" : ""
               select new Bar(
                   jobs[entry.Job], entry.Operation, machines[entry.Machine], entry.Start, entry.End, details + late)
               {
                   MissedDue = missed,
               },
            .. from entry in schedule.Maintenance
               let task = instance.Machines[machines[entry.Machine]].Maintenance[entry.Task - 1]
               let details = $"Maintenance {entry.Task}{Named(task.Name)} of {entry.Machine}: {During(entry.Start, entry.End)},"
                   + $" allowed {During(task.EarliestStart, task.LatestEnd)}"
               select new Bar(-1, entry.Task, machines[entry.Machine], entry.Start, entry.End, details, task),
        ];
    }
}
