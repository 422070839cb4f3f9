using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>The way in. Solves share nothing, so any number may run at once.</summary>
public static class Solver
{
    /// <summary>Finds a schedule and a lower bound on the objective.</summary>
    /// <param name="instance">The shop.</param>
    /// <param name="options">The method and its limits; null for the defaults.</param>
    /// <param name="progress">Told of improvements, on the calling thread. Changes in quick succession arrive as one.</param>
    /// <param name="cancellation">Ends the solve early. It then returns the best so far and does not throw.</param>
    /// <exception cref="InputException">The instance or an option is malformed, or the start is not a valid schedule.</exception>
    public static Result Solve(
        Instance instance, SolverOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        SolvePrepared(new PreparedShop(instance, options, new CpSatEngine(), cancellation), progress, cancellation);

    internal static Result SolvePrepared(PreparedShop shop, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        bool mayGiveUp = shop.Options.Soft && shop.Options.AllowedTime != TimeSpan.MaxValue;
        var options =
            shop.Options with { GivesUpAt = mayGiveUp ? Softening.StrictShare * shop.Options.AllowedTime : null };
        var (strict, nearest) = shop.IsFeasible
            ? Run(shop, options, progress, cancellation)
            : (Results.WithoutSearch(shop), null);
        if (!options.Soft || strict.Schedule is not null
            || Softening.Find(shop, nearest, cancellation) is not var (loosened, start))
        {
            return strict;
        }

        var loose =
            new PreparedShop(loosened, shop.Options with { Start = start }, shop.Engine, shop.Clock, cancellation);
        if (ReferenceEquals(loosened, shop.Instance))
        {
            return Run(loose, loose.Options, progress, cancellation).Result;
        }

        var result = Softening.Against(shop.Instance, Run(loose, loose.Options, progress: null, cancellation).Result);
        string? reason = strict.Reason?.Replace(Infeasibility.WayOut, "");
        return result with { Reason = result.Status == SolveStatus.Breached ? reason : null };
    }

    private static (Result Result, Plan? Nearest) Run(
        PreparedShop shop, SolverOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        var search = shop.NewSearch(shop.Goal, options);
        int reportedChanges = 0;
        void Report()
        {
            var state = search.Incumbent.State;
            if (state.History.Count > reportedChanges && !state.IsProvedEmpty)
            {
                reportedChanges = state.History.Count;
                progress?.Report(new SolveProgress(
                    Results.ToTracePoint(shop.Goal, state.History[^1]),
                    () => Results.From(shop, state, StopReason.Running, search.Iterations)));
            }
        }

        var final = search.Run(shop.Start, Report, cancellation);
        Report();
        return (Results.From(shop, final, search.StoppedBy, search.Iterations), final.Nearest);
    }
}
