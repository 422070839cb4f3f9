using FjsspNfa.Engines;
using FjsspNfa.Exact;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Support;

/// <summary>Seeded shops with every awkward feature: overlapping windows, fixed stops, late tasks, zero durations, unused machines, decimals.</summary>
internal static class TinyShops
{
    private static readonly decimal[] Steps = [1, 1, 0.5m, 0.125m, 7];
    private static readonly decimal[] WeightChoices = [0, 0, 1, 0.2m, 0.3m, 5, 0.000125m];

    /// <summary>FJSSP_TEST_SCALE=50 turns the quick seeded tests into long ones.</summary>
    public static IEnumerable<int> Seeds(int count) =>
        Enumerable.Range(1, count * (int.TryParse(Environment.GetEnvironmentVariable("FJSSP_TEST_SCALE"), out int scale) ? scale : 1));

    /// <summary>Feasible shops, each with the front that brute force finds.</summary>
    public static IEnumerable<SolvedShop> Solved(int count) => Seeds(count).Select(seed => new SolvedShop(Make(seed))).Where(shop => shop.Front.Count > 0);

    public static Instance Make(int seed, int mostOperations = 7, int mostTasks = 4)
    {
        var random = new Random(seed);
        decimal step = Steps[random.Next(Steps.Length)];
        string[] machines = [.. Enumerable.Range(1, random.Next(1, 4)).Select(number => $"M{number}")];
        decimal Duration() => step * (random.Next(8) == 0 ? 0 : random.Next(1, 7));
        Operation NewOperation() => new() { Durations = random.GetItems(machines, random.Next(1, 4)).Distinct().ToDictionary(id => id, _ => Duration()) };
        MaintenanceTask NewTask()
        {
            decimal duration = Duration(), earliestEnd = step * random.Next(3 * mostOperations);
            return new() { Duration = duration, EarliestEnd = earliestEnd, LatestEnd = earliestEnd + (step * (random.Next(4) == 0 ? 0 : random.Next(9))) };
        }

        var tasks = Enumerable.Range(0, random.Next(mostTasks + 1)).ToLookup(_ => random.Next(machines.Length), _ => NewTask());
        var jobs = Enumerable.Range(0, random.Next((mostOperations + 1) / 2, mostOperations + 1)).ToLookup(_ => random.Next((mostOperations + 1) / 2), _ => NewOperation());
        var weights = Weights.From(_ => WeightChoices[random.Next(WeightChoices.Length)]);
        return new Instance
        {
            Name = $"seed {seed}",
            Weights = weights == new Weights() || random.Next(3) == 0 ? Weights.MakespanOnly : weights,
            Machines = [.. machines.Select((id, index) => new Machine(id) { Maintenance = [.. tasks[index]] })],
            Jobs = [.. jobs.Select(job => new Job($"J{job.Key + 1}") { Operations = [.. job] })],
        };
    }

    public static PreparedShop Prepare(Instance instance, SolverOptions? options = null, IExactEngine? engine = null) =>
        new(instance, options ?? Given.AmpleTime, engine ?? new CpSatEngine(), CancellationToken.None);

    /// <summary>Shops too large to enumerate, for properties that need no optimum.</summary>
    public static IEnumerable<(PreparedShop Shop, SearchSpace Space)> Larger(int count, int mostOperations) =>
        from seed in Seeds(count)
        let shop = Prepare(Make(seed, mostOperations, mostTasks: mostOperations / 3))
        where shop.IsFeasible
        select (shop, shop.SpaceFor(shop.Goal));
}

internal sealed class SolvedShop(Instance instance)
{
    public Instance Instance => instance;

    /// <summary>Empty if the shop is infeasible.</summary>
    public IReadOnlyList<Criteria> Front { get; } = new BruteForce(instance).Front();

    public decimal Optimum => Front.Min(instance.Weights!.ObjectiveOf);
}
