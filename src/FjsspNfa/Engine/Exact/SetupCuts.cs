using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>What the routing alone implies for the setups: (21) in models/formulation.md.</summary>
/// <remarks>
/// A machine meets each of its families for a first time, in some order. From one to the next it spends at least the
/// shortest way between them, which may lead through other families.
/// </remarks>
internal sealed class SetupCuts(ModelVariables variables)
{
    private readonly Problem problem = variables.Problem;
    private readonly LinearExprBuilder total = LinearExpr.NewBuilder();

    /// <summary>
    /// The least that the machine's setups take. The first one does not count: it can run before the job arrives.
    /// </summary>
    public LinearExpr AfterFirstOperationOn(int machine)
    {
        int FamilyOf(int operation, int alternative) =>
            problem.Setups.FamilyOn(machine, operation, problem.DurationOf[alternative]);
        var ways = new SetupWays(problem, machine, variables.OnMachine[machine], countsWork: false);
        var later = LinearExpr.NewBuilder();
        if (ways.Families.Count == 0)
        {
            return later;
        }

        var circuit = new Circuit(
            variables, $"families{machine}", ways.Families.ConvertAll(
                ofFamily => (ofFamily.Key, Runs(machine, ofFamily))), (_, _) => true,
            plan => variables.OperationsOn(machine, plan).Select(each => FamilyOf(each, plan.Choice[each]))
                .Where(family => family != Setups.None).Distinct());
        foreach (var (from, to, isTaken) in circuit.Arcs)
        {
            bool isFirst = from == Circuit.Depot;
            total.AddTerm(isTaken, isFirst
                ? problem.Setups.Between(machine, problem.Setups.FirstFamily[machine], to)
                : ways[from, to]);
            later.AddTerm(isTaken, isFirst ? 0 : ways[from, to]);
        }

        return later;
    }

    /// <summary>Call after all machines.</summary>
    public void BoundSetupTime()
    {
        if (variables.Matters(Criterion.SetupTime))
        {
            variables.Model.Add(variables[Criterion.SetupTime] >= total);
        }
    }

    private ILiteral Runs(int machine, IGrouping<int, (int Operation, int Alternative)> family)
    {
        var runs = variables.NewBoolean(
            $"runs{machine}_{family.Key}", plan => family.Any(each => plan.Choice[each.Operation] == each.Alternative));
        foreach (var (_, alternative) in family)
        {
            variables.Model.AddImplication(variables.Chosen[alternative], runs);
        }

        variables.Model.AddBoolOr(family.Select(each => variables.Chosen[each.Alternative]).Append(runs.Not()));
        return runs;
    }
}
