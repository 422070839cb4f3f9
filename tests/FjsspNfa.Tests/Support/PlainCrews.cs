namespace FjsspNfa.Tests.Support;

/// <summary>
/// People and tools for brute force, in a shop of whole numbers: it tries every crew, one instant at a time.
/// </summary>
internal sealed class PlainCrews
{
    /// <summary>Instants that are looked at: in all, and for a beginning.</summary>
    private const int Known = 2400, MostWait = 400;

    private readonly Dictionary<string, int> capacities;
    private readonly Dictionary<IKeepsHours, bool[]> open = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, Resource> resources;

    public PlainCrews(Instance shop)
    {
        resources = shop.Resources.ToDictionary(resource => resource.Id);
        capacities = shop.Resources.ToDictionary(resource => resource.Id, resource => resource.Capacity);
        foreach (var owner in shop.Resources.Count > 0 ? shop.KeepersOfHours : [])
        {
            var isOpen = open[owner] = new bool[Known];
            foreach (var (start, end) in new PlainHours(owner, shop.Clock).Stretches.Where(stretch =>
                stretch.Start < Known))
            {
                isOpen.AsSpan((int)start..(int)Math.Min(Known, end)).Fill(true);
            }
        }

        Holds.AddRange(
            from task in shop.Tasks
            where task.Fixed is not null
            from each in task.Needs.Zip(task.FixedResources)
            from id in each.Second
            select new Held(
                id, each.First.Amount, (int)task.Fixed!.Start,
                (int)Math.Min(task.Fixed.End, task.Fixed.Start + (each.First.First ?? Known))));
        foreach (var operation in shop.Operations.Where(operation => operation.Fixed is not null))
        {
            var (machine, start, end) = operation.Fixed!;
            Holds.AddRange(
                from each in NeedsOf(operation, shop.Machines.Single(each => each.Id == machine))
                    .Zip(operation.Fixed.Resources)
                from id in each.Second
                select new Held(
                    id, each.First.Amount, (int)start, (int)Math.Min(end, start + (each.First.First ?? Known))));
        }
    }

    /// <summary>Of fixed work, and of what has been placed.</summary>
    public List<Held> Holds { get; } = [];

    /// <summary>The stated duration of fixed work.</summary>
    public static decimal DurationOf(Operation fact) =>
        fact.DurationsByPerson.TryGetValue(fact.Fixed!.Machine, out var people)
        ? people[fact.Fixed.Resources[0][0]]
        : fact.Durations[fact.Fixed.Machine];

    /// <summary>Each duration that the operation can have there, with its needs then.</summary>
    public static IEnumerable<(decimal Duration, Need[] Needs)> WaysOf(Operation operation, Machine machine)
    {
        var needs = NeedsOf(operation, machine);
        string? pinned = operation.Pinned?.Person;
        int whole = Array.FindIndex(needs, need => need.First is null && need.OneOf.Contains(pinned));
        if ((whole >= 0 ? whole : Array.FindIndex(needs, need => need.OneOf.Contains(pinned))) is >= 0 and var index)
        {
            needs[index] = needs[index] with { OneOf = [pinned!] };
        }

        return operation.DurationsByPerson.TryGetValue(machine.Id, out var people)
            ? needs[0].OneOf.Select(person => (people[person], (Need[])[Need.For(person), .. needs[1..]]))
            : [(operation.Durations[machine.Id], needs)];
    }

    /// <summary>For each crew, the first place of the work from a time on. None of the needs is void.</summary>
    /// <remarks>Maintenance has no machine whose hours count. A run's start and end must suit.</remarks>
    public IEnumerable<(int Begin, int End, Held[] Holds)> Places(
        Machine? machine, Need[] needs, (int From, int Until) begins, int setup, int duration, bool isPausable,
        Func<int, int, bool> suits) =>
        needs.Aggregate((IEnumerable<string[][]>)[[]], (crews, need) =>
            crews.SelectMany(_ => Subsets(need), (crew, ids) => (string[][])[.. crew, ids]))
            .SelectMany(crew => Enumerable.Range(begins.From, Math.Clamp(begins.Until - begins.From, 0, MostWait))
                .Select(begin => Work(
                    machine is null ? null : open[machine], [.. needs.Zip(crew)], begin, setup, duration, isPausable))
                .OfType<(int Begin, int Start, int End, Held[] Holds)>().Where(place => suits(place.Start, place.End))
                .Select(place => (place.Begin, place.End, place.Holds)).Take(1));

    private static Need[] NeedsOf(Operation operation, Machine machine) =>
        [.. operation.DurationsByPerson.TryGetValue(machine.Id, out var people)
            ? [Need.For([.. people.Keys])]
            : (Need[])[], .. machine.Needs, .. operation.Needs];

    private IEnumerable<string[]> Subsets(Need need)
    {
        string[] able = [.. need.OneOf.Where(id => capacities[id] >= need.Amount)];
        return Enumerable.Range(1, (1 << able.Length) - 1)
            .Select(bits => able.Where((_, index) => (bits >> index & 1) == 1).ToArray());
    }

    private (int, int, int, Held[])? Work(
        bool[]? machine, (Need Need, string[] Ids)[] posts, int begin, int setup, int duration, bool isPausable)
    {
        var (done, start, ends) = (0, -1, new int[posts.Length]);
        bool Covers(Need need) => done < setup + Math.Min(need.First ?? duration, duration);
        int time = begin;
        for (; done < setup + duration; time++)
        {
            if (time >= Known)
            {
                return null;
            }

            bool goesOn = machine?[time] != false && Array.TrueForAll(
                posts, post => !Covers(post.Need) || Array.Exists(post.Ids, id => open[resources[id]][time]));
            if ((!goesOn && (time == begin || (start >= 0 && !isPausable)))
                || !HasRoom([.. posts.Where(post => Covers(post.Need))], time))
            {
                return null;
            }

            for (int index = 0; index < posts.Length; index++)
            {
                ends[index] = Covers(posts[index].Need) ? time + 1 : ends[index];
            }

            start = goesOn && done == setup ? time : start;
            done += goesOn ? 1 : 0;
        }

        return (begin, start, time, [.. posts.SelectMany((post, index) =>
            post.Ids.Select(id => new Held(id, post.Need.Amount, begin, ends[index])))]);
    }

    private bool HasRoom((Need Need, string[] Ids)[] holding, int time) => holding.SelectMany(post => post.Ids).All(id =>
        !open[resources[id]][time]
        || holding.Where(post => post.Ids.Contains(id)).Sum(post => post.Need.Amount)
            + Holds.Where(hold => hold.Id == id && hold.From <= time && time < hold.Until)
                .Sum(hold => hold.Amount) <= capacities[id]);

    internal sealed record Held(string Id, int Amount, int From, int Until);
}
