using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Prices;
using FjsspNfa.Engine.Queues;

namespace FjsspNfa.Engine;

/// <summary>Decides which of the bounds that follow time suit a shop, and how fine their prices can be.</summary>
internal sealed class BoundStrategy(Problem problem, Goal goal)
{
    /// <summary>A step looks at about so many starts in a second, and a few hundred steps are needed.</summary>
    private const double StartsPerSecond = 1e9, FewestSteps = 250;

    /// <summary>What the memory allows: prices, costs of one order, and runs of starts between stops.</summary>
    private const int MostPrices = 3_000_000, MostCosts = 8_000_000, MostRuns = 3_000_000;

    /// <summary>Work loses up to one cell of its length, so it should have many.</summary>
    private const int CellsForAnOperation = 24;

    private const int MostFamilies = 8, MostPairs = 40_000;

    public BoundStrategy(SearchSpace space)
        : this(space.Problem, space.Goal)
    {
    }

    /// <summary>Prices see neither a setup nor the end of a shift sharply, and elsewhere they prove more.</summary>
    public bool Queues => goal.WeighsJobSums && Step.Bottlenecks.Suits(problem)
        && (problem.Setups.Exist || problem.Hours.Exist)
        && Enumerable.Range(0, problem.OperationCount).Any(operation => Station.IsBound(problem, operation));

    public bool PricesJobs => goal.WeighsJobSums && Step.TimePrices.Suits(problem);

    /// <summary>
    /// It needs a variable or two for each pair that may share a machine. Where orders form a ring, times climb round it
    /// until they meet a limit, so none may be very far off.
    /// </summary>
    public bool Learns(long mostMakespan) =>
        Step.Learning.Suits(problem) && goal.IsMakespanOnly && problem.OperationCount > 0
        && goal.Caps with { Makespan = long.MaxValue } == Score.Unlimited
        && problem.MachineOf.CountBy(machine => machine).Sum(each => (long)each.Value * each.Value / 2) <= MostPairs
        && Math.Max(mostMakespan, problem.LatestEnd.Max())
            <= 20_000L * problem.DurationOf.Where(each => each > 0).DefaultIfEmpty(1).Min()
        && Math.Max(problem.Horizon, problem.LatestEnd.Max()) <= CheapestPaths.Never;

    /// <summary>A case takes some fifty steps, and it takes hundreds of cases to gain much.</summary>
    public static bool SplitsCases(TimeSpan step, TimeSpan share) => step * 12_000 < share;

    /// <summary>A little past a plan's end: an order that could end after the prices would pay none at all.</summary>
    public int HorizonFor(Plan known) => (int)Math.Min(known.Score.Makespan * 1.1, problem.CalendarEnd);

    /// <summary>The finest on which the sums over the jobs can be priced in this time, if that is fine enough.</summary>
    public Grid? GridFor(Plan known, TimeSpan share)
    {
        int ticks = HorizonFor(known);
        double LeewayOf(int operation) => Math.Max(
            known.EndOf(operation) - problem.Release[operation],
            Math.Min(ticks, problem.Orders.Due[problem.JobOf[operation]]) - problem.WorkAfter[operation]
                - problem.Release[operation]);

        // The first step has no path to go by, and looks at all of the time.
        double starts = Enumerable.Range(0, problem.OperationCount).Sum(operation =>
            problem.AlternativesOf(operation).Count() * ((0.6 * LeewayOf(operation)) + (ticks / 50.0)));
        starts += 4.0 * problem.MachineCount * ticks;
        double cell = Math.Max(starts * FewestSteps / StartsPerSecond / share.TotalSeconds, CellForMemory(ticks));
        double longest = Math.Max(1, problem.DurationOf.Average() / CellsForAnOperation);
        return cell <= longest && HasFewRuns(ticks) ? Grid.Over(ticks, (int)Math.Max(1, Math.Ceiling(cell))) : null;
    }

    /// <summary>Whether prices can bound the makespan up to so many ticks, each of which needs one, in this time.</summary>
    public bool PricesDeadline(long ticks, TimeSpan share) =>
        Step.TimePrices.Suits(problem) && !goal.WeighsJobSums
        && (goal.Weights.Makespan > 0 || goal.Caps.Makespan < long.MaxValue)
        && ticks <= 100_000 && CellForMemory(ticks) <= 1 && HasFewRuns(ticks)
        && (double)(problem.AlternativeCount + problem.MachineCount) * ticks
            <= 16_000_000 * Math.Min(20, share.TotalSeconds);

    /// <summary>Fees tell which machine takes what. Where few are eligible, that is not the question.</summary>
    public bool ChargesFees(long ticks) => problem.AlternativeCount - problem.NodeCount >= 0.1 * problem.OperationCount
        && problem.OperationCount * ticks <= MostCosts / 2;

    /// <summary>
    /// By machine. Where other machines can take its work, prices would let each keep one family for good. On the
    /// makespan that is worth a try all the same, since few such shops have many ticks.
    /// </summary>
    public Func<int, bool> PricesFamilies(Grid grid)
    {
        bool Suits(IGrouping<int, (int Operation, int Alternative)> work) => problem.Setups.IsOn[work.Key]
            && work.DistinctBy(each => problem.Setups.FamilyOf[each.Operation]).Count() <= MostFamilies
            && (!goal.WeighsJobSums || work.Count(each => Station.IsBound(problem, each.Operation)) > 0.8 * work.Count());
        return !problem.Setups.Exist || grid.Cell > 1
            ? _ => false
            : problem.WorkOn.Where(Suits).Select(work => work.Key).Take(MostPrices / 4 / MostFamilies / grid.Cells)
                .ToHashSet().Contains;
    }

    private double CellForMemory(long ticks)
    {
        var sizes = new long[problem.JobCount];
        for (int job = 0; job < sizes.Length; job++)
        {
            long withParts = problem.OperationsOf(job).Count() + problem.Precedences.Parts[job].Sum(part => sizes[part]);
            sizes[job] = Math.Min(withParts, problem.OperationCount);
        }

        // A job keeps a row of costs as well, though seldom for all of the time.
        double rows = problem.MachineCount + (problem.JobCount / 8);
        return ticks * Math.Max(rows / MostPrices, (double)sizes.Max() / MostCosts);
    }

    private bool HasFewRuns(long ticks) => ticks <= Math.Min(problem.Hours.CheapUntil, CheapestPaths.Never)
        && problem.MachineOf.Sum(machine =>
            (2 * problem.Hours[machine].Density * ticks) + problem.TaskStart[machine + 1] - problem.TaskStart[machine])
            <= MostRuns;
}
