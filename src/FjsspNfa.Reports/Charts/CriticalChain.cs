namespace FjsspNfa.Reports.Charts;

/// <summary>
/// Finds a chain of activities that ends with the makespan, each starting as soon as the one before it allows.
/// </summary>
internal static class CriticalChain
{
    public static HashSet<Bar> Of(Timeline timeline)
    {
        var previous = timeline.Bars.OrderBy(bar => (bar.End, bar.Start)).GroupBy(bar => bar.Machine)
            .SelectMany(onMachine => onMachine.Skip(1).Zip(onMachine)).ToDictionary();
        bool StartsAt(Bar bar, decimal earliest) => timeline.Alone(bar, Math.Max(0, earliest)).Start == bar.Start;
        HashSet<Bar> chain = [];
        for (var bar = timeline.Bars.Where(each => each.Task is null).MaxBy(each => each.End); bar is not null
            && chain.Add(bar) && !bar.IsFixed;)
        {
            bar = bar.Task is null && timeline.Awaited(bar) is var (awaited, ready) && StartsAt(bar, ready) ? awaited
                : previous.GetValueOrDefault(bar) is { } before && StartsAt(bar, timeline.AfterSetup(bar, before.End))
                    ? before
                : null;
        }

        return chain;
    }
}
