using FjsspNfa.Model;
using Google.OrTools.Sat;

namespace FjsspNfa.Exact;

/// <summary>The workloads, the objective and the goal's limits: (7) to (9) in models/formulation.md.</summary>
internal static class GoalConstraints
{
    public static void AddTo(ModelVariables variables)
    {
        DefineWorkloads(variables);
        EnforceCaps(variables);
        BeatExcludedPoints(variables);
        MinimiseCost(variables);
    }

    private static void DefineWorkloads(ModelVariables variables)
    {
        var workloads = variables.Problem.MaintenanceLoad.Select((maintenance, machine) => variables.LoadOf(machine) + maintenance).ToList();
        if (Matters(variables, Criterion.MaxWorkload))
        {
            workloads.ForEach(workload => variables.Model.Add(variables[Criterion.MaxWorkload] >= workload));
        }

        if (Matters(variables, Criterion.TotalWorkload))
        {
            variables.Model.Add(variables[Criterion.TotalWorkload] == LinearExpr.Sum(workloads));
        }
    }

    private static bool Matters(ModelVariables variables, Criterion criterion) =>
        variables.Goal.Weights[criterion] > 0 || variables.Goal.Caps[criterion] < long.MaxValue || variables.Goal.Excluded.Count > 0;

    /// <summary>A domain cannot be empty, so a cap below a criterion's bound needs a constraint of its own.</summary>
    private static void EnforceCaps(ModelVariables variables)
    {
        foreach (var criterion in Criterions.All.Where(criterion => variables.Goal.Caps[criterion] < long.MaxValue))
        {
            variables.Model.Add(variables[criterion] <= variables.Goal.Caps[criterion]);
        }
    }

    private static void BeatExcludedPoints(ModelVariables variables)
    {
        foreach (var (index, point) in variables.Goal.Excluded.Index())
        {
            List<ILiteral> ways = [];
            foreach (var criterion in Criterions.All)
            {
                ways.Add(variables.NewBoolean($"beats{index}_{criterion.Keyword()}", plan => plan.Score[criterion] < point[criterion]));
                variables.Model.Add(variables[criterion] < point[criterion]).OnlyEnforceIf(ways[^1]);
            }

            variables.Model.AddBoolOr(ways);
        }
    }

    private static void MinimiseCost(ModelVariables variables)
    {
        var cost = LinearExpr.WeightedSum(
            Criterions.All.Select(criterion => variables[criterion]),
            Criterions.All.Select(criterion => variables.Goal.Weights[criterion]));
        if (variables.MostCost < long.MaxValue)
        {
            variables.Model.Add(cost <= variables.MostCost);
        }

        variables.Model.Minimize(cost);
    }
}
