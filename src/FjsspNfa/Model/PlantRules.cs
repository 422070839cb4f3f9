namespace FjsspNfa.Model;

/// <summary>What an instance's assemblies, setups, calendars, clock and fixed work must satisfy.</summary>
internal sealed class PlantRules(Instance instance, string source, bool impliesSteps)
{
    private readonly Dates? dates = instance.Clock is { } clock ? new Dates(clock, $"{source}, clock") : null;

    public void Enforce()
    {
        Limits.Parts.Enforce(instance.Jobs.Sum(job => (long)job.After.Count), source);
        Limits.Setups.Enforce(instance.Machines.Sum(machine => (long)machine.Setups.Count), source);
        Limits.Spans.Enforce(instance.Machines.Sum(machine => (long)machine.Closed.Count + machine.Overtime.Count), source);
        if (InstanceRules.TimeFault(instance.Now ?? 0) is { } now)
        {
            throw new InputException(source, $"\"now\": {now}");
        }

        foreach (var machine in instance.Machines)
        {
            string place = $"{source}, machine {Words.Quote(machine.Id)}";
            Limits.ShiftsPerMachine.Enforce(machine.Shifts.Count, place);
            HashSet<(string?, string)> listed = [];
            EnforceEach(machine.Setups, place, "setup", setup => SetupFault(setup, listed));
            EnforceEach(machine.Shifts, place, "shift", ShiftFault);
            EnforceEach(machine.Closed, place, "closed span", SpanFault);
            EnforceEach(machine.Overtime, place, "overtime span", SpanFault);
            EnforceEach(
                machine.Maintenance, place, "maintenance task", task => task.Fixed is { } span ? SpanFault(span) : null);
        }

        EnforceClockChanges();
        int[][] parts = Assemblies.PartsOf(instance, source);
        Assemblies.InOrder(instance, parts, source);
        foreach (var (job, ofJob) in instance.Jobs.Zip(parts))
        {
            for (int index = 0; index < job.Operations.Count; index++)
            {
                if (OperationFault(job, index, ofJob) is { } fault)
                {
                    throw new InputException($"{source}, job {Words.Quote(job.Id)}, operation {index + 1}", fault);
                }
            }
        }
    }

    private static void EnforceEach<T>(IReadOnlyList<T> items, string place, string kind, Func<T, string?> faultOf)
    {
        foreach (var (index, item) in items.Index())
        {
            if (faultOf(item) is { } fault)
            {
                throw new InputException($"{place}, {kind} {index + 1}", fault);
            }
        }
    }

    private static string? SetupFault(Setup setup, HashSet<(string?, string)> listed) =>
        InstanceRules.TimeFault(setup.Duration) is { } fault ? $"the duration {fault}"
        : listed.Add((setup.From, setup.To)) ? null
        : $"the setup {(setup.From is null ? "" : $"from {Words.Quote(setup.From)} ")}to {Words.Quote(setup.To)} is"
            + " listed twice.";

    private string? SpanFault(Period span) =>
        (InstanceRules.SignedTimeFault(span.Start) ?? InstanceRules.SignedTimeFault(span.End)) is { } fault
            ? $"the time {fault}"
        : span.End >= span.Start ? null
        : $"it ends at {new TimeText(instance.Clock).Point(span.End)}, before it starts at"
            + $" {new TimeText(instance.Clock).Point(span.Start)}.";

    private string? ShiftFault(Shift shift)
    {
        if (dates is null)
        {
            return "shifts need a \"clock\" on the instance, which says when time 0 is.";
        }

        var start = dates.Clock.Start.TimeOfDay;
        return shift.Days.Count == 0 || !shift.Days.All(Enum.IsDefined) ? "a shift needs one or more days of the week."
            : dates.CanExpress(shift.From.ToTimeSpan() - start) && dates.CanExpress(shift.To.ToTimeSpan() - start) ? null
            : $"{IsoDate.TextOf(shift.From)} to {IsoDate.TextOf(shift.To)} cannot be given in {dates.Clock.Unit.Keyword()}s"
                + $" from the clock's start with at most three decimals. {Dates.UseSmallerUnit}";
    }

    private void EnforceClockChanges()
    {
        if (instance.Machines.Any(machine => machine.Shifts.Count > 0) && !dates!.ClockChanges.All(dates.CanExpress))
        {
            throw new InputException(
                $"{source}, clock",
                $"the shifts follow the changes of the clocks in {dates.Clock.TimeZone}, which cannot be given in"
                + $" {dates.Clock.Unit.Keyword()}s with at most three decimals. {Dates.UseSmallerUnit}");
        }
    }

    private string? OperationFault(Job job, int index, int[] parts)
    {
        const string Rule = "Fixed work comes first in its job, with all the jobs that this one comes after."
            + " Report the earlier steps too, or use replan, which takes them for done.";
        var operation = job.Operations[index];
        if (operation.Wait != 0 && InstanceRules.TimeFault(operation.Wait) is { } wait)
        {
            return $"the wait {wait}";
        }

        if (operation.Fixed is not { } work)
        {
            return null;
        }

        var unfixed = index > 0 ? null : parts.Select(part => instance.Jobs[part])
            .FirstOrDefault(part => part.Operations[^1].Fixed is null);
        return !operation.Durations.ContainsKey(work.Machine)
                ? $"it is fixed on {Words.Quote(work.Machine)}, which cannot run it."
                    + Words.Suggestion(work.Machine, operation.Durations.Keys)
            : impliesSteps ? SpanFault(new Period(work.Start, work.End))
            : index > 0 && job.Operations[index - 1].Fixed is null ? $"it is fixed, but operation {index} is not. {Rule}"
            : unfixed is not null ? $"it is fixed, but it comes after {Words.Quote(unfixed.Id)}, which is not. {Rule}"
            : SpanFault(new Period(work.Start, work.End));
    }
}
