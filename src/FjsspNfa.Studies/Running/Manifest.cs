using FjsspNfa.Grasp;
using FjsspNfa.Model;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Studies.Running;

/// <summary>A study's plan, stored as study.json. It may grow by instances, methods and seeds, but its settings never change.</summary>
internal sealed record Manifest
{
    public int SchemaVersion { get; init; } = 1;

    public required StudySettings Settings { get; init; }

    /// <summary>Method names; the paper's may carry a bias, as in <c>paper-grasp:log</c>.</summary>
    public required IReadOnlyList<string> Methods { get; init; }

    public required int Seeds { get; init; }

    public required IReadOnlyList<StudyInstance> Instances { get; init; }

    /// <summary>Each different way in which the study was started.</summary>
    public IReadOnlyList<Launch> Launches { get; init; } = [];

    /// <summary>Methods alternate, so that a slow spell of the machine hits them all alike.</summary>
    public IEnumerable<RunId> Runs() =>
        from instance in Instances
        from seed in Enumerable.Range(1, Seeds)
        from method in Methods
        select new RunId(instance.Key, method, seed);

    /// <summary>Heuristics prove little, so a study of them alone has one more run on each instance for its bound.</summary>
    public IEnumerable<RunId> BoundRuns() =>
        Methods.All(method => Settings.OptionsFor(method, seed: 1).Method is Method.Grasp or Method.PaperGrasp)
            ? Instances.Select(instance => RunId.BoundOf(instance.Key))
            : [];
}

internal readonly record struct RunId(string Instance, string Method, int Seed)
{
    public const string BoundMethod = "bound";

    public static RunId BoundOf(string instance) => new(instance, BoundMethod, 1);
}

/// <summary>What all runs of a study share.</summary>
internal sealed record StudySettings
{
    public double? TimeLimit { get; init; }

    public long? Iterations { get; init; }

    public required int Threads { get; init; }

    public Weights? Weights { get; init; }

    public MaintenancePattern? MaintenancePattern { get; init; }

    public double? Gap { get; init; }

    public decimal? Target { get; init; }

    public double? Stall { get; init; }

    public Bias Bias { get; init; }

    public required IReadOnlyList<double> Alphas { get; init; }

    public static StudySettings From(SolverOptions options, MaintenancePattern? pattern) => new()
    {
        TimeLimit = (options.Iterations is null ? options.AllowedTime : options.TimeLimit)?.TotalSeconds,
        Iterations = options.Iterations,
        Threads = options.Threads,
        Weights = options.Weights,
        MaintenancePattern = pattern,
        Gap = options.Gap,
        Target = options.Target,
        Stall = options.Stall?.TotalSeconds,
        Bias = options.Bias,
        Alphas = options.Alphas,
    };

    public SolverOptions OptionsFor(string method, int seed)
    {
        var common = new SolverOptions { Seed = seed, Threads = Threads, Weights = Weights, TimeLimit = TimeLimit is { } limit ? TimeSpan.FromSeconds(limit) : null };
        if (method == RunId.BoundMethod)
        {
            return common with { Method = Method.Cpsat };
        }

        string[] parts = method.Split(':', 2);
        var parsed = Words.ParseKeyword<Method>(parts[0], "--methods");
        return common with
        {
            Method = parsed,
            Bias = parts.Length == 1 ? Bias
                : parsed == Method.PaperGrasp ? Words.ParseKeyword<Bias>(parts[1], "--methods")
                : throw new InputException("--methods", "only paper-grasp takes a bias after a colon."),
            Iterations = Iterations,
            Gap = Gap,
            Target = Target,
            Stall = Stall is { } stall ? TimeSpan.FromSeconds(stall) : null,
            Alphas = Alphas,
        };
    }
}

/// <summary>An instance as a study remembers it.</summary>
internal sealed record StudyInstance
{
    /// <summary>The shortest end of the file's path that no other file of the study shares.</summary>
    public required string Key { get; init; }

    /// <summary>The file's folder and name without the extension, by which its best known value is found.</summary>
    public required string Origin { get; init; }

    /// <summary>Of the content that is solved, whatever its format. Null if the file cannot be read.</summary>
    public string? Sha256 { get; init; }

    public string? Error { get; init; }

    /// <summary>Whether it is the plain makespan problem, the only one to which best known values apply.</summary>
    public bool IsPlain { get; init; }

    public BestKnown? BestKnown { get; init; }
}

internal sealed record BestKnown(decimal? LowerBound, decimal? UpperBound);

internal sealed record Launch(string Command, string Machine, string Software);
