namespace FjsspNfa.Model;

/// <summary>Of fixed work, and of the present.</summary>
internal static class FixedWorkValidation
{
    private const string ComesFirst = "Fixed work comes first in its job, with all the jobs that this one comes after."
        + " Report the earlier steps too, or use replan, which takes them for done.";

    /// <param name="validation">The instance.</param>
    /// <param name="parts">By job.</param>
    /// <param name="impliesSteps">Whether fixed work may follow work that is not, which replanning fills in.</param>
    public static void Enforce(Validation validation, int[][] parts, bool impliesSteps)
    {
        var instance = validation.Instance;
        if (InstanceRules.TimeFault(instance.Now ?? 0) is { } now)
        {
            throw new InputException(validation.Source, $"\"now\": {now}");
        }

        foreach (var machine in instance.Machines)
        {
            validation.EnforceEach(
                machine, machine.Maintenance, "maintenance task",
                task => task.Fixed is { } span ? validation.SpanFault(span) : null);
        }

        validation.EnforceOperations((job, index) => instance.Jobs[job].Operations[index] is { Fixed: { } work } operation
            ? MachineFault(operation, work) ?? (impliesSteps ? null : OrderFault(instance, job, index, parts[job]))
                ?? validation.SpanFault(new Period(work.Start, work.End))
            : null);
        validation.EnforceOperations((job, index) => instance.Jobs[job].Operations[index] is { Progress: { } report } step
            ? ProgressFault(step, report, impliesSteps)
            : null);
    }

    private static string? ProgressFault(Operation operation, StepProgress report, bool isReplanned) =>
        !isReplanned && operation.Fixed is null && report.Status != StepStatus.Open
            ? "it has progress but is not fixed, and only replanning can work out its times."
        : report.Machine is { } machine && !operation.Durations.ContainsKey(machine)
            ? $"it is reported on {Words.Quote(machine)}, which cannot run it."
        : report.End < report.Start ? "it is reported to end before it starts."
        : report.ShareLeft is < 0 or > 1 ? "the share of it that is left must be from 0 to 1."
        : InstanceRules.SignedTimeFault(report.Start ?? 0) ?? InstanceRules.SignedTimeFault(report.End ?? 0);

    private static string? MachineFault(Operation operation, FixedWork work) =>
        operation.Durations.ContainsKey(work.Machine)
            ? null
            : $"it is fixed on {Words.Quote(work.Machine)}, which cannot run it."
                + Words.Suggestion(work.Machine, operation.Durations.Keys);

    private static string? OrderFault(Instance instance, int job, int index, int[] parts)
    {
        if (index > 0)
        {
            return instance.Jobs[job].Operations[index - 1].Fixed is null
                ? $"it is fixed, but operation {index} is not. {ComesFirst}"
                : null;
        }

        return parts.Select(part => instance.Jobs[part])
            .FirstOrDefault(part => part.Operations[^1].Fixed is null) is { } open
            ? $"it is fixed, but it comes after {Words.Quote(open.Id)}, which is not. {ComesFirst}"
            : null;
    }
}
