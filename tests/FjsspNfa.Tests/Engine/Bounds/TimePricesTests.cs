using FjsspNfa.Engine.Bounds;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Engine.Bounds;

public sealed class TimePricesTests
{
    private static IEnumerable<SolvedShop> Shops => TinyShops.Solved(400)
        .Where(tiny => tiny.HasOpenWork)
        .Where(tiny => tiny.Instance.Weights is { Tardiness: > 0 } or { LateJobs: > 0 } or { FlowTime: > 0 });

    /// <summary>Few cells make the periods long.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void Bound_TinyShops_NeverExceedsBruteForce(int cells) =>
        Assert.All(Shops, tiny => Assert.InRange(BoundOf(TinyShops.Prepare(tiny.Instance), cells), 0, tiny.Optimum));

    [Fact]
    public void BoundAt_AnyPricesAndPeriods_NeverExceedsBruteForce() => Assert.All(Shops.Index(), each =>
    {
        var (random, shop) = (new Random(each.Index), TinyShops.Prepare(each.Item.Instance));
        var priced = new PricedShop(shop.Problem, shop.Goal, periods: random.Next(1, 30), periodLength: random.Next(1, 6));
        double dearest = priced.Scale * Math.Pow(10, random.Next(-1, 3));

        long bound = priced.BoundAt([.. priced.Excess.Select(_ => random.Next(2) * random.NextDouble() * dearest)]);

        Assert.True(bound * shop.Goal.Unit <= each.Item.Optimum * priced.Scale);
    });

    /// <summary>Four jobs of length 2 on one machine end at 2, 4, 6 and 8. Each alone would end at 2.</summary>
    [Fact]
    public void Bound_JobsInAQueue_CountsTheirWaiting()
    {
        var queue = Given.Parse("4 1\n1 1 1 2\n1 1 1 2\n1 1 1 2\n1 1 1 2") with { Weights = new() { FlowTime = 1 } };

        Assert.Equal(20, BoundOf(TinyShops.Prepare(queue), cells: 1000));
    }

    private static decimal BoundOf(PreparedShop shop, int cells)
    {
        const double Steps = 100;
        var space = shop.SpaceFor(shop.Goal);
        var known = TinyShops.SomePlan(space);
        var prices = new TimePrices(space.Problem, space.Goal, space.Bounds.Least, known.Score, cells);
        for (int step = 0; step < Steps; step++)
        {
            prices.Step(step / Steps);
        }

        return space.Goal.ToObjective(prices.Bound);
    }
}
