namespace FjsspNfa.Model;

/// <summary>What every instance must satisfy, whether it was read from a file or built in code.</summary>
internal static class InstanceRules
{
    /// <summary>Throws unless the instance is well formed and within the limits.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="source">Its name in messages.</param>
    /// <param name="impliesSteps">Whether fixed work may follow work that is not, which replanning fills in.</param>
    /// <param name="lookahead">The makespan up to which recurring tasks are followed.</param>
    public static Scales Enforce(
        Instance instance, string source = "The instance", bool impliesSteps = false, decimal lookahead = 0)
    {
        EnforceForm(instance, source, impliesSteps);
        return Scales.Of(instance, source, lookahead);
    }

    /// <summary>The same without the limits on sums of times, for a caller that meets those later.</summary>
    public static void EnforceForm(Instance instance, string source, bool impliesSteps)
    {
        Limits.Machines.Enforce(instance.Machines.Count, source);
        Limits.Operations.Enforce(instance.Jobs.Sum(job => (long)job.Operations.Count), source);
        Limits.Alternatives.Enforce(instance.Operations.Sum(operation => (long)operation.Durations.Count), source);
        var machineIds = DistinctIds(instance.Machines.Select(machine => machine.Id), "machine", source);
        DistinctIds(instance.Jobs.Select(job => job.Id), "job", source);
        var validation = new Validation(instance, source);
        MaintenanceValidation.Enforce(validation);
        if (instance.Jobs.FirstOrDefault(job => job.Operations.Count == 0) is { } empty)
        {
            throw new InputException(validation.PlaceOf(empty), "a job needs at least one operation.");
        }

        validation.EnforceOperations((job, index) => OperationFault(instance.Jobs[job].Operations[index], machineIds));
        OrderValidation.Enforce(validation);
        if (instance.Weights is { } weights)
        {
            Enforce(weights, $"{source}, weights");
        }

        SetupValidation.Enforce(validation);
        ResourceValidation.Enforce(validation);
        CalendarValidation.Enforce(validation);
        MaintenanceValidation.EnforceClock(validation);
        WaitValidation.Enforce(validation);
        PinValidation.Enforce(validation);
        FixedWorkValidation.Enforce(validation, AssemblyValidation.Enforce(validation), impliesSteps);
        ResourceValidation.EnforceFixed(validation, impliesSteps);
    }

    public static void Enforce(Weights weights, string place)
    {
        foreach (var criterion in Criterions.All)
        {
            if (WeightFault(weights[criterion]) is { } fault)
            {
                throw new InputException(place, $"the {criterion.InWords()} weight {fault}");
            }
        }

        if (Criterions.All.All(criterion => weights[criterion] == 0))
        {
            throw new InputException(place, "at least one weight must be above 0.");
        }
    }

    /// <summary>Why the value cannot be a time, as the end of a sentence; null if it can.</summary>
    public static string? TimeFault(decimal time) => NumberFault(time, 3, Limits.Time);

    /// <summary>The same for what may lie before time 0: a due date, a span of a calendar, fixed work.</summary>
    public static string? SignedTimeFault(decimal time) =>
        TimeFault(Math.Abs(time)) is { } fault ? (time < 0 ? "-" : "") + fault : null;

    public static string? WeightFault(decimal weight) => NumberFault(weight, 6, Limits.Weight);

    private static string? NumberFault(decimal value, int decimals, Limit limit) =>
        value < 0 ? $"{value.Text()} is negative."
        : value > limit.Most ? $"{value.Text()} is too large: {limit.Complaint}"
        : value.Scale > decimals && decimal.Round(value, decimals) != value ? $"{value.Text()} has more than {decimals} decimals."
        : null;

    public static HashSet<string> DistinctIds(IEnumerable<string> ids, string kind, string source)
    {
        var seen = new HashSet<string>(ids.TryGetNonEnumeratedCount(out int count) ? count : 0);
        foreach (string id in ids)
        {
            if (string.IsNullOrWhiteSpace(id))
            {
                throw new InputException(source, $"{kind} {seen.Count + 1} has no id.");
            }

            if (!seen.Add(id))
            {
                throw new InputException(source, $"two {kind}s have the id {Words.Quote(id)}.");
            }
        }

        return seen.Count > 0 ? seen : throw new InputException(source, $"there must be at least one {kind}.");
    }

    private static string? OperationFault(Operation operation, HashSet<string> machineIds)
    {
        foreach (var (machine, duration) in operation.Durations)
        {
            if (!machineIds.Contains(machine))
            {
                return $"{Words.Quote(machine)} is not one of the machines.{Words.Suggestion(machine, machineIds)}";
            }

            if (TimeFault(duration) is { } fault)
            {
                return $"on {Words.Quote(machine)}, the duration {fault}";
            }
        }

        return operation.Durations.Count == 0 ? "an operation needs at least one eligible machine." : null;
    }
}
