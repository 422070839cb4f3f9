using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// Turns a result of the search, for which frozen work was fixed, into one of today's shop with its changes.
/// </summary>
internal sealed class Outcome(Instance today, Matching matching, decimal? frozenUntil, IReadOnlyList<string> warnings)
{
    /// <summary>The earlier plan with the facts in their places, if that is a valid plan of today's shop.</summary>
    public (Schedule Schedule, Criteria Criteria)? Unchanged()
    {
        var schedule = new Schedule
        {
            Operations = [.. matching.Operations.SelectMany(job => job).Select(OperationOf).OfType<ScheduledOperation>()],
            Maintenance = [.. matching.Tasks.SelectMany(tasks => tasks).Select(TaskOf).OfType<ScheduledMaintenance>()],
        };
        return new Inspection(today, schedule).Run().Criteria is { } criteria ? (schedule, criteria) : null;
    }

    /// <param name="found">The search's result.</param>
    /// <param name="instead">A schedule to give in place of its own.</param>
    public Result Of(Result found, Schedule? instead = null)
    {
        found = found with
        {
            Warnings = [.. found.Warnings, .. warnings],
            Changes = [],
            Assumed = today.Operations.Count(operation => operation.Assumed == Assumption.All)
                + today.Tasks.Count(task => task.Assumed == Assumption.All),
            FrozenUntil = frozenUntil,
        };
        if (found.Schedule is null)
        {
            return found;
        }

        var (schedule, report) = Checked(found.Schedule);

        // Fixed work has no setups, so the search did not count those of frozen work. They are the same in every plan.
        decimal uncounted = found.Weights.ObjectiveOf(report.Criteria!) - found.Objective!.Value;
        (schedule, report) = instead is null ? (schedule, report) : Checked(instead);
        var result = found with
        {
            Schedule = schedule,
            Criteria = report.Criteria,
            Jobs = [.. report.Jobs.Select(job => job with { EarlierCompletion = EarlierCompletionOf(job.Job) })],
            LowerBound = found.LowerBound + uncounted,
            Changes = [.. ChangesIn(schedule)],
            MaintenanceChanges = [.. TaskChangesIn(schedule)],
        };
        bool isOptimal = frozenUntil is null && result.Objective == result.LowerBound;
        return result with { Status = isOptimal ? SolveStatus.Optimal : SolveStatus.Feasible };
    }

    private static PlanChange ChangeOf(ScheduledOperation entry, Placement? from, Placement? to) =>
        new() { Job = entry.Job, Operation = entry.Operation, From = from, To = to };

    private ScheduledOperation? OperationOf(Work work)
    {
        var job = today.Jobs[work.Owner];
        var place = job.Operations[work.Index].Fixed is var (machine, start, end) ? new(machine, start, end) : work.Earlier;
        return place is null ? null : new()
        {
            Job = job.Id,
            Operation = work.Index + 1,
            Name = work.Operation!.Name,
            Machine = place.Machine,
            Start = place.Start,
            End = place.End,
        };
    }

    private ScheduledMaintenance? TaskOf(Work work)
    {
        var machine = today.Machines[work.Owner];
        var span = machine.Maintenance[work.Index].Fixed ?? (work.Earlier is { } place ? new(place.Start, place.End) : null);
        return span is null ? null : new()
        {
            Machine = machine.Id,
            Task = work.Index + 1,
            Name = work.Task!.Name,
            Start = span.Start,
            End = span.End,
        };
    }

    private decimal? EarlierCompletionOf(string job) =>
        matching.EarlierCompletions.TryGetValue(job, out decimal end) ? end : null;

    private (Schedule, CheckReport) Checked(Schedule schedule)
    {
        var inspection = new Inspection(today, schedule);
        var report = inspection.Run();
        return report.IsValid ? (inspection.WithSetups(), report)
            : throw new InvalidOperationException($"Replanning made an invalid schedule. {report.Violations[0].Message}");
    }

    /// <summary>A report is no change to make, but the end of running work is news.</summary>
    private bool HasChanged(Work work, Placement place) =>
        work.Earlier != place && (work.Reported is null || (place.End > today.Now && place.End != work.Earlier?.End));

    private bool IsAhead(decimal start, decimal end) => end > today.Now || start >= today.Now;

    private IEnumerable<PlanChange> ChangesIn(Schedule schedule)
    {
        var moved =
            from each in matching.Operations.SelectMany(job => job).Zip(schedule.Operations, (work, entry) => (work, entry))
            let place = new Placement(each.entry.Machine, each.entry.Start, each.entry.End)
            where HasChanged(each.work, place)
            select ChangeOf(each.entry, each.work.Earlier, place);
        var gone =
            from entry in matching.Gone
            where IsAhead(entry.Start, entry.End)
            select ChangeOf(entry, new(entry.Machine, entry.Start, entry.End), to: null);
        return moved.Concat(gone);
    }

    private IEnumerable<MaintenanceChange> TaskChangesIn(Schedule schedule)
    {
        var tasks = matching.MachineIds.Zip(matching.Tasks).ToDictionary();
        var moved =
            from entry in schedule.Maintenance
            let work = tasks[entry.Machine][entry.Task - 1]
            where HasChanged(work, new(entry.Machine, entry.Start, entry.End))
            select new MaintenanceChange
            {
                Machine = entry.Machine,
                Task = entry.Task,
                From = work.Earlier is { } earlier ? new(earlier.Start, earlier.End) : null,
                To = new(entry.Start, entry.End),
            };
        var gone =
            from entry in matching.GoneTasks
            where IsAhead(entry.Start, entry.End)
            select new MaintenanceChange { Machine = entry.Machine, Task = entry.Task, From = new(entry.Start, entry.End) };
        return moved.Concat(gone);
    }
}
