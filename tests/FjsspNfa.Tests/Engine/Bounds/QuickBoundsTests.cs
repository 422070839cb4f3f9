using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Engine.Bounds;

public sealed class QuickBoundsTests
{
    [Fact]
    public void Bounds_TinyShops_NeverExceedBruteForce() => Assert.All(TinyShops.Solved(500), tiny =>
    {
        var shop = TinyShops.Prepare(tiny.Instance);
        var bounds = shop.SpaceFor(shop.Goal).Bounds;

        Assert.InRange(shop.Goal.ToObjective(bounds.MachineLoad), shop.Goal.ToObjective(bounds.LongestJob), tiny.Optimum);
        Assert.All(Criterions.All, criterion => Assert.InRange(
            bounds.Least[criterion] * shop.Problem.Scales.StepOf(criterion),
            0,
            tiny.Reached.Min(point => point[criterion])));
    });

    /// <summary>The machine stops from 3 to 4 and from 7 to 8, so an operation of 4 fits only after both.</summary>
    [Fact]
    public void LongestJob_OperationFitsInNoGap_WaitsForTheLastTask()
    {
        var shop = TinyShops.Prepare(Given.Parse("1 1\n1 1 1 4\n2 1 7 8 1 3 4"));

        Assert.Equal(12, shop.SpaceFor(shop.Goal).Bounds.LongestJob);
    }

    /// <summary>The short job gives the third machine no head or tail, but the other two jobs have 5 of each.</summary>
    [Fact]
    public void MachineLoad_WorkThatMeetsOnOneMachine_CountsItsOwnHeadAndTail()
    {
        var shop = TinyShops.Prepare(Given.Parse("3 3\n3 1 1 5 1 3 6 1 1 5\n3 1 2 5 1 3 6 1 2 5\n1 1 3 1"));

        Assert.Equal(22, shop.SpaceFor(shop.Goal).Bounds.MachineLoad);
    }

    [Fact]
    public void MachineLoad_JobShops_IsNeverBelowTheBusiestMachine() => Assert.All(TinyShops.Seeds(5), seed =>
    {
        var instance = RandomShop.Generate(new ShopRecipe
        {
            Jobs = 60,
            Machines = 40,
            Operations = new(40, 40),
            Durations = new(1, 999),
            Flexibility = 1,
            Seed = seed,
        });
        var shop = TinyShops.Prepare(instance);

        decimal busiest = instance.Operations.Select(operation => operation.Durations.Single())
            .GroupBy(way => way.Key, way => way.Value).Max(durations => durations.Sum());
        Assert.True(shop.Goal.ToObjective(shop.SpaceFor(shop.Goal).Bounds.MachineLoad) >= busiest);
    });

    [Fact]
    public void MachineLoad_FixedStopAmidTheWork_CountsIt()
    {
        var shop = TinyShops.Prepare(Given.Parse("3 1\n1 1 1 4\n1 1 1 4\n1 1 1 4\n1 5 4 9"));

        Assert.Equal(17, shop.SpaceFor(shop.Goal).Bounds.MachineLoad);
    }
}
