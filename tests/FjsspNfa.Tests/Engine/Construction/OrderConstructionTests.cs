using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Tests.Engine.Construction;

public sealed class OrderConstructionTests
{
    [Fact]
    public void BuildAndCross_AnyRecipe_GiveCheckedPlans() => Assert.All(TinyShops.Larger(200, mostOperations: 40), each =>
    {
        var (shop, space) = each;
        var (construction, random) = (new OrderConstruction(space, new Energy(space.Problem, space.Goal)), new Rng(1));

        var one = construction.Build(Recipe.Usual.Varied(random), routing: null, CancellationToken.None);
        var routed = construction.Build(Recipe.Usual.Varied(random), one.Choice, CancellationToken.None);
        var other = construction.Build(Recipe.Usual.Varied(random), routing: null, CancellationToken.None);
        var triaged = construction.BuildByTriage(Recipe.Usual, trials: 10, random, CancellationToken.None);
        Plan[] crossed = [construction.Cross(one, other, random), construction.Cross(other, one, random)];

        Assert.Equal(one.Choice, routed.Choice);
        Assert.All([one, routed, triaged, .. crossed], plan =>
            Assert.Equal(
                space.Goal.Source.ObjectiveOf(shop.Converter.ToSchedule(plan).Criteria),
                space.Goal.ToObjective(space.Goal.CostOf(plan.Score))));
    });
}
