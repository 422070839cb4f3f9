namespace FjsspNfa.Tests.Support;

/// <summary>
/// Turns a shop into a plant with any mix of assemblies, waits, setups, closed spans, shifts and fixed work.
/// </summary>
/// <remarks>Setups break the triangle inequality, and fixed work breaks every rule that it may.</remarks>
internal sealed class RandomPlants(Instance shop, int seed)
{
    private static readonly string[] Families = ["A", "B", "C"];

    private readonly Random random = new(seed * 7919);
    private readonly int span = 3 * shop.Operations.Count();
    private readonly decimal step = shop.Operations.Max(
        operation => operation.Durations.Values.Max()) is > 0 and var longest
        ? Math.Round(longest / 5, longest.Scale, MidpointRounding.ToPositiveInfinity)
        : 1;

    public static Instance AddTo(Instance shop, int seed) => new RandomPlants(shop, seed).Make();

    private Instance Make()
    {
        var plant = shop with { Name = $"{shop.Name} as a plant" };
        Func<Instance, Instance>[] rules = [WithAssemblies, WithWaits, WithSetups, WithClosedSpans, WithShifts, WithPast];
        int certain = random.Next(rules.Length);
        return rules.Where((_, index) => index == certain || random.Next(2) == 0)
            .Aggregate(plant, (sofar, add) => add(sofar));
    }

    private static Instance WithEach(Instance plant, Func<Operation, Operation> change) =>
        plant with { Jobs = [.. plant.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(change)] })] };

    private decimal Time(int least, int most) => step * random.Next(least, most + 1);

    private Period Span()
    {
        decimal start = Time(-2, span);
        return new Period(start, start + Time(0, 6));
    }

    private List<T> Some<T>(int most, Func<T> make) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => make())];

    private Instance WithAssemblies(Instance plant)
    {
        var ranks = plant.Jobs.ToDictionary(job => job.Id, _ => random.Next());
        Job Joined(Job job) => job with
        {
            After = [.. ranks.Keys.Where(part => ranks[part] < ranks[job.Id] && random.Next(ranks.Count) < 2)],
        };
        return plant with { Jobs = [.. plant.Jobs.Select(Joined)] };
    }

    private Instance WithWaits(Instance plant) =>
        WithEach(plant, operation => operation with { Wait = random.Next(2) * Time(0, 4) });

    private Instance WithSetups(Instance plant)
    {
        string? AnyOf(string[] families) => families.ElementAtOrDefault(random.Next(families.Length + 1));
        plant = WithEach(plant, operation => operation with { Family = AnyOf(Families) });

        // A family that no operation has would draw a warning.
        string[] used = [.. plant.Operations.Select(operation => operation.Family).OfType<string>().Distinct()];
        Machine WithTable(Machine machine) => machine with
        {
            Family = AnyOf(used),
            Setups =
            [
                .. from before in used.Append(null)
                   from after in used
                   where random.Next(before == after ? 5 : 2) == 0
                   select new Setup { From = before, To = after, Duration = random.Next(4) == 0 ? Time(9, 9) : Time(0, 3) },
            ],
        };
        return plant with { Machines = [.. plant.Machines.Select(WithTable)] };
    }

    private Instance WithClosedSpans(Instance plant) =>
        WithEach(plant, operation => operation with { Pausable = random.Next(3) > 0 }) with
        {
            Machines = [.. plant.Machines.Select(machine => machine with { Closed = Some(3, Span) })],
        };

    /// <summary>
    /// Some operations that cannot pause are longer than any shift, and fit only where overtime adds to one.
    /// </summary>
    private Instance WithShifts(Instance plant)
    {
        Shift NewShift()
        {
            var from = new TimeOnly(random.Next(24), 0);
            int hours = (int)Math.Clamp(Math.Ceiling(Time(3, 9)), 1, 24);
            return new() { Days = [.. Enum.GetValues<DayOfWeek>().Where(day => day == 0 || random.Next(5) > 0)], From = from, To = from.AddHours(hours) };
        }

        Machine OnShifts(Machine machine) =>
            Some(2, NewShift) is [_, ..] shifts ? machine with { Shifts = shifts, Overtime = Some(3, Span) } : machine;
        return WithEach(plant, operation => operation with { Pausable = random.Next(4) > 0 }) with
        {
            Clock = new Clock { Start = new DateTime(2027, 1, random.Next(1, 8), random.Next(24), 0, 0), Unit = ClockUnit.Hour },
            Machines = [.. plant.Machines.Select(OnShifts)],
        };
    }

    private Instance WithPast(Instance plant)
    {
        decimal? now = random.Next(4) == 0 ? null : Time(0, 4);
        Period Fact()
        {
            decimal start = Math.Min(Time(-4, 4), now ?? 0);
            return new Period(start, start + Time(0, 5));
        }

        Dictionary<string, Job> begun = [];
        Job Begun(Job job)
        {
            bool mayBegin = job.After.All(part => Find(part).Operations[^1].Fixed is not null);
            int count = mayBegin ? random.Next(2) * random.Next(job.Operations.Count + 1) : 0;
            Operation Fix(Operation operation) => Fact() is var (start, end)
                ? operation with { Fixed = new FixedWork(operation.Durations.Keys.Last(), start, end) }
                : operation;
            return job with { Operations = [.. job.Operations.Take(count).Select(Fix), .. job.Operations.Skip(count)] };
        }

        Job Find(string id) =>
            begun.TryGetValue(id, out var job) ? job : begun[id] = Begun(plant.Jobs.Single(each => each.Id == id));
        MaintenanceTask Done(MaintenanceTask task) =>
            random.Next(3) == 0 || task.LatestEnd < 6 * step ? task with { Fixed = Fact() } : task;
        return plant with
        {
            Now = now,
            Jobs = [.. plant.Jobs.Select(job => Find(job.Id))],
            Machines =
                [.. plant.Machines.Select(machine => machine with { Maintenance = [.. machine.Maintenance.Select(Done)] })],
        };
    }
}
