using FjsspNfa.Checking;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// Turns a result of the search, for which frozen work was fixed and breaches were granted, into one of today's shop
/// with its changes.
/// </summary>
internal sealed class Outcome(
    Instance today, Matching matching, Folding folding, decimal? frozenUntil, IReadOnlyList<string> warnings)
{
    private readonly Dictionary<string, Machine> machines = today.Machines.ToDictionary(machine => machine.Id);
    private readonly int assumed = today.Operations.Count(operation => operation.Assumed == Assumption.All)
        + today.Tasks.Count(task => task.Assumed == Assumption.All);

    /// <summary>The earlier plan with the facts in their places, if that is a valid plan of today's shop.</summary>
    public (Inspection Inspection, CheckReport Report)? Unchanged()
    {
        if (Array.Exists(matching.All, work => work is { Place: null, Unrolled: null }))
        {
            return null;
        }

        var schedule = new Schedule
        {
            Operations = [.. matching.Operations.SelectMany(job => job).Select(OperationOf).OfType<ScheduledOperation>()],
            Maintenance =
                [.. today.Machines.SelectMany(machine => machine.Maintenance.Select((_, task) => TaskOf(machine, task)))
                .OfType<ScheduledMaintenance>()],
        };
        var inspection = new Inspection(today, folding.WithEarlierUpkeep(today, schedule));
        return inspection.Run() is { IsValid: true } report ? (inspection, report) : null;
    }

    /// <summary>Adds to a plan what tomorrow's replanning needs, and the shop's own files may not say.</summary>
    public required Func<Schedule, Schedule> WithHistory { get; init; }

    /// <summary>Whether the search has a shop with later deadlines, other pins or wider windows.</summary>
    public bool IsLoosened { get; set; }

    public bool IsOfAnotherShop => frozenUntil is not null || IsLoosened;

    /// <summary>If the search had today's shop, its result is checked already.</summary>
    public Result Unfrozen(Result found)
    {
        if (!IsOfAnotherShop || found.Schedule is null)
        {
            return found;
        }

        // Fixed work has no setups, so the search did not count those of frozen work. They are the same in every plan.
        var inspection = new Inspection(today, folding.Thawed(today, found.Schedule));
        var counted = With(found, inspection, inspection.Run());
        return counted with { LowerBound = found.LowerBound + counted.Objective - found.Objective };
    }

    /// <summary>A result with the schedule that an inspection has run over.</summary>
    public static Result With(Result result, Inspection inspection, CheckReport report) =>
        report.Measured is { } criteria
    ? result with
    {
        Schedule = inspection.WithSetups(),
        Criteria = criteria,
        Jobs = report.Outcomes,
        Breaches = report.Breaches,
    }
    : throw new InvalidOperationException(
        $"Replanning made an invalid schedule. {report.Violations.First(each => each.Breach is null).Message}");

    /// <summary>Adds the changes to a result of today's shop.</summary>
    public Result Of(Result found)
    {
        found = found with
        {
            Warnings = [.. found.Warnings, .. warnings],
            Changes = [],
            Assumed = assumed,
            FrozenUntil = frozenUntil,
        };
        if (found.Schedule is null)
        {
            return found;
        }

        var result = found with
        {
            Jobs = [.. found.Jobs.Zip(matching.EarlierCompletions, (job, end) => job with
            {
                EarlierCompletion = end,
                LeastTardiness = IsOfAnotherShop || found.Breaches.Count > 0 ? null : job.LeastTardiness,
            })],
            Schedule = WithHistory(folding.WithPast(found.Schedule)),
            Changes = [.. ChangesIn(found.Schedule)],
            MaintenanceChanges = [.. TaskChangesIn(found.Schedule)],
        };
        bool isOptimal = frozenUntil is null && result.Objective == result.LowerBound;
        return result.Breaches.Count > 0
            ? Softening.AsBreached(result)
            : result with { Status = isOptimal ? SolveStatus.Optimal : SolveStatus.Feasible };
    }

    private static PlanChange ChangeOf(ScheduledOperation entry, Placement? from, Placement? to) =>
        new() { Job = entry.Job, Operation = entry.Operation, From = from, To = to };

    private ScheduledOperation? OperationOf(Work work)
    {
        var job = today.Jobs[work.Owner];
        var place = job.Operations[work.Index].Fixed is { } fact
            ? new(fact.Machine, fact.Start, fact.End) { Chosen = fact.Chosen }
            : work.Earlier;
        return place is not null && machines.TryGetValue(place.Machine, out var machine)
            ? ScheduledOperation.Of(job, work.Index, machine, place, today.Now)
            : null;
    }

    private ScheduledMaintenance? TaskOf(Machine machine, int position)
    {
        var (task, work) = (machine.Maintenance[position], folding.WorkOf(machine.Id, position, occurrence: null)!);
        var place = task.Fixed is var (start, end)
            ? new(machine.Id, start, end) { Chosen = task.Chosen }
            : work.Earlier;
        return place is null
            ? null
            : work.EntryAt(place, position) with { Reported = task.Assumed.AsReport(task.Fixed?.Start, today.Now) };
    }

    /// <summary>A report is no change to make, but the end of running work is news.</summary>
    private bool HasChanged(Work work, Placement place) =>
        work.Earlier != place && (work.Reported is null || (place.End > today.Now && place.End != work.Earlier?.End));

    private bool IsAhead(decimal start, decimal end) => end > today.Now || start >= today.Now;

    private IEnumerable<PlanChange> ChangesIn(Schedule schedule)
    {
        int next = 0;
        foreach (var job in matching.Operations)
        {
            foreach (var work in job)
            {
                var entry = schedule.Operations[next++];
                if (entry.Place is var place && HasChanged(work, place))
                {
                    yield return ChangeOf(entry, work.Earlier, place);
                }
            }
        }

        foreach (var entry in matching.Gone.Where(entry => IsAhead(entry.Start, entry.End)))
        {
            yield return ChangeOf(entry, entry.Place, to: null);
        }
    }

    private IEnumerable<MaintenanceChange> TaskChangesIn(Schedule schedule)
    {
        static MaintenanceChange ChangeOf(ScheduledMaintenance entry, Placement? from, Placement? to) => new()
        {
            Machine = entry.Machine,
            Task = entry.Task,
            Occurrence = entry.Occurrence,
            From = from is null ? null : new(from.Start, from.End),
            To = to is null ? null : new(to.Start, to.End),
        };
        static ScheduledMaintenance Named(ScheduledMaintenance entry, Work? work) =>
            work?.Unrolled is { } unrolled
                ? entry with { Task = unrolled.Position + 1, Occurrence = unrolled.Occurrence }
                : entry;
        var planned = schedule.Maintenance.Select(entry =>
            (Entry: entry, Work: folding.WorkOf(entry.Machine, entry.Task - 1, entry.Occurrence))).ToList();
        var moved = from each in planned
                    where each.Work is null || (!each.Work.IsService && HasChanged(each.Work, each.Entry.Place))
                    select ChangeOf(Named(each.Entry, each.Work), each.Work?.Earlier, each.Entry.Place);
        var dropped = matching.All.Where(work => work is { Unrolled.Occurrence: not null, Earlier: not null })
            .Except(planned.Select(each => each.Work).OfType<Work>())
            .Select(work => Named(work.EntryAt(work.Earlier!, work.Index), work));
        return moved.Concat(matching.GoneTasks.Concat(dropped).Where(entry => IsAhead(entry.Start, entry.End))
            .Select(entry => ChangeOf(entry, entry.Place, to: null)));
    }
}
