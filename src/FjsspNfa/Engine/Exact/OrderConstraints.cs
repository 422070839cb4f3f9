using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>The criteria of the jobs' completions: (12) to (15) in models/formulation.md.</summary>
/// <param name="variables">The model.</param>
/// <param name="intervals">Null for the relaxation, in which a job is completed as if it never waited.</param>
internal sealed class OrderConstraints(ModelVariables variables, IntervalModel? intervals)
{
    private readonly Orders orders = variables.Problem.Orders;
    private readonly CpModel model = variables.Model;

    private IEnumerable<int> Jobs => Enumerable.Range(0, variables.Problem.JobCount);

    private IEnumerable<int> JobsThatCanBeLate => Jobs.Where(job => orders.Due[job] != Orders.Never);

    public void Add()
    {
        DefineSum(Criterion.Tardiness, JobsThatCanBeLate, TardinessOf);
        DefineSum(Criterion.LateJobs, JobsThatCanBeLate, IsLate);
        DefineSum(Criterion.FlowTime, Jobs, FlowTimeOf);
        if (variables.Matters(Criterion.MaxTardiness))
        {
            model.Add(variables[Criterion.MaxTardiness] >= orders.Past.MaxTardiness);
        }

        foreach (int job in variables.Matters(Criterion.MaxTardiness) ? JobsThatCanBeLate : [])
        {
            model.Add(variables[Criterion.MaxTardiness] >= CompletionOf(job) - orders.Due[job]);
        }
    }

    /// <summary>In a relaxation the terms may add up to less than the criterion's proved bound.</summary>
    private void DefineSum(Criterion criterion, IEnumerable<int> jobs, Func<int, LinearExpr> termOf)
    {
        if (variables.Matters(criterion))
        {
            int[] weighted = [.. jobs.Where(job => orders.Weight[job] > 0)];
            var sum = LinearExpr.WeightedSum([.. weighted.Select(termOf)], weighted.Select(job => orders.Weight[job]))
                + orders.Past[criterion];
            model.Add(intervals is { IsWhole: true } ? variables[criterion] == sum : variables[criterion] >= sum);
        }
    }

    private LinearExpr CompletionOf(int job) => intervals?.CompletionOf(job) ?? variables.UnhinderedEndOf(job);

    private IntVar TardinessOf(int job) => CompletionPast(orders.Due[job], job, $"tardiness{job}");

    /// <summary>A job that was begun before its release may also end before it.</summary>
    private LinearExpr FlowTimeOf(int job) => orders.Ready[job] >= orders.Release[job]
        ? CompletionOf(job) - orders.Release[job]
        : CompletionPast(orders.Release[job], job, $"flow{job}");

    private IntVar CompletionPast(long time, int job, string name)
    {
        var excess = variables.NewInteger(
            0, variables.Problem.Horizon - time, name, plan => Math.Max(0, plan.CompletionOf(job) - time));
        model.Add(excess >= CompletionOf(job) - time);
        return excess;
    }

    private BoolVar IsLate(int job)
    {
        var isLate = variables.NewBoolean($"late{job}", plan => plan.CompletionOf(job) > orders.Due[job]);
        model.Add(CompletionOf(job) <= orders.Due[job]).OnlyEnforceIf(isLate.Not());
        return isLate;
    }
}
