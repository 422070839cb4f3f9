using System.Collections.Concurrent;
using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Engine.Exact;

public sealed class CpSatEngineTests
{
    private static readonly ExactModel[] OurIntervalModels = [ExactModel.Intervals, ExactModel.IntervalsWithoutLp, ExactModel.Refutation];

    [Fact]
    public void Solve_TinyShops_EveryModelAgreesWithBruteForce() => Assert.All(
        TinyShops.Solved(250).Where(tiny => tiny.HasOpenWork).Index(), each =>
    {
        var (index, tiny) = each;
        var shop = TinyShops.Prepare(tiny.Instance);
        var space = shop.SpaceFor(shop.Goal);

        Assert.All(
            [ExactModel.Relaxation, ExactModel.Sketch],
            model => Assert.InRange(shop.Goal.ToObjective(Prove(space, model).LowerBound), 0, tiny.Optimum));
        Assert.All([ExactModel.Textbook, OurIntervalModels[index % 3]], model =>
        {
            var state = Prove(space, model, isHinted: index % 2 == 0);
            Assert.Equal(tiny.Optimum, shop.Goal.ToObjective(state.LowerBound));
            Assert.Equal(tiny.Optimum, shop.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(state.Best!).Criteria));
        });
    });

    /// <summary>Here a machine has more operations than the cut tells apart, which no shop small enough to enumerate has.</summary>
    [Fact]
    public void Solve_LargerShops_CutsKeepTheTextbookOptimum() => Assert.All(
        TinyShops.Larger(60, mostOperations: 13).Concat(TinyShops.LargerPlants(40, 10, mostHorizon: 200)), each =>
    {
        long optimum = Prove(each.Space, ExactModel.Textbook).LowerBound;

        Assert.InRange(Prove(each.Space, ExactModel.Relaxation).LowerBound, each.Space.Bounds.LongestJob, optimum);
        Assert.InRange(each.Space.Bounds.MachineLoad, 0, optimum);
        Assert.Equal(optimum, Prove(each.Space, ExactModel.Intervals).LowerBound);
    });

    [Theory]
    [InlineData("4x5")]
    [InlineData("8x8")]
    [InlineData("10x10")]
    public void Hybrid_HandsCpSatACompleteHintThatItAccepts(string size)
    {
        var log = new ConcurrentQueue<string>();

        Solver.Solve(Given.Paper(size), Given.AmpleTime with { Log = log.Enqueue });

        var verdicts = log.Where(line => line.Contains("The solution hint", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(verdicts);
        Assert.All(verdicts, line => Assert.Contains("is complete and is feasible", line));
    }

    [Fact]
    public void Solve_PlantWithAnIncumbent_AcceptsItsHint() => Assert.All(
        TinyShops.LargerPlants(60, mostOperations: 7).Where(each => TinyShops.SomePlan(each.Space).Breach == 0), each =>
    {
        var log = new ConcurrentQueue<string>();

        Prove(each.Space, ExactModel.Intervals, isHinted: true, log.Enqueue);

        Assert.Contains(
            "is complete and is feasible", log.First(line => line.Contains("The solution hint", StringComparison.Ordinal)));
    });

    [Fact]
    public void Solve_WithAnIncumbent_TakesItAsItsFirstSolution()
    {
        var shop = TinyShops.Prepare(Given.Paper("8x8"));
        var log = new ConcurrentQueue<string>();

        Prove(shop.SpaceFor(shop.Goal), ExactModel.Intervals, isHinted: true, log.Enqueue);

        Assert.Contains("hint", log.First(line => line.StartsWith("#1 ", StringComparison.Ordinal)));
    }

    private static IncumbentState Prove(SearchSpace space, ExactModel model, bool isHinted = false, Action<string>? log = null)
    {
        var incumbent = new Incumbent(space.Goal, Stopwatch.StartNew());
        if (isHinted)
        {
            incumbent.Offer(TinyShops.SomePlan(space), Source.Grasp);
        }

        new CpSatEngine().Solve(space, new ExactRequest(model, Workers: 1, Seed: 1) { Log = log }, incumbent, CancellationToken.None);
        Assert.Empty(incumbent.State.Warnings);
        return incumbent.State;
    }
}
