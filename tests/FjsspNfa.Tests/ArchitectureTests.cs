using System.Reflection;
using FjsspNfa.Solving;
using NetArchTest.Rules;

namespace FjsspNfa.Tests;

public sealed class ArchitectureTests
{
    private static readonly Assembly Library = typeof(Solver).Assembly;
    private static readonly string[] Parts = ["Model", "Checking", "Formats", "Compiled", "Tabu", "Grasp", "Exact", "Solving", "Proofs"];

    [Theory]
    [InlineData("Model", "")]
    [InlineData("Checking", "Model")]
    [InlineData("Formats", "Model")]
    [InlineData("Compiled", "Model Checking")]
    [InlineData("Tabu", "Compiled")]
    [InlineData("Grasp", "Compiled Tabu")]
    [InlineData("Exact", "Model Compiled")]
    [InlineData("Solving", "Model Compiled Tabu Grasp Exact")]
    [InlineData("Proofs", "Model Checking Formats Compiled Exact Solving")]
    public void Part_DependsOnExactlyThese(string part, string allowed) =>
        Assert.Equal(allowed.Split(' ', StringSplitOptions.RemoveEmptyEntries), Parts.Where(other => other != part && Uses(part, $"FjsspNfa.{other}")));

    [Fact]
    public void OrTools_IsNamedOnlyInExact() => Assert.Equal(["Exact"], Parts.Where(part => Uses(part, "Google.OrTools")));

    [Fact]
    public void Engines_NeverSeeAnInstance() => Assert.DoesNotContain(["Tabu", "Grasp", "Exact"], part => Uses(part, typeof(Instance).FullName!));

    [Fact]
    public void Library_NeverTouchesTheConsole() => Assert.DoesNotContain(Library.GetReferencedAssemblies(), assembly => assembly.Name == "System.Console");

    private static bool Uses(string part, string dependency) =>
        Types.InAssembly(Library).That().ResideInNamespace($"FjsspNfa.{part}").And().HaveDependencyOn(dependency).GetTypes().Any();
}
