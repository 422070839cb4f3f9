using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace FjsspNfa.Tests.Cli;

public sealed class PlantsTests : IDisposable
{
    private static readonly string Cabin = Given.PlantFile("cabin");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Solve_WithAClock_ShowsDatesEverywhere()
    {
        var outcome = Fjssp.Run(
            "solve", Given.PlantFile("night-shift"), "--output", scratch["plan.json"], "--output", scratch["plan.xlsx"],
            "--output", scratch["plan.csv"], "--output", scratch["plan.svg"]).Exits(0);

        using var book = new XLWorkbook(scratch["plan.xlsx"]);
        string json = File.ReadAllText(scratch["plan.json"]);
        Assert.Contains("This plan finishes at Sun 2027-03-28 23:00.", outcome.Output);
        Assert.Contains("\"endAt\": \"2027-03-28T23:00\"", json);
        Assert.True(Given.MatchesSchema("result", json));
        Assert.Contains("Kiln,2027-03-27 22:00,2027-03-28 23:00,operation", File.ReadAllText(scratch["plan.csv"]));
        Assert.Contains(">Sun 28 Mar<", File.ReadAllText(scratch["plan.svg"]));
        Assert.Equal(new DateTime(2027, 3, 28, 23, 0, 0), book.Worksheet("Kiln").Cell("C2").Value.GetDateTime());
    }

    [Fact]
    public void Check_AnyPlantsPlanInAnyFormat_ReadsItBack() =>
        Assert.All(TinyShops.LargerPlants(25, mostOperations: 12), each =>
    {
        string shop = scratch.Write("shop.json", each.Shop.Instance);
        string[] plans = [scratch["plan.json"], scratch["plan.csv"], scratch["plan.xlsx"]];
        string[] outputs = [.. plans.Append(scratch["plan.html"]).SelectMany(path => new[] { "--output", path })];

        Fjssp.Run(["solve", shop, "--method", "grasp", "--iterations", "1", .. outputs]).Exits(0);

        Assert.Single(plans.Select(plan => Fjssp.Run("check", shop, plan, "--json").Exits(0).Output).Distinct());
        Assert.True(Given.MatchesSchema("result", File.ReadAllText(plans[0])));
    });

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.csv")]
    [InlineData("plan.json")]
    public void Check_PlanInTheHourThatOccursTwice_ReadsItBack(string name)
    {
        string shop = scratch.Write("shop.json", Given.Parse("3 1\n1 1 1 30\n1 1 1 60\n1 1 1 60") with
        {
            Clock = new() { Start = new(2027, 10, 31, 1, 45, 0), Unit = ClockUnit.Minute, TimeZone = "Europe/Berlin" },
        });
        Fjssp.Run("solve", shop, "--output", scratch[name]).Exits(0);

        Assert.Equal(150, Fjssp.Run("check", shop, scratch[name], "--json").Exits(0).Number("makespan"));
    }

    /// <summary>A spreadsheet saves a CSV file's dates in its user's own way.</summary>
    [Theory]
    [InlineData("$3.$2.$1", 0)]
    [InlineData("$1/$2/$3", 0)]
    [InlineData("$2/$3/$1", 2)]
    public void Check_CsvWithLocalDates_ReadsThemOrAsks(string spelling, int exitCode)
    {
        Fjssp.Run("solve", Cabin, "--output", scratch["plan.csv"]).Exits(0);
        string local = Regex.Replace(File.ReadAllText(scratch["plan.csv"]), @"(\d{4})-(\d\d)-(\d\d)", spelling);

        var outcome = Fjssp.Run("check", Cabin, scratch.Write("local.csv", local)).Exits(exitCode);

        Assert.Contains(exitCode == 0 ? "is valid" : "--date-order", outcome.Output + outcome.Error);
    }

    [Theory]
    [InlineData("\"release\": 50", "", "its release (45)")]
    [InlineData("\"after\": [\"First\"]", "", "its part First (20)")]
    [InlineData("\"release\": 1", "", "machine M (19), behind First")]
    [InlineData("\"release\": 20", ", \"closed\": [{\"start\": 21, \"end\": 90}]", "closed time on M (69)")]
    public void Solve_LateOrder_SaysWhatItWaitedMostFor(string ofJob, string ofMachine, string cause)
    {
        string shop = $$$"""
            {"machines": [{"id": "M"{{{ofMachine}}}}], "jobs": [
              {"id": "First", "due": 20, "weight": 99, "operations": [{"durations": {"M": 20}}]},
              {"id": "Late", "due": 10, {{{ofJob}}}, "operations": [{"durations": {"M": 5}}]}]}
            """;

        Assert.Contains($"Late waited most for {cause}.", Fjssp.Pipe(shop, "solve", "-").Exits(0).Output);
    }

    [Fact]
    public void Solve_ByThePapersMethod_SaysWhatItLacks() =>
        Fjssp.Run("solve", Cabin, "--method", "paper-grasp")
            .IsRefusedWith("paper-grasp", "assemblies, waits, setups and calendars");

    [Theory]
    [InlineData("shop.dzn", "the MiniZinc model does not support")]
    [InlineData("shop.fjs", "cannot hold")]
    [InlineData("shop.csv", "cannot hold")]
    public void Convert_ToAFormatWithoutTheRules_IsRefusedEvenIfLossy(string name, string words) =>
        Fjssp.Run("convert", Cabin, "--output", scratch[name], "--lossy").IsRefusedWith(words, "setups");

    /// <summary>A warning about the shop says nothing against the run.</summary>
    [Fact]
    public void Bench_PlantWithAWarning_CountsItsRuns()
    {
        string shop = scratch.Write(
            "shop.json", File.ReadAllText(Cabin).Replace("\"to\": \"red\"", "\"to\": \"pink\"", StringComparison.Ordinal));

        Fjssp.Run("bench", shop, "--output", scratch["study"]).Exits(0);

        Assert.Contains("1560", File.ReadAllText(scratch["study/summary.csv"]));
    }

    [Fact]
    public void Generate_PlantWithOptionsThatItWouldIgnore_IsRefused() =>
        Fjssp.Run("generate", "--plant", "--window-slack", "5").IsRefusedWith("--window-slack", "--plant");
}
