using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>The resources as numbers, the needs for them, and what fixed work holds of them.</summary>
internal sealed class Staff
{
    private readonly Hours hours;
    private readonly decimal tick;
    private readonly Dictionary<string, int> numbers;
    private readonly Dictionary<Need, Demand> demands = new(EqualityComparer<Need>.Create(AreAlike, HashOf));
    private readonly Demand[][] ofMachines;
    private readonly Dictionary<(int Machine, Demand? Own), Needs> shared = [];

    public Staff(Instance instance, Hours hours, decimal tick)
    {
        (this.hours, this.tick) = (hours, tick);
        numbers = instance.Resources.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        Capacity = [.. instance.Resources.Select(resource => resource.Capacity)];
        ofMachines = [.. instance.Machines.Select(machine => machine.Needs.Select(DemandOf).ToArray())];
        var crews = instance.Upkeep.SelectMany(upkeep => upkeep.Needs).SelectMany(need => need.OneOf).ToHashSet();
        Maintains = [.. instance.Resources.Select(resource => crews.Contains(resource.Id))];
        Booked = Count == 0 ? [] : BookingsOf(instance);
    }

    public int Count => Capacity.Length;

    public bool Exists => Count > 0;

    /// <summary>By resource.</summary>
    public int[] Capacity { get; }

    /// <summary>
    /// By resource, in its open time: how much fixed work holds from each time on, up to the capacity. The first time
    /// is 0, and the last amount.
    /// </summary>
    public (int From, int Amount)[][] Booked { get; }

    /// <summary>By resource: whether a task or a service may need it.</summary>
    public bool[] Maintains { get; }

    public Crews Crews { get; } = new();

    /// <summary>Whether the resource is a candidate for one of the machine's own needs.</summary>
    public bool Serves(int resource, int machine)
    {
        foreach (var demand in ofMachines[machine])
        {
            if (Array.IndexOf(demand.Candidates, resource) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>While the shop is compiled. Null if the operation needs nothing on that machine.</summary>
    public Needs? Compile(Operation operation, string machineId, int machine)
    {
        var people = operation.DurationsByPerson.Count > 0
            ? operation.DurationsByPerson.GetValueOrDefault(machineId)
            : null;
        Needs NewNeeds(params Demand[] person) =>
            new([.. person, .. ofMachines[machine], .. operation.Needs.Select(DemandOf)], hours.OfResources);
        if (people is not null || operation.Needs.Count > 1)
        {
            return people is null ? NewNeeds() : NewNeeds(DemandOf(people));
        }

        var key = (machine, Own: operation.Needs.Count == 0 ? null : DemandOf(operation.Needs[0]));
        return key.Own is null && ofMachines[machine].Length == 0 ? null
            : shared.TryGetValue(key, out var needs) ? needs
            : shared[key] = NewNeeds();
    }

    /// <summary>The same on the machine that it is pinned to with a person, who is then the only candidate.</summary>
    public Needs Compile(Operation operation, Machine machine, Pin pin)
    {
        var (needs, people) = (operation.NeedsOn(machine), operation.DurationsByPerson.GetValueOrDefault(machine.Id));
        int pinned = pin.NeedAmong(needs);
        Demand Narrowed(Need need, int index) => index == 0 && people is not null
            ? DemandOf(people.Where(each => pinned > 0 || each.Key == pin.Person).ToDictionary())
            : DemandOf(index == pinned ? need with { OneOf = [pin.Person!] } : need);
        return new([.. needs.Select(Narrowed)], hours.OfResources);
    }

    /// <summary>The same for maintenance.</summary>
    public Needs? Compile(IReadOnlyList<Need> needs) =>
        needs.Count == 0 ? null : new([.. needs.Select(DemandOf)], hours.OfResources);

    private static bool AreAlike(Need? one, Need? other) =>
        (one!.Amount, one.First) == (other!.Amount, other.First) && one.OneOf.SequenceEqual(other.OneOf);

    private static int HashOf(Need need) => need.OneOf.Aggregate(need.Amount, HashCode.Combine);

    private int ToTicks(decimal time) => (int)Math.Min(int.MaxValue, tick == 1 ? time : time / tick);

    private Demand DemandOf(Need need) => demands.TryGetValue(need, out var known) ? known : demands[need] = new(
        [.. need.OneOf.Distinct().Select(id => numbers[id]).Where(resource => Capacity[resource] >= need.Amount)],
        need.Amount,
        need.First is { } first ? ToTicks(first) : int.MaxValue);

    private Demand DemandOf(IReadOnlyDictionary<string, decimal> people)
    {
        // With the duration in the upper half, plain numbers sort by duration and then by person.
        long[] keys = [.. people.Select(each => ((long)ToTicks(each.Value) << 32) + numbers[each.Key])];
        Array.Sort(keys);
        return new(Array.ConvertAll(keys, key => (int)key), Durations: Array.ConvertAll(keys, key => (int)(key >> 32)));
    }

    private (int From, int Amount)[][] BookingsOf(Instance instance)
    {
        var changes = Array.ConvertAll(Capacity, _ => new SortedDictionary<int, long> { [0] = 0 });
        void Change(int resource, decimal time, int amount)
        {
            int open = hours.OfResources[resource].ToOpen(ToTicks(Math.Max(time, instance.Now ?? 0)));
            changes[resource][open] = changes[resource].GetValueOrDefault(open) + amount;
        }

        foreach (var (fact, needs) in instance.StaffedFacts())
        {
            foreach (var (id, amount, span) in fact.HoldsFor(needs))
            {
                Change(numbers[id], span.Start, amount);
                Change(numbers[id], span.End, -amount);
            }
        }

        return [.. changes.Select((steps, resource) => Levels(steps, Capacity[resource]))];
    }

    private static (int From, int Amount)[] Levels(SortedDictionary<int, long> changes, int capacity)
    {
        List<(int From, int Amount)> levels = [];
        long held = 0;
        foreach (var (time, change) in changes)
        {
            int amount = (int)Math.Min(capacity, held += change);
            levels.AddRange(levels.Count > 0 && levels[^1].Amount == amount ? [] : [(time, amount)]);
        }

        return [.. levels];
    }
}
