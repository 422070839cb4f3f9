using System.Reflection;
using FjsspNfa.Solving;
using NetArchTest.Rules;

namespace FjsspNfa.Tests;

public sealed class ArchitectureTests
{
    private static readonly Assembly Library = typeof(Solver).Assembly;

    /// <summary>Each folder, and all others that it uses. Folders under Engine go by their last name.</summary>
    private static readonly Dictionary<string, string> Parts = new()
    {
        ["Model"] = "",
        ["Checking"] = "Model",
        ["Formats"] = "Model",
        ["Engine/Plumbing"] = "",
        ["Engine/Compiled"] = "Model Plumbing",
        ["Engine/Bounds"] = "Compiled",
        ["Engine"] = "Model Compiled Bounds",
        ["Engine/Timing"] = "Plumbing Compiled Engine",
        ["Engine/Construction"] = "Plumbing Compiled Bounds Engine Timing",
        ["Engine/Search/Tabu"] = "Plumbing Compiled Bounds Engine",
        ["Engine/Search/Annealing"] = "Plumbing Compiled Engine Timing Construction",
        ["Engine/Search/Paths"] = "Plumbing Compiled Timing",
        ["Engine/Search/Grasp"] = "Plumbing Compiled Bounds Engine Timing Construction Tabu Annealing Paths",
        ["Engine/Exact"] = "Model Plumbing Compiled Bounds Engine Timing",
        ["Solving"] = "Model Checking Plumbing Compiled Bounds Engine Timing Construction Annealing Grasp Exact",
        ["Proofs"] = "Model Checking Formats Plumbing Compiled Bounds Engine Exact Solving",
        ["Replanning"] = "Model Checking Plumbing Compiled Engine Timing Annealing Exact Solving",
        ["Certificates"] = "Model Checking",
        ["Certifying"] = "Model Formats Plumbing Compiled Bounds Exact Solving Proofs Certificates",
    };

    [Fact]
    public void Parts_DependOnExactlyThese() => Assert.All(Parts, part => Assert.Equal(
        part.Value,
        string.Join(' ', Parts.Keys.Where(other => other != part.Key && Uses(part.Key, NamesIn(other)))
            .Select(Path.GetFileName))));

    [Fact]
    public void Parts_AreAllTheFolders()
    {
        string root = Given.InRepository("src/FjsspNfa");
        var folders = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, Path.GetDirectoryName(file)!).Replace('\\', '/'))
            .Select(folder => folder.StartsWith("Engine", StringComparison.Ordinal) ? folder : folder.Split('/')[0]);

        Assert.Equal(Parts.Keys.Order(), folders.Except(["bin", "obj"]).Order());
    }

    [Fact]
    public void OrTools_IsNamedOnlyInExact() =>
        Assert.Equal(["Engine/Exact"], Parts.Keys.Where(part => Uses(part, "Google.OrTools")));

    [Fact]
    public void Engine_SeesAnInstanceOnlyToCompileIt() => Assert.Equal(
        ["Engine/Compiled"],
        Parts.Keys.Where(part =>
            part.StartsWith("Engine", StringComparison.Ordinal) && Uses(part, typeof(Instance).FullName!)));

    [Fact]
    public void Engine_IsInternal() =>
        Assert.DoesNotContain(Library.GetExportedTypes(), type =>
            type.Namespace!.StartsWith("FjsspNfa.Engine", StringComparison.Ordinal));

    [Fact]
    public void CertificateChecker_StartsNoProgram() => Assert.False(Uses("Certificates", "System.Diagnostics.Process"));

    [Fact]
    public void CertificateChecker_StaysSmall() => Assert.InRange(
        Directory.GetFiles(Given.InRepository("src/FjsspNfa/Certificates")).Sum(file => File.ReadLines(file).Count()),
            1, 1700);

    [Fact]
    public void Library_NeverTouchesTheConsole() => Assert.DoesNotContain(Library.GetReferencedAssemblies(), assembly => assembly.Name == "System.Console");

    /// <summary>The folders under Engine are parts of their own. Those under Formats are not.</summary>
    private static PredicateList TypesIn(string part) => Types.InAssembly(Library).That()
        .ResideInNamespaceMatching($@"^FjsspNfa\.{part.Replace('/', '.')}{(part == "Engine" ? "$" : @"($|\.)")}");

    private static string[] NamesIn(string part) => part == "Engine"
        ? [.. TypesIn(part).GetTypes().Select(type => type.FullName!)]
        : [$"FjsspNfa.{part.Replace('/', '.')}"];

    private static bool Uses(string part, params string[] dependencies) =>
        TypesIn(part).And().HaveDependencyOnAny(dependencies).GetTypes().Any();
}
