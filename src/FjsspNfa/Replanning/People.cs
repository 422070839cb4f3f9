using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Who is taken to do work that is reported, or that stands as the earlier plan had it.</summary>
internal sealed class People(Instance shop)
{
    private readonly Dictionary<string, Machine> machines = shop.Machines.ToDictionary(machine => machine.Id);
    private readonly Dictionary<string, int> capacities =
        shop.Resources.ToDictionary(each => each.Id, each => each.Capacity);

    public IReadOnlyList<Need> NeedsOf(Work work, string machine) =>
        work.Task?.Needs ?? work.Operation!.NeedsOn(machines[machine]);

    /// <summary>
    /// Those whom a report names, or else the earlier plan. Failing both, the fastest or the first for each need.
    /// </summary>
    public Chosen Of(Work work, string machine)
    {
        if (Named(work, machine) is { } named)
        {
            return named;
        }

        var people = work.Operation?.DurationsByPerson.GetValueOrDefault(machine);
        string Guess(Need need, int index) => index == 0 && people is not null
            ? people.MinBy(person => person.Value).Key
            : need.OneOf.First(id => capacities[id] >= need.Amount);
        return new([.. NeedsOf(work, machine).Select(IReadOnlyList<string> (need, index) => [Guess(need, index)])]);
    }

    /// <summary>
    /// For a task: the crew that it is taken to have, and then each need's first candidate, its second, and so on.
    /// </summary>
    public IEnumerable<Chosen> CrewsFor(Work work, string machine)
    {
        var able =
            work.Task!.Needs.Select(need => need.OneOf.Where(id => capacities[id] >= need.Amount).ToList()).ToList();
        return Enumerable.Range(0, able.Max(ids => ids.Count))
            .Select(rank => new Chosen([.. able.Select(IReadOnlyList<string> (ids) => [ids[rank % ids.Count]])]))
            .Prepend(Of(work, machine));
    }

    public int CapacityOf(string id) => capacities[id];

    /// <summary>Whether nobody has said who does it there, and there is more than one answer.</summary>
    public bool AreGuessed(Work work, string machine) =>
        Named(work, machine) is null && NeedsOf(work, machine).Any(need => need.OneOf.Count > 1);

    /// <summary>The resources that it has all to itself, from its start to its end.</summary>
    public IEnumerable<string> TakenBy(Work work, string machine) => NeedsOf(work, machine).Zip(Of(work, machine).Lists)
        .Where(each => each.First.First is null)
            .SelectMany(each => each.Second.Where(id => capacities[id] == each.First.Amount));

    private Chosen? Named(Work work, string machine)
    {
        var needs = NeedsOf(work, machine);
        bool Fits(Placement? place) => place?.Machine == machine && place.Resources.Count == needs.Count
            && needs.Zip(place.Resources).All(each => each.Second.All(each.First.OneOf.Contains))
            && (work.Task is not null || work.Operation!.DurationWith(machine, place.Resources) is not null);
        return needs.Count == 0 ? default(Chosen) : Fits(work.Fixed) ? work.Fixed!.Chosen
            : Fits(work.Earlier) ? work.Earlier!.Chosen : null;
    }
}
