using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>One pass of the checker over one schedule of a well-formed instance.</summary>
internal sealed class Inspection(Instance instance, Schedule schedule)
{
    private readonly List<Violation> violations = [];
    private readonly List<Activity> activities = [];

    public CheckReport Run()
    {
        CheckJobs();
        CheckMaintenance();
        foreach (var machine in activities.GroupBy(activity => activity.Machine))
        {
            CheckOneAtATime(machine);
        }

        return violations.Count > 0 ? new CheckReport(violations, null, []) : Measure();
    }

    private CheckReport Measure()
    {
        try
        {
            var outcomes = Measures.Outcomes(instance, schedule);
            return new CheckReport([], Measures.Of(instance, schedule, outcomes), outcomes);
        }
        catch (OverflowException)
        {
            throw new InputException("The schedule", "its times are too large for exact sums over the jobs.");
        }
    }

    private void CheckJobs()
    {
        var entries = Collect(schedule.Operations.Select(entry =>
            new Activity(new Subject(entry.Job, entry.Operation, IsMaintenance: false), entry.Machine, entry.Start, entry.End)));
        foreach (var job in instance.Jobs)
        {
            Activity? previous = null;
            foreach (var (index, operation) in job.Operations.Index())
            {
                if (Take(entries, new Subject(job.Id, index + 1, IsMaintenance: false)) is not { } entry)
                {
                    continue;
                }

                if (operation.Durations.TryGetValue(entry.Machine, out decimal duration))
                {
                    CheckLength(entry, duration);
                }
                else
                {
                    Report(ViolationKind.Ineligible, $"{entry.Subject} is on {Words.Printable(entry.Machine)}, which cannot run it.");
                }

                if (index == 0 && job.Release > 0 && entry.Start < job.Release)
                {
                    Report(
                        ViolationKind.Release,
                        $"{entry.Subject} starts at {entry.Start.Text()}, before the job's release at {job.Release.Text()}.");
                }

                if (entry.Start < previous?.End)
                {
                    Report(ViolationKind.Precedence, $"{entry.Subject} starts at {entry.Start.Text()}, before {previous.Subject} ends at {previous.End.Text()}.");
                }

                previous = entry;
            }
        }

        ReportUnknown(entries);
    }

    private void CheckMaintenance()
    {
        var entries = Collect(schedule.Maintenance.Select(entry =>
            new Activity(new Subject(entry.Machine, entry.Task, IsMaintenance: true), entry.Machine, entry.Start, entry.End)));
        foreach (var machine in instance.Machines)
        {
            foreach (var (index, task) in machine.Maintenance.Index())
            {
                if (Take(entries, new Subject(machine.Id, index + 1, IsMaintenance: true)) is not { } entry)
                {
                    continue;
                }

                CheckLength(entry, task.Duration);
                if (entry.End < task.EarliestEnd || entry.End > task.LatestEnd)
                {
                    string side = entry.End > task.LatestEnd ? "after" : "before";
                    Report(
                        ViolationKind.Window,
                        $"{entry.Subject} ends at {entry.End.Text()}, {side} its window: it must end from {task.EarliestEnd.Text()} to {task.LatestEnd.Text()}.");
                }
            }
        }

        ReportUnknown(entries);
    }

    /// <summary>Reports each activity that starts while the machine is busy, with the one that keeps it busy longest.</summary>
    private void CheckOneAtATime(IEnumerable<Activity> onMachine)
    {
        // Ties go by end, so an activity of no duration may touch another's start but not lie inside it.
        Activity? running = null;
        foreach (var activity in onMachine.OrderBy(activity => activity.Start).ThenBy(activity => activity.End))
        {
            if (activity.Start < running?.End)
            {
                Report(ViolationKind.Overlap, $"{activity} overlaps {running} on {Words.Printable(activity.Machine)}.");
            }

            if (running is null || activity.End > running.End)
            {
                running = activity;
            }
        }
    }

    private void CheckLength(Activity entry, decimal duration)
    {
        // Negative starts are reported on their own, and subtracting one could overflow.
        if (entry.Start >= 0 && (entry.End < entry.Start || entry.End - entry.Start != duration))
        {
            Report(ViolationKind.Duration, $"{entry} must last {duration.Text()} on {Words.Printable(entry.Machine)}.");
        }
    }

    private Dictionary<Subject, Activity> Collect(IEnumerable<Activity> entries)
    {
        var bySubject = new Dictionary<Subject, Activity>();
        foreach (var entry in entries)
        {
            if (!bySubject.TryAdd(entry.Subject, entry))
            {
                Report(ViolationKind.Duplicate, $"{entry.Subject} is scheduled more than once.");
            }
        }

        return bySubject;
    }

    private Activity? Take(Dictionary<Subject, Activity> entries, Subject subject)
    {
        if (!entries.Remove(subject, out var entry))
        {
            Report(ViolationKind.Missing, $"{subject} is not scheduled.");
            return null;
        }

        if (entry.Start < 0)
        {
            Report(ViolationKind.NegativeStart, $"{entry} starts before time 0.");
        }

        activities.Add(entry);
        return entry;
    }

    private void ReportUnknown(Dictionary<Subject, Activity> untaken)
    {
        foreach (var subject in untaken.Keys)
        {
            Report(ViolationKind.Unknown, $"{subject} is not in the instance.");
        }
    }

    private void Report(ViolationKind kind, string message) => violations.Add(new Violation(kind, message));

    private readonly record struct Subject(string Owner, int Position, bool IsMaintenance)
    {
        public override string ToString() =>
            $"{Words.Printable(Owner)}'s {(IsMaintenance ? "maintenance task" : "operation")} {Position.Text()}";
    }

    private sealed record Activity(Subject Subject, string Machine, decimal Start, decimal End)
    {
        public override string ToString() => $"{Subject} ({Start.Text()} to {End.Text()})";
    }
}
