using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>Turns what a search knows into a <see cref="Result"/>, by way of the checker.</summary>
internal static class Results
{
    /// <summary>The result for a shop that cannot be searched, because it is infeasible or time ran out first.</summary>
    public static Result WithoutSearch(PreparedShop shop)
    {
        bool isInfeasible = shop.IsInfeasible;
        var stoppedBy = isInfeasible ? StopReason.Proof : shop.TimeLeft.TotalSeconds < 0.05 ? StopReason.TimeLimit : StopReason.Cancelled;
        var unknown = From(shop, new IncumbentState(), stoppedBy, iterations: 0);
        return isInfeasible ? unknown with { Status = SolveStatus.Infeasible, Reason = shop.InfeasibleReason, LowerBound = null } : unknown;
    }

    /// <param name="shop">The shop, whose goal gives the state's costs their meaning.</param>
    /// <param name="state">The plan and the bound.</param>
    /// <param name="stoppedBy">Why the search ended.</param>
    /// <param name="iterations">The number of GRASP iterations.</param>
    public static Result From(PreparedShop shop, IncumbentState state, StopReason stoppedBy, long iterations)
    {
        var (schedule, criteria, jobs) = state.Best is { } plan ? shop.Converter.ToSchedule(plan) : default;
        var result = WithoutSchedule(shop, state, stoppedBy, iterations);
        return shop.LeastLateness.AddTo(result with { Schedule = schedule, Criteria = criteria, Jobs = jobs ?? [] });
    }

    /// <summary>The same, for a caller that has a checked schedule of its own to put in.</summary>
    public static Result WithoutSchedule(PreparedShop shop, IncumbentState state, StopReason stoppedBy, long iterations)
    {
        var goal = shop.Goal;
        bool isInfeasible = state.IsProvedEmpty;
        return new Result
        {
            InstanceName = shop.Instance.Name,
            Clock = shop.Instance.Clock,
            Status = isInfeasible ? SolveStatus.Infeasible
                : state.IsOptimal ? SolveStatus.Optimal
                : state.Best is null ? SolveStatus.Unknown
                : SolveStatus.Feasible,
            Reason = isInfeasible ? shop.Clashes.Explain() : null,
            Weights = goal.Source,
            LowerBound = isInfeasible ? null : goal.ToObjective(state.LowerBound),
            Warnings = [.. shop.Warnings, .. state.Warnings, .. WhyNoSchedule(shop, state, stoppedBy)],
            Trace = [.. state.History.Where(change => change.LowerBound < long.MaxValue)
                .Select(change => ToTracePoint(goal, change))],
            Run = new RunInfo
            {
                Method = shop.Options.Method.Keyword(),
                Strategy = [.. state.Steps.Select(step => step.Name)],
                Seed = shop.Options.Seed,
                Threads = shop.Options.Threads,
                Seconds = shop.Clock.Elapsed.TotalSeconds,
                Iterations = iterations,
                StoppedBy = stoppedBy,
                GraspObjective = state.GraspCost is { } cost ? goal.ToObjective(cost) : null,
                BoundSource = state.BoundSource?.Keyword(),
            },
        };
    }

    public static TracePoint ToTracePoint(Goal goal, Change change) => new()
    {
        Seconds = change.At.TotalSeconds,
        Objective = change.Cost is { } cost ? goal.ToObjective(cost) : null,
        LowerBound = goal.ToObjective(change.LowerBound),
        Source = change.Source.Keyword(),
    };

    private static IEnumerable<string> WhyNoSchedule(PreparedShop shop, IncumbentState state, StopReason stoppedBy) =>
        state.Best is not null || state.IsProvedEmpty || stoppedBy == StopReason.Running || !shop.IsFeasible ? []
        : shop.Problem.MayLackPlan
            ? ["No plan was found that keeps all deadlines, pins and windows, and none is ruled out."
                + Infeasibility.WayOut]
        : shop.Problem.Scarce.Count > 0 ? [shop.Infeasibility.OfScarceStretches(isProved: false)]
        : shop.Options.UsesGrasp && !shop.Problem.Scales.CoversEverySchedule
            ? [PastTheCalendars(shop.Problem.Scales.CalendarLimit)]
            : [];

    private static string PastTheCalendars(Limit limit) =>
        $"Every schedule found runs past the calendars: {limit.Complaint}"
        + (limit == Limits.Weeks ? " Check the unit of the durations." : " Round the times.");
}
