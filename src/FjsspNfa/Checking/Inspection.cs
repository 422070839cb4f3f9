using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>One pass of the checker over one schedule of a well-formed instance.</summary>
internal sealed class Inspection(Instance instance, Schedule schedule)
{
    private readonly Findings findings = new(instance);
    private readonly List<Activity> activities = [];

    /// <summary>By job: the entries of its first and its last operation.</summary>
    private readonly (Activity? First, Activity? Last)[] jobEnds = new (Activity?, Activity?)[instance.Jobs.Count];

    private readonly Dictionary<string, OpenTime> calendars = OpenTime.Of(instance);

    public Schedule Schedule => schedule;

    private TimeText Times => findings.Times;

    public CheckReport Run()
    {
        CheckJobs();
        CheckAssemblies();
        CheckMaintenance();
        new FixedOrder(instance, findings).Check();
        var byMachine = activities.ToLookup(activity => activity.Machine);
        var machines = instance.Machines.ToDictionary(machine => machine.Id);
        foreach (var onMachine in byMachine)
        {
            var machine = machines.GetValueOrDefault(onMachine.Key) ?? new Machine(onMachine.Key);
            new MachineInspection(machine, calendars.GetValueOrDefault(machine.Id), findings)
                .Check(onMachine, instance.Now ?? 0);
        }

        return findings.Violations.Count > 0 ? new CheckReport(findings.Violations, null, []) : Measure(byMachine);
    }

    /// <summary>After a run that found no violation: the schedule with every setup's start stated.</summary>
    public Schedule WithSetups()
    {
        var starts = activities.Where(activity => activity.Setup > 0)
            .ToDictionary(activity => activity.Subject, activity => activity.HoldsFrom);
        ScheduledOperation Stated(ScheduledOperation entry) => entry with
        {
            SetupStart = starts.TryGetValue(
                new Subject(entry.Job, entry.Operation, IsMaintenance: false), out decimal start) ? start : null,
        };
        return schedule with { Operations = [.. schedule.Operations.Select(Stated)] };
    }

    private CheckReport Measure(ILookup<string, Activity> byMachine)
    {
        try
        {
            var outcomes = Measures.Outcomes(instance, job => jobEnds[job].Last!.End);
            return new CheckReport([], Measures.Of(instance, byMachine, outcomes), outcomes);
        }
        catch (OverflowException)
        {
            throw new InputException("The schedule", "its times are too large for exact sums over the jobs.");
        }
    }

    private void CheckJobs()
    {
        var listed = schedule.Operations.Select(entry =>
            new Activity(
                new Subject(entry.Job, entry.Operation, IsMaintenance: false), entry.Machine, entry.Start, entry.End)
            {
                SetupStart = entry.SetupStart,
            });
        var subjects = SubjectsOf(instance.Jobs.Select(job => (job.Id, job.Operations.Count)), isMaintenance: false);
        var entries = new Entries(listed, subjects, findings);
        foreach (var (number, job) in instance.Jobs.Index())
        {
            (Activity Entry, decimal Wait)? previous = null;
            for (int index = 0; index < job.Operations.Count; index++)
            {
                var operation = job.Operations[index];
                if (Take(entries, new Subject(job.Id, index + 1, IsMaintenance: false), operation.Fixed) is not { } entry)
                {
                    continue;
                }

                CheckOperation(entry, operation);
                if (index == 0 && !entry.IsFixed && job.Release > 0 && entry.Start < job.Release)
                {
                    findings.Report(
                        ViolationKind.Release,
                            $"{findings.Starts(entry)}, before the job's release at {Times.Point(job.Release)}.");
                }

                if (previous is var (before, wait))
                {
                    CheckOrder(before, wait, entry, ViolationKind.Precedence);
                }

                previous = (entry, operation.Wait);
                jobEnds[number] =
                    (index == 0 ? entry : jobEnds[number].First, index == job.Operations.Count - 1 ? entry : null);
            }
        }

        ReportUnknown(entries);
    }

    private void CheckAssemblies()
    {
        foreach (var (job, parts) in Assemblies.PartsOf(instance).Index())
        {
            foreach (int part in parts)
            {
                if (jobEnds[job].First is { } first && jobEnds[part].Last is { } last)
                {
                    CheckOrder(last, instance.Jobs[part].Operations[^1].Wait, first, ViolationKind.Assembly);
                }
            }
        }
    }

    private void CheckOrder(Activity before, decimal wait, Activity entry, ViolationKind kind)
    {
        if (!entry.IsFixed)
        {
            findings.RequireOrder(before, wait, entry, kind);
        }
    }

    private void CheckOperation(Activity entry, Operation operation)
    {
        string machine = entry.Machine;
        if (!operation.Durations.TryGetValue(machine, out decimal duration))
        {
            findings.Report(
                ViolationKind.Ineligible, $"{entry.Subject} is on {Words.Printable(machine)}, which cannot run it.");
            return;
        }

        (entry.Duration, entry.Family) = (duration, duration > 0 ? operation.Family : null);
        if (duration > 0 && !entry.IsFixed && entry.Start >= 0 && calendars.TryGetValue(machine, out var openTime))
        {
            CheckCalendar(entry, duration, operation.Pausable, openTime);
        }
        else
        {
            CheckLength(entry, duration);
        }
    }

    private void CheckCalendar(Activity entry, decimal duration, bool isPausable, OpenTime openTime)
    {
        string machine = Words.Printable(entry.Machine);
        if (!openTime.Reaches(entry.Start))
        {
            findings.Report(ViolationKind.Closed, $"{findings.Starts(entry)}, centuries past the calendar of {machine}.");
        }
        else if (openTime.StretchAt(entry.Start) is not { } stretch)
        {
            findings.Report(ViolationKind.Closed, $"{findings.Starts(entry)}, while {machine} is closed.");
        }
        else if (!isPausable && entry.Start + duration > stretch.End)
        {
            findings.Report(
                ViolationKind.Pause,
                $"{findings.Describe(entry)} cannot pause, but {machine} closes at {Times.Point(stretch.End)}.");
        }
        else if (openTime.After(entry.Start, duration) is var end && end != entry.End)
        {
            findings.Report(
                ViolationKind.Duration,
                $"{findings.Describe(entry)} must end at {Times.Point(end)}, after {Times.Length(duration)} of open time"
                + $" on {machine}.");
        }
    }

    private void CheckMaintenance()
    {
        var listed = schedule.Maintenance.Select(entry =>
            new Activity(new Subject(entry.Machine, entry.Task, IsMaintenance: true), entry.Machine, entry.Start, entry.End));
        var subjects = SubjectsOf(instance.Machines.Select(each => (each.Id, each.Maintenance.Count)), isMaintenance: true);
        var entries = new Entries(listed, subjects, findings);
        foreach (var machine in instance.Machines)
        {
            foreach (var (index, task) in machine.Maintenance.Index())
            {
                var fact = task.Fixed is var (start, end) ? new FixedWork(machine.Id, start, end) : null;
                if (Take(entries, new Subject(machine.Id, index + 1, IsMaintenance: true), fact) is not { } entry)
                {
                    continue;
                }

                entry.Duration = task.Duration;
                CheckLength(entry, task.Duration);
                if (!entry.IsFixed && (entry.End < task.EarliestEnd || entry.End > task.LatestEnd))
                {
                    string side = entry.End > task.LatestEnd ? "after" : "before";
                    findings.Report(
                        ViolationKind.Window,
                        $"{entry.Subject} ends at {Times.Point(entry.End)}, {side} its window:"
                        + $" it must end from {Times.Span(task.EarliestEnd, task.LatestEnd)}.");
                }
            }
        }

        ReportUnknown(entries);
    }

    private void CheckLength(Activity entry, decimal duration)
    {
        // Negative starts are reported on their own, and subtracting one could overflow.
        if (!entry.IsFixed && entry.Start >= 0 && (entry.End < entry.Start || entry.End - entry.Start != duration))
        {
            findings.Report(
                ViolationKind.Duration,
                $"{findings.Describe(entry)} must last {Times.Length(duration)} on {Words.Printable(entry.Machine)}.");
        }
    }

    private static IEnumerable<Subject> SubjectsOf(IEnumerable<(string Id, int Count)> owners, bool isMaintenance)
    {
        foreach (var (id, count) in owners)
        {
            for (int position = 1; position <= count; position++)
            {
                yield return new Subject(id, position, isMaintenance);
            }
        }
    }

    private Activity? Take(Entries entries, Subject subject, FixedWork? fact)
    {
        if (entries.Take(subject) is not { } entry)
        {
            findings.Report(ViolationKind.Missing, $"{subject} is not scheduled.");
            return null;
        }

        entry.IsFixed = fact is not null;
        if (fact is null && entry.Start < 0)
        {
            findings.Report(ViolationKind.NegativeStart, $"{findings.Describe(entry)} starts before time 0.");
        }
        else if (fact is not null
            && (fact != new FixedWork(entry.Machine, entry.Start, entry.End) || entry.SetupStart < entry.Start))
        {
            findings.Report(
                ViolationKind.Fixed,
                $"{findings.Describe(entry)} on {Words.Printable(entry.Machine)} is fixed: it runs on"
                + $" {Words.Printable(fact.Machine)} from {Times.Span(fact.Start, fact.End)}, without a setup.");
        }

        activities.Add(entry);
        return entry;
    }

    private void ReportUnknown(Entries entries)
    {
        foreach (var subject in entries.Untaken)
        {
            findings.Report(ViolationKind.Unknown, $"{subject} is not in the instance.");
        }
    }
}
