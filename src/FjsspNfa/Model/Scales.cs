namespace FjsspNfa.Model;

/// <summary>The steps in which an instance's numbers are whole, and how large they can get.</summary>
/// <param name="Tick">The common step of all times.</param>
/// <param name="WeightStep">The common step of the jobs' weights.</param>
/// <param name="Horizon">In ticks. No path through any schedule, even one that misses its windows, is longer.</param>
internal sealed record Scales(decimal Tick, decimal WeightStep, int Horizon)
{
    /// <summary>Throws if the numbers are too large for exact arithmetic.</summary>
    public static Scales Of(Instance instance, string source)
    {
        var times = instance.Operations.SelectMany(operation => operation.Durations.Values)
            .Concat(instance.Tasks.SelectMany(task => new[] { task.Duration, task.EarliestEnd, task.LatestEnd }))
            .Concat(instance.Jobs.SelectMany(job => new[] { job.Release, Math.Abs(job.Due ?? 0) }));
        decimal tick = CommonStep(times, 1000), weightStep = CommonStep(instance.Jobs.Select(job => job.Weight), 1_000_000);
        decimal lastWait = instance.Tasks.Select(task => Math.Max(task.EarliestEnd, task.LatestEnd))
            .Concat(instance.Jobs.Select(job => job.Release)).Max();
        decimal horizon = lastWait + instance.Tasks.Sum(task => task.Duration)
            + instance.Operations.Sum(operation => operation.Durations.Values.Max());
        if (horizon / tick > Limits.Horizon.Most)
        {
            throw new InputException(
                source,
                $"the last window or release and all durations add up to {horizon.Text()}, in steps of {tick.Text()}:"
                + $" {Limits.Horizon.Complaint} Round the times.");
        }

        double mostSum = instance.Jobs.Sum(job =>
            (double)(job.Weight / weightStep) * (double)(((horizon - Math.Min(0, job.Due ?? 0)) / tick) + 1));
        return mostSum <= Limits.JobSum.Most
            ? new Scales(tick, weightStep, (int)(horizon / tick))
            : throw new InputException(source, $"with these job weights and times, {Limits.JobSum.Complaint} Round them.");
    }

    /// <summary>The value that 1 stands for in the criterion's whole numbers.</summary>
    public decimal StepOf(Criterion criterion) =>
        (criterion.Unit().HasTime ? Tick : 1) * (criterion.Unit().HasJobWeight ? WeightStep : 1);

    private static decimal CommonStep(IEnumerable<decimal> values, int parts) =>
        values.Aggregate(0L, (step, value) => Numbers.GreatestCommonDivisor((long)(value * parts), step)) is > 0 and var step
            ? Numbers.Trim((decimal)step / parts)
            : 1;
}
