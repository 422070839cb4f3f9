using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Reports.Excel;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;
using Json.Schema;

namespace FjsspNfa.Tests.Support;

/// <summary>The files, shops and options that many tests start from.</summary>
internal static class Given
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>For searches that end by a proof. The limit is there only so that a broken one ends too.</summary>
    public static SolverOptions AmpleTime { get; } = new() { TimeLimit = TimeSpan.FromSeconds(120), Threads = 2 };

    public static Instance Shop => InstanceFile.Read(Sample("shop.json"));

    /// <summary>Far too hard to prove, so that only a stop rule ends a search.</summary>
    public static Instance HardShop { get; } = RandomShop.Generate(new ShopRecipe { Jobs = 25, Machines = 20, Operations = new(20, 20), Durations = new(1, 99) });

    public static string[] HostileNames { get; } =
    [
        "<script>alert(1)</script>", "=1+1", "\"a\",b;'c", "[red]x[/]", "\u001b[2J\a", "旋盤 Вал مخرطة", "-5", "@SUM(A1)", "'=x", "two\nlines", "_x0041_", "007", "{{ x }} &amp;",
    ];

    /// <summary>Has each hostile name as a job, a machine, an operation and a task.</summary>
    public static Instance HostileShop { get; } = new()
    {
        Machines = [.. HostileNames.Select(name => new Machine(name) { Maintenance = [new() { Name = name, Duration = 1, EarliestEnd = 1, LatestEnd = 1 }] })],
        Jobs = [.. HostileNames.Select(name => new Job(name) { Operations = [Operation.On((name, 5)) with { Name = name }] })],
    };

    /// <summary>Shops whose optima another brute force found. Null stands for infeasible.</summary>
    /// <remarks>The first 40 have only orders, the next 40 every rule of a plant, and the last 40 fixed work too.</remarks>
    public static IEnumerable<(Instance Instance, decimal? Optimum)> Listed => ListedIn("tiny.jsonl");

    /// <summary>Two people who hand work on, a setter, a tool, durations by person and an outside firm.</summary>
    public static Instance Workshop => InstanceFile.Read(InRepository("instances/examples/workshop.json"));

    /// <summary>A planning system's export of 60 orders, with people, an outside firm and maintenance.</summary>
    public static string MachineShopFile => InRepository("instances/examples/machine-shop.xlsx");

    public static Instance MachineShop => Parse(File.ReadAllBytes(MachineShopFile));

    /// <summary>One fitter, weekly tasks, a service by use, a deadline, a release and a pin.</summary>
    public static Instance Serviced => InstanceFile.Read(InRepository("instances/examples/serviced.json"));

    public static IEnumerable<(Instance Instance, decimal? Optimum)> ListedIn(string fixture) =>
        from line in File.ReadLines(Fixture(fixture))
        let listed = JsonElement.Parse(line)
        select (Parse(listed.GetProperty("instance").GetRawText()), listed.GetProperty("optimum").Deserialize<decimal?>());

    public static string InRepository(string path) => Path.Combine(Root, path);

    public static string Fixture(string path) => InRepository($"tests/FjsspNfa.Tests/Fixtures/{path}");

    public static string Sample(string name) => Fixture($"samples/{name}");

    public static string PlantFile(string name) => Fixture($"plants/{name}.json");

    public static Instance Plant(string name) => InstanceFile.Read(PlantFile(name));

    public static string PaperFile(string size) => InRepository($"instances/paper/rajkumar-{size}.json");

    public static Instance Paper(string size) => InstanceFile.Read(PaperFile(size));

    public static Instance Parse(string text, ReadOptions? options = null) => Parse(Encoding.UTF8.GetBytes(text), options);

    public static Instance Parse(byte[] bytes, ReadOptions? options = null) =>
        InstanceFile.Parse(new InputFile("input", bytes), (options ?? new()) with { OpenWorkbook = WorkbookReader.Read });

    public static bool MatchesSchema(string schema, string json) =>
        JsonSchema.FromFile(InRepository($"models/{schema}.schema.json")).Evaluate(JsonNode.Parse(json)).IsValid;

    /// <summary>An instance's content as text, for comparing two of them.</summary>
    public static string Content(Instance instance)
    {
        using var json = new MemoryStream();
        InstanceFile.WriteTo(json, instance with { Name = null });
        return Encoding.UTF8.GetString(json.ToArray());
    }

    /// <summary>A job's operations as text, such as <c>M1=3|M2=4 > M2=1</c>.</summary>
    public static string RouteOf(Job job) => string.Join(" > ", job.Operations.Select(operation => string.Join(
        '|', operation.Durations.OrderBy(way => way.Key, StringComparer.Ordinal)
            .Select(way => $"{way.Key}={way.Value.Text()}"))));

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "FjsspNfa.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
