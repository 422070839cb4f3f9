using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Tests.Engine.Construction;

public sealed class PlantConstructionTests
{
    [Fact]
    public void DispatchAndCross_AnyRule_GiveCheckedPlans() =>
        Assert.All(TinyShops.LargerPlants(300, mostOperations: 40), each =>
    {
        var (shop, space) = each;
        var (construction, random) = (new PlantConstruction(space), new Rng(1));

        var (one, other) = (construction.Varied(random, routing: null), construction.Varied(random, routing: null));
        var routed = construction.Usual(one.Choice);
        Plan[] plans = [one, other, routed, construction.Cross(one, other, random), construction.Cross(other, one, random)];

        Assert.Equal(one.Choice, routed.Choice);
        Assert.Equal(0, one.Breach);
        Assert.All(plans.Where(plan => plan.Breach == 0), plan => Assert.Equal(
            space.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(plan).Criteria),
            space.Goal.ToObjective(space.Goal.CostOf(plan.Score))));
    });
}
