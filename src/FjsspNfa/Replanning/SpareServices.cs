using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Finds the services that an earlier plan has and today's work does not need.</summary>
internal static class SpareServices
{
    public static Schedule Without(Instance shop, Schedule schedule)
    {
        var jobs = shop.Jobs.ToDictionary(job => job.Id);
        var machines = shop.Machines.ToDictionary(machine => machine.Id);
        var work = (
            from entry in schedule.Services.Count == 0 ? [] : schedule.Operations
            let operation = jobs[entry.Job].Operations[entry.Operation - 1]
            where operation.Fixed is null && operation.Durations.ContainsKey(entry.Machine)
            orderby entry.Start
            select (entry.Machine, entry.Start, Duration: operation.DurationWith(entry.Machine, entry.Resources) ?? 0))
            .ToLookup(each => each.Machine, each => (each.Start, each.Duration));
        var needed = schedule.Services.GroupBy(entry => (entry.Machine, entry.Service)).SelectMany(ofService => Needed(
            machines[ofService.Key.Machine].Services[ofService.Key.Service - 1],
            [.. ofService.OrderBy(entry => entry.Start)],
            new(work[ofService.Key.Machine])));
        return schedule with { Services = [.. schedule.Services.Intersect(needed)] };
    }

    /// <summary>One stays if the work up to the next could not go on without it.</summary>
    private static IEnumerable<ScheduledService> Needed(
        Service service, ScheduledService[] inOrder, Queue<(decimal Start, decimal Duration)> work)
    {
        decimal counter = service.Used;
        for (int index = -1; index < inOrder.Length; index++)
        {
            var (load, isNeeded) = (0m, false);
            decimal until = inOrder.ElementAtOrDefault(index + 1)?.End ?? decimal.MaxValue;
            for (; work.TryPeek(out var next) && next.Start < until; work.Dequeue())
            {
                (isNeeded, load) = (isNeeded || !service.Allows(counter + load, next.Duration), load + next.Duration);
            }

            counter = load + (isNeeded && index >= 0 ? 0 : counter);
            if (isNeeded && index >= 0)
            {
                yield return inOrder[index];
            }
        }
    }
}
