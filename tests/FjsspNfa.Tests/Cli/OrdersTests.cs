using ClosedXML.Excel;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Cli;

/// <summary>
/// On one saw, Bolt goes first and Axle is 2 late. The other way round costs 12. Cog arrives when both are done.
/// </summary>
public sealed class OrdersTests : IDisposable
{
    private const string Saw = """
        {"machines": [{"id": "Saw"}, {"id": "Idle"}], "jobs": [
          {"id": "Axle", "due": 4, "operations": [{"durations": {"Saw": 4}}]},
          {"id": "Bolt", "due": 2, "weight": 3, "operations": [{"durations": {"Saw": 2}}]},
          {"id": "Cog", "release": 10, "operations": [{"durations": {"Saw": 1}}]}]}
        """;

    private static readonly string[] Fields =
    [
        "makespan", "maxWorkload", "totalWorkload", "tardiness", "maxTardiness", "lateJobs", "flowTime", "setupTime", "imbalance",
    ];

    private readonly Scratch scratch = new();

    private string Shop => scratch.Write("shop.json", Saw);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void SolveAndCheck_GiveNineCriteriaAndEachJob()
    {
        Assert.All([Fjssp.Run("solve", Shop, "--json"), Fjssp.Run("check", Shop, Plan("plan.json"), "--json")], outcome =>
        {
            Assert.Equal(211, outcome.Exits(0).Number("objective"));
            Assert.Equal([11, 7, 7, 2, 2, 1, 13, 0, 7], Fields.Select(outcome.Number));
            Assert.Equal(
                ["Axle 6 2", "Bolt 2 0", "Cog 11 0"],
                outcome.Json.GetProperty("jobs").EnumerateArray()
                    .Select(job =>
                        $"{job.GetProperty("job")} {job.GetProperty("completion")} {job.GetProperty("tardiness")}"));
        });
    }

    [Fact]
    public void ShopAndResult_MatchTheSchemasAndAreReadBackWhole()
    {
        string plan = Plan("plan.json");
        using var again = new MemoryStream();
        ResultFile.WriteTo(again, ResultFile.Read(plan));

        Assert.True(Given.MatchesSchema("instance", Saw));
        Assert.True(Given.MatchesSchema("result", File.ReadAllText(plan)));
        Assert.Equal(File.ReadAllBytes(plan), again.ToArray());
        Assert.Equal(
            [(0m, (decimal?)4, 1m), (0, 2, 3), (10, null, 1)],
            Given.Parse(Given.Content(Given.Parse(Saw))).Jobs.Select(job => (job.Release, job.Due, job.Weight)));
    }

    [Theory]
    [InlineData("\"due\": 4", "1 of 2 orders is late: Axle by 2.")]
    [InlineData("\"due\": -3", "1 of 2 orders is late: Axle by 9.")]
    [InlineData("\"due\": 6", "Every order is on time.")]
    public void Solve_SaysWhichOrdersAreLate(string due, string sentence) =>
        Assert.Contains(sentence, Fjssp.Run("solve", Changed("\"due\": 4", due)).Exits(0).Output);

    [Fact]
    public void Solve_JobsOfUnequalWeight_DoesNotPassLateJobsOffAsACount() =>
        Assert.Matches(@"Late jobs, weighted +1\n", Fjssp.Run("solve", Shop).Exits(0).Output.ReplaceLineEndings("\n"));

    [Fact]
    public void Workbook_ListsTheOrdersWorstFirst()
    {
        using var book = new XLWorkbook(Plan("plan.xlsx"));

        Assert.Equal(
            ["Order Weight Release Due Completion Lateness Waited most for", "Axle 1 0 4 6 2 machine Saw (2), behind Bolt",
                "Bolt 3 0 2 2 0", "Cog 1 10 11"],
            book.Worksheet("Orders").RowsUsed().Select(row =>
                string.Join(' ', row.CellsUsed().Select(cell => cell.GetString()))));
    }

    [Fact]
    public void Check_StartBeforeTheRelease_IsAViolation() => Assert.Contains(
        "release", Fjssp.Run("check", Changed("\"release\": 10", "\"release\": 12"), Plan("plan.json")).Exits(1).Output);

    [Fact]
    public void Pareto_ChosenCriteria_TradesOnlyThose()
    {
        string shop = Changed("\"due\": 2", "\"due\": 5.5");

        var front = Fjssp.Run("pareto", shop, "--criteria", "tardiness,flow-time", "--json").Exits(0).Json;

        Assert.Equal(
            ["1.5 23", "2 13"],
            front.GetProperty("points").EnumerateArray().Select(point =>
                $"{point.GetProperty("tardiness")} {point.GetProperty("flowTime")}"));
    }

    [Theory]
    [InlineData("tardiness=1", "impossible")]
    [InlineData("tardiness=2", "optimal")]
    [InlineData("tardiness=3", "suboptimal")]
    public void Verify_ClaimOfTardiness_GetsItsVerdict(string claim, string verdict) =>
        Assert.Equal(
            verdict, Fjssp.Run("verify", Shop, "--weights", "tardiness=1", "--claim", claim, "--json").Text("verdict"));

    [Fact]
    public void Convert_ToAFormatWithoutDueDates_IsRefused()
    {
        Fjssp.Run("convert", Shop, "--output", scratch["copy.fjs"]).IsRefusedWith("due dates", ".json");

        Assert.False(File.Exists(scratch["copy.fjs"]));
    }

    [Theory]
    [InlineData("\"weight\": 3", "\"weight\": -3", "weight")]
    [InlineData("\"release\": 10", "\"release\": -1", "release")]
    [InlineData("\"due\": 4", "\"due\": \"soon\"", "due")]
    [InlineData("\"due\": 4", "\"due\": -0.00001", "due")]
    [InlineData("\"due\": 4", "\"dues\": 4", "release, due, deadline, weight, after and labels")]
    [InlineData("\"release\": 10", "\"release\": 900000000, \"weight\": 999.000001", "Round")]
    public void Solve_BadOrder_IsRefusedWithItsCause(string good, string bad, string word) =>
        Fjssp.Run("solve", Changed(good, bad)).IsRefusedWith(word);

    [Theory]
    [InlineData("tardiness")]
    [InlineData("tardiness,tardiness")]
    [InlineData("tardyness,makespan")]
    public void Pareto_BadCriteria_AreRefused(string criteria) =>
        Fjssp.Run("pareto", Shop, "--criteria", criteria).IsRefusedWith("--criteria", "tardiness");

    [Fact]
    public void Solve_TardinessWithoutDueDates_Warns() =>
        Assert.Contains(
            "No job has a due date",
            Fjssp.Run("solve", Given.Sample("shop.json"), "--weights", "tardiness=1").Exits(0).Error);

    private string Changed(string from, string to) =>
        scratch.Write("changed.json", Saw.Replace(from, to, StringComparison.Ordinal));

    private string Plan(string file)
    {
        Fjssp.Run("solve", Shop, "--output", scratch[file]).Exits(0);
        return scratch[file];
    }
}
