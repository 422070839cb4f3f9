using FjsspNfa.Engine.Prices;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Engine.Bounds;

public sealed class DeadlinePricesTests
{
    private const int LongestTested = 3000;

    /// <summary>Of every kind, with setups and calendars too, and each with its least makespan in ticks.</summary>
    private static IEnumerable<(PreparedShop Shop, int Optimum)> Shops =>
        from tiny in TinyShops.Solved(200)
            .Concat(TinyShops.Seeds(200).Select(seed => new SolvedShop(new DegenerateShops(seed).Make())))
            .Concat(TinyShops.Seeds(100).Select(QueuedShops.Make).Select(TinyShops.Remembered))
            .Concat(TinyShops.Maintained(60).Select(TinyShops.Remembered))
        where tiny.IsFeasible && tiny.HasOpenWork
        let shop = TinyShops.Prepare(tiny.Instance with { Weights = Weights.MakespanOnly })
        let optimum = shop.Problem.ToTicks(tiny.Reached.Min(criteria => criteria.Makespan))
        where shop.IsFeasible && optimum <= LongestTested
        select (shop, optimum);

    [Fact]
    public void Bound_TinyShops_NeverExceedsBruteForce_AndOftenBeatsTheQuickBounds()
    {
        int raised = 0;
        foreach (var (shop, optimum) in Shops)
        {
            int bound = BoundOf(shop, most: optimum + 20);

            Assert.InRange(bound, 0, optimum);
            raised += bound > shop.SpaceFor(shop.Goal).Bounds.MachineLoad ? 1 : 0;
        }

        Assert.True(raised > 50, $"Only {raised} were raised.");
    }

    [Fact]
    public void At_AnyPrices_NeverRefutesTheOptimum() => Assert.All(Shops.Index(), each =>
    {
        var (random, (shop, optimum)) = (new Random(each.Index), each.Item);
        var priced = new PricedShop(shop.Problem, Grid.Over(optimum + 5, cell: 1), pricesFamilies: _ => true);
        for (int round = 0; round < 5; round++)
        {
            float Price() => random.Next(round + 1) == 0 ? random.NextSingle() * 1.5f * priced.Tariffs.MostPrice : 0;
            float[][] prices = Array.ConvertAll(priced.Tariffs.NewRows(), row => Array.ConvertAll(row, _ => Price()));

            priced.Tariffs.Cells = optimum + random.Next(2);
            var (demand, supply) = priced.At(prices);

            Assert.True(demand <= supply);
        }
    });

    [Fact]
    public void Bound_ShopsWithFrequentMaintenance_NeverExceedsTheTextbookModelsOptimum() =>
        Assert.All(TinyShops.Seeds(12), seed =>
        {
            var instance = RandomShop.Generate(new ShopRecipe
            {
                Jobs = 5,
                Machines = 4,
                Operations = new(4, 4),
                Durations = new(3, 15),
                MaintenanceTasks = new(3, 5),
                MaintenanceDurations = new(1, 4),
                WindowSlack = new(0, 5),
                Seed = seed,
            });
            var solved = Solver.Solve(instance, Given.AmpleTime with { Method = Method.CpsatPlain });

            Assert.Equal(SolveStatus.Optimal, solved.Status);
            Assert.InRange(BoundOf(TinyShops.Prepare(instance), (int)solved.Objective! + 20), 0, solved.Objective.Value);
        });

    /// <summary>
    /// The machine stops from 5 to 6 and from 11 to 12, so only one operation of 3 fits before each stop.
    /// </summary>
    [Fact]
    public void Bound_GapsTooShortForTwo_CountsWhatIsLost()
    {
        var shop = TinyShops.Prepare(Given.Parse("3 1\n1 1 1 3\n1 1 1 3\n1 1 1 3\n2 1 5 6 1 11 12"));

        Assert.True(shop.SpaceFor(shop.Goal).Bounds.MachineLoad < 15);
        Assert.Equal(15, BoundOf(shop, most: 30));
    }

    private static int BoundOf(PreparedShop shop, int most)
    {
        var bounds = shop.SpaceFor(shop.Goal).Bounds;
        var prices = new DeadlinePrices(shop.Problem, (int)bounds.Least.Makespan, most, bounds.Prices, _ => true);
        while (!prices.IsDone)
        {
            prices.Step();
        }

        return prices.Bound;
    }
}
