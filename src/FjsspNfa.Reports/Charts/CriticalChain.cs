using FjsspNfa.Analysis;

namespace FjsspNfa.Reports.Charts;

/// <summary>
/// Finds a chain of activities that ends with the makespan, each starting as soon as the one before it allows.
/// </summary>
internal static class CriticalChain
{
    public static HashSet<Bar> Of(Timeline timeline)
    {
        bool StartsAt(Bar bar, decimal earliest) => timeline.Alone(bar, Math.Max(0, earliest)).Start == bar.Start;
        HashSet<Bar> chain = [];
        for (var bar = timeline.Bars.Where(each => each.Upkeep is null).MaxBy(each => each.End); bar is not null
            && chain.Add(bar) && !bar.IsFixed;)
        {
            bar = bar.Staffing is not null ? LastAwaited(timeline, bar)
                : bar.Upkeep is null && timeline.Awaited(bar) is var (awaited, ready) && StartsAt(bar, ready) ? awaited
                : timeline.Previous(bar) is { } before && StartsAt(bar, timeline.AfterSetup(bar, before.End))
                    ? before
                : null;
        }

        return chain;
    }

    /// <summary>Of its job, its machine and its resources, what was last to let its work begin.</summary>
    private static Bar? LastAwaited(Timeline timeline, Bar bar)
    {
        var duties = timeline.Instance.Resources.Zip(timeline.Duties!.ByResource)
            .Where(each => bar.Chosen.All.Contains(each.First.Id))
            .SelectMany(each => each.Second).Select(duty => ((Bar?)duty.Bar, duty.Span.End));
        (Bar? Bar, decimal Free)[] others =
            [
                (bar.Upkeep is null ? timeline.Awaited(bar) : null) ?? default,
                (timeline.Previous(bar), timeline.Previous(bar)?.End ?? 0), .. duties
            ];
        return others.Where(other => other.Bar is not null && other.Free <= bar.SetupStart)
            .DefaultIfEmpty().MaxBy(other => other.Free).Bar;
    }
}
