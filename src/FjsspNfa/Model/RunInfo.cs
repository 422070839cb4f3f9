using System.Reflection;

namespace FjsspNfa.Model;

/// <summary>How a result was reached.</summary>
public sealed record RunInfo
{
    /// <summary>One text, so that runs still compare by their contents.</summary>
    private readonly string strategy = "";

    /// <summary>The method's name on the command line, such as <c>hybrid</c>.</summary>
    public required string Method { get; init; }

    /// <summary>The constructions, searches, bounds and models that ran, in the order in which they began.</summary>
    public IReadOnlyList<string> Strategy
    {
        get => strategy.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        init => strategy = string.Join(' ', value);
    }

    /// <summary>The random seed.</summary>
    public int Seed { get; init; }

    /// <summary>The number of threads that all engines shared.</summary>
    public int Threads { get; init; }

    /// <summary>Wall time, model building included.</summary>
    public double Seconds { get; init; }

    /// <summary>The number of GRASP iterations.</summary>
    public long Iterations { get; init; }

    /// <summary>Why the solve ended.</summary>
    public StopReason StoppedBy { get; init; }

    /// <summary>The best objective that GRASP itself found.</summary>
    public decimal? GraspObjective { get; init; }

    /// <summary>
    /// What proved the bound: <c>longest-job</c>, <c>machine-load</c>, <c>bottleneck</c>, <c>time-prices</c>,
    /// <c>learning</c>, <c>routing-relaxation</c>, <c>cpsat</c> or <c>certificate</c>.
    /// </summary>
    public string? BoundSource { get; init; }

    /// <summary>The version of FjsspNfa that ran.</summary>
    public string Version { get; init; } = CurrentVersion;

    internal static string CurrentVersion { get; } =
        typeof(RunInfo).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}

/// <summary>Why a solve ended.</summary>
public enum StopReason
{
    /// <summary>It has not ended: the result is a snapshot.</summary>
    Running,

    /// <summary>Optimality or infeasibility was proved.</summary>
    Proof,

    /// <summary>The time limit was reached.</summary>
    TimeLimit,

    /// <summary>GRASP finished its iterations.</summary>
    Iterations,

    /// <summary>The gap became small enough.</summary>
    Gap,

    /// <summary>The objective reached the target.</summary>
    Target,

    /// <summary>No better schedule was found for the given time.</summary>
    Stall,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,

    /// <summary>No engine could go on. The warnings say why.</summary>
    EngineFailure,
}
