using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// Follows the earlier plan in order of time, to find what has happened by now and what could still follow it.
/// </summary>
/// <remarks>
/// What it began before now has happened, unless a report or a closed machine contradicts it. What it begins later
/// stands as long as it breaks no rule, and on each machine only up to the first that does.
/// </remarks>
internal sealed class Walk
{
    private readonly Instance shop;
    private readonly decimal now;
    private readonly PastHours hours;
    private readonly Dictionary<string, Lane> lanes;
    private readonly Dictionary<Work, Placement> standing = [];
    private readonly Dictionary<Work, Work?> machinePredecessors = [];
    private readonly List<Work> begun = [];

    public Walk(Instance shop, Matching matching, decimal now)
    {
        (this.shop, this.now) = (shop, now);
        var planned = matching.All.Where(work => work is { Reported: null, Earlier: not null })
            .OrderBy(work => (work.Earlier!.Start, work.Earlier.End)).ToList();
        decimal first = planned.FirstOrDefault()?.Earlier!.Start ?? 0;
        hours = new PastHours(shop, first);
        var reports = matching.All.Where(work => work.Reported is not null).ToLookup(work => work.Reported!.Machine);
        lanes = shop.Machines.Zip(matching.Tasks)
            .ToDictionary(each => each.First.Id, each => new Lane(each.First, reports[each.First.Id], each.Second, first));
        planned.ForEach(Visit);
    }

    /// <summary>What has begun, or whose setup has. That can be fixed only with all that comes before it.</summary>
    public Dictionary<Work, Placement> Facts()
    {
        Dictionary<Work, Placement> facts = [];
        for (var open = new Stack<Work>(begun); open.TryPop(out var work);)
        {
            if (work.Reported is null && facts.TryAdd(work, standing[work]))
            {
                work.Predecessors.Append(machinePredecessors[work]).OfType<Work>().ToList().ForEach(open.Push);
            }
        }

        return facts;
    }

    public Dictionary<Work, Placement> StandingBefore(decimal time) =>
        standing.Where(each => each.Value.Start < time).ToDictionary();

    private void Visit(Work work)
    {
        var earlier = work.Earlier!;
        if (!lanes.TryGetValue(earlier.Machine, out var lane))
        {
            return;
        }

        decimal? end = !IsReady(work) ? null : earlier.Start < now ? EndOfPast(work, lane) : EndOfFuture(work, lane);
        if (end is null)
        {
            lane.IsBlocked = true;
            return;
        }

        begun.AddRange(earlier.Start < now || SetupStartOf(work, lane) < now ? [work] : []);
        (standing[work], machinePredecessors[work]) = (earlier with { End = end.Value }, lane.Last);
        lane.Add(work, end.Value);
    }

    private bool IsReady(Work work) => work.Operation is null || (
        work.Operation.Durations.ContainsKey(work.Earlier!.Machine)
        && (work.Index > 0
            || shop.Jobs[work.Owner].Release is var release && (release == 0 || release <= work.Earlier.Start))
        && work.Predecessors.TrueForAll(before =>
            (before.Reported ?? standing.GetValueOrDefault(before))?.End + before.Operation!.Wait <= work.Earlier.Start));

    /// <summary>Finished work keeps its end, unless its machine has since been closed on it.</summary>
    private decimal? EndOfPast(Work work, Lane lane)
    {
        var (start, planned) = (work.Earlier!.Start, work.Earlier.End);
        decimal? end = EndToday(work);
        bool wasClosed = work.Task is null && lane.Machine.Closed.Any(span => span.Start < planned && span.End > start);
        end = end is not { } due ? null : planned > now ? Math.Max(due, now) : wasClosed ? Math.Max(due, planned) : planned;
        return end is { } last && lane.HasRoom(start, last) ? end : null;
    }

    private decimal? EndOfFuture(Work work, Lane lane) =>
        !lane.IsBlocked && EndToday(work) is { } end && SetupStartOf(work, lane) >= lane.Free
        && (work.Task is not { } task || (end >= task.EarliestEnd && end <= task.LatestEnd))
        && lane.LeavesRoomForTasks(work, end)
            ? end
            : null;

    private decimal? EndToday(Work work) => work.Operation is { } operation
        ? hours.EndOf(
            work.Earlier!.Machine, work.Earlier.Start, operation.Durations[work.Earlier.Machine], operation.Pausable)
        : work.Earlier!.Start + work.Task!.Duration;

    private decimal SetupStartOf(Work work, Lane lane) =>
        hours.Before(lane.Machine.Id, work.Earlier!.Start, lane.SetupFor(work));
}
