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
    public void Version1Result_OpensWhole()
    {
        var result = ResultFile.Read(Given.Fixture("v1/result.json"));
        using var written = new MemoryStream();
        ResultFile.WriteTo(written, result);
        AssertSameJson(Given.Fixture("v1/result.json"), written);
        Assert.Equal(result.Criteria, Checker.Check(InstanceFile.Read(Given.Fixture("v1/instance.json")), result.Schedule!).Criteria);
    }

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

    private static void AssertSameJson(string path, MemoryStream written) =>
        Assert.Equal(JsonNode.Parse(File.ReadAllText(path))!.ToJsonString(), JsonNode.Parse(written.ToArray())!.ToJsonString());
}
