using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Grasp;
using FjsspNfa.Engine.Search.Tabu;

namespace FjsspNfa.Tests.Engine.Search.Tabu;

public sealed class TabuSearchTests
{
    [Fact]
    public void Advance_FromARelinkedPlan_GivesACheckedPlanThatIsNoWorse() => Assert.All(
        TinyShops.LargerForTabu(200, mostOperations: 40).Concat(TinyShops.PlantsForTabu(1500, mostOperations: 40)), each =>
    {
        var (shop, space) = each;
        var (random, search) = (new Rng(1), new TabuSearch(space));
        var start = Relinked(space, random);

        search.Begin(start);
        search.Advance(500, random);

        decimal CheckedObjective(Plan plan) => shop.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(plan).Criteria);
        Assert.InRange(CheckedObjective(search.Best), 0, CheckedObjective(start));
    });

    [Fact]
    public void Advance_InAWindow_GainsAndHoldsTheRestStill()
    {
        int gains = 0;
        foreach (var (index, (shop, space)) in TinyShops.LargerForTabu(400, mostOperations: 40).Index())
        {
            var (random, search) = (new Rng(index), new TabuSearch(space));
            var start = Relinked(space, random);
            int[] order = start.NodesInOrder();
            int first = random.Next(order.Length / 2), end = first + (order.Length / 2);

            search.Begin(start, first..end);
            search.Advance(300, random);

            // Work of no duration has no order that a plan could show.
            int[] held = [.. order[..first].Concat(order[end..]).Where(node => start.DurationOf(node) > 0)];
            IEnumerable<(int Node, int Alternative)> HeldIn(Plan plan) =>
                plan.NodesInOrder().Intersect(held).OrderBy(plan.MachineOf).Select(node => (node, plan.Choice[node]));
            decimal CheckedObjective(Plan plan) => shop.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(plan).Criteria);
            Assert.Equal(HeldIn(start), HeldIn(search.Best));
            Assert.InRange(CheckedObjective(search.Best), 0, CheckedObjective(start));
            gains += CheckedObjective(search.Best) < CheckedObjective(start) ? 1 : 0;
        }

        Assert.True(gains > 100, $"Only {gains} searches gained.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Advance_OnceWarm_AllocatesNothing(bool hasAssembly)
    {
        var shop = TinyShops.Prepare(Given.HardShop with
        {
            Weights = new() { Makespan = 5, MaxWorkload = 3, TotalWorkload = 2 },
            Jobs = [Given.HardShop.Jobs[0] with { After = hasAssembly ? ["J2", "J3"] : [] },
                .. Given.HardShop.Jobs.Skip(1)],
        });
        var space = shop.SpaceFor(shop.Goal);
        var (random, search) = (new Rng(1), new TabuSearch(space));
        search.Begin(TinyShops.RandomPlan(space, random));
        search.Advance(2000, random);

        long before = GC.GetAllocatedBytesForCurrentThread();
        bool madeAllMoves = search.Advance(2000, random);

        Assert.Equal((true, before), (madeAllMoves, GC.GetAllocatedBytesForCurrentThread()));
    }

    private static Plan Relinked(SearchSpace space, Rng random) =>
        new PathRelinking(space).Between(TinyShops.RandomPlan(space, random), TinyShops.RandomPlan(space, random), random);
}
