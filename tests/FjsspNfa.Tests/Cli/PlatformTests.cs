using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Headers;

namespace FjsspNfa.Tests.Cli;

/// <summary>What differs on other hosts, as far as it can be brought about on any.</summary>
public sealed class PlatformTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>A folder stands in for a file that Excel holds open, since neither can be replaced.</summary>
    [Fact]
    public void Write_OverWhatCannotBeReplaced_KeepsTheNewFileBesideIt()
    {
        Directory.CreateDirectory(scratch["plan.csv"]);
        scratch.Write("plan (2).csv", "the planner's own");

        Assert.Throws<InputException>(() => AtomicFile.WriteText(scratch["plan.csv"], "first"));
        var failure = Assert.Throws<InputException>(() => AtomicFile.WriteText(scratch["plan.csv"], "second"));

        Assert.EndsWith("plan (3).csv.", failure.Message);
        Assert.Equal(["the planner's own", "second"], Directory.GetFiles(scratch[""]).Order().Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("turkish")]
    [InlineData("portuguese")]
    [InlineData("chinese")]
    public void Read_WithoutIcu_GivesTheSameShop(string language)
    {
        string shop = Directory.GetFiles(Given.Fixture($"tables/{language}"), "shop.*").Single();

        var without = Fjssp.RunWith(("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1"), "inspect", shop, "--json");

        Assert.Equal(Fjssp.Run("inspect", shop, "--json").Exits(0).Output, without.Exits(0).Output);
    }

    [Fact]
    public void ByTable_EveryWordButTheJapanese_IsAsWithIcu() => Assert.All(
        Vocabulary.Languages.Where(language => !language.Contains(".ja")).SelectMany(Vocabulary.LinesOf)
            .SelectMany(line => new[] { line.Text, line.Text.ToUpperInvariant().Replace('I', 'İ') }),
        words => Assert.Equal(Accents.Remove(words), Accents.ByTable(words).Replace("ß", "ss").Replace('ı', 'i')));
}
