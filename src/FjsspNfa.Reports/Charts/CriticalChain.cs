using FjsspNfa.Model;

namespace FjsspNfa.Reports.Charts;

/// <summary>Finds a chain of activities, each starting the moment that the one before it ends, that ends with the makespan.</summary>
internal static class CriticalChain
{
    public static HashSet<Bar> Of(IReadOnlyList<Bar> bars)
    {
        var byMachineEnd = bars.OrderBy(bar => bar.Start).GroupBy(bar => (bar.Machine, bar.End))
            .ToDictionary(group => group.Key, group => new Queue<Bar>(group));
        var byPlaceInJob = bars.Where(bar => bar.Job >= 0).ToDictionary(bar => (bar.Job, bar.Position));
        HashSet<Bar> chain = [];
        for (var bar = byPlaceInJob.Values.MaxBy(each => each.End); bar is not null && chain.Add(bar);)
        {
            bar = byPlaceInJob.GetValueOrDefault((bar.Job, bar.Position - 1)) is { } previous && previous.End == bar.Start
                ? previous
                : FirstOutside(chain, byMachineEnd.GetValueOrDefault((bar.Machine, bar.Start)));
        }

        return chain;
    }

    /// <summary>Any number of activities without duration can end together, so each is passed over only once.</summary>
    private static Bar? FirstOutside(HashSet<Bar> chain, Queue<Bar>? candidates)
    {
        while (candidates is not null && candidates.TryDequeue(out var bar))
        {
            if (!chain.Contains(bar))
            {
                return bar;
            }
        }

        return null;
    }
}

/// <summary>An operation or a maintenance task on a chart. Jobs and machines are given by index; a task's job is -1.</summary>
internal sealed record Bar(int Job, int Position, int Machine, decimal Start, decimal End, string Details, MaintenanceTask? Task = null)
{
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
               let details = $"{job.Id}, operation {entry.Operation} of {job.Operations.Count}{Named(job.Operations[entry.Operation - 1].Name)}: on {entry.Machine} {During(entry.Start, entry.End)}"
               select new Bar(jobs[entry.Job], entry.Operation, machines[entry.Machine], entry.Start, entry.End, details),
            .. from entry in schedule.Maintenance
               let task = instance.Machines[machines[entry.Machine]].Maintenance[entry.Task - 1]
               let details = $"Maintenance {entry.Task}{Named(task.Name)} of {entry.Machine}: {During(entry.Start, entry.End)}, allowed {During(task.EarliestStart, task.LatestEnd)}"
               select new Bar(-1, entry.Task, machines[entry.Machine], entry.Start, entry.End, details, task),
        ];
    }
}
