using ClosedXML.Excel;
using FjsspNfa.Cli;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Cli;

/// <summary>Pins, overtime, promises, advice and spans, from a planner's own tables.</summary>
public sealed class PlannersDayTests : IDisposable
{
    private readonly Scratch scratch = new();

    public PlannersDayTests()
    {
        scratch.Write("shop/Routings.csv",
            "Part,Op,Machine,Setup (min),Run (min/pc)\nAxle,10,Saw,30,9\nAxle,20,Mill,0,6\nBolt,10,Saw,0,12\n");
        scratch.Write(
            "shop/Orders.csv", "Order,Part,Qty,Due,Customer\nA:1,Axle,50,2027-01-04,Hydrax\nB,Axle,10,2027-01-08,Norco\n");
        scratch.Write("shop/Shifts.csv", "Machine,Days,From,To\n,Mon-Fri,06:00,14:00\n");
        scratch.Write("shop/Settings.csv", "Setting,Value\nPlan start,2027-01-04 06:00\n");
        Fjssp.Run("solve", Shop, "--output", Plan).Exits(0);
    }

    private string Shop => scratch["shop"];

    private string Plan => scratch["plan.xlsx"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Replan_WithOvertime_LeadsWithWhatGotBetter()
    {
        string[] lines = Replan("--overtime", "Mill=2027-01-04T14:00..2027-01-04T19:00").Exits(0).Output.Split('\n');

        Assert.Equal(["No order has become late or later.", "Now on time: A:1 was late by 11 h."], lines[1..3]);
    }

    [Fact]
    public void Replan_APinAndItsLifting_AreBothRemembered()
    {
        Replan("--pin", "A:1:20=Mill@2027-01-06T07:00", "--output", scratch["pinned.xlsx"]).Exits(0);
        string StartOf(params string[] flags) =>
            Fjssp.Run(["replan", Shop, scratch["pinned.xlsx"], "--now", "0", "--json", .. flags])
            .Exits(0).Json.GetProperty("operations")[1].GetProperty("startAt").GetString()!;

        Assert.Equal("2027-01-06T07:00", StartOf());
        Assert.Equal("2027-01-05T06:00", StartOf("--unpin", "A:1:20"));
    }

    [Theory]
    [InlineData("--pin", "B:30=Mill", "Its steps are 10 and 20")]
    [InlineData("--pin", "B=Mill", "JOB:STEP=MACHINE[@TIME]")]
    [InlineData("--unpin", "B", "JOB:STEP")]
    [InlineData("--overtime", "Mill=2027-01-05T14:00..2027-01-04T19:00", "ends before it starts")]
    [InlineData("--overtime", "Mil=..2027-01-04T19:00", "Did you mean \"Mill\"?")]
    [InlineData("--back", "Mill", "does not have \"Mill\" down")]
    [InlineData("--to", "2027-01-03", "before it starts")]
    public void Replan_ABadFlag_IsRefusedWithItsCause(string flag, string value, string cause) =>
        Assert.Contains(cause, Replan(flag, value).Exits(2).Error);

    [Theory]
    [InlineData("replan", "--now", "0")]
    [InlineData("promise", "--job", "B")]
    public void EarlierPlan_AsAnOutput_IsNeverOverwritten(string command, string flag, string value) =>
        Fjssp.Run(command, Shop, Plan, flag, value, "--output", Plan).IsRefusedWith("never overwritten");

    [Fact]
    public void Promise_AProductAndAQuantity_GivesTheDateAndWhoWouldPay()
    {
        string[] line = ["promise", Shop, Plan, "--product", "Bolt", "--quantity", "20"];

        var outcome = Fjssp.Run(
            [.. line, "--json", "--output", scratch["new.json"], "--output-instance", scratch["today.json"]]).Exits(0);

        var promise = outcome.Json.GetProperty("promise");
        Assert.Equal(("New Bolt", "2027-01-05T10:00"),
            (promise.GetProperty("job").GetString(), promise.GetProperty("completionAt").GetString()));
        Assert.True(Given.MatchesSchema("result", outcome.Output));
        Assert.Equal([("A:1", 1200)], ResultFile.Read(scratch["new.json"]).Promise!.Harmed);
        Fjssp.Run("check", scratch["today.json"], scratch["new.json"]).Exits(0);
        Assert.Contains(
            "1 d sooner, by Mon 2027-01-04 10:00.\nLate or later in that case: A:1 by 20 h.", Fjssp.Run(line).Output);
    }

    [Theory]
    [InlineData("\"Blot\" has no routing. Did you mean \"Bolt\"?", "--product", "Blot", "--quantity", "2")]
    [InlineData("a quantity of 0", "--product", "Bolt", "--quantity", "0")]
    [InlineData("has a job \"B\" already", "--product", "Bolt", "--quantity", "2", "--job", "B")]
    [InlineData("\"C\" is no job", "--job", "C")]
    [InlineData("--quantity N", "--product", "Bolt")]
    public void Promise_ABadOrder_IsRefusedWithItsCause(string cause, params string[] flags) =>
        Assert.Contains(cause, Fjssp.Run(["promise", Shop, Plan, .. flags]).Exits(2).Error);

    [Fact]
    public void Promise_AProductOfAShopWithoutRoutings_CopiesAnOrderOfThatQuantityOrSaysWhyNot()
    {
        Fjssp.Run("convert", Shop, "--output", scratch["shop.json"]).Exits(0);
        Outcome Ask(string quantity) =>
            Fjssp.Run("promise", scratch["shop.json"], Plan, "--product", "Axle", "--quantity", quantity);

        Assert.Contains("New Axle can be finished by Tue 2027-01-05 12:00", Ask("10").Exits(0).Output);
        Ask("11").IsRefusedWith("no times per piece");
    }

    [Fact]
    public void Advise_WithAFolder_SavesShopsAndPlansThatCheckAccepts()
    {
        var outcome = Fjssp.Run("advise", Shop, Plan, "--json", "--output", scratch["advice"]).Exits(0);

        var advice = outcome.Json.GetProperty("advice").EnumerateArray().ToList();
        Assert.Equal(("overtime", "Mill"),
            (advice[0].GetProperty("kind").GetString(), advice[0].GetProperty("subject").GetString()));
        Assert.All(advice, each =>
        {
            var check = Fjssp.Run(
                "check", each.GetProperty("instance").GetString()!, each.GetProperty("plan").GetString()!, "--json");
            Assert.Equal(each.GetProperty("objective").GetDecimal(), check.Exits(0).Number("objective"));
            Assert.InRange(check.Number("objective"), 0, outcome.Number("baseline") - 1);
        });
        Assert.Contains("Now on time: A:1.", Fjssp.Run("advise", Shop, Plan).Exits(0).Output);
    }

    [Fact]
    public void Report_ForOneDay_ListsThatDayAndStillHoldsTheWholePlan()
    {
        Fjssp.Run("report", Shop, Plan, "--to", "2027-01-04", "--output", scratch["day.xlsx"], "--output",
            scratch["day.csv"]).Exits(0);

        using var book = new XLWorkbook(scratch["day.xlsx"]);
        var saw = book.Worksheet("Saw");
        var row = saw.Row(1).CellsUsed().ToDictionary(cell => cell.GetString(), cell => cell.CellBelow().GetString());
        Assert.Equal(2, saw.RowsUsed().Count());
        Assert.Equal(["A:1", "10", "Axle", "50", "Hydrax", "Mill"],
            ((string[])["Job", "Routing step", "Product", "Quantity", "Customer", "Goes to"]).Select(key => row[key]));
        Assert.Equal(2, File.ReadAllLines(scratch["day.csv"]).Length);
        Fjssp.Run("check", Shop, scratch["day.xlsx"]).Exits(0);
    }

    [Fact]
    public void Check_AReplannedPlanAgainstTheExport_BelievesItsOvertimeOnlyWhenToldTo()
    {
        Replan("--overtime", "Mill=2027-01-04T14:00..2027-01-04T19:00", "--output", scratch["new.xlsx"]).Exits(0);

        Assert.Contains("--replanned", Fjssp.Run("check", Shop, scratch["new.xlsx"]).Exits(1).Error);
        Fjssp.Run("check", Shop, scratch["new.xlsx"], "--replanned").Exits(0);
        Fjssp.Run("report", Shop, scratch["new.xlsx"], "--output", scratch["new.html"]).Exits(0);
    }

    /// <summary>Nobody waits for it, so a fault in it would only make the first plan slower.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rehearsal_RepairsItsPlanWithoutASearch(bool hasPins) =>
        Assert.True(Rehearsal.Repair(hasPins).Result is { Status: SolveStatus.Feasible, Run.Strategy: [] });

    private Outcome Replan(params string[] flags) => Fjssp.Run(["replan", Shop, Plan, "--now", "0", .. flags]);
}
