using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Fixes the maintenance that can no longer meet its window, so that a plant always gets a plan.</summary>
internal static class OverdueMaintenance
{
    /// <summary>Each such task is assumed to run as soon as its machine is free of committed work.</summary>
    /// <returns>Those tasks, with their <see cref="Work.Standing"/> set.</returns>
    public static HashSet<Work> Settle(Matching matching, Func<Work, bool> isCommitted, decimal now, CancellationToken stop)
    {
        HashSet<Work> overdue = [];
        bool IsFixed(Work work) => work.Reported is not null || isCommitted(work);
        var ends = matching.All.Where(IsFixed).Select(work => work.Place!)
            .ToLookup(place => place.Machine, place => place.End);
        foreach (var (machine, tasks) in matching.MachineIds.Zip(matching.Tasks))
        {
            List<Work> open = [.. tasks.Where(task => !IsFixed(task))];
            for (decimal free = ends[machine].Append(now).Max(); NextMisfit(open, free, stop) is { } task;)
            {
                task.Standing = new(machine, free, free += task.Task!.Duration);
                overdue.Add(task);
                open.Remove(task);
            }
        }

        return overdue;
    }

    /// <summary>Of the tasks that are fixed past their windows, where the earlier plan did not have them so.</summary>
    public static IEnumerable<string> Warnings(Instance today, Matching matching, HashSet<Work> overdue)
    {
        var times = new TimeText(today.Clock);
        return
            from work in matching.Tasks.SelectMany(tasks => tasks)
            let span = today.Machines[work.Owner].Maintenance[work.Index].Fixed
            where overdue.Contains(work)
                || (work.Reported is null && span?.End > work.Task!.LatestEnd && work.Standing != work.Expected)
            select $"The maintenance of {Words.Quote(today.Machines[work.Owner].Id)} no longer fits its windows. Task"
                + $" {work.Index + 1}, which had to end by {times.Point(work.Task!.LatestEnd)}, is fixed from"
                + $" {times.Span(span.Start, span.End)}.";
    }

    private static Work? NextMisfit(List<Work> open, decimal free, CancellationToken stop) =>
        open.Where(work => Math.Max(free + work.Task!.Duration, work.Task.EarliestEnd) > work.Task.LatestEnd)
            .MinBy(work => work.Task!.LatestEnd)
        ?? (open.Count > 1 ? Clashing(open, free, stop) : null);

    /// <summary>Tasks compete only on their own machine, so they are tried in a shop that has nothing else.</summary>
    private static Work? Clashing(List<Work> open, decimal free, CancellationToken stop)
    {
        var problem = new Problem(new Instance
        {
            Now = free,
            Machines = [new Machine("M") { Maintenance = open.ConvertAll(work => work.Task! with { Fixed = null }) }],
            Jobs = [new Job("J") { Operations = [Operation.On(("M", 0))] }],
        });
        try
        {
            return MaintenanceOrder.Find(problem, stop).Clash is [_, ..] clash
                ? open[clash.MinBy(task => problem.LatestEnd[task]) - problem.TaskStart[0]]
                : null;
        }
        catch (OperationCanceledException)
        {
            // The search will say that it is not known whether the maintenance fits.
            return null;
        }
    }
}
