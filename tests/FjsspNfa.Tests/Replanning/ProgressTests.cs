using static FjsspNfa.Tests.Support.TextPlans;

namespace FjsspNfa.Tests.Replanning;

/// <summary>Reports by step number, status and quantity.</summary>
public sealed class ProgressTests
{
    /// <summary>A's step 10 takes 20 of setup and 80 of run.</summary>
    private const string Routes = "@ops\nOrder,Op,Machine,Qty,Setup (min),Run (min/pc)\n"
        + "A,10,Saw,40,20,2\nA,20,Mill|Lathe,40,0,1\nB,10,Saw,10,0,3\n";

    private const string Progress = "@progress\nOrder,Op,Machine,Status,Qty done,Actual start\n";
    private const string Plan = "A 1 Saw 0 100, A 2 Lathe 100 140, B 1 Saw 100 130";

    [Theory]
    [InlineData("A,10,,done,,", 110, Plan)]
    [InlineData("A,10,,done,,", 70, "A 1 Saw 0 70, A 2 Lathe 70 110, B 1 Saw 70 100")]
    [InlineData("A,10,,,40,", 70, "A 1 Saw 0 70, A 2 Lathe 70 110, B 1 Saw 70 100")]
    [InlineData("A,20,,done,,", 150, Plan)]
    [InlineData("A,20,Mill,done,,", 150, "A 1 Saw 0 100, A 2 Mill 100 140, B 1 Saw 100 130")]
    [InlineData("A,10,,running,,", 70, Plan)]
    [InlineData("A,10,,In progress,,", 120, "A 1 Saw 0 120, A 2 Lathe 120 160, B 1 Saw 120 150")]
    [InlineData("A,10,,running,10,", 70, "A 1 Saw 0 130, A 2 Lathe 130 170, B 1 Saw 130 160")]
    [InlineData("A,10,,open,30,5", 70, "A 1 Saw 5 90, A 2 Lathe 90 130, B 1 Saw 90 120")]
    [InlineData("A,10,,done,,5", 70, "A 1 Saw 5 70, A 2 Lathe 70 110, B 1 Saw 70 100")]
    [InlineData("A,20,,,,105", 110, "A 1 Saw 0 100, A 2 Lathe 105 145, B 1 Saw 100 130")]
    [InlineData("A,10,,open,,", 70, "A 1 Saw 70 170, A 2 Lathe 170 210, B 1 Saw 170 200")]
    public void Replan_APartialReport_IsCompletedFromThePlan(string row, decimal now, string expected) =>
        Assert.Equal(expected, TextOf(Replan(Routes + Progress + row, Plan, new() { Now = now })));

    [Fact]
    public void Replan_AQuantityOnAMachineThatIsDown_GoesOnAfterTheRepair() => Assert.StartsWith(
        "A 1 Saw 0 260,",
        TextOf(Replan(Routes + Progress + "A,10,,,10,", Plan, new() { Now = 70, Down = [new("Saw", new(60, 200))] })));

    [Fact]
    public void Replan_AStatusWithoutTimes_IsAReportButNeverAnActualTime()
    {
        var (today, result) = Replan(Routes + Progress + "A,10,,done,,", Plan, new() { Now = 110 });

        Assert.Equal(Assumption.Times, today.Jobs[0].Operations[0].Assumed);
        Assert.Equal(2, result.Assumed);
        Assert.Equal(Assumption.Times, Given.Parse(Given.Content(today)).Jobs[0].Operations[0].Assumed);
    }

    [Fact]
    public void Replan_AStartOnOneDayAndAnEndOnTheNext_KeepsThatStart()
    {
        var monday = Replan(Routes + Progress + "A,10,,,,5", Plan, new() { Now = 70 }).Result.Schedule!;

        var tuesday = Replan(Routes + "@progress\nOrder,Op,Actual end\nA,10,120", monday, new() { Now = 125 });

        Assert.StartsWith("A 1 Saw 5 120,", TextOf(tuesday));
    }

    [Fact]
    public void Read_StatusesWithoutAPlan_PutDoneWorkBeforeNowAndTheRestAfter()
    {
        var shop = TextTables.Read(Routes + Progress + "A,10,,done,,\nB,10,,,4,");

        Assert.Equal(new FixedWork("Saw", -100, 0), shop.Jobs[0].Operations[0].Fixed);
        Assert.Equal(new FixedWork("Saw", -12, 18), shop.Jobs[1].Operations[0].Fixed);
    }

    [Theory]
    [InlineData("A,10,,,41,", "line 2", "\"41\" are done, but \"A\" has only 40")]
    [InlineData("A,10,,,-1,", "line 2", "cannot be negative")]
    [InlineData("A,30,,done,,", "line 2", "Its steps are 10 and 20")]
    [InlineData("A,10,,soso,,", "line 2", "does not say how far")]
    [InlineData("C,10,,done,,", "line 2", "\"C\" is no job")]
    public void Replan_ABadReport_IsRefusedWithItsPlace(string row, string place, string cause)
    {
        string message =
            Assert.Throws<InputException>(() => Replan(Routes + Progress + row, Plan, new() { Now = 70 })).Message;

        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }
}
