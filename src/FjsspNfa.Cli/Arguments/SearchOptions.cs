using FjsspNfa.Grasp;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Cli.Arguments;

/// <summary>The options that steer a search. Each command lists those that it takes.</summary>
internal static class SearchOptions
{
    public static readonly Option<Weights> Objective = new(
        "--weights", "LIST", Values.ParseWeights,
        $"The objective, such as tardiness=10,makespan=1, over {Words.List(Criterions.All.Select(Words.Keyword))}. "
        + "Default: the instance's; else tardiness=100,makespan=1 if there are due dates; else the makespan.");

    public static readonly Option<IReadOnlyList<Criterion>> FrontCriteria = new(
        "--criteria", "LIST", Values.ParseCriteria,
        "Two or three criteria, such as tardiness,makespan. Default: makespan,max-workload,total-workload.");

    public static readonly Option<Method?> SearchMethod =
        new("--method", "NAME", Values.Keyword<Method>, "hybrid (default), grasp, paper-grasp, cpsat or cpsat-plain.");

    public static readonly Option<TimeSpan?> TimeLimit =
        new("--time-limit", "SECONDS", Values.Seconds, "Wall time for the whole search. Default: 10.");

    public static readonly Option<int?> ThreadCount =
        new("--threads", "N", Values.Whole, "Threads for all engines together. Default: the available cores.");

    public static readonly Option<int?> Seed = new("--seed", "N", Values.Whole, "The random seed. Default: 1.");

    public static readonly Option<string> Start = Option.Input("--start", "SCHEDULE", "A valid schedule to begin from.");

    public static readonly Option<bool> Soft =
        Option.Switch("--soft", "If no plan keeps all deadlines, pins and windows, give one that breaks the fewest.");

    public static readonly Option<string> Now =
        Option.Text("--now", "TIME", "The present, as a date or a number. Default: the shop's Now.");

    public static readonly Option<string> ExportModel =
        Option.Text("--export-model", "FILE", "Write the CP-SAT model: as text if FILE ends in txt, otherwise binary.");

    public static readonly Option<int?> Iterations = new(
        "--iterations", "N", Values.Whole,
        "GRASP iterations. Given alone it lifts the time limit, and grasp and paper-grasp repeat exactly.");

    public static readonly Option<decimal?> Gap =
        new("--gap", "FRACTION", Values.Number, "Stop once the proved gap is this small.");

    public static readonly Option<decimal?> Target =
        new("--target", "VALUE", Values.Number, "Stop once the objective is this good.");

    public static readonly Option<TimeSpan?> Stall =
        new("--stall", "SECONDS", Values.Seconds, "Stop after this long without a better schedule.");

    public static readonly Option<Bias?> PaperBias = new(
        "--bias", "NAME", Values.Keyword<Bias>, "For paper-grasp: linear (default), random, log, exponential or polynomial.");

    public static readonly Option<IReadOnlyList<double>> Alphas = new(
        "--alpha", "LIST", Values.Fractions, "For paper-grasp: the greediness values to draw from. Default: 0.1,0.2,...,0.9.");

    /// <summary>All but the start, which can be read only once the instance is known.</summary>
    public static SolverOptions ToSolverOptions(this Invocation line, Action<string> log)
    {
        var defaults = new SolverOptions();
        var options = new SolverOptions
        {
            Weights = line.Get(Objective),
            FrontCriteria = line.Get(FrontCriteria) ?? defaults.FrontCriteria,
            Method = line.Get(SearchMethod) ?? defaults.Method,
            TimeLimit = line.Get(TimeLimit),
            Threads = line.Get(ThreadCount) ?? defaults.Threads,
            Seed = line.Get(Seed) ?? defaults.Seed,
            Iterations = line.Get(Iterations),
            Gap = (double?)line.Get(Gap),
            Target = line.Get(Target),
            Stall = line.Get(Stall),
            Soft = line.Has(Soft),
            Bias = line.Get(PaperBias) ?? defaults.Bias,
            Alphas = line.Get(Alphas) ?? defaults.Alphas,
            Log = line.Has(CommonOptions.Verbose) ? log : null,
        };
        return options.Validated();
    }
}
