using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Tests.Engine.Construction;

public sealed class JohnsonOrderTests
{
    [Fact]
    public void Places_TwoMachineFlowShop_FollowJohnsonsRule()
    {
        var order = new JohnsonOrder(new Problem(Given.Parse("""
            4 2
            2 1 1 8 1 2 4
            2 1 1 1 1 2 9
            2 1 1 9 1 2 1
            2 1 1 4 1 2 8
            """)));

        Assert.All(Enumerable.Range(1, 20), seed => Assert.Equal([0.5, 0, 0.75, 0.25], order.Places(new Rng(seed))));
    }
}
