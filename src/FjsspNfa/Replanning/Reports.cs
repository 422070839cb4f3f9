using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Tells which of a shop's fixed work is a fact, and when the running part of that will end.</summary>
/// <param name="shop">As it was given, with the present that it was saved with.</param>
/// <param name="known">With the breakdowns and the overtime of the earlier plan.</param>
/// <param name="broken">With today's too.</param>
/// <param name="matching">Its work.</param>
/// <param name="hours">The calendars with those breakdowns.</param>
internal sealed class Reports(Instance shop, Instance known, Instance broken, Matching matching, PastHours hours)
{
    private readonly decimal now = broken.Now!.Value;
    private readonly Lazy<PastHours> givenHours = new(() => new(shop, hours.Origin));
    private readonly Lazy<PastHours> knownHours = new(() => new(known, hours.Origin));

    /// <summary>Sets <see cref="Work.Reported"/>, and warns of times ahead that a person fixed.</summary>
    public void Mark(List<string> warnings)
    {
        var claimed = Array.FindAll(matching.All, work => work.Fixed is not null && work.Assumed != Assumption.All);
        var foreseen = ForeseenAmong(claimed);
        foreach (var work in claimed.Where(work => work.Fixed!.Start <= now && !foreseen.Contains(work)))
        {
            work.Assumed = HasOutdatedEnd(work) ? Assumption.End : work.Assumed;
            work.Reported = work.Fixed! with { End = EndOf(work) };
        }

        var ahead = Array.FindAll(claimed, work => work.Fixed!.Start > now);
        Array.ForEach(ahead, RequireForecast);
        if (ahead.Except(foreseen).Select(OwnerOf).Distinct().ToList() is [_, ..] owners)
        {
            warnings.Add(
                $"Fixed work of {Words.ListSome(owners)} starts after now, so it is a forecast and is planned again.");
        }
    }

    /// <summary>
    /// Version 0.1.0 fixed three things after its present without marking them: work whose setup had begun, what that
    /// had to wait for, and overdue maintenance. The earlier plan has them in the same places.
    /// </summary>
    private HashSet<Work> ForeseenAmong(Work[] claimed)
    {
        if (shop.Now is not { } then || shop.HasAssumedWork)
        {
            return [];
        }

        var longestSetups = shop.Machines.ToDictionary(
            machine => machine.Id, machine => machine.Setups.Select(setup => setup.Duration).DefaultIfEmpty().Max());
        bool MayHaveBegunSetup(Placement place) =>
            hours.Before(place.Machine, place.Start, longestSetups[place.Machine]) < then;
        var planned = Array.FindAll(claimed, work =>
            work.Fixed == work.Earlier && work.Fixed!.Start > then && !work.IsRecalled
            && work.Operation?.Progress is null && work.EarlierReport is null);
        decimal? last = planned.Where(work => work.Operation?.Family is not null && MayHaveBegunSetup(work.Fixed!))
            .Max(work => (decimal?)work.Fixed!.Start);
        return [.. planned.Where(work => work.Fixed!.Start <= last || work.Fixed.End > work.Task?.LatestEnd)];
    }

    /// <summary>A start that neither the shop's own present nor the plan shows to be ahead points to a wrong now.</summary>
    private void RequireForecast(Work work)
    {
        if (shop.Now <= now || (shop.Now is null && work.Fixed == work.Earlier))
        {
            return;
        }

        var times = new TimeText(shop.Clock);
        throw new InputException(
            $"Now is {times.Point(now)}, but {(work.Task is null ? "operation" : "maintenance task")} {work.Index + 1} of"
            + $" {Words.Quote(OwnerOf(work))} is reported as begun at {times.Point(work.Fixed!.Start)}."
            + " Give a later time, or correct the report.");
    }

    private string OwnerOf(Work work) => work.Task is null ? shop.Jobs[work.Owner].Id : shop.Machines[work.Owner].Id;

    private decimal EndOf(Work work)
    {
        var (machine, start, end) = work.Fixed!;
        if (work.Assumed == Assumption.End)
        {
            return Math.Max(hours.DoneAt(work, machine, start), Math.Min(end, now));
        }

        if (work.Task is not null || end <= now || work is { IsRecalled: false, Operation.Progress: { End: null } })
        {
            return end;
        }

        // Whoever expects a later end than the earlier plan has already allowed for the breakdowns so far.
        bool isNews = work.Earlier is not { } earlier || earlier.Start != start || earlier.End < end;
        decimal since = isNews ? now : start;
        var allowedFor = work.Fixed == work.Earlier ? knownHours : givenHours;
        return Math.Max(
            end, hours.RestDoneAt(work, machine, since, allowedFor.Value.DoneBetween(work, machine, since, end)));
    }

    /// <summary>
    /// Whether it was running when the shop was saved, and its end is only what its duration gave before its machine
    /// was closed.
    /// </summary>
    private bool HasOutdatedEnd(Work work)
    {
        var (id, start, end) = work.Fixed!;
        if (work.Task is not null || work.Fixed != work.Earlier || work.EarlierReport is not null
            || !(start <= shop.Now && shop.Now < end))
        {
            return false;
        }

        var machine = broken.Machines.First(each => each.Id == id);
        bool IsUnawareOf(Func<Period, bool> isNew) =>
            machine.Closed.Where(span => isNew(span) && span.Start < end).ToList() is [_, ..] spans
            && HoursOf(machine with { Closed = [.. machine.Closed.Except(spans)] }, start)
                .After(id, start, work.DurationOn(id)) == end;

        // A span that begins at that present may be the breakdown that the shop was saved for.
        return IsUnawareOf(span => span.Start >= shop.Now) || IsUnawareOf(span => span.Start > shop.Now);
    }

    private PastHours HoursOf(Machine machine, decimal earliest) =>
        new(shop with { Machines = [machine], Resources = [] }, earliest);
}
