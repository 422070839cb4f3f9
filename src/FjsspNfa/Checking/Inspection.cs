using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>One pass of the checker over one schedule of a well-formed instance.</summary>
internal sealed class Inspection(Instance instance, Schedule schedule, Findings findings)
{
    private readonly ResourceCheck staff = new(instance, findings);
    private readonly Dictionary<string, Machine> machines = instance.Machines.ToDictionary(machine => machine.Id);
    private readonly List<Activity> activities = [];

    /// <summary>By job: the entries of its first and its last operation.</summary>
    private readonly (Activity? First, Activity? Last)[] jobEnds = new (Activity?, Activity?)[instance.Jobs.Count];

    private readonly Dictionary<string, OpenTime> calendars = OpenTime.Of(instance);

    public Inspection(Instance instance, Schedule schedule)
        : this(instance, schedule, new Findings(instance))
    {
    }

    public Schedule Schedule => schedule;

    /// <summary>After a run: who is held when.</summary>
    public IReadOnlyList<Hold> Holds => staff.Holds;

    /// <summary>After a run: the operations that are not fixed and have needs.</summary>
    public IEnumerable<Activity> Staffed => activities.Where(activity => activity.Staffing is not null);

    public CheckReport Run()
    {
        CheckJobs();
        AssemblyCheck.Check(findings, instance, jobEnds);
        CheckMaintenance();
        new FixedOrder(instance, findings).Check();
        var byMachine = activities.ToLookup(activity => activity.Machine);
        foreach (var onMachine in byMachine)
        {
            var machine = machines.GetValueOrDefault(onMachine.Key) ?? new Machine(onMachine.Key);
            new MachineInspection(machine, calendars.GetValueOrDefault(machine.Id), staff, findings)
                .Check(onMachine, instance.Now ?? 0);
        }

        staff.CheckCapacities();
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
                Chosen = entry.Chosen,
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
                if (index == 0)
                {
                    OrderCheck.Check(findings, entry, job);
                }

                if (previous is var (before, wait) && !entry.IsFixed)
                {
                    WaitCheck.Check(findings, before, wait, entry, ViolationKind.Precedence);
                }

                previous = (entry, operation.Wait);
                jobEnds[number] =
                    (index == 0 ? entry : jobEnds[number].First, index == job.Operations.Count - 1 ? entry : null);
            }
        }

        ReportUnknown(entries);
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

        var openTime = calendars.GetValueOrDefault(machine);
        bool fitsNeeds = (instance.Resources.Count == 0 && entry.Chosen.Lists.Count == 0)
            || staff.CheckChoice(entry, operation, machines[machine], openTime);
        if (operation.DurationsByPerson.Count > 0 && operation.DurationsByPerson.ContainsKey(machine))
        {
            duration = operation.DurationWith(machine, operation.Fixed?.Resources ?? entry.Chosen.Lists) ?? duration;
            entry.IsByPerson = true;
        }

        (entry.Duration, entry.Family) = (duration, duration > 0 ? operation.Family : null);

        // Work with needs is timed once its setup is known.
        if (fitsNeeds && entry.Staffing is null)
        {
            CalendarCheck.Check(findings, entry, duration, operation.Pausable, openTime);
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
                CalendarCheck.CheckLength(findings, entry, task.Duration);
                MaintenanceCheck.Check(findings, entry, task);
            }
        }

        ReportUnknown(entries);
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
        else if (fact is not null)
        {
            FixedWorkCheck.Check(findings, entry, fact);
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
