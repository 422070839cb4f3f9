using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>One pass of the checker over one schedule of a well-formed instance.</summary>
internal sealed class Inspection(Instance instance, Schedule schedule, Findings findings)
{
    private readonly ResourceCheck staff = new(instance, findings);
    private readonly Dictionary<string, Machine> machines = instance.Machines.ToDictionary(machine => machine.Id);
    private readonly List<Activity> activities = [];
    private readonly Dictionary<Subject, MaintenanceTask> tasks = [];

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

    /// <summary>After a run: the work that is not fixed and has needs.</summary>
    public IEnumerable<Activity> Staffed => activities.Where(activity => activity.Staffing is not null);

    public static Subject SubjectOf(ScheduledMaintenance entry) =>
        new(entry.Machine, entry.Task, IsMaintenance: true) { Occurrence = entry.Occurrence };

    public static Subject SubjectOf(ScheduledService entry) =>
        new(entry.Machine, entry.Service, IsMaintenance: true) { IsService = true };

    public CheckReport Run()
    {
        CheckJobs();
        AssemblyCheck.Check(findings, instance, jobEnds);
        CheckMaintenance();
        CheckServices();
        new FixedOrder(instance, findings).Check();
        var byMachine = activities.ToLookup(activity => activity.Machine);
        foreach (var onMachine in byMachine)
        {
            var machine = machines.GetValueOrDefault(onMachine.Key) ?? new Machine(onMachine.Key);
            new MachineInspection(machine, calendars.GetValueOrDefault(machine.Id), staff, findings)
                .Check(onMachine, instance.Now ?? 0);
        }

        staff.CheckCapacities();
        return findings.Violations.TrueForAll(violation => violation.Breach is not null)
            ? Measure(byMachine)
            : new CheckReport(findings.Violations, null, []);
    }

    /// <summary>
    /// After a run that found only breaches: the schedule with its setups and its use of windows stated.
    /// </summary>
    public Schedule WithSetups()
    {
        var starts = activities.Where(activity => activity.Setup > 0)
            .ToDictionary(activity => activity.Subject, activity => activity.HoldsFrom);
        ScheduledOperation Stated(ScheduledOperation entry) => entry with
        {
            SetupStart = starts.TryGetValue(
                new Subject(entry.Job, entry.Operation, IsMaintenance: false), out decimal start) ? start : null,
        };
        ScheduledMaintenance Measured(ScheduledMaintenance entry) => entry with
        {
            WindowUsed = tasks[SubjectOf(entry)] is { Fixed: null } task
                ? ScheduledMaintenance.ShareOf(task, entry.End)
                : null,
        };
        return schedule with
        {
            Operations = [.. schedule.Operations.Select(Stated)],
            Maintenance = [.. schedule.Maintenance.Select(Measured)],
        };
    }

    private CheckReport Measure(ILookup<string, Activity> byMachine)
    {
        try
        {
            var outcomes = Measures.Outcomes(instance, job => jobEnds[job].Last!.End);
            return new CheckReport(findings.Violations, Measures.Of(instance, byMachine, outcomes), outcomes);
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
        var entries = new Entries(listed, AllOperations(), findings);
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
                PromiseCheck.Check(findings, entry, operation, machines.GetValueOrDefault(entry.Machine));
                if (index == job.Operations.Count - 1)
                {
                    PromiseCheck.CheckDeadline(findings, entry, job);
                }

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

        ReportUnknown(entries.Untaken);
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
        var listed = schedule.Maintenance.Select(
            entry => new Activity(SubjectOf(entry), entry.Machine, entry.Start, entry.End) { Chosen = entry.Chosen });
        decimal makespan = instance.HasRecurringTasks ? activities.Select(each => each.End).Append(0).Max() : 0;
        var due = MaintenanceCheck.Due(instance, makespan);
        var entries = new Entries(listed, due.Select(each => each.Subject), findings);
        foreach (var (subject, task) in due)
        {
            if (Take(entries, subject, task.FixedOn(subject.Owner)) is { } entry)
            {
                (tasks[subject], entry.Workload) = (task, subject.Occurrence is null ? task.Workload : 0);
                CheckUpkeep(entry, task);
                MaintenanceCheck.Check(findings, entry, task);
            }
        }

        ReportUnknown(entries.Untaken);
    }

    private void CheckServices()
    {
        foreach (var listed in schedule.Services)
        {
            var machine = machines.GetValueOrDefault(listed.Machine);
            if (machine?.Services.ElementAtOrDefault(listed.Service - 1) is { } service)
            {
                var entry =
                    new Activity(
                        SubjectOf(listed), listed.Machine, listed.Start, listed.End)
                    { Chosen = listed.Chosen };
                CheckUpkeep(Admit(entry, fact: null), service);
            }
            else
            {
                ReportUnknown([SubjectOf(listed)]);
            }
        }
    }

    private void CheckUpkeep(Activity entry, IUpkeep upkeep)
    {
        entry.Duration = upkeep.Duration;
        bool fitsNeeds = upkeep.Needs.Count + entry.Chosen.Lists.Count == 0
            || staff.CheckChoice(
                entry, Operation.For(upkeep, entry.Machine), new Machine(entry.Machine), openTime: null);
        if (fitsNeeds && entry.Staffing is null)
        {
            CalendarCheck.CheckLength(findings, entry, upkeep.Duration);
        }
    }

    private IEnumerable<Subject> AllOperations()
    {
        foreach (var job in instance.Jobs)
        {
            for (int position = 1; position <= job.Operations.Count; position++)
            {
                yield return new Subject(job.Id, position, IsMaintenance: false);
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

        return Admit(entry, fact);
    }

    private Activity Admit(Activity entry, FixedWork? fact)
    {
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

    private void ReportUnknown(IEnumerable<Subject> subjects)
    {
        foreach (var subject in subjects)
        {
            bool recurs = subject is { IsMaintenance: true, IsService: false }
                && machines.GetValueOrDefault(subject.Owner)
                ?.Maintenance.ElementAtOrDefault(subject.Position - 1)?.Every is not null;
            findings.Report(
                ViolationKind.Unknown,
                !recurs ? $"{subject} is not in the instance."
                : subject.Occurrence is null ? $"{subject} recurs, so its entries must say which occurrence they are."
                : $"{subject} is not due: it is done, or over, or could start only after the last operation.");
        }
    }
}
