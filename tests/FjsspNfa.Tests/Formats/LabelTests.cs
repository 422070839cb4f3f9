using FjsspNfa.Formats;
using FjsspNfa.Reports;

namespace FjsspNfa.Tests.Formats;

/// <summary>What people call things travels with the plan, and changes nothing in it.</summary>
public sealed class LabelTests : IDisposable
{
    private readonly Scratch scratch = new();

    public LabelTests()
    {
        scratch.Write("shop/routings.csv", "Part,Op No,Machine,Time per piece,Drawing\nHub,10,X,2,D-1\nHub,20,Y,3,D-2");
        scratch.Write("shop/orders.csv", "Order,Part,Quantity,Customer\nA,Hub,4,=North & <b>");
        scratch.Write("shop/machines.csv", "Machine,Name\nX,Old saw\nY,New mill");
        scratch.Write("shop/people.csv", "Operator,Skills,Phone\nP1,X,ext 12");
    }

    private string Shop => scratch["shop"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Read_TextThatOnlyDescribes_BecomesLabelsWithoutAWarning()
    {
        var shop = InstanceFile.Read(Shop);

        Assert.Empty(shop.Warnings);
        Assert.Equal(["Hub", "4", "=North & <b>"], shop.Jobs[0].Labels.Values);
        Assert.Equal(
            [("10", "D-1"), ("20", "D-2")], shop.Operations.Select(step => (step.Number, step.Labels["Drawing"])));
        Assert.Equal(("Old saw", "ext 12"), (shop.Machines[0].Labels["Name"], shop.Resources[0].Labels["Phone"]));
    }

    [Theory]
    [InlineData("copy.json")]
    [InlineData("copy.xlsx")]
    public void Convert_KeepsLabelsAndNumbers(string name)
    {
        Assert.Empty(Fjssp.Run("convert", Shop, "--output", scratch[name]).Exits(0).Error);

        string copy = Given.Content(WorkbookFile.ReadInstance(scratch[name]));
        Assert.Equal(Given.Content(InstanceFile.Read(Shop)), copy);
        Assert.True(Given.MatchesSchema("instance", copy));
    }

    [Fact]
    public void Solve_ShowsThemInEveryOutputAndKeepsPositionsInJson()
    {
        var outcome = Fjssp.Run(
            "solve", Shop, "--json", "--output", scratch["plan.csv"], "--output", scratch["plan.html"]).Exits(0);
        var last = outcome.Json.GetProperty("operations")[1];

        Assert.True(Given.MatchesSchema("result", outcome.Output));
        Assert.Equal((2, "20"), (last.GetProperty("operation").GetInt32(), last.GetProperty("number").GetString()));
        Assert.All(["Hub", "'=North & <b>", "D-2", ",20,"], text =>
            Assert.Contains(text, File.ReadAllText(scratch["plan.csv"])));
        Assert.Contains("North &amp; &lt;b&gt;", File.ReadAllText(scratch["plan.html"]));
        Fjssp.Run("check", Shop, scratch["plan.csv"]).Exits(0);
    }

    [Fact]
    public void Progress_OnASavedShop_MayUseTheStepsNumber()
    {
        Fjssp.Run("convert", Shop, "--output", scratch["saved.json"]).Exits(0);
        string progress = scratch.Write("progress.csv", "Job,Operation,Machine,Actual start,Actual end\nA,10,X,0,9");

        var shop = InstanceFile.Read(scratch["saved.json"], new() { TablePaths = [progress], TypedNow = "9" });

        Assert.Equal([9, null], shop.Operations.Select(step => step.Fixed?.End));
    }
}
