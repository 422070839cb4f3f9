using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Annealing;

namespace FjsspNfa.Tests.Engine.Search.Annealing;

public sealed class AnnealerTests
{
    /// <summary>
    /// The checker throws on an invalid plan. Edits are timed only in part, so the cost could drift from the plan's.
    /// </summary>
    [Fact]
    public void Advance_HotThenCold_KnowsTheCheckedCostOfItsBestPlan() => Assert.All(
        TinyShops.Larger(150, mostOperations: 90).Concat(TinyShops.LargerPlants(400, mostOperations: 90))
            .Where(each => TinyShops.SomePlan(each.Space).IsReal), each =>
    {
        var (shop, space) = each;
        var energy = new Energy(space.Problem, space.Goal);
        var (annealer, random) = (new Annealer(space, energy), new Rng(1));
        var start = TinyShops.SomePlan(space);
        annealer.Begin(start);
        long first = annealer.BestCost;

        foreach (double heat in new[] { 10, 1, 0.1, 0 })
        {
            annealer.Advance(trials: 300, heat * energy.StepNear(start.Score), random);

            decimal objective = space.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(annealer.Best).Criteria);
            Assert.Equal(objective, space.Goal.ToObjective(annealer.BestCost));
            Assert.InRange(annealer.BestCost, 0, Math.Min(first, annealer.Cost));
        }
    });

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
        annealer.Begin(Plan.Earliest(space.Problem, space.Problem.AlternativeStart[..^1], [.. Enumerable.Range(0, Jobs)]));
        Assert.Equal(650, annealer.BestCost);

        Assert.InRange(annealer.Advance(trials: 2000, temperature: 5, new Rng(1)), 1, double.MaxValue);
        annealer.Advance(trials: 5000, temperature: 0, new Rng(2));

        Assert.Equal(364, annealer.BestCost);
    }
}
