using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>A bound on the setup time: whichever machine runs an operation changes to its family at least once.</summary>
internal static class FirstSetups
{
    /// <summary>The work grows with the square of the families.</summary>
    private const long MostLookups = 10_000_000;

    public static long Sum(Problem problem)
    {
        var setups = problem.Setups;
        if (!setups.Exist || (long)setups.FamilyCount * setups.FamilyCount * problem.MachineCount > MostLookups)
        {
            return 0;
        }

        int[] families = [.. setups.FamilyOf.Where(family => family != Setups.None).Distinct()];
        Dictionary<(int Machine, int Family), int> known = [];
        int CheapestWayTo(int machine, int family) => known.TryGetValue((machine, family), out int cheapest)
            ? cheapest
            : known[(machine, family)] = families.Where(other => other != family).Append(setups.FirstFamily[machine])
                .Min(from => setups.Between(machine, from, family));
        int NeedOf(int operation) => problem.AlternativesOf(operation).Min(alternative =>
            setups.FamilyOn(problem.MachineOf[alternative], operation,
                problem.DurationOf[alternative]) is not Setups.None and var family
                ? CheapestWayTo(problem.MachineOf[alternative], family)
                : 0);

        return Enumerable.Range(0, problem.OperationCount).GroupBy(operation => setups.FamilyOf[operation])
            .Sum(ofFamily => (long)ofFamily.Max(NeedOf));
    }
}
