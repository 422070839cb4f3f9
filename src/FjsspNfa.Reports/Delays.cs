namespace FjsspNfa.Reports;

/// <summary>What a late order has waited for most.</summary>
/// <remarks>
/// A calendar is blamed for what an operation would lose with its machine to itself, and the machine for the rest. So a
/// queue that lasts through a weekend counts as a queue. People and tools are blamed for what it loses once its
/// machine is free. A release counts as far as it leaves too little time for the work.
/// </remarks>
internal static class Delays
{
    /// <summary>Null if the order never waits in the plan, and is late by its own work.</summary>
    public static (string Cause, decimal Time)? Longest(Timeline timeline, int job) =>
        All(timeline, job).AggregateBy(delay => delay.Cause, 0m, (sum, delay) => sum + delay.Time)
            .Where(total => total.Value > 0).OrderByDescending(total => total.Value).ToList() is [var (cause, time), ..]
            ? (cause, time)
            : null;

    private static IEnumerable<(string Cause, decimal Time)> All(Timeline timeline, int index)
    {
        var (instance, job) = (timeline.Instance, timeline.Instance.Jobs[index]);
        decimal now = instance.Now ?? 0;
        foreach (var bar in timeline.ByJob[index].Where(bar => !bar.IsFixed))
        {
            var awaited = timeline.Awaited(bar);
            decimal released = Math.Max(now, bar.Position == 1 ? job.Release : 0), ready = Math.Max(
                released, awaited?.Ready ?? 0);
            if (bar.Position == 1)
            {
                decimal work = timeline.ByJob[index].Sum(each => each.Duration) + job.Operations.SkipLast(1)
                    .Sum(each => each.Wait);
                yield return ("its release", released - Math.Max(now, (job.Due ?? 0) - work));
                yield return awaited is var (part, _)
                    ? ($"its part {instance.Jobs[part.Job].Id}", ready - released)
                    : ("", 0);
            }

            string machine = instance.Machines[bar.Machine].Id;
            decimal endAlone = timeline.Alone(bar, ready).End;
            yield return ($"closed time on {machine}", endAlone - ready - bar.Duration);
            decimal free = Math.Clamp(timeline.Previous(bar)?.End ?? 0, Math.Min(ready, bar.Start), bar.Start);
            decimal endWithoutPeople = bar.Staffing is null
                ? bar.End
                : Math.Clamp(timeline.Alone(bar, Math.Min(bar.Start, timeline.AfterSetup(bar, free))).End,
                    Math.Min(endAlone, bar.End), bar.End);
            yield return ($"machine {machine}", endWithoutPeople - endAlone);
            yield return ($"people or tools at {machine}", bar.End - endWithoutPeople);
        }
    }
}
