using System.Reflection;
using System.Runtime.CompilerServices;
using FjsspNfa.Solving;
using NetArchTest.Rules;

namespace FjsspNfa.Tests;

public sealed class ArchitectureTests
{
    /// <summary>With the next, the types of Formats itself: what readers are told and give, and the ways in.</summary>
    private const string Options = "Options";
    private const string Doors = "Doors";

    private static readonly Assembly Library = typeof(Solver).Assembly;

    /// <summary>Each folder, and all others that it uses. Folders under Engine go by their last name.</summary>
    private static readonly Dictionary<string, string> Parts = new()
    {
        ["Model"] = "",
        ["Checking"] = "Model",
        ["Analysis"] = "Model Checking",
        ["Formats"] = "Model",
        ["Engine/Plumbing"] = "",
        ["Engine/Compiled"] = "Model Plumbing",
        ["Engine/Bounds"] = "Compiled",
        ["Engine/Prices"] = "Plumbing Compiled Bounds",
        ["Engine/Queues"] = "Compiled Bounds",
        ["Engine/Learning"] = "Compiled",
        ["Engine"] = "Model Compiled Bounds Prices Queues",
        ["Engine/Timing"] = "Plumbing Compiled Engine",
        ["Engine/Construction"] = "Plumbing Compiled Bounds Engine Timing",
        ["Engine/Search/Tabu"] = "Plumbing Compiled Bounds Engine",
        ["Engine/Search/Annealing"] = "Plumbing Compiled Engine Timing Construction",
        ["Engine/Search/Paths"] = "Plumbing Compiled Timing",
        ["Engine/Search/Grasp"] = "Plumbing Compiled Bounds Engine Timing Construction Tabu Annealing Paths",
        ["Engine/Exact"] = "Model Plumbing Compiled Bounds Engine Timing",
        ["Solving"] = "Model Checking Plumbing Compiled Bounds Prices Queues Learning Engine Timing Construction"
            + " Annealing Grasp Exact",
        ["Proofs"] = "Model Checking Formats Plumbing Compiled Bounds Engine Exact Solving",
        ["Replanning"] = "Model Checking Plumbing Compiled Bounds Engine Timing Annealing Exact Solving",
        ["Advising"] = "Model Analysis Plumbing Compiled Exact Solving Replanning",
        ["Certificates"] = "Model Checking",
        ["Certifying"] = "Model Formats Plumbing Compiled Bounds Prices Learning Engine Exact Solving Proofs Certificates",
    };

    /// <summary>The same for the folders under Formats, each after all that it uses.</summary>
    private static readonly Dictionary<string, string> PartsOfFormats = new()
    {
        ["Files"] = "",
        ["Headers"] = "",
        ["Recipes"] = "Headers",
        ["Tables"] = "Files Headers Recipes",
        [Options] = "Files Headers Recipes Tables",
        ["Text"] = "Files Options",
        ["Json"] = "Files Headers Recipes Options Text",
        ["Layouts"] = "Headers Recipes Tables",
        ["Shops"] = "Headers Recipes Tables Options Layouts",
        ["Sheets"] = "Headers Tables Options",
        ["Guessing/Evidence"] = "Headers Recipes Tables Options Layouts Shops",
        ["Guessing/Legacy"] = "Headers Recipes Tables Options Guessing/Evidence",
        ["Guessing/Layouts"] = "Headers Recipes Tables Options Layouts Guessing/Evidence",
        ["Guessing/Kinds"] = "Headers Recipes Tables Options Layouts Shops Guessing/Evidence Guessing/Layouts",
        ["Guessing"] = "Headers Recipes Tables Options Layouts Shops Guessing/Evidence Guessing/Legacy"
            + " Guessing/Layouts Guessing/Kinds",
        [Doors] = "Files Recipes Tables Options Text Json Sheets Guessing",
    };

    [Fact]
    public void Parts_DependOnExactlyThese() => Assert.All(Parts, part => Assert.Equal(
        part.Value,
        string.Join(' ', Parts.Keys.Where(other => other != part.Key && Uses(part.Key, NamesIn(other)))
            .Select(Path.GetFileName))));

    [Fact]
    public void PartsOfFormats_DependOnExactlyThese()
    {
        var users = PartsOfFormats.Keys.ToDictionary(part => part, UsersInFormats);
        Assert.All(PartsOfFormats, part => Assert.Equal(
            part.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            PartsOfFormats.Keys.Where(other => other != part.Key && users[other].Overlaps(InFormats(part.Key)))));
    }

    [Fact]
    public void PartsOfFormats_UseOnlyThoseListedBeforeThem()
    {
        List<string> order = [.. PartsOfFormats.Keys];
        Assert.All(PartsOfFormats, part => Assert.All(
            part.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            used => Assert.InRange(order.IndexOf(used), 0, order.IndexOf(part.Key) - 1)));
    }

    [Fact]
    public void Parts_AreAllTheFolders()
    {
        string root = Given.InRepository("src/FjsspNfa");
        var folders = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, Path.GetDirectoryName(file)!).Replace('\\', '/'))
            .Select(folder => folder.Split('/')[0] is var top && top is "Engine" or "Formats" ? folder : top);
        var ofFormats = PartsOfFormats.Keys.Except([Options, Doors]).Select(part => $"Formats/{part}");
        Assert.Equal(Parts.Keys.Concat(ofFormats).Order(), folders.Except(["bin", "obj"]).Order());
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

    /// <summary>Prices and derivations each stand alone, and have budgets of their own.</summary>
    [Fact]
    public void CertificateChecker_StaysSmall()
    {
        var lines = Directory.GetFiles(Given.InRepository("src/FjsspNfa/Certificates"))
            .ToLookup(file => Path.GetFileName(file) is "Pricing.cs" or "Derivation.cs", file => File.ReadLines(file).Count());

        Assert.InRange(lines[false].Sum(), 1, 1700);
        Assert.All(lines[true], count => Assert.InRange(count, 1, 220));
    }

    [Fact]
    public void Board_SeesNoInternals() => Assert.DoesNotContain(
        new[] { Library, typeof(FjsspNfa.Reports.ReportFile).Assembly }
            .SelectMany(assembly => assembly.GetCustomAttributes<InternalsVisibleToAttribute>()),
        friend => friend.AssemblyName == "FjsspNfa.Board");

    [Fact]
    public void Library_NeverTouchesTheConsole() => Assert.DoesNotContain(Library.GetReferencedAssemblies(), assembly => assembly.Name == "System.Console");

    /// <summary>Enums are left out, since any layer may name a format, a kind or a layout.</summary>
    private static string[] InFormats(string part)
    {
        static bool IsDoor(Type type) => type.Name.EndsWith("File", StringComparison.Ordinal) || type.Name == "ShopFolder";
        string space = part is Options or Doors ? "FjsspNfa.Formats" : $"FjsspNfa.Formats.{part.Replace('/', '.')}";
        return [.. Library.GetTypes().Where(type => type.Namespace == space && type is { IsEnum: false, IsNested: false })
            .Where(type => part is not (Options or Doors) || IsDoor(type) == (part == Doors))
            .Select(type => type.FullName!)];
    }

    private static HashSet<string> UsersInFormats(string part) =>
    [
        .. Types.InAssembly(Library).That().ResideInNamespace("FjsspNfa.Formats").And()
            .HaveDependencyOnAny(InFormats(part))
            .GetTypes().Select(type => type.FullName!.Split('+')[0]),
    ];

    /// <summary>The folders under Engine are parts of their own. To other parts, Formats is one.</summary>
    private static PredicateList TypesIn(string part) => Types.InAssembly(Library).That()
        .ResideInNamespaceMatching($@"^FjsspNfa\.{part.Replace('/', '.')}{(part == "Engine" ? "$" : @"($|\.)")}");

    private static string[] NamesIn(string part) => part == "Engine"
        ? [.. TypesIn(part).GetTypes().Select(type => type.FullName!)]
        : [$"FjsspNfa.{part.Replace('/', '.')}"];

    private static bool Uses(string part, params string[] dependencies) =>
        TypesIn(part).And().HaveDependencyOnAny(dependencies).GetTypes().Any();
}
