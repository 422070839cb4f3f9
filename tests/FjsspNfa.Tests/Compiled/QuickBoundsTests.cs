namespace FjsspNfa.Tests.Compiled;

public sealed class QuickBoundsTests
{
    [Fact]
    public void Bounds_TinyShops_NeverExceedBruteForce() => Assert.All(TinyShops.Solved(1500), tiny =>
    {
        var shop = TinyShops.Prepare(tiny.Instance);
        var bounds = shop.SpaceFor(shop.Goal).Bounds;

        Assert.InRange(shop.Goal.ToObjective(bounds.MachineLoad), shop.Goal.ToObjective(bounds.LongestJob), tiny.Optimum);
        Assert.All(Criterions.All, criterion => Assert.InRange(shop.Problem.ToTime(bounds.Least[criterion]), 0, tiny.Front.Min(point => point[criterion])));
    });

    [Fact]
    public void MachineLoad_FixedStopAmidTheWork_CountsIt()
    {
        var shop = TinyShops.Prepare(Given.Parse("3 1\n1 1 1 4\n1 1 1 4\n1 1 1 4\n1 5 4 9"));

        Assert.Equal(17, shop.SpaceFor(shop.Goal).Bounds.MachineLoad);
    }
}
