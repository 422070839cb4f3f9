using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// One machine during a <see cref="Walk"/>: the work that is reported on it, and the work that stands so far.
/// </summary>
internal sealed class Lane
{
    private readonly List<Placement> reports;
    private readonly List<Work> openTasks;
    private readonly Dictionary<(string? From, string To), decimal> setups;
    private (string? Name, decimal Since) family;
    private decimal lastEnd = decimal.MinValue;

    /// <param name="machine">The machine.</param>
    /// <param name="reported">The work that the instance fixes on it.</param>
    /// <param name="tasks">Its maintenance.</param>
    /// <param name="first">The walk's first time.</param>
    public Lane(Machine machine, IEnumerable<Work> reported, Work[] tasks, decimal first)
    {
        (Machine, family) = (machine, (machine.Family, decimal.MinValue));
        reports = [.. reported.Select(work => work.Reported!).Where(place => place.End > first)];
        openTasks =
            [.. tasks.Where(task => task.Reported is null).OrderBy(task => task.Earlier?.End ?? task.Task!.LatestEnd)];
        setups = machine.Setups.ToDictionary(setup => (setup.From, setup.To), setup => setup.Duration);
        foreach (var work in reported.OrderBy(work => work.Reported!.Start))
        {
            Occupy(work, work.Reported!.End);
        }
    }

    public Machine Machine { get; }

    /// <summary>When all of that has ended.</summary>
    public decimal Free { get; private set; }

    /// <summary>The latest work that stands and is not reported.</summary>
    public Work? Last { get; private set; }

    /// <summary>Whether the earlier plan has had to be left on this machine.</summary>
    public bool IsBlocked { get; set; }

    public void Add(Work work, decimal end)
    {
        (Last, lastEnd) = (work, end);
        openTasks.Remove(work);
        Occupy(work, end);
    }

    public bool HasRoom(decimal start, decimal end) =>
        start >= lastEnd && !reports.Exists(report => report.Start < end && report.End > start);

    public decimal SetupFor(Work work) => FamilyOf(work) is not { } next ? 0
        : family.Name is not null && setups.TryGetValue((family.Name, next), out decimal listed) ? listed
        : family.Name == next ? 0
        : setups.GetValueOrDefault((null, next));

    /// <summary>Whether the other open tasks still fit, in the earlier plan's order, after work that ends then.</summary>
    public bool LeavesRoomForTasks(Work work, decimal end) => openTasks.TrueForAll(open =>
        open == work || (end = Math.Max(end + open.Task!.Duration, open.Task.EarliestEnd)) <= open.Task.LatestEnd);

    private string? FamilyOf(Work work) => work.Operation?.Durations[Machine.Id] > 0 ? work.Operation.Family : null;

    private void Occupy(Work work, decimal end)
    {
        Free = Math.Max(Free, end);
        family = FamilyOf(work) is { } next && end >= family.Since ? (next, end) : family;
    }
}
