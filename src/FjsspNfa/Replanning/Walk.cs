using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Follows the earlier plan in order of time, to find what must have happened by now.</summary>
/// <remarks>
/// What it began before now is assumed. Where a report, a closed machine or a person who is held up contradicts
/// that, the work slides: it keeps
/// its machine and its turn, and only what slides past now is left to be planned anew.
/// </remarks>
internal sealed class Walk
{
    private readonly Instance shop;
    private readonly decimal now;
    private readonly PastHours hours;
    private readonly HashSet<Work> behind = [];

    /// <summary>By resource: the work that has it all to itself, and ends later than the earlier plan had it end.</summary>
    private readonly Dictionary<string, List<Placement>> overruns = [];

    /// <summary>Sets <see cref="Work.Standing"/> of all that is assumed.</summary>
    public Walk(Instance shop, Matching matching, PastHours hours)
    {
        (this.shop, now, this.hours) = (shop, shop.Now!.Value, hours);
        var reports = matching.All.Where(work => work.Reported is not null).ToLookup(work => work.Reported!.Machine);
        Lanes = shop.Machines.Zip(matching.Tasks, (machine, tasks) => new Lane(machine, reports[machine.Id], tasks, hours))
            .ToDictionary(lane => lane.Machine.Id);
        reports.SelectMany(onMachine => onMachine).ToList().ForEach(NoteOverrun);
        var implied = ImpliedSteps.Of(matching, hours, hours.Origin, now);

        // Equal keys keep the order of the jobs' steps, which an implied step must. So one with a length comes after
        // other work of no length only if it starts as planned, and its own next step starts later.
        var squeezed = implied.SelectMany(next => next.Key.Predecessors
            .Where(before => implied.TryGetValue(before, out var step) && step.Start == next.Value.Start)).ToHashSet();
        bool HasLengthFrom(Work work, decimal start) => work.Expected?.Start == start && work.Expected.End > start;
        (decimal Start, bool HasLength) KeyOf(Work work) => implied.TryGetValue(work, out var step)
            ? (step.Start, HasLengthFrom(work, step.Start) && !squeezed.Contains(work))
            : (work.Expected!.Start, HasLengthFrom(work, work.Expected.Start));
        var past = matching.All.Where(work => implied.ContainsKey(work) || work.Expected?.Start < now);
        foreach (var work in past.OrderBy(KeyOf))
        {
            if (implied.TryGetValue(work, out var step))
            {
                Imply(work, step, Lanes[step.Machine]);
            }
            else if (Lanes.TryGetValue(work.Expected!.Machine, out var lane))
            {
                Assume(work, lane);
                NoteOverrun(work);
            }
        }
    }

    /// <summary>By machine id.</summary>
    public Dictionary<string, Lane> Lanes { get; }

    /// <summary>When its job lets work start. Null if a predecessor has no place.</summary>
    public decimal? ReadyOf(Work work)
    {
        decimal ready = ReleaseOf(work) ?? decimal.MinValue;
        foreach (var before in work.Predecessors)
        {
            if (before.Place is not { } place)
            {
                return null;
            }

            ready = Math.Max(ready, place.End + before.Operation!.Wait);
        }

        return ready;
    }

    /// <summary>A release of 0 may be a later plan start than the earlier one, and says nothing of the time before.</summary>
    private decimal? ReleaseOf(Work work) =>
        Math.Max(
            work is { Operation: not null, Index: 0 } ? shop.Jobs[work.Owner].Release : 0,
            work.Operation?.Release ?? 0)
            is > 0 and var release ? release : null;

    private void NoteOverrun(Work work)
    {
        if (work is { People: { } people, Place: { } place } && !(place.End <= work.Earlier?.End))
        {
            foreach (string id in people.TakenBy(work, place.Machine))
            {
                (overruns[id] = overruns.GetValueOrDefault(id) ?? []).Add(place);
            }
        }
    }

    /// <summary>Its expected start, or the end of the work that its people have overrun into that.</summary>
    private decimal WhenPeopleAreFree(Work work)
    {
        var (machine, start, _) = work.Expected!;
        var others = overruns.Count == 0
            ? []
            : work.People?.TakenBy(work, machine).SelectMany(id => overruns.GetValueOrDefault(id) ?? []);
        return (others ?? []).OrderBy(other => other.Start)
            .Aggregate(start, (free, other) => other.Start <= free ? Math.Max(free, other.End) : free);
    }

    private void Imply(Work work, ImpliedStep step, Lane lane)
    {
        decimal from = Math.Max(step.Start, ReadyOf(work)!.Value);
        lane.PassReports(step.Start);
        if (!lane.TrySlide(work, from, step.Deadline, mustEnd: true, start => RunOf(work, lane, start, step.Deadline)))
        {
            lane.AddUntimed(work, step.Deadline);
        }
    }

    private void Assume(Work work, Lane lane)
    {
        bool followsBehind = Array.Exists(work.Predecessors, behind.Contains);
        bool isUnreleased = work.IsOpen || ReleaseOf(work) >= now || work.Operation?.Pinned?.Start >= now;
        decimal? ready = work.CanRunOn(lane.Machine.Id) && !isUnreleased ? ReadyOf(work) : null;
        lane.PassReports(work.Expected!.Start);
        if (ready is null && !followsBehind)
        {
            // It cannot have run at all, so it has held nothing up.
            lane.IsLeft = true;
        }
        else if (followsBehind || lane.IsBehind || !lane.TrySlide(
            work, Math.Max(ready!.Value, WhenPeopleAreFree(work)), now, mustEnd: false, start =>
                RunOf(work, lane, start, now)))
        {
            behind.Add(work);
            lane.IsLeft = lane.IsBehind = true;
        }
    }

    /// <summary>
    /// Finished work that has not moved keeps its end, unless its machine has since been closed on it. All else takes
    /// today's duration.
    /// </summary>
    private Placement? RunOf(Work work, Lane lane, decimal from, decimal limit)
    {
        string machine = lane.Machine.Id;
        var planned = work.Expected is { } expected && (expected.Machine, expected.Start) == (machine, from) ? expected : null;
        bool Stands(Placement place) => place.End == from || (work.Task is null
            ? WasOpen(lane, place)
            : work.People is null || hours.EndOf(work, machine, from) <= place.End);
        if (planned?.End <= now && Stands(planned))
        {
            return planned;
        }

        var run = work.Task is not null && work.People is null
            ? new Placement(machine, from, from + work.Task.Duration)
            : hours.FirstRun(work, machine, from, limit);
        return run?.Start == from && planned is not null
            ? run with { End = Math.Max(run.End, Math.Min(planned.End, now)) }
            : run;
    }

    private bool WasOpen(Lane lane, Placement place) =>
        hours.IsOpenAt(place.Machine, place.Start) && !lane.IsClosedIn(place.Start, place.End);
}
