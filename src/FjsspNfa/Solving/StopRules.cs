using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>Decides when a search has done what was asked.</summary>
internal sealed class StopRules(Goal goal, SolverOptions options)
{
    /// <summary>The rules that depend on the plan and the bound alone.</summary>
    public StopReason? Achieved(IncumbentState state)
    {
        if (state.IsOptimal || state.IsProvedEmpty || state.LowerBound > goal.Ceiling)
        {
            return StopReason.Proof;
        }

        return state.Cost is not { } cost ? null
            : goal.ToObjective(cost) <= options.Target ? StopReason.Target
            : Numbers.Gap(cost, state.LowerBound) <= options.Gap ? StopReason.Gap
            : null;
    }

    public StopReason? Expired(IncumbentState state, TimeSpan elapsed, TimeSpan allowed) =>
        elapsed >= allowed || (state.Best is null && elapsed >= options.GivesUpAt) ? StopReason.TimeLimit
        : state.Best is not null && elapsed - state.ImprovedAt >= options.Stall ? StopReason.Stall
        : null;
}
