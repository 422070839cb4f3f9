using System.Text.Json;
using System.Text.RegularExpressions;
using FjsspNfa.Formats;
using FjsspNfa.Reports;

namespace FjsspNfa.Tests.Formats;

/// <summary>
/// Tables in the shapes that people have published, each with its right reading, which is model-labelled.
/// </summary>
public sealed partial class TableCasesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Given.Fixture("tables")).Select(path => Path.GetFileName(path))];

    private static string Joinery => Given.Fixture("plants/joinery.xlsx");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Solve_Case_DoesWhatItsFileSays(string name)
    {
        var right = JsonElement.Parse(File.ReadAllText(Given.Fixture($"tables/{name}/right.json")));
        string expected = right.GetProperty("expect").GetString()!;
        string[] input = [Given.Fixture($"tables/{name}/{right.GetProperty("input").GetString()}")];
        T? Optional<T>(string field) => right.TryGetProperty(field, out var value) ? value.Deserialize<T>() : default;

        var outcome = Fjssp.Run(["convert", .. input, "--output", scratch["shop.json"]]);
        if (expected == "reads or asks" && FirstFlag().Match(outcome.Error) is { Success: true } flag
            && outcome.ExitCode == 2)
        {
            input = [.. input, .. flag.Value.Split(' ')];
            outcome = Fjssp.Run(["convert", .. input, "--output", scratch["shop.json"]]);
        }

        outcome.Exits(expected == "asks" ? 2 : 0);
        Assert.All(Optional<string[]>("names") ?? [], word => Assert.Contains(word, outcome.Error));
        if (Optional<Dictionary<string, decimal>[][]>("jobs") is { } routes)
        {
            var jobs = InstanceFile.Read(scratch["shop.json"]).Jobs;
            Assert.Equal(routes, jobs.Select(
                job => job.Operations.Select(operation => operation.Durations.ToDictionary()).ToArray()));
            Assert.Equal(Optional<decimal?[]>("due") ?? new decimal?[jobs.Count], jobs.Select(job => job.Due));
            Assert.Equal(Optional<decimal[]>("release") ?? new decimal[jobs.Count], jobs.Select(job => job.Release));
            Assert.Equal(Optional<decimal[]>("weight") ?? [.. jobs.Select(_ => 1m)], jobs.Select(job => job.Weight));
        }

        if (Optional<decimal?>("makespan") is { } makespan)
        {
            Assert.Equal(makespan, Optimum([.. input, "--weights", "makespan=1"]));
        }
    }

    [Fact]
    public void Read_TheJoineryWorkbook_EqualsItsJson() =>
        Assert.Equal(Given.Content(Given.Plant("joinery")), Given.Content(WorkbookFile.ReadInstance(Joinery)));

    [Theory]
    [InlineData("joinery.xlsx")]
    [InlineData("joinery")]
    public void Solve_TheJoinery_GivesItsOptimumAndAPlanThatChecks(string name)
    {
        string shop = Given.Fixture($"plants/{name}");

        Assert.Equal(51153, Optimum(shop, "--output", scratch["plan.xlsx"]));

        Assert.Equal(51153, Fjssp.Run("check", shop, scratch["plan.xlsx"], "--json").Exits(0).Number("objective"));
    }

    private static decimal Optimum(params string[] arguments)
    {
        var outcome = Fjssp.Run(["solve", .. arguments, "--json", "--time-limit", "120"]).Exits(0);
        Assert.Equal("optimal", outcome.Text("status"));
        return outcome.Number("objective");
    }

    [GeneratedRegex("--[a-z-]+ [a-z]+")]
    private static partial Regex FirstFlag();
}
