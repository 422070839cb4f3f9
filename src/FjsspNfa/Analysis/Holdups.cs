namespace FjsspNfa.Analysis;

/// <summary>What each bar of a plan had to wait for, and when it would end if some of that were otherwise.</summary>
internal sealed class Holdups(Timeline timeline)
{
    private readonly Dictionary<Bar, Holdup> known = [];
    private readonly Dictionary<string, int> resources =
        timeline.Instance.Resources.Index().ToDictionary(each => each.Item.Id, each => each.Index);

    public Holdup Of(Bar bar) => known.TryGetValue(bar, out var holdup) ? holdup : known[bar] = Find(bar);

    /// <summary>When its job would let it start if it had no predecessors.</summary>
    public decimal ReleaseOf(Bar bar) => bar.Operation is { } step
        ? Math.Max(step.Release, bar.Position == 1 ? timeline.Instance.Jobs[bar.Job].Release : 0)
        : bar.Task?.EarliestStart ?? 0;

    /// <summary>When it would end, at the latest where it does.</summary>
    /// <param name="bar">One that is not fixed.</param>
    /// <param name="ready">When its job, and its people, are there.</param>
    /// <param name="free">When its machine is.</param>
    /// <param name="isAlwaysOpen">Whether no calendar stops it.</param>
    public decimal EndFrom(Bar bar, decimal ready, decimal free, bool isAlwaysOpen = false)
    {
        (ready, free) = (Math.Max(ready, timeline.Now), Math.Max(free, timeline.Now));
        decimal setup = timeline.SetupPieces(bar).Sum(piece => piece.Length), begin = Math.Max(ready, free);
        decimal end = (bar.Staffing, isAlwaysOpen) switch
        {
            (null, true) => Math.Max(ready, free + setup) + bar.Duration,
            (null, false) => timeline.Alone(bar, Math.Min(bar.Start, Math.Max(ready, timeline.AfterSetup(bar, free)))).End,
            (_, true) => begin + setup + bar.Duration,
            (var staffing, false) => staffing.StartSpans(begin, bar.Start)
                .Select(span => (span.Start, End: staffing.DoneAt(span.Start, setup + bar.Duration, bar.End)))
                .FirstOrDefault(run => staffing.IsPausable || run.End - run.Start == setup + bar.Duration).End ?? bar.End,
        };
        return Math.Min(end, bar.End);
    }

    /// <summary>
    /// The same in a gap of its machine that its job now comes too late for. Its own end if none would do.
    /// </summary>
    /// <param name="bar">An operation that is not fixed.</param>
    /// <param name="ready">When its job would be there.</param>
    /// <param name="own">The bars that move with it, and so are not in its people's way.</param>
    public decimal EndInGap(Bar bar, decimal ready, Func<Bar, bool> own)
    {
        var busy = bar.Chosen.All.Select(id => resources[id])
            .Where(index => timeline.Instance.Resources[index].Capacity == 1)
            .SelectMany(index => timeline.Duties!.ByResource[index])
            .Where(duty => duty.Span.End > ready && duty.Span.Start < bar.End && !own(duty.Bar))
            .Select(duty => duty.Span).ToList();
        decimal? EndWithin(decimal from, decimal free, decimal until)
        {
            for (from = Math.Max(from, bar.Staffing is null ? from : free); from < until;)
            {
                decimal end = EndFrom(bar, from, free), begin = from;
                if (end > until || busy.Find(span => span.Overlaps(begin, end)) is not { } clash)
                {
                    return end > until ? null : end;
                }

                from = clash.End;
            }

            return null;
        }

        decimal best = bar.End;
        for (var next = bar; next?.SetupStart > ready; next = timeline.Previous(next))
        {
            var (free, until) = (timeline.Previous(next)?.End ?? 0, next == bar ? bar.End : next.SetupStart);
            best = EndWithin(ready, free, until) is { } end && !(EndWithin(Of(bar).Ready, free, until) <= end)
                ? end : best;
        }

        return best;
    }

    private Holdup Find(Bar bar)
    {
        var awaited = bar.Operation is null ? null : timeline.Awaited(bar);
        var (previous, ready) = (timeline.Previous(bar), Math.Max(ReleaseOf(bar), awaited?.Ready ?? 0));
        bool waitedLonger = EndFrom(bar, ready, previous?.End ?? 0) < bar.End;

        // Those who have room for several things have held it up only if nothing else explains its start.
        var duties =
            from id in bar.Staffing is null ? [] : bar.Chosen.All.Distinct()
            where waitedLonger || timeline.Instance.Resources[resources[id]].Capacity == 1
            from duty in timeline.Duties!.ByResource[resources[id]]
            where duty.Bar != bar && duty.Span.End <= bar.End && duty.Span.Start < bar.SetupStart
            select duty;
        var last = duties.MaxBy(duty => duty.Span.End);
        decimal peopleFree = last is null ? 0 : waitedLonger ? bar.SetupStart : Math.Min(last.Span.End, bar.SetupStart);
        return new(awaited?.Bar, ready, previous, last, peopleFree, IsIdle: waitedLonger && last is null);
    }
}

/// <param name="Awaited">What it follows in its job, or the part that comes last.</param>
/// <param name="Ready">When that, and any release, let it start.</param>
/// <param name="Previous">What its machine does before it.</param>
/// <param name="Rival">What its people or tools do last before it.</param>
/// <param name="PeopleFree">When they are free for it.</param>
/// <param name="IsIdle">Whether it starts later than all that explains, as pinned work does.</param>
internal sealed record Holdup(Bar? Awaited, decimal Ready, Bar? Previous, Duty? Rival, decimal PeopleFree, bool IsIdle);
