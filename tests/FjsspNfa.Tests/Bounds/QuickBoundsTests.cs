namespace FjsspNfa.Tests.Bounds;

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

    [Fact]
    public void MachineLoad_FixedStopAmidTheWork_CountsIt()
    {
        var shop = TinyShops.Prepare(Given.Parse("3 1\n1 1 1 4\n1 1 1 4\n1 1 1 4\n1 5 4 9"));

        Assert.Equal(17, shop.SpaceFor(shop.Goal).Bounds.MachineLoad);
    }
}
