using System.Globalization;
using static FjsspNfa.Engine.Exact.ExactModel;

namespace FjsspNfa.Engine.Exact;

/// <summary>Every CP-SAT parameter that we set, and why.</summary>
/// <remarks>
/// Parameters that are off by default get little testing upstream, so each must pass <c>DifferentialTests</c>.
/// One that does not is <c>use_strong_propagation_in_disjunctive</c>: it proves false bounds where durations are 0.
/// </remarks>
internal static class CpSatParameters
{
    /// <summary>From so many workers on, CP-SAT's default portfolio has all the searches that we want.</summary>
    public const int FullPortfolio = 8;

    public static IReadOnlyList<CpSatParameter> All { get; } =
    [
        new("catch_sigint_signal", "Ctrl-C belongs to the host program.", _ => ["false"]),
        new("num_workers", "All engines share the user's threads.", request => [Text(request.Workers)]),
        new("random_seed", "A second call must not repeat the first.", request => [Text(request.Seed)]),
        new("log_search_progress", "The user asked for the log.", request => request.Log is null ? [] : ["true"]),
        new("log_to_stdout", "The library never touches the console.", request => request.Log is null ? [] : ["false"]),
        new(
            "linearization_level",
            "The relaxation is all linear. Where few machines are eligible, an LP only slows the search.",
            request => request switch
            {
                { Model: Relaxation } => ["2"],
                { Model: IntervalsWithoutLp or Refutation or Sketch, Workers: 1 } => ["0"],
                _ => [],
            }),
        new(
            "use_objective_lb_search",
            "Asking for a plan at the lower bound raises that bound with each refutation.",
            request => request is { Model: Refutation or Sketch, Workers: 1 } ? ["true"] : []),
        new(
            "cp_model_probing_level",
            "Probing takes seconds, in which the first refutations would have raised the bound, or a part been solved.",
            request => request is { Model: Refutation or Sketch } or { IsRestricted: true } ? ["0"] : []),
        new("symmetry_level", "A restricted search has only moments.", request => request.IsRestricted ? ["0"] : []),
        new("max_presolve_iterations", "The same.", request => request.IsRestricted ? ["1"] : []),
        new(
            "subsolvers",
            "With few workers the default portfolio leaves out the searches without an LP.",
            request => request switch
            {
                { Workers: 1 or >= FullPortfolio } => [],
                { Model: Intervals, ExpectsNoPlan: true } => Quoted([.. Enumerable.Repeat("default_lp", request.Workers)]),
                { Model: IntervalsWithoutLp } =>
                    Quoted("no_lp", "quick_restart_no_lp", "default_lp", "objective_lb_search_no_lp"),
                { Model: Refutation or Sketch } =>
                    Quoted("objective_lb_search_no_lp", "default_lp", "no_lp", "quick_restart_no_lp"),
                _ => [],
            }),
        new(
            "num_full_subsolvers",
            "Without a plan, the workers that improve plans have nothing to do.",
            request => request is { Model: Intervals, ExpectsNoPlan: true, Workers: > 1 and < FullPortfolio }
                ? [Text(request.Workers)]
                : []),
    ];

    /// <summary>Malformed text aborts the process, so none of it depends on the user or the culture.</summary>
    public static string For(ExactRequest request) => string.Join(
        ' ',
        All.SelectMany(parameter => parameter.ValuesFor(request).Select(value => $"{parameter.Name}:{value}")));

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string[] Quoted(params string[] names) => Array.ConvertAll(names, name => $"\"{name}\"");
}

/// <param name="Name">The field of CP-SAT's <c>SatParameters</c>.</param>
/// <param name="Reason">Why the default does not serve.</param>
/// <param name="ValuesFor">No value keeps the default; a repeated field may have several.</param>
internal sealed record CpSatParameter(string Name, string Reason, Func<ExactRequest, string[]> ValuesFor);
