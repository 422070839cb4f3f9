using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Exact;

/// <summary>
/// Each task ends within its window, and an occurrence is there if it is due: (29) in models/formulation.md.
/// </summary>
internal static class MaintenanceConstraints
{
    /// <summary>Gives the tasks in the order of their nodes.</summary>
    /// <param name="variables">The model.</param>
    /// <param name="times">By operation.</param>
    /// <param name="isWhole">If not, crews are left out, and a task is only the end of what it really holds.</param>
    public static ChoreWork[] AddTo(ModelVariables variables, OperationTimes[] times, bool isWhole)
    {
        var problem = variables.Problem;
        for (int operation = 0; problem.Upkeep.Exists && operation < problem.OperationCount; operation++)
        {
            foreach (int alternative in problem.AlternativesOf(operation))
            {
                EndBeforeLastChance(variables, times[operation], alternative);
            }
        }

        return [.. Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount)
            .Select(task => Add(variables, task, isWhole))];
    }

    /// <summary>This holds of all occurrences, also of those that the problem lacks.</summary>
    private static void EndBeforeLastChance(ModelVariables variables, OperationTimes times, int alternative)
    {
        var problem = variables.Problem;
        foreach (var (gap, first) in problem.Upkeep.GapsOn(problem.MachineOf[alternative])
            .Where(each => each.Gap < problem.Horizon))
        {
            var isEarly = variables.NewBoolean("", plan => times.EndIn(plan) <= first);
            variables.Model.Add(times.End <= first).OnlyEnforceIf(isEarly);
            variables.Model.Add(times.End - times.SetupStart <= gap)
                .OnlyEnforceIf([variables.Chosen[alternative], isEarly.Not()]);
        }
    }

    private static ChoreWork Add(ModelVariables variables, int task, bool isWhole)
    {
        var problem = variables.Problem;
        var chore = problem.Upkeep[task];
        chore = isWhole || !chore.IsCrewed ? chore : new Chore(Needs: null, chore.Duration, chore.CanPause);
        bool mayPause = chore is { IsCrewed: true, CanPause: true, Needs.HasHours: true };
        int first = mayPause ? problem.MachineReady[problem.FastestMachine(task)] : problem.Release[task];
        var work = new ChoreWork(
            variables, chore, $"maintenance{task}", problem.Upkeep.IsSure(task) ? null : IsDue(variables, task),
            (first, problem.LatestEnd[task]),
            plan => plan.Holds(task) ? new(task, plan.Start[task], plan.EndOf(task), plan.CrewOf(task)) : null);
        if (mayPause)
        {
            variables.Model.Add(work.End >= problem.Release[task] + chore.Duration).OnlyEnforceIf(work.Condition);
        }

        return work;
    }

    private static Fact IsDue(ModelVariables variables, int task)
    {
        var (isDue, from) =
            (variables.NewBoolean($"due{task}", plan => plan.Holds(task)), variables.Problem.Upkeep.DueFrom(task));
        variables.Model.Add(variables.Makespan > from).OnlyEnforceIf(isDue);
        variables.Model.Add(variables.Makespan <= from).OnlyEnforceIf(isDue.Not());
        return new(isDue, plan => plan.Holds(task));
    }
}
