using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// Turns a result of the search, for which frozen work was fixed, into one of today's shop with its changes.
/// </summary>
internal sealed class Outcome(Instance today, Matching matching, decimal? frozenUntil, IReadOnlyList<string> warnings)
{
    private readonly int assumed = today.Operations.Count(operation => operation.Assumed == Assumption.All)
        + today.Tasks.Count(task => task.Assumed == Assumption.All);

    /// <summary>The earlier plan with the facts in their places, if that is a valid plan of today's shop.</summary>
    public (Inspection Inspection, CheckReport Report)? Unchanged()
    {
        if (Array.Exists(matching.All, work => work.Place is null))
        {
            return null;
        }

        var schedule = new Schedule
        {
            Operations = [.. matching.Operations.SelectMany(job => job).Select(OperationOf).OfType<ScheduledOperation>()],
            Maintenance = [.. matching.Tasks.SelectMany(tasks => tasks).Select(TaskOf).OfType<ScheduledMaintenance>()],
        };
        var inspection = new Inspection(today, schedule);
        return inspection.Run() is { IsValid: true } report ? (inspection, report) : null;
    }

    public bool HasFrozenWork => frozenUntil is not null;

    /// <summary>Without frozen work the search had today's shop, and its result is checked already.</summary>
    public Result Unfrozen(Result found)
    {
        if (!HasFrozenWork || found.Schedule is null)
        {
            return found;
        }

        // Fixed work has no setups, so the search did not count those of frozen work. They are the same in every plan.
        var inspection = new Inspection(today, found.Schedule);
        var counted = With(found, inspection, inspection.Run());
        return counted with { LowerBound = found.LowerBound + counted.Objective - found.Objective };
    }

    /// <summary>A result with the schedule that an inspection has run over.</summary>
    public static Result With(Result result, Inspection inspection, CheckReport report) => report.IsValid
        ? result with { Schedule = inspection.WithSetups(), Criteria = report.Criteria, Jobs = report.Jobs }
        : throw new InvalidOperationException($"Replanning made an invalid schedule. {report.Violations[0].Message}");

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
            Jobs = [.. found.Jobs.Zip(matching.EarlierCompletions, (job, end) => job with { EarlierCompletion = end })],
            Changes = [.. ChangesIn(found.Schedule)],
            MaintenanceChanges = [.. TaskChangesIn(found.Schedule)],
        };
        bool isOptimal = frozenUntil is null && result.Objective == result.LowerBound;
        return result with { Status = isOptimal ? SolveStatus.Optimal : SolveStatus.Feasible };
    }

    private static PlanChange ChangeOf(ScheduledOperation entry, Placement? from, Placement? to) =>
        new() { Job = entry.Job, Operation = entry.Operation, From = from, To = to };

    private ScheduledOperation? OperationOf(Work work)
    {
        var job = today.Jobs[work.Owner];
        var place = job.Operations[work.Index].Fixed is { } fact
            ? new(fact.Machine, fact.Start, fact.End) { Chosen = fact.Chosen }
            : work.Earlier;
        return place is null ? null : new()
        {
            Job = job.Id,
            Operation = work.Index + 1,
            Name = work.Operation!.Name,
            Machine = place.Machine,
            Start = place.Start,
            End = place.End,
            Chosen = place.Chosen,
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
