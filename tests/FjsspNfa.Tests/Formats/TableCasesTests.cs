using System.Text.Json;
using FjsspNfa.Formats;
using FjsspNfa.Reports;

namespace FjsspNfa.Tests.Formats;

/// <summary>
/// Tables in the shapes that people have published, each with its right reading, which is model-labelled.
/// </summary>
public sealed class TableCasesTests : IDisposable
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
        string path = Given.Fixture($"tables/{name}/{right.GetProperty("input").GetString()}");

        var first = Fjssp.Run("inspect", path);

        Assert.Contains(first.ExitCode, (int[])(expected == "asks" ? [2] : expected == "reads or asks" ? [0, 2] : [0]));
        Assert.True(expected != "warns" || first.Error.Contains("warning", StringComparison.Ordinal));
        if (expected == "asks")
        {
            Assert.All(Optional<string[]>(right, "names") ?? [], word => Assert.Contains(word, first.Error));
            return;
        }

        var (flags, shop) = Answers.Within(2, path).FirstOrDefault(each => IsRight(each.Shop, right));
        Assert.True(shop is not null, $"No two answers give the right shop.\n{first.Error}{first.Output}");
        string said = first.Error + Fjssp.Run(["inspect", path, .. flags, "--output-recipe", scratch["recipe.json"]])
            .Exits(0).Error;
        Assert.All(Optional<string[]>(right, "names") ?? [], word => Assert.Contains(word, said));
        Assert.True(Given.MatchesSchema("recipe", File.ReadAllText(scratch["recipe.json"])));
        Fjssp.Run("convert", path, "--recipe", scratch["recipe.json"], "--output", scratch["shop.json"]).Exits(0);
        Assert.Equal(Given.Content(shop), Given.Content(InstanceFile.Read(scratch["shop.json"])));
        if (Optional<decimal?>(right, "makespan") is { } makespan)
        {
            Assert.Equal(makespan, Optimum([path, .. flags, "--weights", "makespan=1"]));
        }
    }

    [Fact]
    public void Read_TheJoineryWorkbook_EqualsItsJson() =>
        Assert.Equal(
            Given.Content(Given.Plant("joinery")), Given.Content(WorkbookFile.ReadInstance(Joinery).WithoutLabels()));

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

    private static T? Optional<T>(JsonElement right, string field) =>
        right.TryGetProperty(field, out var value) ? value.Deserialize<T>() : default;

    private static bool IsRight(Instance shop, JsonElement right)
    {
        var jobs = shop.Jobs;
        bool Has<T>(string field, Func<Job, T> part, T usual) =>
            (Optional<T[]>(right, field) ?? [.. jobs.Select(_ => usual)]).SequenceEqual(jobs.Select(part));
        var routes = Optional<Dictionary<string, decimal>[][]>(right, "jobs")?
            .Select(steps => new Job("") { Operations = [.. steps.Select(step => new Operation { Durations = step })] });
        var families = Optional<string[][]>(right, "families")?.SelectMany(steps => steps);
        return routes?.Select(Given.RouteOf).SequenceEqual(jobs.Select(Given.RouteOf)) != false
            && families?.SequenceEqual(shop.Operations.Select(operation => operation.Family)) != false
            && shop.HasSetups == (families is not null)
            && Has("due", job => job.Due, null) && Has("release", job => job.Release, 0)
            && Has("weight", job => job.Weight, 1);
    }
}
