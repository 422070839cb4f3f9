using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>A shop's calendars from some time on, which may be before time 0.</summary>
internal sealed class PastHours
{
    private readonly decimal origin;
    private readonly Dictionary<string, OpenTime> calendars;
    private readonly Dictionary<string, OpenTime> ofResources;

    private readonly decimal patience;

    public PastHours(Instance shop, decimal earliest)
    {
        origin = Math.Min(0, earliest);
        var moved = origin == 0 ? shop : shop with
        {
            Clock = Dates.Of(shop.Clock)?.CountedFrom(origin),
            Machines = [.. shop.Machines.Select(machine => machine.CountedFrom(origin))],
            Resources = [.. shop.Resources.Select(resource => resource.CountedFrom(origin))],
        };
        (calendars, ofResources) = (OpenTime.Of(moved), OpenTime.OfResources(moved));
        patience = Dates.Of(shop.Clock)?.InUnits(TimeSpan.FromDays(366)) ?? Limits.Time.Most;
    }

    /// <summary>The first time that they cover.</summary>
    public decimal Origin => origin;

    /// <summary>Work whose people are not there by then is taken never to go on.</summary>
    public decimal PatienceFrom(decimal time) => time + patience;

    public bool IsOpenAt(string machine, decimal time) =>
        !calendars.TryGetValue(machine, out var hours) || hours.StretchAt(time - origin) is not null;

    /// <summary>
    /// The first place that work can have from a time on. Null if it cannot start before the limit.
    /// </summary>
    public Placement? FirstRun(Work work, string machine, decimal from, decimal limit, Chosen? crew = null)
    {
        var open = StaffingOf(work, machine, crew) is { } staffing ? staffing.StartSpans(from - origin, limit - origin)
            : work.Task is null && work.DurationOn(machine) > 0 && calendars.TryGetValue(machine, out var hours)
                ? hours.Within(from - origin, limit - origin)
            : null;
        var starts = open?.Select(span => span.Start + origin) ?? [from];
        foreach (decimal start in starts.Where(start => start < limit))
        {
            if (EndOf(work, machine, start, crew) is { } end)
            {
                return new(machine, start, end);
            }
        }

        return null;
    }

    /// <summary>When work ends. Null if it cannot go on at its start, or has to pause and cannot.</summary>
    public decimal? EndOf(Work work, string machine, decimal start, Chosen? crew = null)
    {
        decimal duration = work.DurationOn(machine);
        bool canStart = StaffingOf(work, machine, crew) is { } staffing
            ? staffing.NextStart(start - origin, start - origin + 1) == start - origin
            : duration == 0 || work.Task is not null || IsOpenAt(machine, start);
        return canStart && DoneAt(work, machine, start, crew) is var end && (work.IsPausable || end == start + duration)
            ? end
            : null;
    }

    /// <summary>When work is done that has begun, whether or not it could then.</summary>
    public decimal DoneAt(Work work, string machine, decimal start, Chosen? crew = null) =>
        (StaffingOf(work, machine, crew)?.DoneAt(start - origin, work.DurationOn(machine), start - origin + patience)
            + origin)
        ?? start + work.Task?.Duration ?? After(machine, start, work.DurationOn(machine));

    /// <summary>When so much of some work is done that is under way at a time. Whoever only starts it has gone.</summary>
    public decimal RestDoneAt(Work work, string machine, decimal time, decimal rest) =>
        (StaffingOf(work, machine, crew: null, isUnderWay: true)?.DoneAt(time - origin, rest, time - origin + patience)
            + origin)
        ?? (work.Task is null ? After(machine, time, rest) : time + rest);

    /// <summary>How much of such work is done between two times.</summary>
    public decimal DoneBetween(Work work, string machine, decimal from, decimal to) =>
        StaffingOf(work, machine, crew: null, isUnderWay: true)?.RunSpans(from - origin, to - origin)
            .Sum(span => span.Length)
        ?? (work.Task is null ? OpenBetween(machine, from, to) : to - from);

    public decimal After(string machine, decimal time, decimal work) =>
        calendars.TryGetValue(machine, out var hours) ? hours.After(time - origin, work) + origin : time + work;

    public decimal Before(string machine, decimal time, decimal work) =>
        work > 0 && calendars.TryGetValue(machine, out var hours)
            ? hours.Before(time - origin, work) + origin
            : time - work;

    public decimal OpenBetween(string machine, decimal from, decimal to) =>
        calendars.TryGetValue(machine, out var hours)
            ? hours.Within(from - origin, to - origin).Sum(open => open.Length)
            : to - from;

    /// <summary>Null unless people who are sometimes away have a say in its run.</summary>
    private Staffing? StaffingOf(Work work, string machine, Chosen? crew, bool isUnderWay = false)
    {
        if (ofResources.Count == 0 || work.People is null || work.DurationOn(machine) == 0)
        {
            return null;
        }

        Post[] posts =
        [
            .. work.People.NeedsOf(work, machine)
                .Zip((crew ?? work.ChosenOn(machine)).Lists, (need, ids) =>
                    new Post(need, ids, [.. ids.Select(ofResources.GetValueOrDefault)]))
                .Where(post => post.Chosen.Count > 0 && !(isUnderWay && post.Need.First is not null)),
        ];
        return posts.Length == 0
            ? null
            : new(
                work.Task is null ? calendars.GetValueOrDefault(machine) : null, posts, work.DurationOn(machine),
                work.IsPausable);
    }
}
