namespace FjsspNfa.Exact;

/// <summary>CP-SAT's parameters as text. Malformed text aborts the process, so none of it depends on the user or the culture.</summary>
internal static class CpSatParameters
{
    public static string For(ExactRequest request, bool hasCostLimit) => FormattableString.Invariant(
        $"catch_sigint_signal:false num_workers:{request.Workers} random_seed:{request.Seed} {Logging(request)} {Search(request)} {Propagation(request, hasCostLimit)}");

    private static string Logging(ExactRequest request) => request.Log is null ? "" : "log_search_progress:true log_to_stdout:false";

    private static string Search(ExactRequest request) => (request.Model, request.Workers) switch
    {
        (ExactModel.Relaxation, _) => "linearization_level:2",
        (ExactModel.IntervalsWithoutLp, 1) => "linearization_level:0",
        (ExactModel.Refutation, 1) => "linearization_level:0 use_objective_lb_search:true",

        // With few workers the default portfolio leaves these searches out.
        (ExactModel.IntervalsWithoutLp, < 8) => Subsolvers("no_lp", "quick_restart_no_lp", "default_lp", "objective_lb_search_no_lp"),
        (ExactModel.Refutation, < 8) => Subsolvers("objective_lb_search_no_lp", "default_lp", "no_lp", "quick_restart_no_lp"),
        _ => "",
    };

    /// <summary>It speeds up proofs near the optimum, but makes the way down from a cold start very slow.</summary>
    private static string Propagation(ExactRequest request, bool hasCostLimit) =>
        hasCostLimit && request is { Model: ExactModel.IntervalsWithoutLp or ExactModel.Refutation, Workers: < 8 } ? "use_strong_propagation_in_disjunctive:true" : "";

    private static string Subsolvers(params string[] names) => string.Join(' ', names.Select(name => $"subsolvers:\"{name}\""));
}
