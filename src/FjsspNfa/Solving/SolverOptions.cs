using FjsspNfa.Engine;
using FjsspNfa.Grasp;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>How to solve. Every option has a default.</summary>
public sealed record SolverOptions
{
    private const int MostThreads = 1024;

    /// <summary>Which engines run.</summary>
    public Method Method { get; init; }

    /// <summary>The objective. Null means <see cref="Instance.Weights"/>.</summary>
    public Weights? Weights { get; init; }

    /// <summary>
    /// The two or three criteria of a Pareto front, and of a verification's word on it. By default: the makespan, the
    /// max workload and the total workload.
    /// </summary>
    public IReadOnlyList<Criterion> FrontCriteria { get; init; } = Criterions.Classic;

    /// <summary>Wall time for the whole solve. Null means 10 seconds, or no limit when GRASP is given <see cref="Iterations"/>.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>How many threads all engines share. The default is the number of available cores.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, MostThreads);

    /// <summary>The random seed.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// Stop after this many GRASP iterations. Without a time limit, <see cref="Method.Grasp"/> and
    /// <see cref="Method.PaperGrasp"/> then repeat exactly for a seed and a thread count.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>Stop once the proved gap is at most this fraction.</summary>
    public double? Gap { get; init; }

    /// <summary>Stop once the objective is at most this.</summary>
    public decimal? Target { get; init; }

    /// <summary>Stop once no better schedule has been found for this long.</summary>
    public TimeSpan? Stall { get; init; }

    /// <summary>A valid schedule to begin from. The result is never worse.</summary>
    public Schedule? Start { get; init; }

    /// <summary>
    /// If no valid schedule is found, <see cref="Solver.Solve"/> gives one that breaks as few deadlines, pins and
    /// windows
    /// as it can find, with the status <see cref="SolveStatus.Breached"/>.
    /// </summary>
    public bool Soft { get; init; }

    /// <summary>The bias function of <see cref="Method.PaperGrasp"/>.</summary>
    public Bias Bias { get; init; }

    /// <summary>The values between 0 and 1 from which <see cref="Method.PaperGrasp"/> draws its greediness.</summary>
    public IReadOnlyList<double> Alphas { get; init; } = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

    /// <summary>Receives each step of the strategy as it begins, and CP-SAT's own log, from any thread.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>A search that has no plan by then ends.</summary>
    internal TimeSpan? GivesUpAt { get; init; }

    /// <summary>A makespan to follow recurring tasks past, where a first plan would take too long to make.</summary>
    internal decimal? ExpectedMakespan { get; init; }

    internal bool UsesGrasp => Method is Method.Hybrid or Method.Grasp or Method.PaperGrasp;

    internal TimeSpan AllowedTime => TimeLimit ?? (Iterations is not null && UsesGrasp ? TimeSpan.MaxValue : TimeSpan.FromSeconds(10));

    /// <summary>A run that counts iterations must not depend on the clock.</summary>
    internal Strategy StrategyFor(SearchSpace space, TimeSpan elapsed)
    {
        bool ignoresClock = AllowedTime == TimeSpan.MaxValue || (Iterations is not null && Method == Method.Grasp);
        return new(space, Threads, ignoresClock ? TimeSpan.MaxValue : AllowedTime - elapsed);
    }

    internal SolverOptions Validated()
    {
        Require(Enum.IsDefined(Method), "The method is not known.");
        Require(Enum.IsDefined(Bias), "The bias is not known.");
        Require(
            FrontCriteria.Count is 2 or 3 && FrontCriteria.Where(Enum.IsDefined).Distinct().Count() == FrontCriteria.Count,
            "A front needs two or three different criteria.");
        Require(!(TimeLimit <= TimeSpan.Zero), "The time limit must be above 0 seconds.");
        Require(!(Stall <= TimeSpan.Zero), "The stall time must be above 0 seconds.");
        Require(Threads is >= 1 and <= MostThreads, $"The number of threads must be from 1 to {MostThreads}.");
        Require(Iterations is null or >= 1, "The number of iterations must be at least 1.");
        Require(Gap is null or (>= 0 and <= 1), "The gap must be a fraction from 0 to 1, such as 0.05 for 5%.");
        Require(Target is null or >= 0, "The target cannot be negative.");
        Require(Alphas.Count > 0 && Alphas.All(alpha => alpha is > 0 and < 1), "Each alpha must be above 0 and below 1.");
        return this;
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new InputException(message);
        }
    }
}

/// <summary>Which engines a solve runs.</summary>
public enum Method
{
    /// <summary>GRASP and CP-SAT together; the default.</summary>
    Hybrid,

    /// <summary>The tuned heuristic alone.</summary>
    Grasp,

    /// <summary>The paper's GRASP, as a reference.</summary>
    PaperGrasp,

    /// <summary>Our CP-SAT models without a warm start.</summary>
    Cpsat,

    /// <summary>The textbook CP-SAT model with default parameters, as a baseline.</summary>
    CpsatPlain,
}
