namespace FjsspNfa.Model;

/// <summary>Of resources, the needs for them, and unlimited machines.</summary>
internal static class ResourceValidation
{
    public static void Enforce(Validation validation)
    {
        var (instance, source) = validation;
        var capacities = CapacitiesOf(validation);
        static long Entries(IReadOnlyList<Need> needs) => needs.Count == 0 ? 0 : needs.Sum(need => (long)need.OneOf.Count);
        static long People(Operation operation) =>
            operation.DurationsByPerson.Count == 0 ? 0 : operation.DurationsByPerson.Values.Sum(each => (long)each.Count);
        Limits.Candidates.Enforce(
            instance.Machines.Sum(machine => Entries(machine.Needs) + machine.Upkeep.Sum(each => Entries(each.Needs)))
                + instance.Operations.Sum(operation => Entries(operation.Needs) + People(operation)),
            source);

        foreach (var machine in instance.Machines)
        {
            Limits.Needs.Enforce(machine.Needs.Count, validation.PlaceOf(machine));
            validation.EnforceEach(machine, machine.Needs, "need", need => FaultOf(need, capacities));
            validation.EnforceEach(
                machine, machine.Maintenance, "maintenance task", task => FaultOf(task.Needs, capacities));
            validation.EnforceEach(machine, machine.Services, "service", service => FaultOf(service.Needs, capacities));
            if (machine.Unlimited && (machine.Setups.Count > 0 || machine.Upkeep.Any()))
            {
                throw new InputException(
                    validation.PlaceOf(machine),
                    "an unlimited machine does any number of operations at once, so it cannot have"
                    + $" {(machine.Setups.Count > 0 ? "setups" : "maintenance")}.");
            }
        }

        validation.EnforceOperations((job, index) => FaultOf(instance.Jobs[job].Operations[index], capacities));
    }

    /// <param name="validation">An instance whose fixed work is on eligible machines.</param>
    /// <param name="impliesPeople">Whether the person may be left out, whom replanning fills in.</param>
    public static void EnforceFixed(Validation validation, bool impliesPeople)
    {
        var machines = validation.Instance.Machines.ToDictionary(machine => machine.Id);
        validation.EnforceOperations((job, index) =>
            validation.Instance.Jobs[job].Operations[index] is { Fixed: { } fact } operation
            && !(impliesPeople && fact.Resources.Count == 0)
                ? FaultOf(operation, fact, machines[fact.Machine])
                : null);
        foreach (var machine in machines.Values)
        {
            validation.EnforceEach(machine, machine.Maintenance, "maintenance task", task =>
                task.FixedOn(machine.Id) is { } fact
                    ? FaultOf(Operation.For(task, machine.Id), fact, new(machine.Id))
                    : null);
        }
    }

    private static Dictionary<string, int> CapacitiesOf(Validation validation)
    {
        var resources = validation.Instance.Resources;
        Limits.Resources.Enforce(resources.Count, validation.Source);
        if (resources.Count > 0)
        {
            InstanceRules.DistinctIds(resources.Select(resource => resource.Id), "resource", validation.Source);
        }

        foreach (var resource in resources)
        {
            Limits.Capacity.Enforce(resource.Capacity, validation.PlaceOf(resource));
            if (resource.Capacity < 1)
            {
                throw new InputException(
                    validation.PlaceOf(resource), $"the capacity must be at least 1, not {resource.Capacity}.");
            }
        }

        return resources.ToDictionary(resource => resource.Id, resource => resource.Capacity);
    }

    private static string? FaultOf(Operation operation, Dictionary<string, int> capacities)
    {
        if (operation.Needs.Count + operation.DurationsByPerson.Count == 0)
        {
            return null;
        }

        var ofPeople = operation.DurationsByPerson.Select(each =>
            FaultOf(each.Value, operation.Durations.TryGetValue(each.Key, out decimal stated) ? stated : null, capacities)
                is { } fault ? $"on {Words.Quote(each.Key)}, {fault}" : null);
        return FaultOf(operation.Needs, capacities) ?? ofPeople.FirstOrDefault(fault => fault is not null);
    }

    private static string? FaultOf(IReadOnlyList<Need> needs, Dictionary<string, int> capacities) =>
        needs.Count > Limits.Needs.Most ? Limits.Needs.Complaint : needs
            .Select((need, index) => FaultOf(need, capacities) is { } fault ? $"in need {index + 1}, {fault}" : null)
            .FirstOrDefault(fault => fault is not null);

    private static string? FaultOf(Need need, Dictionary<string, int> capacities)
    {
        if (need.OneOf.Count == 0)
        {
            return "\"oneOf\" is empty. Name the resources that can meet the need, or leave the need out.";
        }

        return UnknownAmong(need.OneOf, capacities)
            ?? (need.Amount < 1 ? $"the amount must be at least 1, not {need.Amount}."
            : need.OneOf.Max(id => capacities[id]) is var most && need.Amount > most
                ? $"the amount {need.Amount} is above the capacity of {Words.ListSome(need.OneOf)}, which is at most {most}."
                    + " Amounts do not add up across resources: give a need for each."
            : InstanceRules.TimeFault(need.First ?? 0) is { } fault ? $"\"first\": {fault}"
            : null);
    }

    private static string? FaultOf(
        IReadOnlyDictionary<string, decimal> people, decimal? stated, Dictionary<string, int> capacities) =>
        people.Count == 0 ? "durations by person need at least one person."
        : UnknownAmong(people.Keys, capacities) is { } unknown ? unknown
        : people.Values.Select(InstanceRules.TimeFault).FirstOrDefault(fault => fault is not null) is { } fault
            ? $"the duration {fault}"
        : stated != people.Values.Min()
            ? $"Durations must have the shortest of the durations by person, {people.Values.Min().Text()}."
        : null;

    private static string? UnknownAmong(IEnumerable<string> ids, Dictionary<string, int> capacities) =>
        ids.FirstOrDefault(id => !capacities.ContainsKey(id)) is { } unknown
            ? $"{Words.Quote(unknown)} is not one of the resources.{Words.Suggestion(unknown, capacities.Keys)}"
            : null;

    private static string? FaultOf(Operation operation, FixedWork fact, Machine machine)
    {
        var needs = operation.NeedsOn(machine);
        if (fact.Resources.Count > 0 && fact.Resources.Count != needs.Count)
        {
            return $"its fixed work lists resources for {Words.Count(fact.Resources.Count, "need")}, but on"
                + $" {Words.Quote(machine.Id)} it has {needs.Count}.";
        }

        foreach (var (need, chosen) in needs.Zip(fact.Resources))
        {
            if (chosen.FirstOrDefault(id => !need.OneOf.Contains(id)) is { } stranger)
            {
                return $"its fixed work lists {Words.Quote(stranger)} for a need of {Words.ListSome(need.OneOf)}.";
            }
        }

        return operation.DurationWith(machine.Id, fact.Resources) is null
            ? $"its duration on {Words.Quote(machine.Id)} depends on the person, so its fixed work must name exactly one"
                + " in the first list of \"resources\"."
            : null;
    }
}
