using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Solving;
using Xunit.Abstractions;

namespace FjsspNfa.Tests.Engine.Exact;

/// <summary>Holds each way in which we configure CP-SAT against its defaults and against brute force.</summary>
public sealed class DifferentialTests(ITestOutputHelper output)
{
    private const string StrongPropagation = " use_strong_propagation_in_disjunctive:true";

    private static readonly CpSatEngine Default = new() { Parameters = _ => "catch_sigint_signal:false num_workers:1" };

    /// <summary>Each shop meets every model, in one of these settings.</summary>
    private static readonly (int Workers, Opening Opening)[] Settings =
    [
        .. from workers in new[] { 1, 2, CpSatParameters.FullPortfolio }
           from opening in Enum.GetValues<Opening>()
           select (workers, opening),
    ];

    private enum Opening
    {
        Cold,

        /// <summary>With a constructed plan as the hint and the cost limit, as in the hybrid.</summary>
        Warm,

        /// <summary>Limited to the optimum, as when a true claim is verified.</summary>
        Claimed,
    }

    [Fact]
    public void OurConfigurations_DegenerateShops_AgreeWithDefaultsAndBruteForce()
    {
        int[] seeds = [.. TinyShops.Seeds(200)];

        Assert.Empty(seeds.AsParallel().SelectMany(seed => Disagreements(Shop(seed), seed, new CpSatEngine())).ToList());

        output.WriteLine($"{seeds.Length} shops, no disagreement.");
    }

    [Fact]
    public void OurConfigurations_DegenerateShopsWithOrders_AgreeWithDefaultsAndBruteForce() => Assert.Empty(
        TinyShops.Seeds(200).AsParallel()
            .SelectMany(seed => Disagreements(RandomOrders.AddTo(Shop(seed), seed), seed, new CpSatEngine())).ToList());

    [Fact]
    public void OurConfigurations_DegeneratePlants_AgreeWithDefaultsAndBruteForce() => Assert.Empty(
        TinyShops.Seeds(200).AsParallel().SelectMany(seed => Disagreements(
            RandomPlants.AddTo(seed % 2 == 0 ? Shop(seed) : RandomOrders.AddTo(Shop(seed), seed), seed), seed,
                new CpSatEngine())).ToList());

    [Fact]
    public void OurConfigurations_PlantsWithPeople_AgreeWithDefaultsAndBruteForce() => Assert.Empty(
        TinyShops.Staffed(60).Index().AsParallel()
            .SelectMany(shop => Disagreements(shop.Item, shop.Index, new CpSatEngine())).ToList());

    [Fact]
    public void Restrictions_DegenerateShopsAndPlants_ProveNothingAndReachTheOptimumOnceAllIsFree() => Assert.All(
        TinyShops.Seeds(150), seed =>
    {
        var tiny = new SolvedShop(seed % 3 == 0 ? RandomPlants.AddTo(Shop(seed), seed) : Shop(seed));
        var shop = TinyShops.Prepare(tiny.Instance);
        if (!tiny.IsFeasible || !tiny.HasOpenWork || !shop.Goal.IsSureOfAPlan)
        {
            return;
        }

        var (space, random) = (shop.SpaceFor(shop.Goal), new Rng(seed));
        var start = TinyShops.SomePlan(space, seed);
        Plan Solved(bool[]? isFree, int[]? routing = null)
        {
            var incumbent = new Incumbent(space.Goal, Stopwatch.StartNew());
            var request = new ExactRequest(ExactModel.IntervalsWithoutLp, 1, seed)
            {
                Part = isFree is null ? null : new(start, isFree),
                Routing = routing,
            };
            new CpSatEngine().Solve(space, request, incumbent, CancellationToken.None);
            Assert.Null(incumbent.State.BoundSource);
            return incumbent.Best!;
        }

        decimal CheckedObjective(Plan plan) => shop.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(plan).Criteria);
        bool[] half = Array.ConvertAll(start.Start, _ => random.Next(2) == 0);
        var (partly, routed) = (Solved(half), Solved(isFree: null, start.Choice));

        Assert.All(
            half.Index().Where(node => !node.Item),
            held => Assert.Equal(start.Choice[held.Index], partly.Choice[held.Index]));
        Assert.Equal(start.Choice, routed.Choice);
        Assert.All(
            [partly, routed], plan => Assert.InRange(CheckedObjective(plan), tiny.Optimum, CheckedObjective(start)));
        Assert.Equal(tiny.Optimum, CheckedObjective(Solved(Array.ConvertAll(half, _ => true))));
    });

    /// <summary>Shows that the first test can fail, on shops that it covers.</summary>
    [Fact]
    public void StrongPropagation_PutBack_IsCaught()
    {
        var unsound = new CpSatEngine
        {
            Parameters = request => CpSatParameters.For(request) + StrongPropagation,
            OrdersMachines = false,
        };

        var found = TinyShops.Seeds(200).AsParallel().SelectMany(seed => Disagreements(Shop(seed), seed, unsound)).ToList();

        Assert.NotEmpty(found);
        found.ForEach(output.WriteLine);
    }

    [Fact]
    public void EveryParameter_IsSetInSomeSetting()
    {
        var shop = TinyShops.Prepare(Given.Shop);
        var requests =
            from model in Enum.GetValues<ExactModel>()
            from setting in Settings
            from part in new[] { null, new PlanPart(TinyShops.SomePlan(shop.SpaceFor(shop.Goal)), []) }
            select new ExactRequest(model, setting.Workers, Seed: 1)
            {
                Log = _ => { },
                Part = part,
                ExpectsNoPlan = setting.Opening == Opening.Claimed,
            };

        Assert.All(CpSatParameters.All, each => Assert.Contains(requests, request => each.ValuesFor(request) is not []));
    }

    private static Instance Shop(int seed) => new DegenerateShops(seed).Make();

    private static IEnumerable<string> Disagreements(Instance instance, int seed, CpSatEngine engine)
    {
        var tiny = new SolvedShop(instance);
        if (!tiny.IsFeasible || !tiny.HasOpenWork)
        {
            return [];
        }

        var shop = TinyShops.Prepare(tiny.Instance);
        long optimum = Goal.StepsIn(tiny.Optimum, shop.Goal.Unit);
        string? Fault(CpSatEngine solver, ExactModel model, int workers, Opening opening)
        {
            var space = shop.SpaceFor(opening == Opening.Claimed ? shop.Goal with { Ceiling = optimum } : shop.Goal);
            var incumbent = new Incumbent(space.Goal, Stopwatch.StartNew());
            if (opening == Opening.Warm)
            {
                incumbent.Offer(TinyShops.SomePlan(space, seed), Source.Grasp);
            }

            using var stop = new Countdown(Given.AmpleTime.AllowedTime, CancellationToken.None);
            var request = new ExactRequest(model, workers, seed) { ExpectsNoPlan = opening == Opening.Claimed };
            solver.Solve(space, request, incumbent, stop.Token);
            var state = incumbent.State;
            bool agrees = model is ExactModel.Relaxation or ExactModel.Sketch
                ? state.LowerBound <= optimum
                : state.IsOptimal && tiny.Optimum == shop.Goal.Source.ObjectiveOf(
                    shop.Converter.ToSchedule(state.Best!).Criteria);
            return agrees && state.Warnings.IsEmpty
                ? null
                : $"Seed {seed}, {model} on {workers}, {opening}: bound {state.LowerBound}, optimum {optimum}.";
        }

        var (workers, opening) = Settings[seed % Settings.Length];
        return Enum.GetValues<ExactModel>().Select(model => Fault(engine, model, workers, opening))
            .Append(Fault(Default, ExactModel.Textbook, workers: 1, Opening.Cold))
            .OfType<string>();
    }
}
