using System.Reflection;
using FjsspNfa.Solving;
using NetArchTest.Rules;

namespace FjsspNfa.Tests;

public sealed class ArchitectureTests
{
    private static readonly Assembly Library = typeof(Solver).Assembly;

    private static readonly string[] Parts =
    [
        "Model", "Checking", "Formats", "Plumbing", "Compiled", "Maintenance", "Bounds", "Engines",
        "Tabu", "Annealing", "Ordering", "Grasp", "Exact", "Solving", "Proofs", "Replanning", "Certificates", "Certifying",
    ];

    [Theory]
    [InlineData("Model", "")]
    [InlineData("Checking", "Model")]
    [InlineData("Formats", "Model")]
    [InlineData("Plumbing", "")]
    [InlineData("Compiled", "Model Checking")]
    [InlineData("Maintenance", "Compiled")]
    [InlineData("Bounds", "Compiled")]
    [InlineData("Engines", "Compiled Maintenance Bounds")]
    [InlineData("Tabu", "Plumbing Compiled Bounds Engines")]
    [InlineData("Annealing", "Plumbing Compiled Maintenance Engines")]
    [InlineData("Ordering", "Plumbing Compiled Maintenance Bounds Engines Annealing")]
    [InlineData("Grasp", "Plumbing Compiled Maintenance Bounds Engines Tabu Annealing Ordering")]
    [InlineData("Exact", "Model Plumbing Compiled Bounds Engines")]
    [InlineData("Solving", "Model Checking Plumbing Compiled Maintenance Bounds Engines Annealing Grasp Exact")]
    [InlineData("Proofs", "Model Checking Formats Plumbing Compiled Bounds Engines Exact Solving")]
    [InlineData("Replanning", "Model Checking Plumbing Compiled Maintenance Engines Annealing Exact Solving")]
    [InlineData("Certificates", "Model Checking")]
    [InlineData("Certifying", "Model Formats Plumbing Compiled Bounds Exact Solving Proofs Certificates")]
    public void Part_DependsOnExactlyThese(string part, string allowed) =>
        Assert.Equal(allowed.Split(' ', StringSplitOptions.RemoveEmptyEntries), Parts.Where(other => other != part && Uses(part, $"FjsspNfa.{other}")));

    [Fact]
    public void Parts_AreAllTheFolders() => Assert.Equal(
        Parts.Order(),
        Directory.GetDirectories(Given.InRepository("src/FjsspNfa")).Select(Path.GetFileName).Except(["bin", "obj"]).Order());

    [Fact]
    public void OrTools_IsNamedOnlyInExact() => Assert.Equal(["Exact"], Parts.Where(part => Uses(part, "Google.OrTools")));

    [Fact]
    public void Engines_NeverSeeAnInstance() => Assert.DoesNotContain(
        ["Maintenance", "Bounds", "Engines", "Tabu", "Annealing", "Ordering", "Grasp", "Exact"],
        part => Uses(part, typeof(Instance).FullName!));

    [Fact]
    public void CertificateChecker_StartsNoProgram() => Assert.False(Uses("Certificates", "System.Diagnostics.Process"));

    [Fact]
    public void CertificateChecker_StaysSmall() => Assert.InRange(
        Directory.GetFiles(Given.InRepository("src/FjsspNfa/Certificates")).Sum(file => File.ReadLines(file).Count()),
            1, 1700);

    [Fact]
    public void Library_NeverTouchesTheConsole() => Assert.DoesNotContain(Library.GetReferencedAssemblies(), assembly => assembly.Name == "System.Console");

    private static bool Uses(string part, string dependency) =>
        Types.InAssembly(Library).That().ResideInNamespace($"FjsspNfa.{part}").And().HaveDependencyOn(dependency).GetTypes().Any();
}
