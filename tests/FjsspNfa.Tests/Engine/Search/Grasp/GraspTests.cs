using FjsspNfa.Grasp;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Engine.Search.Grasp;

public sealed class GraspTests
{
    [Theory]
    [InlineData(Method.Grasp, 1, 10)]
    [InlineData(Method.Grasp, 3, 14)]
    [InlineData(Method.PaperGrasp, 2, 3)]
    public void Solve_WithIterations_RepeatsExactly(Method method, int threads, int iterations)
    {
        Result Run(int seed) => Solver.Solve(Given.HardShop, new() { Method = method, Threads = threads, Iterations = iterations, Seed = seed });
        var first = Run(seed: 1);

        Assert.Equal((iterations, StopReason.Iterations), (first.Run.Iterations, first.Run.StoppedBy));
        Assert.Equal(first.Schedule!.Operations, Run(seed: 1).Schedule!.Operations);
        Assert.NotEqual(first.Schedule.Operations, Run(seed: 2).Schedule!.Operations);
    }

    [Fact]
    public void Solve_ShopSweptByWindows_RepeatsExactlyAndBeatsItsConstruction()
    {
        var instance = RandomShop.Generate(new ShopRecipe { Jobs = 30, Machines = 25, Operations = new(50, 50) });
        var shop = TinyShops.Prepare(instance);
        var space = shop.SpaceFor(shop.Goal);
        Result Run() => Solver.Solve(instance, new() { Method = Method.Grasp, Threads = 1, Iterations = 1 });
        var first = Run();

        Assert.Contains("tabu-windows", first.Run.Strategy);
        Assert.Equal(first.Schedule!.Operations, Run().Schedule!.Operations);
        Assert.InRange(first.Objective!.Value, first.LowerBound!.Value, 0.95m * TinyShops.SomePlan(space).Score.Makespan);
    }

    [Fact]
    public void Solve_LargePlantWithIterations_RepeatsExactlyAndBeatsItsConstruction()
    {
        var plant = RandomPlant.Generate(ShopRecipe.OfPlant(jobs: 150));
        var shop = TinyShops.Prepare(plant);
        Result Run() => Solver.Solve(plant, new() { Method = Method.Grasp, Threads = 2, Iterations = 2 });
        var first = Run();

        Assert.Equal(["quick-bounds", "dispatch", "annealing-windows"], first.Run.Strategy);
        Assert.Equal(first.Schedule!.Operations, Run().Schedule!.Operations);
        decimal constructed = shop.Goal.ToObjective(shop.Goal.CostOf(TinyShops.SomePlan(shop.SpaceFor(shop.Goal)).Score));
        Assert.InRange(first.Objective!.Value, first.LowerBound!.Value, 0.9m * constructed);
    }

    [Fact]
    public void Solve_DueDatesWithIterations_RepeatsExactly()
    {
        var shop = DueDates.AddTo(Given.Paper("15x10"), factor: 0.3m);
        Result Run(int seed) =>
            Solver.Solve(shop, new() { Method = Method.Grasp, Threads = 3, Iterations = 14, Seed = seed });
        var first = Run(seed: 1).Schedule!.Operations;

        Assert.Equal(first, Run(seed: 1).Schedule!.Operations);
        Assert.NotEqual(first, Run(seed: 2).Schedule!.Operations);
    }

    [Theory]
    [InlineData(Method.Grasp, 0.98)]
    [InlineData(Method.PaperGrasp, 0.9)]
    public void Solve_TinyShops_BracketsTheOptimumAndNearlyAlwaysFindsIt(Method method, double leastShare)
    {
        var hits = TinyShops.Solved(200)
            .Where(tiny => method != Method.PaperGrasp || RuleSets.Paper.MissedIn(tiny.Instance) is [])
                .Select((tiny, index) =>
        {
            var result = Solver.Solve(tiny.Instance, new() { Method = method, Threads = 1, Iterations = 20, Bias = (Bias)(index % 5) });
            Assert.Empty(result.Warnings);
            Assert.InRange(tiny.Optimum, result.LowerBound!.Value, result.Objective!.Value);
            return result.Objective == tiny.Optimum ? 1 : 0;
        });

        Assert.InRange(hits.Average(), leastShare, 1);
    }
}
