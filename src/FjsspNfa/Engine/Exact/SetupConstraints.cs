using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>Each operation's setup, from the order on its machine: (18) in models/formulation.md.</summary>
internal static class SetupConstraints
{
    /// <summary>Returns each operation's setup.</summary>
    /// <param name="variables">The model.</param>
    /// <param name="times">By operation.</param>
    public static LinearExpr[] AddTo(ModelVariables variables, OperationTimes[] times)
    {
        var setups = Array.ConvertAll(times, _ => LinearExpr.NewBuilder());
        for (int machine = 0; machine < variables.Problem.MachineCount; machine++)
        {
            OrderMachine(variables, times, machine, setups);
        }

        if (variables.Matters(Criterion.SetupTime))
        {
            variables.Model.Add(variables[Criterion.SetupTime] == LinearExpr.Sum(setups));
        }

        return setups;
    }

    private static void OrderMachine(
        ModelVariables variables, OperationTimes[] times, int machine, LinearExprBuilder[] setups)
    {
        var (problem, familyOf) = (variables.Problem, variables.Problem.Setups.FamilyOf);
        bool Counts(int operation, int alternative) =>
            problem.Setups.FamilyOn(machine, operation, problem.DurationOf[alternative]) != Setups.None;
        var members = variables.OnMachine[machine].Where(each => Counts(each.Operation, each.Alternative))
            .Select(each => (each.Operation, variables.Chosen[each.Alternative])).ToList();
        if (members.Count == 0)
        {
            return;
        }

        var circuit = new Circuit(
            variables, $"next{machine}", members, (from, to) => from < to || problem.JobOf[from] != problem.JobOf[to],
            plan => variables.OperationsOn(machine, plan).Where(operation => Counts(operation, plan.Choice[operation])));
        foreach (var (from, to, isTaken) in circuit.Arcs)
        {
            int before = from == Circuit.Depot ? problem.Setups.FirstFamily[machine] : familyOf[from];
            int setup = problem.Setups.Between(machine, before, familyOf[to]);
            setups[to].AddTerm(isTaken, setup);
            if (from != Circuit.Depot)
            {
                variables.Model.Add(times[to].Start >= times[from].End + setup).OnlyEnforceIf(isTaken);
            }
        }
    }
}
