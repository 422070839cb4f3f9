namespace FjsspNfa.Tests.Support;

/// <summary>A single task or an occurrence, for brute force. It knows no time zones.</summary>
/// <param name="Number">Tells it from all others.</param>
/// <param name="Machine">Its machine's id.</param>
/// <param name="Task">With the window of this occurrence.</param>
/// <param name="DueFrom">A plan holds it if its makespan is above this.</param>
internal sealed record PlainTask(int Number, string Machine, MaintenanceTask Task, decimal DueFrom)
{
    /// <summary>Occurrences are followed so far, and a plan that would hold a later one is not tried.</summary>
    public const int LastMakespan = 130;

    public static List<PlainTask> OpenIn(Instance shop) =>
    [
        .. (from machine in shop.Machines
            from task in machine.Maintenance
            where task.Fixed is null
            from each in task.Every is null ? [(task, -1)] : Occurrences(task, shop.Now ?? 0)
            select new PlainTask(0, machine.Id, each.Task, each.DueFrom))
            .Select((task, number) => task with { Number = number }),
    ];

    private static IEnumerable<(MaintenanceTask Task, decimal DueFrom)> Occurrences(
        MaintenanceTask task, decimal now) =>
        Enumerable.Range(task.Done, 10 * LastMakespan).Select(turn => turn * task.Every!.Value)
            .Select(shift => task with { EarliestEnd = task.EarliestEnd + shift, LatestEnd = task.LatestEnd + shift })
            .Select(each => (Task: each, DueFrom: each.EarliestEnd - each.Duration))
            .Where(each => each.Task.LatestEnd >= now && each.DueFrom < LastMakespan);
}
