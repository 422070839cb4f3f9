using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Annealing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Tests.Engine.Search.Annealing;

public sealed class AnnealerTests
{
    /// <summary>
    /// The checker throws on an invalid plan. Edits are timed only in part, so the cost could drift from the plan's.
    /// </summary>
    [Fact]
    public void Advance_HotThenCold_KnowsTheCheckedCostOfItsBestPlan() => Assert.All(
        TinyShops.Larger(150, mostOperations: 90).Concat(TinyShops.LargerPlants(400, mostOperations: 90))
            .Where(each => TinyShops.SomePlan(each.Space).Breach == 0), each =>
    {
        var (shop, space) = each;
        var energy = new Energy(space.Problem, space.Goal);
        var (annealer, random) = (new Annealer(space, energy), new Rng(1));
        var start = TinyShops.SomePlan(space);
        annealer.Begin(start);
        long first = annealer.BestStanding.Cost;

        foreach (double heat in new[] { 10, 1, 0.1, 0 })
        {
            annealer.Advance(trials: 300, heat * energy.StepNear(start.Score), random);

            decimal objective = space.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(annealer.Best).Criteria);
            Assert.Equal(objective, space.Goal.ToObjective(annealer.BestStanding.Cost));
            Assert.InRange(annealer.BestStanding.Cost, 0, Math.Min(first, annealer.Tally.Cost));
        }
    });

    /// <summary>A window that reaches the list's end has no estimate in it, wherever it begins.</summary>
    [Fact]
    public void Advance_InTheLastWindow_KeepsTheTallyOfTimingTheWholeList() => Assert.All(
        TinyShops.Larger(60, mostOperations: 60).Concat(TinyShops.LargerPlants(240, mostOperations: 60))
            .Concat(TinyShops.LargerMaintained(200, mostOperations: 30)), each =>
    {
        var (space, random) = (each.Space, new Rng(1));
        var energy = new Energy(space.Problem, space.Goal);
        var (annealer, afresh) = (new Annealer(space, energy), new Annealer(space, energy));
        var start = TinyShops.SomePlan(space);
        var slots = Slot.ListOf(space.Problem, start);
        annealer.Load(slots, random.Next(slots.Length / 2)..);
        annealer.BeginWindow();

        for (int batch = 0; batch < 20; batch++)
        {
            annealer.Advance(trials: 15, energy.StepNear(start.Score), random);

            annealer.CopyWindowTo(slots);
            afresh.Load(slots, ..);
            Assert.Equal(afresh.Tally.Standing, annealer.Tally.Standing);
            Assert.Equal(afresh.Tally.Energy, annealer.Tally.Energy, tolerance: 1e-6 * (1 + Math.Abs(afresh.Tally.Energy)));
        }
    });

    /// <summary>
    /// The long task comes first, and holds the job up. With the tight window it also makes the short one late.
    /// </summary>
    [Theory]
    [InlineData(30, 0)]
    [InlineData(6, 1)]
    public void Advance_TasksInTheWorseOrder_SwapsThem(int latestEndOfShort, int firstBreach)
    {
        var shop = TinyShops.Prepare(new Instance
        {
            Weights = new() { Tardiness = 1 },
            Machines = [new("M") { Maintenance = [Task(6, 6, 30), Task(1, 2, latestEndOfShort)] }],
            Jobs = [new("J") { Release = 2, Due = 5, Operations = [Operation.On(("M", 3))] }],
        });
        var space = shop.SpaceFor(shop.Goal);
        var annealer = new Annealer(space, new Energy(space.Problem, space.Goal));
        annealer.Begin(Kernel.For(space).InOrder(space.Problem.AlternativeStart[..^1], [1, 2, 0]));
        Assert.Equal(new Standing(firstBreach, 5), annealer.BestStanding);

        annealer.Advance(trials: 500, temperature: 1, new Rng(1));

        Assert.Equal(new Standing(Breach: 0, Cost: 0), annealer.BestStanding);
        Assert.Equal(0, shop.Converter.ToSchedule(annealer.Best).Criteria.Tardiness);
    }

    /// <summary>On one machine the shortest first is best (Smith, 1956), and the start has the longest first.</summary>
    [Fact]
    public void Advance_FromTheWorstOrder_ReachesTheBest()
    {
        const int Jobs = 12;
        var instance = new Instance
        {
            Weights = new() { FlowTime = 1 },
            Machines = [new("M")],
            Jobs = [.. Enumerable.Range(0, Jobs).Select(
                job => new Job($"J{job}") { Operations = [Operation.On(("M", Jobs - job))] })],
        };
        var shop = TinyShops.Prepare(instance);
        var space = shop.SpaceFor(shop.Goal);
        var annealer = new Annealer(space, new Energy(space.Problem, space.Goal));
        annealer.Begin(Kernel.For(space).InOrder(space.Problem.AlternativeStart[..^1], [.. Enumerable.Range(0, Jobs)]));
        Assert.Equal(650, annealer.BestStanding.Cost);

        Assert.InRange(annealer.Advance(trials: 2000, temperature: 5, new Rng(1)), 1, double.MaxValue);
        annealer.Advance(trials: 5000, temperature: 0, new Rng(2));

        Assert.Equal(364, annealer.BestStanding.Cost);
    }

    private static MaintenanceTask Task(int duration, int earliestEnd, int latestEnd) =>
        new() { Duration = duration, EarliestEnd = earliestEnd, LatestEnd = latestEnd };
}
