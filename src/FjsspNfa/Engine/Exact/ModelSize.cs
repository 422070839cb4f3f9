using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Engine.Exact;

/// <summary>About how many Boolean variables a model has, known without building it.</summary>
internal static class ModelSize
{
    /// <summary>Each operation has up to three instants to place in a calendar.</summary>
    private const int Instants = 3;

    /// <summary>A larger model takes gigabytes.</summary>
    private const long Most = 2_000_000;

    private const int MostPairs = 4_000;

    /// <summary>Whether the shop has setups, and few enough pairs of operations that can meet on a machine.</summary>
    public static bool HasSetupGaps(Problem problem) => problem.Setups.Exist
        && problem.MachineOf.Take(problem.AlternativeStart[problem.OperationCount]).CountBy(machine => machine)
            .Sum(eligible => (long)eligible.Value * eligible.Value) / 2 <= MostPairs;

    /// <summary>Why the whole interval model is not built; null if it can be.</summary>
    public static string? Excess(SearchSpace space, Plan? known) => Of(space, known) is > Most and var size
        ? $"The {(space.Problem.Staff.Exists ? "people, " : "")}setups and calendars of this shop would take CP-SAT about"
            + $" {Numbers.Grouped(size)} variables, and the limit is {Numbers.Grouped(Most)}."
        : null;

    /// <summary>
    /// What setups, calendars and people add to the interval model of the plans that are no costlier than a known one.
    /// </summary>
    public static long Of(SearchSpace space, Plan? known)
    {
        var (problem, goal, least) = (space.Problem, space.Goal, space.Bounds.Least);
        long latestEnd = known is null || goal.Weights.Makespan == 0
            ? goal.Caps.Makespan
            : least.Makespan + ((goal.CostOf(known.Score) - goal.CostOf(least)) / goal.Weights.Makespan);
        return problem.Setups.Exist || problem.Hours.Exist || problem.Staff.Exists || problem.Services.Exist
            ? Of(problem, (int)Math.Min(latestEnd, LatestEnd.Of(problem)))
            : 0;
    }

    /// <summary>
    /// How often a plan does a service of which it has none to spare: any two rounds in a row have more work than one.
    /// </summary>
    public static int MostServicings(Problem problem, int service)
    {
        int machine = problem.Services.MachineOf[service];
        var sizes = Enumerable.Range(0, problem.AlternativeStart[problem.OperationCount])
            .Where(alternative => problem.MachineOf[alternative] == machine && problem.DurationOf[alternative] > 0)
            .Select(alternative => (long)problem.Services.SizeOf(service, problem.LongestDurationOf(alternative)))
            .ToList();
        long pairs = (sizes.Sum() + problem.Services.Used[service]) / (problem.Services.Every[service] + 1L);
        return (int)Math.Min(sizes.Count, 2 * pairs);
    }

    /// <summary>
    /// A round for each operation of a service, and a place for each stop between the edges of its crew's shifts.
    /// </summary>
    private static long OfUpkeep(Problem problem, int latestEnd)
    {
        long EdgesOf(Chore chore, int from, int until) => chore is not { IsCrewed: true, Needs.HasHours: true } ? 0
            : Instants * 2
                * chore.Needs.Everyone.Select(member => problem.Hours.OfResources[member.Resource]).Distinct()
                .Sum(calendar => 1 + (long)(calendar.Density * (until - from)));
        var eligible = problem.MachineOf.CountBy(machine => machine).ToDictionary();
        return Enumerable.Range(0, problem.Services.Count).Sum(service => MostServicings(problem, service)
                * (eligible.GetValueOrDefault(problem.Services.MachineOf[service])
                    + EdgesOf(problem.Services.Chores[service], 0, latestEnd)))
            + Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount).Sum(task =>
                EdgesOf(
                    problem.Upkeep[task],
                    problem.Upkeep[task].CanPause ? 0 : problem.Release[task],
                    problem.LatestEnd[task]));
    }

    private static long Of(Problem problem, int latestEnd)
    {
        var (withFamily, timed) = (new long[problem.MachineCount], new long[problem.MachineCount]);
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            foreach (int alternative in problem.AlternativesOf(operation))
            {
                int machine = problem.MachineOf[alternative];
                withFamily[machine] += problem.Setups.FamilyOn(
                    machine, operation, problem.DurationOf[alternative]) == Setups.None ? 0 : 1;
                timed[machine] += problem.Hours[machine].IsAlwaysOpen ? 0 : 1;
            }
        }

        var stretches = problem.Hours.Calendars.Where((_, machine) => timed[machine] > 0).Distinct()
            .ToDictionary(calendar => calendar, calendar => StretchesOf(problem, calendar, latestEnd));
        return (problem.Setups.Exist ? withFamily.Sum(count => count * count) : 0)
            + timed.Select((count, machine) => Instants * count * stretches.GetValueOrDefault(problem.Hours[machine]))
                .Sum()
            + (problem.Staff.Exists ? OfStaff(problem, latestEnd) : 0)
            + (problem.Upkeep.Exists ? OfUpkeep(problem, latestEnd) : 0);
    }

    private static long StretchesOf(Problem problem, Calendar calendar, int latestEnd) =>
        latestEnd <= problem.Hours.CheapUntil || calendar.Density == 0
            ? calendar.StretchesIn(0, latestEnd).Count()
            : (long)(calendar.Density * latestEnd);

    /// <summary>A choice for each candidate, and a place for each instant between the edges of their shifts.</summary>
    private static long OfStaff(Problem problem, int latestEnd)
    {
        var edges = problem.Hours.OfResources.Where(calendar => !calendar.IsAlwaysOpen).Distinct()
            .ToDictionary(calendar => calendar, calendar => 2 * StretchesOf(problem, calendar, latestEnd));
        long EdgesOf(Needs needs) => !needs.HasHours ? 0 : needs.Everyone
            .Select(member => problem.Hours.OfResources[member.Resource]).Distinct().Sum(edges.GetValueOrDefault);
        return Enumerable.Range(0, problem.AlternativeCount).Where(problem.IsStaffed)
            .Select(problem.NeedsOf).OfType<Needs>()
            .Sum(needs => needs.Demands.Sum(demand => demand.Candidates.Length) + (Instants * EdgesOf(needs)));
    }
}
