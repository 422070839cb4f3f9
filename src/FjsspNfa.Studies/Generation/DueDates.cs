using System.Numerics;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Generation;

/// <summary>
/// Gives the jobs due dates and weights by the rule of Singer and Pinedo (1998), as published results do.
/// </summary>
internal static class DueDates
{
    private const decimal MostFactor = 1000;
    private const int Million = 1_000_000;

    public static Instance AddTo(Instance instance, decimal factor)
    {
        if (factor is <= 0 or > MostFactor || !decimal.IsInteger(factor * Million))
        {
            throw new InputException(
                "--due-factor", $"it must be above 0 and at most {MostFactor.Text()}, with up to six decimals.");
        }

        int count = instance.Jobs.Count;
        var dated = instance with
        {
            Name = $"{instance.Name ?? "instance"}-f{factor.Text()}",
            Jobs = [.. instance.Jobs.Select((job, index) => job with
            {
                Due = DueDateOf(job, factor),
                Weight = 5 * index < count ? 4 : 5 * index < 4 * count ? 2 : 1,
            })],
        };
        InstanceRules.Enforce(dated);
        return dated;
    }

    /// <summary>
    /// The factor times the sum of the mean durations, rounded down. A rounded mean could lose a whole unit.
    /// </summary>
    private static decimal DueDateOf(Job job, decimal factor)
    {
        BigInteger work = 0, divisor = 1;
        foreach (var group in job.Operations.GroupBy(operation => operation.Durations.Count))
        {
            var millionths = new BigInteger(group.Sum(operation => operation.Durations.Values.Sum()) * Million);
            (work, divisor) = ((work * group.Key) + (millionths * divisor), divisor * group.Key);
        }

        return (decimal)(new BigInteger(factor * Million) * work / (divisor * Million * Million));
    }
}
