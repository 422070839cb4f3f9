using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Generation;

/// <summary>Gives a generated shop its people. A recipe gives the same ones on every machine and release.</summary>
internal sealed class RandomStaff(Instance shop, int people, int seed)
{
    private const int SetterMinutes = 10, MachinesPerSetter = 3, MachinesPerFixture = 6, OperationsPerFixtureUse = 10;

    /// <summary>Of a shop's people, at most so many can work on one machine.</summary>
    private const int MostSkilled = 12;

    private readonly Rng random = new(seed, stream: 1);

    /// <summary>Each duration is for some of the people, and up to a tenth shorter or longer for each.</summary>
    public Instance WithDurationsByPerson()
    {
        Resource[] workers = [.. Enumerable.Range(1, people).Select(number => new Resource($"W{number}"))];
        Operation ByPerson(Operation operation) => Operation.ByPerson(
        [
            .. from way in operation.Durations
               from worker in Enumerable.Range(0, random.Between(1, MostSkilled))
                   .Select(_ => random.Next(people)).Distinct().Order()
               select (way.Key, workers[worker].Id, Math.Round(way.Value * random.Between(90, 110) / 100)),
        ]);
        return Checked(WithEach(ByPerson) with { Resources = workers });
    }

    /// <summary>
    /// Machines on shifts need an operator, who knows one to three work centres. The others need a setter to start
    /// them, and some operations a fixture.
    /// </summary>
    public Instance AsInAPlant()
    {
        var centres = shop.Machines.GroupBy(machine => machine.Id.Split('-')[0]).ToList();
        var posts =
            centres.SelectMany(centre => TurnsOf(centre.First()).Select(turn => (Centre: centre, Turn: turn))).ToList();
        int setters =
            (shop.Machines.Count(machine => machine.Shifts.Count == 0) + MachinesPerSetter - 1) / MachinesPerSetter;
        int operators = people - Math.Min(people - 1, setters), places = posts.Sum(post => post.Centre.Count());

        List<Resource> resources = [];
        var skilled = centres.ToDictionary(centre => centre.Key, _ => new List<string>());
        foreach (var turn in posts.GroupBy(post => post.Turn.Name))
        {
            // Seats are dealt out evenly first, so that every centre has somebody in each of its shifts.
            string[] seats = [.. turn.SelectMany(post => post.Centre.Select(_ => post.Centre.Key))];
            int count = Math.Max(1, (int)Math.Round((double)operators * seats.Length / places));
            var team = Enumerable.Range(1, count)
                .Select(number => new Resource($"{turn.Key} {number}") { Shifts = turn.First().Turn.Shifts }).ToList();
            for (int index = 0; index < Math.Max(count, seats.Length); index++)
            {
                skilled[seats[index % seats.Length]].Add(team[index % count].Id);
            }

            foreach (var person in team.Where(_ => random.Next(3) > 0))
            {
                skilled[seats[random.Next(seats.Length)]].Add(person.Id);
            }

            resources.AddRange(team);
        }

        var allWeek = RandomPlant.Weekly(6, 0, 22, 0) with { Days = Enum.GetValues<DayOfWeek>() };
        resources.AddRange(setters == 0
            ? []
            : [new Resource("Setters") { Capacity = Math.Max(1, people - operators), Shifts = [allWeek] }]);
        Need NeedOf(Machine machine) => machine.Shifts.Count == 0
            ? Need.For("Setters") with { First = SetterMinutes }
            : Need.For([.. skilled[machine.Id.Split('-')[0]].Distinct()]);

        int fixtures = 1 + (shop.Machines.Count / MachinesPerFixture);
        var plant = WithEach(operation => random.Next(OperationsPerFixtureUse) > 0
            ? operation
            : operation with { Needs = [Need.For($"Fixture {random.Between(1, fixtures)}")] });
        var used = plant.Operations.SelectMany(operation => operation.Needs).Select(need => need.OneOf[0]).Distinct();
        return Checked(plant with
        {
            Resources = [.. resources, .. used.OrderBy(id => (id.Length, id)).Select(id => new Resource(id))],
            Machines = [.. shop.Machines.Select(machine => machine with { Needs = [NeedOf(machine)] })],
        });
    }

    private static (string Name, IReadOnlyList<Shift> Shifts)[] TurnsOf(Machine machine) => machine.Shifts.Count switch
    {
        0 => [],
        1 => [("Early", [RandomPlant.Weekly(6, 0, 14, 0)]), ("Late", [RandomPlant.Weekly(14, 0, 22, 0)])],
        _ => [("Day", machine.Shifts)],
    };

    private Instance WithEach(Func<Operation, Operation> change) =>
        shop with { Jobs = [.. shop.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(change)] })] };

    private Instance Checked(Instance staffed)
    {
        InstanceRules.Enforce(staffed, "The generated shop");
        return staffed with { Name = $"{shop.Name}-people{people.Text()}" };
    }
}
