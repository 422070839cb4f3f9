using FjsspNfa.Checking;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Proofs;

public sealed class ParetoTests
{
    [Theory]
    [InlineData("4x5", "12/12/40 13/9/40")]
    [InlineData("8x8", "16/16/111 17/15/105 18/16/103")]
    [InlineData("10x10", "8/7/61 9/8/60")]
    [InlineData("15x10", "12/11/107 12/12/104")]
    public void Find_PaperInstance_GivesItsKnownFront(string size, string expected) => Assert.Equal(
        expected,
        string.Join(' ', CompleteFront(Given.Paper(size)).Select(point => $"{point.Makespan}/{point.MaxWorkload}/{point.TotalWorkload}")));

    [Fact]
    public void Find_TinyShops_EqualsBruteForce() => Assert.All(
        TinyShops.Solved(80), tiny => Assert.Equal(tiny.Front(Criterions.Classic), CompleteFront(tiny.Instance)));

    [Fact]
    public void Find_AnyTwoOrThreeCriteria_EqualsBruteForce() => Assert.All(TinyShops.Solved(80).Index(), each =>
    {
        var criteria = RandomOrders.FrontCriteria(new Random(each.Index));

        Assert.Equal(each.Item.Front(criteria), CompleteFront(each.Item.Instance, Given.AmpleTime with { FrontCriteria = criteria }));
    });

    [Fact]
    public void Find_OutOfTime_GivesUndominatedPointsMarkedIncomplete()
    {
        var front = Pareto.Find(Given.HardShop, new() { TimeLimit = TimeSpan.FromMilliseconds(1) });

        Assert.False(front.IsComplete);
        Assert.NotEmpty(front.Points);
        Assert.All(front.Points, point =>
            Assert.Single(front.Points, other => BruteForce.IsAtMost(other.Criteria, point.Criteria, Criterions.Classic)));
    }

    [Fact]
    public void Find_CpSatContradictsASchedule_IsNotComplete()
    {
        using var engine = FaultyEngine.Overbounding;
        var shop = TinyShops.Prepare(Given.Paper("8x8"), Given.AmpleTime, engine, engine.Struck);

        var front = Pareto.FindPrepared(shop, engine.Struck);

        Assert.False(front.IsComplete);
        Assert.Contains("contradicts", front.Warnings[0]);
    }

    private static List<Criteria> CompleteFront(Instance instance, SolverOptions? options = null)
    {
        var front = Pareto.Find(instance, options ?? Given.AmpleTime);
        Assert.True(front.IsComplete);
        return [.. front.Points.Select(point => Checker.Check(instance, point.Schedule).Criteria!)];
    }
}
