using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>
/// Two operations on one machine are at least the shortest way between their families apart: (22) in
/// models/formulation.md.
/// </summary>
/// <remarks>
/// Deciding who goes first prunes far more than deciding who comes next, so these refute what circuits cannot.
/// </remarks>
internal static class SetupGaps
{
    public static void AddTo(ModelVariables variables, OperationTimes[] times)
    {
        if (!ModelSize.HasSetupGaps(variables.Problem))
        {
            return;
        }

        for (int machine = 0; machine < variables.Problem.MachineCount; machine++)
        {
            var ways = new SetupWays(variables.Problem, machine, variables.OnMachine[machine], countsWork: true);
            var members = ways.Families.SelectMany(
                family => family, (family, each) => (Family: family.Key, each.Operation, each.Alternative)).ToList();
            foreach (var (index, one) in members.Index())
            {
                foreach (var other in members.Skip(index + 1))
                {
                    var leads = variables.NewBoolean(
                        $"before{one.Operation}_{other.Operation}_on{machine}", plan =>
                            plan.Start[one.Operation] < plan.Start[other.Operation]);
                    var (first, second) = (times[one.Operation], times[other.Operation]);
                    ILiteral[] both = [variables.Chosen[one.Alternative], variables.Chosen[other.Alternative]];
                    variables.Model.Add(second.Start >= first.End + ways[one.Family, other.Family])
                        .OnlyEnforceIf([leads, .. both]);
                    variables.Model.Add(first.Start >= second.End + ways[other.Family, one.Family])
                        .OnlyEnforceIf([leads.Not(), .. both]);
                }
            }
        }
    }
}
