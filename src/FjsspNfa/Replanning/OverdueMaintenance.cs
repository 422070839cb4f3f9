using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Fixes the maintenance that can no longer meet its window, so that it is done first.</summary>
internal sealed class OverdueMaintenance(Matching matching, PastHours hours, decimal now)
{
    /// <summary>The fixed work that is not over, and what it holds.</summary>
    private readonly List<(string Resource, int Amount, Placement Place)> holds = [];

    /// <summary>After settling: those tasks, with their <see cref="Work.Standing"/> set.</summary>
    public HashSet<Work> Tasks { get; } = [];

    /// <summary>Each is assumed to run as soon as its machine is free of committed work, and its crew is.</summary>
    public void Settle(Func<Work, bool> isCommitted, CancellationToken stop)
    {
        bool IsFixed(Work work) => work.Reported is not null || isCommitted(work);
        var ends = matching.All.Where(IsFixed).Select(work => work.Place!)
            .ToLookup(place => place.Machine, place => place.End);
        Array.ForEach(Array.FindAll(matching.All, work => IsFixed(work) && work.Place!.End > now), NoteHolds);
        foreach (var (machine, tasks) in matching.MachineIds.Zip(matching.Tasks))
        {
            List<Work> open =
                [.. tasks.Where(task => task is { IsService: false, Task.Every: null } && !IsFixed(task))];
            decimal free = ends[machine].Append(now).Max();
            for (; NextMisfit(open, machine, free, stop) is { } task; open.Remove(task))
            {
                // If its crew never comes, the search says so.
                if (FirstPlace(task, machine, free, waitsForOthers: true) is { } place)
                {
                    (task.Standing, free) = (place, place.End);
                    Tasks.Add(task);
                    NoteHolds(task);
                }
            }
        }
    }

    /// <summary>Of the tasks that are fixed past their windows, where the earlier plan did not have them so.</summary>
    /// <param name="today">The unrolled shop with its fixed work.</param>
    public IEnumerable<string> Warnings(Instance today)
    {
        var times = new TimeText(today.Clock);
        return from work in matching.Tasks.SelectMany(tasks => tasks)
               let span = today.Machines[work.Owner].Maintenance[work.Index].Fixed
               where Tasks.Contains(work) || (work is { Reported: null, IsService: false }
                   && span?.End > work.Task!.LatestEnd && work.Standing != work.Expected)
               let name = work.Unrolled is { Occurrence: { } number } unrolled
                   ? $"Occurrence {number} of task {unrolled.Position + 1} is overdue."
                       + $" It had to end by {times.Point(work.Task!.LatestEnd)}, and"
                   : $"Task {work.Index + 1}, which had to end by {times.Point(work.Task!.LatestEnd)},"
               select $"The maintenance of {Words.Quote(today.Machines[work.Owner].Id)} no longer fits its windows."
                   + $" {name}"
                   + $" is fixed from {times.Span(span.Start, span.End)}.";
    }

    /// <summary>
    /// Single tasks are tried in a shop that has nothing but their machine. Crews are left to the search.
    /// </summary>
    private static Work? Clashing(List<Work> open, decimal free, CancellationToken stop)
    {
        if (open.Count < 2)
        {
            return null;
        }

        var problem = new Problem(new Instance
        {
            Now = free,
            Machines =
                [new("M") { Maintenance = open.ConvertAll(work => work.Task! with { Fixed = null, Needs = [] }) }],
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

    private Work? NextMisfit(List<Work> open, string machine, decimal free, CancellationToken stop)
    {
        bool IsMissed(Work work) => work.Task!.EarliestEnd > work.Task.LatestEnd
            || (work.Task.EarliestStart <= free
                && FirstPlace(work, machine, free, waitsForOthers: false)?.End > work.Task.LatestEnd);
        return open.Where(IsMissed).MinBy(work => work.Task!.LatestEnd)
            ?? Clashing(open.FindAll(work => work.Unrolled is null), free, stop);
    }

    private Placement? FirstPlace(Work task, string machine, decimal free, bool waitsForOthers)
    {
        Placement? With(Chosen crew)
        {
            var rivals = holds.FindAll(hold => waitsForOthers && crew.All.Contains(hold.Resource));
            bool HasRoom(Placement place) => task.Task!.Needs.Zip(crew.Lists).All(each => each.Second.All(id =>
                each.First.Amount + rivals.Where(
                    hold => hold.Resource == id && hold.Place.End > place.Start && hold.Place.Start < place.End)
                    .Sum(hold => hold.Amount) <= task.People!.CapacityOf(id)));
            return rivals.Select(hold => hold.Place.End).Where(end => end > free).Append(free).Order()
                .Select(from => hours.FirstRun(task, machine, from, hours.PatienceFrom(from), crew))
                .FirstOrDefault(place => place is not null && HasRoom(place)) is { } found
                    ? found with { Chosen = crew }
                    : null;
        }

        return task.People is null
            ? new(machine, free, free + task.Task!.Duration)
            : task.People.CrewsFor(task, machine).Select(With).MinBy(place => place?.End ?? decimal.MaxValue);
    }

    private void NoteHolds(Work work) => holds.AddRange(
        from each in work.People?.NeedsOf(work, work.Place!.Machine).Zip(work.Place.Resources) ?? []
        from id in each.Second
        select (id, each.First.Amount, work.Place!));
}
