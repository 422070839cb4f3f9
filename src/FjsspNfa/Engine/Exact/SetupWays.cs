using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Exact;

/// <summary>
/// A machine's operations by family, and the least setup time from each family to each, through any others.
/// </summary>
internal sealed class SetupWays
{
    /// <summary>A machine with more families gets no cuts.</summary>
    private const int MostFamilies = 12;

    private readonly Dictionary<(int From, int To), long> ways;

    public SetupWays(ModelVariables variables, int machine)
    {
        var problem = variables.Problem;
        var byFamily = variables.OnMachine[machine]
            .GroupBy(each => problem.Setups.FamilyOn(machine, each.Operation, problem.DurationOf[each.Alternative]))
            .Where(ofFamily => ofFamily.Key != Setups.None).ToList();
        Families = byFamily.Count <= MostFamilies ? byFamily : [];
        List<(int From, int To)> pairs = [.. from first in Families from second in Families select (first.Key, second.Key)];
        ways = pairs.ToDictionary(pair => pair, pair => (long)problem.Setups.Between(machine, pair.From, pair.To));
        foreach (int through in Families.Select(family => family.Key))
        {
            pairs.ForEach(pair => ways[pair] = Math.Min(ways[pair], ways[(pair.From, through)] + ways[(through, pair.To)]));
        }
    }

    public List<IGrouping<int, (int Operation, int Alternative)>> Families { get; }

    public long this[int from, int to] => ways[(from, to)];
}
