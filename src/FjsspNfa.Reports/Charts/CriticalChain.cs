namespace FjsspNfa.Reports.Charts;

/// <summary>Finds a chain of activities, each starting the moment that the one before it ends, that ends with the makespan.</summary>
internal static class CriticalChain
{
    public static HashSet<Bar> Of(IReadOnlyList<Bar> bars)
    {
        var byMachineEnd = bars.OrderBy(bar => bar.Start).GroupBy(bar => (bar.Machine, bar.End))
            .ToDictionary(group => group.Key, group => new Queue<Bar>(group));
        var byPlaceInJob = bars.Where(bar => bar.Job >= 0).ToDictionary(bar => (bar.Job, bar.Position));
        HashSet<Bar> chain = [];
        for (var bar = byPlaceInJob.Values.MaxBy(each => each.End); bar is not null && chain.Add(bar);)
        {
            bar = byPlaceInJob.GetValueOrDefault((bar.Job, bar.Position - 1)) is { } previous && previous.End == bar.Start
                ? previous
                : FirstOutside(chain, byMachineEnd.GetValueOrDefault((bar.Machine, bar.Start)));
        }

        return chain;
    }

    /// <summary>Any number of activities without duration can end together, so each is passed over only once.</summary>
    private static Bar? FirstOutside(HashSet<Bar> chain, Queue<Bar>? candidates)
    {
        while (candidates is not null && candidates.TryDequeue(out var bar))
        {
            if (!chain.Contains(bar))
            {
                return bar;
            }
        }

        return null;
    }
}
