using ClosedXML.Excel;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Cli;

/// <summary>From a planner's files alone. A must be sawn first to be on time, and either saw can do B.</summary>
public sealed class ReplanCommandTests : IDisposable
{
    private const string Operations =
        "Order,Step,Machine,Time (h),Due\nA,10,Saw,4,2027-01-04 11:00\nB,10,Saw,2,\nB,10,Old saw,9,";

    private readonly Scratch scratch = new();

    public ReplanCommandTests()
    {
        scratch.Write("export.csv", Operations);
        Fjssp.Run("convert", scratch["export.csv"], "--plan-start", "2027-01-04T06:00", "--output", Shop).Exits(0);
        Fjssp.Run("solve", Shop, "--output", Plan, "--output", scratch["plan.json"]).Exits(0);
    }

    private string Shop => scratch["shop.xlsx"];

    private string Plan => scratch["plan.xlsx"];

    private string[] Breakdown =>
        ["replan", Shop, Plan, "--now", "2027-01-04 07:00", "--down", "Saw=..2027-01-04T16:00", "--tolerance", "0"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Replan_AfterABreakdown_LeadsWithLateOrdersAndChangesEverywhere()
    {
        string[] outputs =
            ["--output", scratch["new.html"], "--output", scratch["new.xlsx"], "--output", scratch["new.json"]];

        string[] lines = Fjssp.Run([.. Breakdown, .. outputs]).Exits(0).Output.Split('\n');

        using var book = new XLWorkbook(scratch["new.xlsx"]);
        string page = File.ReadAllText(scratch["new.html"]);
        string[] lead =
        [
            "Now late: A by 8 h.", "Operations: 1 on another machine, 1 only with another end.",
            "  Old saw: 1 moved here.", "  Saw: 1 moved away, 1 only with another end.",
            "Not reported, and so assumed: 1 operation.",
        ];
        Assert.Equal(lead, lines[1..6]);
        Assert.Equal((lead[0], "other machine"),
            (book.Worksheet(1).Cell("B2").GetString(), book.Worksheet("Changes").Cell("A2").GetString()));
        Assert.All([lead[0], "class=\"moved\"", "class=\"earlier\"", "was on Saw"], part => Assert.Contains(part, page));
        Assert.True(Given.MatchesSchema("result", File.ReadAllText(scratch["new.json"])));
        PlanChange[] changes =
        [
            new() { Job = "A", Operation = 1, From = new("Saw", 0, 240), To = new("Saw", 0, 780) },
            new() { Job = "B", Operation = 1, From = new("Saw", 240, 360), To = new("Old saw", 60, 600) },
        ];
        Assert.Equal(changes, ResultFile.Read(scratch["new.json"]).Changes!);
    }

    [Theory]
    [InlineData("today.json")]
    [InlineData("today.xlsx")]
    public void Replan_ItsInstance_IsAcceptedByCheckAndVerify(string name)
    {
        Fjssp.Run([.. Breakdown, "--output", scratch["new.xlsx"], "--output-instance", scratch[name]]).Exits(0);

        Fjssp.Run("check", scratch[name], scratch["new.xlsx"]).Exits(0);
        Fjssp.Run("verify", scratch[name], scratch["new.xlsx"]).Exits(0);
    }

    [Theory]
    [InlineData("today.json")]
    [InlineData("today.xlsx")]
    public void Replan_ALaterReport_ReplacesWhatItsInstanceAssumed(string name)
    {
        Fjssp.Run([.. Breakdown, "--output", scratch["new.xlsx"], "--output-instance", scratch[name]]).Exits(0);
        string progress = scratch.Write(
            "progress.csv", "Order,Step,Actual start,Actual end\nA,1,2027-01-04 06:05,2027-01-04 18:00");

        var outcome = Fjssp.Run(
            "replan", scratch[name], scratch["new.xlsx"], "--table", progress, "--now", "2027-01-05T06:00",
            "--output-instance", scratch["tomorrow.xlsx"], "--json").Exits(0);

        using var book = new XLWorkbook(scratch["tomorrow.xlsx"]);
        var rows = book.Worksheet("Progress").RowsUsed().Select(row => string.Concat(
            Enumerable.Range(4, 4).Select(column => row.Cell(column).IsEmpty() ? "-" : "x")));
        Assert.Equal(["xxxx", "xx--", "--xx"], rows);
        Assert.Equal(1, outcome.Number("assumed"));
        Assert.False(outcome.Json.TryGetProperty("warnings", out _));
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.xlsx")]
    public void Replan_AShopWithALaterStart_ReadsThePlanByItsDates(string plan)
    {
        string[] today = [scratch["export.csv"], "--plan-start", "2027-01-04T08:00"];

        var outcome = Fjssp.Run(["replan", .. today, scratch[plan], "--now", "0", "--json"]).Exits(0);

        Assert.Equal(0, outcome.Json.GetProperty("changes").GetArrayLength());
        Assert.Equal(-120, outcome.Json.GetProperty("operations")[0].GetProperty("start").GetInt32());
    }

    [Fact]
    public void Replan_RunningWorkInProgress_EndsNoEarlierThanNow()
    {
        string progress = scratch.Write("progress.csv", "Order,Step,Actual start,Actual end\nA,1,2027-01-04 06:00,");

        var outcome = Fjssp.Run(
            "replan", Shop, Plan, "--table", progress, "--now", "2027-01-04T12:00", "--freeze", "2h", "--json");

        Assert.Equal(360, outcome.Exits(0).Json.GetProperty("operations")[0].GetProperty("end").GetInt32());
    }

    [Theory]
    [InlineData("--down", "Sew=1..2", "Did you mean \"Saw\"")]
    [InlineData("--down", "Saw=5..2", "ends before it starts")]
    [InlineData("--down", "Saw", "NAME=FROM..TO")]
    [InlineData("--freeze", "soon", "not a length of time")]
    [InlineData("--tolerance", "-1", "fraction")]
    public void Replan_ABadFlag_IsRefused(string flag, string value, string cause) =>
        Fjssp.Run("replan", Shop, Plan, "--now", "1", $"{flag}={value}").IsRefusedWith(cause);

    [Fact]
    public void Replan_OntoTheEarlierPlan_IsRefused() =>
        Fjssp.Run([.. Breakdown, "--output", Plan]).IsRefusedWith("never overwritten");
}
