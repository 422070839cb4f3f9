using System.Text.Json;

namespace FjsspNfa.Tests;

/// <summary>
/// A program written against a release keeps working. Fixtures/released records what the releases offered: add to it,
/// and never take away. What users stored is in <see cref="Formats.StoredFilesTests"/>.
/// </summary>
public sealed class ReleasedTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The build fails where the code differs from the shipped list.</summary>
    [Theory]
    [InlineData("FjsspNfa", "api")]
    [InlineData("FjsspNfa.Reports", "reports-api")]
    public void Package_StillShipsEveryMember(string package, string released)
    {
        string[] Listed(string name) => File.ReadAllLines(Given.InRepository($"src/{package}/PublicAPI.{name}.txt"));
        Assert.Empty(Released(released).Except(Listed("Shipped")));
        Assert.DoesNotContain(Listed("Unshipped"), line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
    }

    [Fact]
    public void Commands_StillTakeEveryOption() => Assert.All(Released("options").Select(line => line.Split(' ')), words =>
    {
        string help = Fjssp.Run(words[0], "--help").Exits(0).Output;
        Assert.All(words[1..], option => Assert.Contains($"\n  {option} ", help));
    });

    /// <summary>Each line has arguments, their exit code, and the paths of the fields that they print.</summary>
    [Fact]
    public void Commands_StillGiveEveryExitCodeAndJsonField() => Assert.All(Released("json"), line =>
    {
        string[][] parts = [.. line.Split(" | ").Select(part => part.Split(' '))];
        var arguments = parts[0].Select(word => word switch
        {
            ['@', .. var sample] => Given.Sample(sample),
            ['O', 'U', 'T', .. var name] => scratch[name],
            _ => word,
        });

        var outcome = Fjssp.Run([.. arguments, "--json"]).Exits(parts[1][0][0] - '0');

        Assert.Empty(parts[2].Except(Paths(outcome.Json)));
    });

    private static string[] Released(string name) => File.ReadAllLines(Given.Fixture($"released/{name}.txt"));

    private static IEnumerable<string> Paths(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => element.EnumerateArray().SelectMany(Paths),
        JsonValueKind.Object => element.EnumerateObject()
            .SelectMany(field => Paths(field.Value).Select(path => $"{field.Name}.{path}").Append(field.Name)),
        _ => [],
    };
}
