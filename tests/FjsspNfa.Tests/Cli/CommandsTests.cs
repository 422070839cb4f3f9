using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Cli;

public sealed class CommandsTests : IDisposable
{
    private static readonly string Shop = Given.Sample("shop.json");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Solve_PrintsTheFiguresAndAChart() => Assert.Matches(
        @"(?s)Status +optimal.*Makespan +18.*Max workload +16.*Total workload +103.*Objective +59\.9.*Lower bound +59\.9.*Gap +0\.00%.*GRASP alone +\d.*\nM8 [^\n]*##",
        Fjssp.Run("solve", Given.PaperFile("8x8"), "--time-limit", "120").Exits(0).Output);

    [Fact]
    public void Solve_FromStandardInputAndQuiet_WritesOnlyJson()
    {
        var outcome = Fjssp.Pipe(File.ReadAllText(Shop), "solve", "-", "--json", "--quiet", "--log-file", scratch["log"]).Exits(0);
        Assert.Equal((11, ""), (outcome.Number("objective"), outcome.Error));
        Assert.Contains("objective 11  bound 11", File.ReadAllText(scratch["log"]));
    }

    [Fact]
    public void Solve_Verbose_ShowsCpSatsLog() => Assert.Contains("CP-SAT", Fjssp.Run("solve", Shop, "--method", "cpsat-plain", "--verbose").Exits(0).Error);

    [Fact]
    public void Check_ValidSample_GivesItsCriteria()
    {
        var outcome = Fjssp.Run("check", Shop, Given.Sample("shop.schedule.json"), "--json").Exits(0);
        Assert.Equal((11, 11, 26), (outcome.Number("makespan"), outcome.Number("maxWorkload"), outcome.Number("totalWorkload")));
    }

    [Theory]
    [InlineData("check")]
    [InlineData("verify")]
    public void BrokenSample_IsAnsweredWithItsViolations(string command) =>
        Assert.Equal(2, Fjssp.Run(command, Shop, Given.Sample("shop.broken-schedule.json"), "--json").Exits(1).Json.GetProperty("violations").GetArrayLength());

    [Theory]
    [InlineData("makespan=10", 1, "impossible")]
    [InlineData("makespan=11", 0, "optimal")]
    [InlineData("objective=12", 1, "suboptimal")]
    public void Verify_Claim_ExitsByItsVerdict(string claim, int exitCode, string verdict) =>
        Assert.Equal(verdict, Fjssp.Run("verify", Shop, "--claim", claim, "--json").Exits(exitCode).Text("verdict"));

    [Fact]
    public void BoundAndPareto_GiveTheirFields()
    {
        Assert.Equal(11, Fjssp.Run("bound", Shop, "--json").Exits(0).Number("lowerBound"));
        var front = Fjssp.Run("pareto", Given.PaperFile("4x5"), "--json", "--time-limit", "120").Exits(0).Json;
        Assert.True(front.GetProperty("complete").GetBoolean());
        Fjssp.Pipe(front.GetProperty("points")[1].GetRawText(), "verify", Given.PaperFile("4x5"), "-").Exits(0);
    }

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void SavedPlan_IsReadBackByEveryCommand(string file)
    {
        Fjssp.Run("solve", Shop, "--output", scratch[file]).Exits(0);
        Fjssp.Run("verify", Shop, scratch[file]).Exits(0);
        Fjssp.Run("report", Shop, scratch[file], "--output", scratch["plan.svg"]).Exits(0);
        Assert.Contains("finish 11", File.ReadAllText(scratch["plan.svg"]));
        Assert.Equal(11, Fjssp.Run("solve", Shop, "--start", scratch[file], "--method", "paper-grasp", "--iterations", "1", "--json").Number("objective"));
    }

    [Fact]
    public void SavedPlan_EditedByHand_IsCheckedAsItStands()
    {
        Fjssp.Run("report", Shop, Given.Sample("shop.schedule.json"), "--output", scratch["plan.csv"]).Exits(0);
        File.WriteAllLines(scratch["plan.csv"], File.ReadAllLines(scratch["plan.csv"]).Where(line => !line.Contains("J3,2", StringComparison.Ordinal)));
        Assert.Matches("1 violation.\n- .*J3", Fjssp.Run("check", Shop, scratch["plan.csv"]).Exits(1).Output);
    }

    [Theory]
    [InlineData("copy.json")]
    [InlineData("copy.fjs")]
    [InlineData("copy.xlsx")]
    public void Convert_ReadBack_IsTheSameShop(string file)
    {
        Fjssp.Run("convert", Shop, "--output", scratch[file]).Exits(0);
        Assert.Equal(Given.Content(Given.Shop), Given.Content(Given.Parse(File.ReadAllBytes(scratch[file]))));
    }

    [Fact]
    public void Convert_WouldDropData_RefusesUnlessTold()
    {
        Fjssp.Run("convert", Shop, "--output", scratch["shop.csv"], "--lossy").IsRefusedWith("--maintenance-output");
        Fjssp.Run("convert", Given.PaperFile("4x5"), "--output", scratch["shop.fjs"]).IsRefusedWith("does not keep the weights");
        Assert.Empty(Directory.GetFiles(scratch[""]));
        Fjssp.Run("convert", Given.PaperFile("4x5"), "--output", scratch["shop.fjs"], "--lossy").Exits(0);
        Assert.Equal(Given.Paper("4x5").Tasks.Count(), InstanceFile.Read(scratch["shop.fjs"]).Tasks.Count());
    }
}
