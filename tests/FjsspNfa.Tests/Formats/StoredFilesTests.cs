using System.Text.Json.Nodes;
using FjsspNfa.Checking;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

/// <summary>What users store must match the published schemas, and open in every later release. Never edit Fixtures/v1.</summary>
public sealed class StoredFilesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Version1Instance_OpensWhole()
    {
        using var written = new MemoryStream();
        InstanceFile.WriteTo(written, InstanceFile.Read(Given.Fixture("v1/instance.json")));
        AssertSameJson(Given.Fixture("v1/instance.json"), written);
    }

    [Fact]
    public void Version1Recipe_OpensWholeAndReadsItsShop()
    {
        var recipe = RecipeFile.Read(Given.Fixture("v1/recipe.json"));
        using var written = new MemoryStream();
        RecipeFile.WriteTo(written, recipe);
        AssertSameJson(Given.Fixture("v1/recipe.json"), written);

        var shop = Given.Parse(File.ReadAllBytes(Given.MachineShopFile), new() { Recipe = recipe });
        Assert.Equal((60, 325, 12), (shop.Jobs.Count, shop.Operations.Count(), shop.Resources.Count));
        Assert.Empty(shop.Warnings);
    }

    [Fact]
    public void Version1Result_OpensWhole()
    {
        var result = ResultFile.Read(Given.Fixture("v1/result.json"));
        using var written = new MemoryStream();
        ResultFile.WriteTo(written, result);
        AssertSameJson(Given.Fixture("v1/result.json"), written);
        Assert.Equal(result.Criteria, Checker.Check(InstanceFile.Read(Given.Fixture("v1/instance.json")), result.Schedule!).Criteria);
    }

    [Theory]
    [InlineData("shop.xlsx", "shop.json")]
    [InlineData("shop.json", "shop.json")]
    [InlineData("today.xlsx", "today.json")]
    [InlineData("today.json", "today.json")]
    public void Version1Plant_OpensWhole(string stored, string expected)
    {
        var shop = Given.Parse(File.ReadAllBytes(Plant(stored))).WithoutLabels();

        // The JSON of that release had no labels, and could not say that a blank end in Progress is worked out.
        Job Unmarked(Job job) => job with { Operations = [.. job.Operations.Select(step => step with { Assumed = default })] };
        using var written = new MemoryStream();
        InstanceFile.WriteTo(written, shop with { Name = "shop", Jobs = [.. shop.Jobs.Select(Unmarked)] });
        AssertSameJson(Plant(expected), written);
    }

    [Theory]
    [InlineData("shop.xlsx", "plan.xlsx", 1800)]
    [InlineData("shop.json", "plan.json", 1800)]
    [InlineData("today.xlsx", "replan.xlsx", 1980)]
    [InlineData("today.json", "replan.json", 1980)]
    public void Version1Plan_IsCheckedAndReplanned(string shop, string plan, int makespan)
    {
        Assert.Equal(makespan, Fjssp.Run("check", Plant(shop), Plant(plan), "--json").Exits(0).Number("makespan"));

        var again = Fjssp.Run("replan", Plant(shop), Plant(plan), "--json").Exits(0);

        Assert.Empty(again.Json.GetProperty("changes").EnumerateArray());
    }

    [Fact]
    public void Version1ReplannedResult_KeepsItsChanges() =>
        Assert.Equal(6, ResultFile.Read(Plant("replan.json")).Changes!.Count);

    [Fact]
    public void Version1Certificate_StillProvesItsOptimum() => Assert.Contains(
        "the optimum of makespan is 11",
        Fjssp.Run("check-certificate", Given.Sample("shop.json"), Given.Fixture("v1/certificate")).Exits(0).Output);

    [Fact]
    public void Version1Study_IsSummarisedAndResumed()
    {
        string study = Given.Fixture("v1/study");
        foreach (string file in Directory.GetFiles(study, "*.json", SearchOption.AllDirectories))
        {
            scratch.Write(Path.GetRelativePath(study, file), File.ReadAllText(file));
        }

        string[] stored = File.ReadAllLines(Path.Combine(study, "runs.csv"));
        Fjssp.Run("bench", "--summarize", scratch[""]).Exits(0);
        Assert.Equal(stored, File.ReadAllLines(scratch["runs.csv"]));

        Fjssp.Run("bench", Given.Fixture("v1/instance.json"), "--methods", "grasp", "--iterations", "5", "--threads", "1", "--seeds", "3", "--output", scratch[""]).Exits(0);
        Assert.Equal(stored, File.ReadAllLines(scratch["runs.csv"])[..^1]);
    }

    [Fact]
    public void InstanceSchema_AcceptsWhatIsShippedAndRefusesAnUnknownField()
    {
        string[] files = [.. Directory.GetFiles(Given.InRepository("instances/paper"), "*.json"), Given.Sample("shop.json"), Given.Fixture("v1/instance.json")];
        Assert.All(files, file => Assert.True(Given.MatchesSchema("instance", File.ReadAllText(file))));
        Assert.True(Given.MatchesSchema("instance", Fjssp.Run("generate").Exits(0).Output));
        Assert.False(Given.MatchesSchema("instance", File.ReadAllText(Given.Sample("bad-unknown-field.json"))));
    }

    [Theory]
    [InlineData("shop.json")]
    [InlineData("clashing-maintenance.json")]
    public void ResultSchema_AcceptsWhatIsWritten(string sample)
    {
        string result = Fjssp.Run("solve", Given.Sample(sample), "--json").Output;
        Assert.True(Given.MatchesSchema("result", result));
        Assert.False(Given.MatchesSchema("result", result.Replace("\"status\": \"", "\"status\": \"not ", StringComparison.Ordinal)));
    }

    private static string Plant(string name) => Given.Fixture($"v1/plant/{name}");

    private static void AssertSameJson(string path, MemoryStream written) =>
        Assert.Equal(JsonNode.Parse(File.ReadAllText(path))!.ToJsonString(), JsonNode.Parse(written.ToArray())!.ToJsonString());
}
