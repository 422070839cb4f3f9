using System.Numerics;
using FjsspNfa.Certificates;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Certifying;

/// <summary>Takes the multipliers of the quick bounds into a certificate's terms.</summary>
internal static class Weighings
{
    /// <summary>For the makespan, the max workload, all limited criteria together, and the objective.</summary>
    public static (List<Weighing> Weighings, long Bound) For(
        Instance instance, Problem problem, Goal goal, IReadOnlyList<Criterion> claimed, CancellationToken stop)
    {
        var bounds = new QuickBounds(problem, goal, stop);
        Criterion[][] sums =
        [
            [.. claimed.Union(goal.Source.Weighted).Where(criterion => criterion == Criterion.MaxWorkload)],
            claimed.Count > 1 ? [.. claimed] : [],
        ];
        var others = from summed in sums
                     where summed.Length > 0
                     let weights = Weights.From(criterion => summed.Contains(criterion) ? 1 : 0)
                     select new QuickBounds(problem, new Goal(problem, weights), stop).Weighings[^1];

        // The objective's own comes last, so that it starts from the best bound on each criterion.
        int own = goal.WeighsWorkload ? 1 : 0;
        var all = bounds.Weighings.SkipLast(own).Concat(others).Concat(bounds.Weighings.TakeLast(own));
        return ([.. all.Select(weights => Convert(weights, instance, problem))], bounds.MachineLoad);
    }

    /// <summary>
    /// Each machine alone, if it shares work. These seldom bound anything, but make a formula far easier.
    /// </summary>
    public static List<Weighing> OfEachMachine(Instance instance, Problem problem)
    {
        var edges = QuickBounds.LeastEdges(problem);
        var sharing = Enumerable.Range(0, problem.OperationCount).Select(problem.AlternativesOf)
            .Where(alternatives => alternatives.Count() > 1).SelectMany(alternatives => alternatives)
            .Select(alternative => problem.MachineOf[alternative]).Distinct().Order();
        return [.. sharing.Select(machine => Convert(new([new(machine, edges[machine], Makespan: 1)]), instance, problem))];
    }

    private static Weighing Convert(LoadWeights weights, Instance instance, Problem problem)
    {
        var all = weights.Machines.SelectMany(each => new BigInteger[] { each.Makespan, each.MaxWorkload })
            .Append(weights.TotalWorkload).ToList();
        var divisor = BigInteger.Max(all.Aggregate(BigInteger.GreatestCommonDivisor), 1 + (all.Max() / long.MaxValue));
        long Reduced(Int128 weight) => (long)(weight / divisor);
        var machines = weights.Machines.Select(each => new MachineWeight(
            instance.Machines[each.Machine].Id,
            Reduced(each.Makespan),
            Reduced(each.MaxWorkload),
            each.Makespan > 0 ? Math.Min(problem.ToTime(each.Edges.Head), Limits.Time.Most) : 0,
            each.Makespan > 0 ? Math.Min(problem.ToTime(each.Edges.Tail), Limits.Time.Most) : 0));
        return new Weighing([.. machines], Reduced(weights.TotalWorkload));
    }
}
