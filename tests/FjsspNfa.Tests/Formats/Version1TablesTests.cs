using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

/// <summary>
/// Tables that the first release read, with the routes that it gave them, in which today's reader might see more.
/// </summary>
public sealed class Version1TablesTests
{
    private const string Header = "Job,Operation,Machine,Duration";

    [Theory]
    [InlineData(Header + ",Due date\nA,1,S,3,2027-01-05", "A: S=3", "--plan-start")]
    [InlineData(Header + ",Due\nA,1,S,3,5\nA,2,S,1,6", "A: S=3 > S=1", "Make them agree")]
    [InlineData(Header + ",Weight,Setup\nA,1,S,3,heavy,yes", "A: S=3", "\"yes\" is not a number")]
    [InlineData(Header + ",Predecessor\nA,1,S,3,PO 17", "A: S=3", "\"Predecessor\") is ignored")]
    [InlineData(Header + ",Machine 2\nA,1,S,3,T", "A: S=3", "\"Machine 2\") is ignored")]
    [InlineData("Job,Op,Machine,Time (min/piece),Qty\nA,1,S,3,0", "A: S=3", "is 0")]
    [InlineData("Job,Op,H,D,S,A\nA,1,1,2,3,4", "A: A=4|D=2|H=1|S=3", "read as machines")]
    [InlineData(
        "Job,Op,Press (S),Press (H),Saw (min)\nA,1,1,2,3", "A: Press (H)=2|Press (S)=1|Saw (min)=3", "read as machines")]
    [InlineData("Job,Op,M1,T1,M2,T2\nA,1,1,2,3,4", "A: M1=1|M2=3|T1=2|T2=4", "read as machines")]
    [InlineData("Job,Op,Type A press,Kiln\nA,1,1,2", "A: Kiln=2|Type A press=1", "read as machines")]
    [InlineData("Job,Op,Machining,Shipping\nA,1,1,2", "A: Machining=1|Shipping=2", "read as machines")]
    public void Parse_AColumnThatCannotBeUsed_IsReadAsBeforeWithAWarning(string csv, string routes, string warning)
    {
        var shop = Given.Parse(csv);

        Assert.Equal(routes, shop.Routes());
        Assert.False(shop.HasOrderTerms);
        Assert.Contains(shop.Warnings, each => each.Contains(warning, StringComparison.Ordinal));
    }

    [Fact]
    public void Parse_NamesWithSeparators_StayWhole() =>
        Assert.Equal("A: Mill, 5-axis=3 > Saw/Deburr=1", Given.Parse(
            Header + "\nA,1,\"Mill, 5-axis\",3\nA,2,Saw/Deburr,1").Routes());

    [Fact]
    public void Parse_ASheetThatCannotBeUsed_IsIgnoredWithAWarning()
    {
        var shop = Given.Parse(Workbooks.Of(Header + "\nA,1,S,3", "Order,Due\nB,4"));

        Assert.Equal("A: S=3", shop.Routes());
        Assert.Contains("\"B\" has no routing", Assert.Single(shop.Warnings));
    }

    [Fact]
    public void Parse_MaintenanceWithMoreColumns_KeepsItsWindow() => Assert.Equal(
        11, Given.Parse(Workbooks.Of(
            Header + "\nA,1,S,3", "Machine,Duration,Earliest end,Latest start,Due\nS,2,3,9,4")).Tasks.Single().LatestEnd);

    [Fact]
    public void Parse_WithTheColumnIgnored_GivesTheOldReading()
    {
        const string Csv = Header + ",Setup,Due\nA,1,S,3,2,9";
        var options =
            new ReadOptions { Columns = new Dictionary<string, string> { ["Setup"] = "ignore", ["due"] = "ignore" } };

        Assert.Equal(("A: S=5", 9), (Given.Parse(Csv).Routes(), Given.Parse(Csv).Jobs[0].Due));
        Assert.Equal(Given.Content(Given.Parse(Header + "\nA,1,S,3")), Given.Content(Given.Parse(Csv, options)));
    }

    [Fact]
    public void Parse_WithAFlagOfToday_RefusesWhatItWouldHaveIgnored() => Assert.Throws<InputException>(() =>
        Given.Parse(Header + ",Due\nA,1,S,3,5/1/2027", new() { PlanStart = "2027-01-04", Unit = ClockUnit.Hour }));
}
