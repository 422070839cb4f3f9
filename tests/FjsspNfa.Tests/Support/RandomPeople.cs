namespace FjsspNfa.Tests.Support;

/// <summary>
/// Gives a shop in whole numbers any mix of resources, needs, durations by person and unlimited machines.
/// </summary>
/// <remarks>Needs share their candidates, some people take no time, and fixed work may pass a capacity.</remarks>
internal sealed class RandomPeople(Instance shop, int seed)
{
    private readonly Random random = new(seed * 104_729);
    private readonly int span = 3 * shop.Operations.Count();
    private Resource[] resources = [];

    public static Instance AddTo(Instance shop, int seed) => new RandomPeople(shop, seed).Make();

    /// <summary>Gives the people of a shop in hours short shifts that follow each other, and makes the makespan count.</summary>
    public static Instance InRelays(Instance shop, int seed)
    {
        var (random, first) = (new Random(seed), TimeOnly.FromDateTime(shop.Clock!.Start));
        Resource InTurn(Resource resource, int turn) => resource with
        {
            Shifts = [.. Enumerable.Range(0, 4).Select(round => first.AddHours((6 * round) + (2 * turn))).Select(from =>
                new Shift { Days = Enum.GetValues<DayOfWeek>(), From = from, To = from.AddHours(random.Next(2, 5)) })],
        };
        return shop with { Resources = [.. shop.Resources.Select(InTurn)], Weights = shop.Weights! with { Makespan = 100 } };
    }

    private Instance Make()
    {
        resources = [.. Enumerable.Range(1, random.Next(1, 4)).Select(NewResource)];
        var machines = shop.Machines.Select(machine => machine with
        {
            Needs = Some(random.Next(4) == 0 ? 2 : 1, NewNeed),
            Unlimited = machine is { Setups: [], Maintenance: [] } && random.Next(4) == 0,
        }).ToDictionary(machine => machine.Id);
        Job[] jobs = [.. shop.Jobs.Select(job =>
            job with { Operations = [.. job.Operations.Select(each => Staffed(each, machines))] })];

        // A resource that nothing needs would draw a warning.
        var wanted = jobs.SelectMany(job => job.Operations)
            .SelectMany(operation => machines.Values.SelectMany(operation.NeedsOn))
                .SelectMany(need => need.OneOf).ToHashSet();
        return shop with
        {
            Name = $"{shop.Name} with people",
            Resources = Array.FindAll(resources, resource => wanted.Contains(resource.Id)),
            Machines = [.. machines.Values],
            Jobs = jobs,
        };
    }

    private List<T> Some<T>(int most, Func<T> make) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => make())];

    private Period Span()
    {
        int start = random.Next(-2, span);
        return new Period(start, start + random.Next(7));
    }

    private Resource NewResource(int number)
    {
        var resource = new Resource(
            $"R{number}")
        { Capacity = random.Next(3) == 0 ? 2 : 1, Closed = Some(random.Next(2) * 3, Span) };
        var from = new TimeOnly(random.Next(24), 0);
        Shift shift = new()
        {
            Days = [.. Enum.GetValues<DayOfWeek>().Where(day => day == 0 || random.Next(6) > 0)],
            From = from,
            To = from.AddHours(random.Next(4, 21)),
        };
        return shop.Clock is null || random.Next(3) == 0
            ? resource
            : resource with { Shifts = [shift], Overtime = Some(2, Span) };
    }

    private string[] SomeIds() =>
        [.. random.GetItems(resources, random.Next(1, 4)).Select(resource => resource.Id).Distinct()];

    private Need NewNeed()
    {
        string[] ids = SomeIds();
        int most = resources.Where(resource => ids.Contains(resource.Id)).Max(resource => resource.Capacity);
        return new() { OneOf = ids, Amount = random.Next(3) == 0 ? most : 1, First = random.Next(3) == 0 ? random.Next(3) : null };
    }

    private Operation Staffed(Operation operation, Dictionary<string, Machine> machines)
    {
        if (random.Next(5) == 0)
        {
            var byPerson = Operation.ByPerson(
                [.. from way in operation.Durations from id in SomeIds() select (way.Key,
                    id, Math.Max(0, way.Value + random.Next(-2, 3)))]);
            operation = operation with { Durations = byPerson.Durations, DurationsByPerson = byPerson.DurationsByPerson };
        }

        operation = operation with { Needs = random.Next(5) == 0 ? [NewNeed()] : [] };
        if (operation.Fixed is not { } fact || (operation.DurationsByPerson.Count == 0 && random.Next(4) == 0))
        {
            return operation;
        }

        var chosen = operation.NeedsOn(machines[fact.Machine]).Select(need => random.GetItems([.. need.OneOf], 1));
        return operation with { Fixed = fact with { Resources = [.. chosen] } };
    }
}
