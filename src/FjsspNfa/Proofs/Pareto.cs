using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Proofs;

/// <summary>Finds the Pareto front of <see cref="SolverOptions.FrontCriteria"/>.</summary>
public static class Pareto
{
    /// <summary>Up to here CP-SAT needs no help with limits, at which GRASP cannot aim, and so gets all threads.</summary>
    private const int FewOperations = 64;

    /// <summary>
    /// Directions for GRASP, from each criterion alone to blends of them. Two criteria use the first two columns.
    /// </summary>
    private static readonly int[][] Directions =
    [
        [1, 0, 0], [1, 1, 50], [2, 50, 1], [4, 2, 1], [50, 2, 1], [1, 1, 1],
        [12, 1, 1], [2, 12, 1], [3, 0, 1], [1, 4, 1], [12, 12, 1], [2, 1, 3],
    ];

    /// <summary>The exact front or, if time runs out, the best known one. The options' weights play no part.</summary>
    /// <exception cref="InputException">The instance or an option is malformed.</exception>
    public static ParetoFront Find(Instance instance, SolverOptions? options = null, CancellationToken cancellation = default) =>
        FindPrepared(new PreparedShop(instance, options, new CpSatEngine(), cancellation), cancellation);

    internal static ParetoFront FindPrepared(PreparedShop shop, CancellationToken cancellation)
    {
        var criteria = shop.Options.FrontCriteria;
        if (!shop.IsFeasible)
        {
            string? reason = shop.InfeasibleReason;
            return new ParetoFront { Axes = criteria, IsComplete = reason is not null, Reason = reason };
        }

        var inquiry = new Inquiry(shop, criteria, cancellation);
        bool isComplete = Enumerate(shop, inquiry);
        for (int index = 0; index < Directions.Length && !isComplete && !shop.IsOutOfTime; index++)
        {
            var weights = criteria.Zip(Directions[index]).ToDictionary();
            var direction = inquiry.GoalFor(criterion => weights.GetValueOrDefault(criterion));
            inquiry.Run(direction, shop.ForShare(1.0 / (Directions.Length - index)) with { Method = Method.Grasp });
        }

        var points = inquiry.Archive.Plans
            .OrderBy(plan => (plan.Score[criteria[0]], plan.Score[criteria[1]])).Select(shop.Converter.ToSchedule);
        return new ParetoFront
        {
            Axes = criteria,
            IsComplete = isComplete,
            Reason = isComplete && inquiry.Archive.Plans.Count == 0
                ? shop.Clashes.Explain()
                : null,
            Points = [.. points.Select(point => new ParetoPoint(point.Schedule, point.Criteria))],
            Warnings = inquiry.Warnings,
        };
    }

    /// <summary>
    /// Within limits on the criteria, a plan with the least sum of them is on the front. When no zone has a plan left
    /// that the known points do not match or beat, the front is complete.
    /// </summary>
    private static bool Enumerate(PreparedShop shop, Inquiry inquiry)
    {
        var sum = inquiry.SumOf(shop.Options.FrontCriteria);
        var zones = new OpenZones(shop.Options.FrontCriteria);
        while (zones.Next is { } zone)
        {
            // A shop that yields no first proof soon is better served by GRASP for the rest of the time.
            bool isSmall = shop.Problem.OperationCount <= FewOperations;
            var options = shop.ForShare(zone == Score.Unlimited ? 0.25 : isSmall ? 0.9 : 0.6);
            bool isForCpSat = zone != Score.Unlimited && options.Method == Method.Hybrid && isSmall;
            var method = isForCpSat ? Method.Cpsat : options.Method;
            var state = inquiry.Run(sum with { Caps = zone }, options with { Method = method }).Incumbent.State;
            if (inquiry.IsContradicted || !(state.IsProvedEmpty || (state.IsOptimal && !shop.IsOutOfTime)))
            {
                return false;
            }

            if (state.IsProvedEmpty)
            {
                zones.MarkEmpty(zone);
            }
            else
            {
                zones.Exclude(state.Best!.Score);
            }
        }

        return true;
    }
}
