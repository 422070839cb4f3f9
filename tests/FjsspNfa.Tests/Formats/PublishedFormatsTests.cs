using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

/// <summary>The formats of Taillard, the OR-Library and job_shop_lib, with invented numbers.</summary>
public sealed class PublishedFormatsTests
{
    private const string FlowShop = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n";
    private const string Rule = " ++++++++\n";

    private const string Collection = "Two shops.\n" + Rule + " instance one\n" + Rule + " First, 1x1\n 1 1\n 0 4\n" + Rule
        + " instance two\n" + Rule + " Second\n 1 2\n 1 5 0 6\n" + Rule + " END OF DATA\n";

    [Theory]
    [InlineData(FlowShop + "3 2 77 20 10\nprocessing times :\n1 2 3\n4 5 6\n", null,
        "J1: M1=1 > M2=4; J2: M1=2 > M2=5; J3: M1=3 > M2=6")]
    [InlineData(
        FlowShop + "1 1 7 1 1\rprocessing times :\r1\r" + FlowShop + "1 1 7 2 2\nprocessing times :\n2", "2", "J1: M1=2")]
    [InlineData(Collection, "two", "J1: M2=5 > M1=6")]
    [InlineData(Collection, "1", "J1: M1=4")]
    [InlineData(
        """{"duration_matrix": [[3, 4]], "machines_matrix": [[[0, 2], [1]]], "deadlines_matrix": [[null, null]]}""",
        null, "J1: M1=3|M3=3 > M2=4")]
    public void Parse_APublishedFormat_GivesItsRoutes(string text, string? pick, string routes) =>
        Assert.Equal(routes, Given.Parse(text, new ReadOptions { Pick = pick }).Routes());

    [Theory]
    [InlineData(Collection, "--pick")]
    [InlineData(FlowShop + "2 2 77 20 10\nprocessing times :\n1 2\n4\n", "line 5")]
    [InlineData("""{"duration_matrix": [[3, 4]], "machines_matrix": [[0]]}""", "differ")]
    [InlineData("""{"duration_matrix": [[3]], "machines_matrix": [[0]], "deadlines_matrix": [[9]]}""", "deadlines")]
    public void Parse_ADoubtOrAFault_IsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Given.Parse(text)).Message);
}
