using FjsspNfa.Model;

namespace FjsspNfa.Studies.Generation;

internal enum MaintenancePattern
{
    Staggered,
}

/// <summary>Adds three tasks to each machine by a fixed rule, so that results on public instances can be compared.</summary>
internal static class StaggeredMaintenance
{
    private const int TasksPerMachine = 3;

    public static Instance AddTo(Instance instance)
    {
        int machines = instance.Machines.Count;
        var (span, unit) = Measure(instance);
        MaintenanceTask Task(int machine, int task)
        {
            decimal duration = Math.Ceiling(unit * (1 + ((machine + task) % TasksPerMachine)) / 2);
            decimal earliestEnd = Math.Floor(span * ((task * (machines + 1)) + machine + 1) / (TasksPerMachine * (machines + 1))) + duration;
            return new MaintenanceTask { Duration = duration, EarliestEnd = earliestEnd, LatestEnd = earliestEnd + unit };
        }

        return instance with
        {
            Name = $"{instance.Name ?? "instance"}-pm",
            Machines =
            [
                .. instance.Machines.Select((machine, index) =>
                    machine with { Maintenance = [.. machine.Maintenance, .. Enumerable.Range(0, TasksPerMachine).Select(task => Task(index, task))] }),
            ],
        };
    }

    /// <summary>Roughly how long the shop is busy, and how long an operation takes, both on the fastest machines.</summary>
    public static (decimal Span, decimal Unit) Measure(Instance instance)
    {
        var jobLengths = instance.Jobs.Select(job => job.Operations.Sum(operation => operation.Durations.Values.Min())).ToList();
        return (Math.Max(jobLengths.Max(), Math.Ceiling(jobLengths.Sum() / instance.Machines.Count)), Math.Ceiling(jobLengths.Sum() / instance.Operations.Count()));
    }
}
