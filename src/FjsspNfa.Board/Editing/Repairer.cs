using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Board.Editing;

/// <summary>Has the library repair a plan while the planner waits.</summary>
internal sealed class Repairer(SolverOptions search)
{
    /// <summary>It searches only where no repair keeps all rules, and then for about half of this.</summary>
    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(1), PerOperation = TimeSpan.FromSeconds(0.0004);

    /// <summary>The plan may have breaches.</summary>
    public Replan Repair(Instance shop, Schedule earlier, ReplanOptions? options = null)
    {
        TimeSpan? patience = search.Iterations is null
            ? LeastPatience + (PerOperation * shop.Jobs.Sum(job => job.Operations.Count))
            : null;
        options ??= new();
        options = options with { Now = options.Now ?? shop.Now ?? 0, Search = search with { TimeLimit = patience } };
        var replan = Replanner.Repair(shop, earlier, options);
        return replan.Result.Schedule is null ? throw NoPlan(replan.Result) : replan;
    }

    public static RefusalException NoPlan(Result result) => new(
        (result.Status == SolveStatus.Infeasible ? "There is no such plan." : "No plan was found in the time.")
        + (result.Reason is { } reason ? $" {Flags.AsControls(reason)}" : ""));

    /// <summary>The rules that a repair breaks and the plan before it kept.</summary>
    public static List<Breach> NewBreaches(CheckedPlan before, Result repaired) =>
        [.. repaired.Breaches.ExceptBy(before.Result.Breaches.Select(KeyOf), KeyOf)];

    private static (BreachedRule, string?, int?, string?, int?, int?) KeyOf(Breach breach) =>
        (breach.Rule, breach.Job, breach.Operation, breach.Machine, breach.Task, breach.Occurrence);
}
