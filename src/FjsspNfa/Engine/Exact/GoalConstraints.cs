using FjsspNfa.Model;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>The workloads, the objective and the goal's limits: (7) to (9) in models/formulation.md.</summary>
internal static class GoalConstraints
{
    public static void AddTo(ModelVariables variables)
    {
        DefineWorkloads(variables);
        EnforceCaps(variables);
        MinimiseCost(variables);
    }

    private static void DefineWorkloads(ModelVariables variables)
    {
        var problem = variables.Problem;
        var workloads = Enumerable.Range(0, problem.MachineCount).Where(machine => !problem.IsUnlimited[machine])
            .Select(machine => variables.WorkloadOf(machine) + problem.BaseLoad[machine])
            .DefaultIfEmpty(LinearExpr.Constant(0)).ToList();
        if (variables.Matters(Criterion.MaxWorkload) || variables.Matters(Criterion.Imbalance))
        {
            workloads.ForEach(workload => variables.Model.Add(variables[Criterion.MaxWorkload] >= workload));
        }

        if (variables.Matters(Criterion.TotalWorkload))
        {
            variables.Model.Add(variables[Criterion.TotalWorkload] == LinearExpr.Sum(workloads));
        }

        if (variables.Matters(Criterion.Imbalance))
        {
            DefineImbalance(variables, workloads);
        }
    }

    private static void DefineImbalance(ModelVariables variables, List<LinearExpr> workloads)
    {
        var least = variables.NewInteger(
            0, variables.Most.MaxWorkload, "min-workload", plan => plan.Score.MaxWorkload - plan.Score.Imbalance);
        workloads.ForEach(workload => variables.Model.Add(least <= workload));
        variables.Model.Add(variables[Criterion.Imbalance] >= variables[Criterion.MaxWorkload] - least);
    }

    /// <summary>A domain cannot be empty, so a cap below a criterion's bound needs a constraint of its own.</summary>
    private static void EnforceCaps(ModelVariables variables)
    {
        foreach (var criterion in Criterions.All.Where(criterion => variables.Goal.Caps[criterion] < long.MaxValue))
        {
            variables.Model.Add(variables[criterion] <= variables.Goal.Caps[criterion]);
        }
    }

    private static void MinimiseCost(ModelVariables variables)
    {
        var cost = LinearExpr.WeightedSum(
            variables.Goal.Source.Stated.Select(criterion => variables[criterion]),
            variables.Goal.Source.Stated.Select(criterion => variables.Goal.Weights[criterion]));
        if (variables.MostCost < long.MaxValue)
        {
            variables.Model.Add(cost <= variables.MostCost);
        }

        variables.Model.Minimize(cost);
    }
}
