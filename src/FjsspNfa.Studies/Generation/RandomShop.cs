using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Formats.Text;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Generation;

/// <summary>Makes a feasible random instance. A recipe gives the same one on every machine and release.</summary>
internal sealed class RandomShop(ShopRecipe recipe)
{
    private readonly Rng random = new(recipe.Seed);
    private readonly int[] machines = [.. Enumerable.Range(0, recipe.Machines)];

    public static Instance Generate(ShopRecipe recipe)
    {
        recipe.Validate();
        var instance = new RandomShop(recipe).Build();
        InstanceRules.Enforce(instance, "The generated shop");
        return instance;
    }

    private Instance Build()
    {
        var shop = new Instance
        {
            Name = $"random-{recipe.Jobs}x{recipe.Machines}-seed{recipe.Seed.Text()}",
            Machines = [.. machines.Select(machine => new Machine(NumberedShop.MachineId(machine)))],
            Jobs = [.. Enumerable.Range(0, recipe.Jobs).Select(job => new Job(NumberedShop.JobId(job)) { Operations = Repeat(recipe.Operations, NewOperation) })],
        };
        decimal span = StaggeredMaintenance.Measure(shop).Span;
        return shop with { Machines = [.. shop.Machines.Select(machine => machine with { Maintenance = NewMaintenance(span) })] };
    }

    private List<T> Repeat<T>(IntRange count, Func<T> make) => [.. Enumerable.Range(0, count.Draw(random)).Select(_ => make())];

    private Operation NewOperation()
    {
        // Uniform around the mean, as widely as the number of machines allows; rounding at random keeps the mean.
        double mean = recipe.MeanEligible, spread = Math.Min(mean - 1, recipe.Machines - mean);
        int count = Math.Min(recipe.Machines, (int)(mean + (spread * ((2 * random.NextDouble()) - 1)) + random.NextDouble()));
        for (int index = 0; index < count; index++)
        {
            int other = random.Between(index, machines.Length - 1);
            (machines[index], machines[other]) = (machines[other], machines[index]);
        }

        return new Operation { Durations = machines[..count].Order().ToDictionary(NumberedShop.MachineId, _ => (decimal)recipe.Durations.Draw(random)) };
    }

    /// <summary>The tasks are first laid out one after another and then given windows around those places, so they always fit.</summary>
    private List<MaintenanceTask> NewMaintenance(decimal span)
    {
        var durations = Repeat(recipe.MaintenanceTasks, () => (recipe.MaintenanceDurations ?? recipe.Durations).Draw(random));
        decimal end = 0;
        return durations.ConvertAll(duration =>
        {
            end += Math.Round(span / (durations.Count + 0.5m) * (0.5m + (decimal)random.NextDouble())) + duration;
            int slack = recipe.WindowSlack.Draw(random);
            decimal earliestEnd = Math.Max(duration, end - random.Between(0, slack));
            return new MaintenanceTask { Duration = duration, EarliestEnd = earliestEnd, LatestEnd = earliestEnd + slack };
        });
    }
}
