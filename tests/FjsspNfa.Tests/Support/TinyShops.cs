using System.Collections.Concurrent;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Support;

/// <summary>Seeded shops with every awkward feature: overlapping windows, fixed stops, late tasks, zero durations, unused machines, decimals.</summary>
internal static class TinyShops
{
    private static readonly decimal[] Steps = [1, 1, 0.5m, 0.125m, 7];
    private static readonly decimal[] WeightChoices = [0, 0, 1, 0.2m, 0.3m, 5, 0.000125m];

    /// <summary>By name. Brute force with people is slow, and many tests want the same shops.</summary>
    private static readonly ConcurrentDictionary<string, SolvedShop> Known = [];

    /// <summary>FJSSP_TEST_SCALE=50 turns the quick seeded tests into long ones.</summary>
    public static IEnumerable<int> Seeds(int count) =>
        Enumerable.Range(1, count * (int.TryParse(Environment.GetEnvironmentVariable("FJSSP_TEST_SCALE"), out int scale) ? scale : 1));

    /// <summary>So many shops of each kind, less those that are infeasible.</summary>
    public static IEnumerable<SolvedShop> Solved(int count) =>
        OfEachKind(count).Select(Remembered).Where(shop => shop.IsFeasible);

    /// <summary>For a shop of the usual size, whose name tells it from all others.</summary>
    public static SolvedShop Remembered(Instance instance) => Known.GetOrAdd(instance.Name!, _ => new(instance));

    /// <summary>Plain, with orders, and either of those as a plant; and some with people.</summary>
    public static IEnumerable<Instance> OfEachKind(int count, int mostOperations = 7, int mostTasks = 4) =>
        Both(count, mostOperations, mostTasks).Concat(Plants(count, mostOperations, mostTasks))
            .Concat(Staffed(count / 6, mostOperations - 3, mostTasks / 2, mostHorizon: 150));

    /// <summary>Most are plants. All are in small whole numbers, which brute force can try one by one.</summary>
    /// <remarks>Where people seldom meet, the horizon has so many shifts that a proof takes CP-SAT seconds.</remarks>
    public static IEnumerable<Instance> Staffed(
        int count, int mostOperations = 5, int mostTasks = 2, int mostHorizon = 400) => (
        from seed in Enumerable.Range(1, int.MaxValue)
        where Steps[new Random(seed).Next(Steps.Length)] == 1
        let plain = Make(seed, mostOperations, mostTasks)
        let shop = seed % 3 == 0 ? plain : RandomOrders.AddTo(plain, seed)
        where new Problem(shop).Tick % 1 == 0
        let staffed = RandomPeople.AddTo(seed % 5 == 0 ? shop : RandomPlants.AddTo(shop, seed), seed)
        where new Problem(staffed).Horizon <= mostHorizon
        select staffed).Take(Seeds(count).Count());

    /// <summary>The same with crews, recurring tasks, services, deadlines and pins.</summary>
    public static IEnumerable<Instance> Maintained(
        int count, int mostOperations = 4, int mostTasks = 2, int mostHorizon = 400) =>
        Staffed(count, mostOperations, mostTasks, mostHorizon)
            .Select((shop, index) => RandomUpkeep.AddTo(shop, index + 1))
            .Where(shop => new Problem(shop).Horizon <= mostHorizon);

    public static IEnumerable<Instance> Plants(int count, int mostOperations = 7, int mostTasks = 4) =>
        from seed in Seeds(count)
        let plain = Make(seed, mostOperations, mostTasks)
        select RandomPlants.AddTo(seed % 3 == 0 ? plain : RandomOrders.AddTo(plain, seed), seed);

    /// <summary>Plain, and with orders.</summary>
    public static IEnumerable<Instance> Both(int count, int mostOperations = 7, int mostTasks = 4) =>
        from seed in Seeds(count)
        let plain = Make(seed, mostOperations, mostTasks)
        from instance in new[] { plain, RandomOrders.AddTo(plain, seed) }
        select instance;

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
        var weights = Weights.From(criterion =>
            Criterions.Classic.Contains(criterion) ? WeightChoices[random.Next(WeightChoices.Length)] : 0);
        return new Instance
        {
            Name = $"seed {seed}",
            Weights = weights == new Weights() || random.Next(3) == 0 ? Weights.MakespanOnly : weights,
            Machines = [.. machines.Select((id, index) => new Machine(id) { Maintenance = [.. tasks[index]] })],
            Jobs = [.. jobs.Select(job => new Job($"J{job.Key + 1}") { Operations = [.. job] })],
        };
    }

    /// <summary>Any plan, by the construction that suits the shop.</summary>
    public static Plan SomePlan(SearchSpace space, int seed = 1) =>
        Step.Greedy.Suits(space.Problem)
            ? new GreedyConstruction(space).Build(new Rng(seed))
            : new PlantConstruction(space).Usual(routing: null);

    /// <summary>The same with random choices.</summary>
    public static Plan RandomPlan(SearchSpace space, Rng random) => Step.Greedy.Suits(space.Problem)
        ? new GreedyConstruction(space).BuildEitherWay(random)
        : new PlantConstruction(space).Varied(random, routing: null);

    public static Strategy StrategyOf(SearchSpace space) => new(space, threads: 2, Strategy.UsualTime);

    public static PreparedShop Prepare(
        Instance instance, SolverOptions? options = null, IExactEngine? engine = null, CancellationToken stop = default) =>
        new(instance, options ?? Given.AmpleTime, engine ?? new CpSatEngine(), stop);

    /// <summary>Shops too large to enumerate, for properties that need no optimum.</summary>
    public static IEnumerable<(PreparedShop Shop, SearchSpace Space)> Larger(int count, int mostOperations) =>
        Feasible(Both(count, mostOperations, mostTasks: mostOperations / 3));

    /// <summary>The same as plants with work left to plan, all of which finds room.</summary>
    public static IEnumerable<(PreparedShop Shop, SearchSpace Space)> LargerPlants(
        int count, int mostOperations, int mostHorizon = int.MaxValue) =>
        Feasible(Plants(count, mostOperations, mostOperations / 3)
            .Concat(Staffed(count / 3, mostOperations, mostOperations / 3, mostHorizon)))
            .Where(each => each.Space.Problem.OperationCount > 0 && each.Space.Goal.IsSureOfAPlan);

    public static IEnumerable<(PreparedShop Shop, SearchSpace Space)> LargerMaintained(int count, int mostOperations) =>
        Feasible(Maintained(count, mostOperations, mostTasks: 5, int.MaxValue))
            .Where(each => each.Space.Problem.OperationCount > 0);

    /// <summary>The same with the goals that the tabu search is given. Half of them still have releases.</summary>
    public static IEnumerable<(PreparedShop Shop, SearchSpace Space)> LargerForTabu(int count, int mostOperations) => Feasible(
        Both(count, mostOperations, mostTasks: mostOperations / 3).Chunk(2)
            .SelectMany(pair => new[] { pair[0], pair[1] with { Weights = pair[0].Weights } }));

    public static IEnumerable<(PreparedShop Shop, SearchSpace Space)> PlantsForTabu(int count, int mostOperations) =>
        LargerPlants(count, mostOperations).Where(each => StrategyOf(each.Space).Search == Step.TabuArcs);

    private static IEnumerable<(PreparedShop Shop, SearchSpace Space)> Feasible(IEnumerable<Instance> instances) =>
        from instance in instances
        let shop = Prepare(instance)
        where shop.IsFeasible
        select (shop, shop.SpaceFor(shop.Goal));
}
