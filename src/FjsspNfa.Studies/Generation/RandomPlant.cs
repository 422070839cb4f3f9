using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Generation;

/// <summary>
/// Makes a feasible make-to-order plant, in minutes. A recipe gives the same one on every machine and release.
/// </summary>
/// <remarks>Its machines form work centres, which share their shifts and their changeovers between six families.</remarks>
internal sealed class RandomPlant(ShopRecipe recipe)
{
    private const int Hour = 60, Day = 24 * Hour, Week = 7 * Day;
    private const int JobsPerAssembly = 10;

    /// <summary>The longest stretch of the shortest shifts.</summary>
    private const int LongestUnbroken = 5 * Hour;

    /// <summary>Of the calendar's time, the share in which a machine on two shifts can be expected to work.</summary>
    private const double WorkingShare = 0.33;

    private static readonly string[] Families = ["white", "grey", "black", "red", "green", "blue"];
    private static readonly DayOfWeek[] Weekdays = [.. Enum.GetValues<DayOfWeek>()[1..6]];

    /// <summary>Each with the share of the week that it is open.</summary>
    private static readonly (Shift[] Shifts, double Share)[] Patterns =
    [
        ([Weekly(6, 0, 22, 0)], 80 / 168.0), ([Weekly(6, 0, 22, 0)], 80 / 168.0), ([Weekly(6, 0, 22, 0)], 80 / 168.0),
        ([Weekly(7, 0, 12, 0), Weekly(12, 30, 15, 30)], 40 / 168.0),
            ([Weekly(7, 0, 12, 0), Weekly(12, 30, 15, 30)], 40 / 168.0),
        ([], 1),
    ];

    private readonly Rng random = new(recipe.Seed);
    private readonly List<List<Machine>> centres = [];

    /// <summary>Each centre as often as its open time deserves work.</summary>
    private readonly List<int> draws = [];

    /// <summary>About how long the plant takes for its orders.</summary>
    private readonly int span = (int)Math.Clamp(
        recipe.Jobs * recipe.Operations.Mean * recipe.Durations.Mean / recipe.Machines / WorkingShare, Day, 500.0 * Week);

    public static Instance Generate(ShopRecipe recipe)
    {
        recipe.Validate();
        var instance = new RandomPlant(recipe).Build();
        InstanceRules.Enforce(instance, "The generated plant");
        return instance;
    }

    public static Shift Weekly(int fromHour, int fromMinute, int toHour, int toMinute) =>
        new() { Days = Weekdays, From = new(fromHour, fromMinute), To = new(toHour, toMinute) };

    private Instance Build()
    {
        for (int left = recipe.Machines; left > 0; left -= centres[^1].Count)
        {
            AddCentre(Math.Min(left, random.Between(1, (int)Math.Round((2 * recipe.MeanEligible) - 1))));
        }

        List<Job> jobs = [];
        while (jobs.Count < recipe.Jobs)
        {
            jobs.Add(NewJob(jobs));
        }

        // A small plant may not use every family, and one that stands only in a table draws a warning.
        var used = jobs.SelectMany(job => job.Operations).Select(operation => operation.Family).Append(null).ToHashSet();
        Machine WithUsedSetups(Machine machine) =>
            machine with { Setups = [.. machine.Setups.Where(setup => used.Contains(setup.From) && used.Contains(setup.To))] };
        return new Instance
        {
            Name = $"plant-{recipe.Jobs}x{recipe.Machines}-seed{recipe.Seed.Text()}",
            Clock = new Clock { Start = new DateTime(2027, 1, 4, 6, 0, 0), Unit = ClockUnit.Minute },
            Machines = [.. centres.SelectMany(centre => centre).Select(WithUsedSetups)],
            Jobs = jobs,
        };
    }

    private void AddCentre(int size)
    {
        var (shifts, share) = Patterns[random.Next(Patterns.Length)];
        int kind = random.Next(3);
        List<Setup> setups =
        [
            .. from to in kind == 0 ? [] : Families
               from before in kind == 1 ? [null] : Families.Where(family => family != to).Prepend(null)
               select new Setup { From = before, To = to, Duration = 5 * random.Between(2, before is null ? 9 : 18) },
        ];
        draws.AddRange(Enumerable.Repeat(centres.Count, (int)Math.Round(4 * share * size)));
        centres.Add([.. Enumerable.Range(1, size).Select(number => new Machine($"W{centres.Count + 1}-{number}")
        {
            Shifts = shifts,
            Setups = setups,
            Maintenance = [.. Enumerable.Range(0, (span / Week) + 1).Select(NewTask)],
        })]);
    }

    private MaintenanceTask NewTask(int week)
    {
        int duration = Hour << random.Next(3), earliestEnd = (week * Week) + (Hour * random.Between(4, 4 * 24));
        return new MaintenanceTask { Duration = duration, EarliestEnd = earliestEnd, LatestEnd = earliestEnd + (Hour * random.Between(2, 12)) };
    }

    private Job NewJob(List<Job> earlier)
    {
        string family = Families[random.Next(Families.Length)];
        var operations = Enumerable.Range(0, recipe.Operations.Draw(random)).Select(_ => NewOperation(family)).ToList();
        var parts = earlier.Count % JobsPerAssembly == JobsPerAssembly - 1 ? earlier[^random.Between(1, 3)..] : [];
        decimal release = Hour * random.Next((int)(0.7 * span / Hour) + 1);
        decimal lead = operations.Sum(operation => operation.Wait + (4 * operation.Durations.Values.Min()))
            + random.Next(Day + (span / 3));
        return new Job($"O{earlier.Count + 1}")
        {
            Operations = operations,
            After = parts.ConvertAll(part => part.Id),
            Release = release,
            Due = parts.Select(part => part.Due!.Value).Append(release).Max() + (Hour * Math.Ceiling(lead / Hour)),
            Weight = 1 << random.Next(3),
        };
    }

    private Operation NewOperation(string family)
    {
        var centre = centres[draws[random.Next(draws.Count)]];
        int shortest = recipe.Durations.Draw(random), fastest = random.Next(centre.Count);
        decimal DurationOn(int machine) => machine == fastest ? shortest : shortest + ((long)shortest * random.Next(3) / 4);
        return new Operation
        {
            Durations = centre.Index().ToDictionary(machine => machine.Item.Id, machine => DurationOn(machine.Index)),
            Family = centre[0].Setups.Count > 0 ? family : null,
            Wait = random.Next(10) == 0 ? 30 << random.Next(5) : 0,
            Pausable = random.Next(20) > 0 || shortest > LongestUnbroken,
        };
    }
}
