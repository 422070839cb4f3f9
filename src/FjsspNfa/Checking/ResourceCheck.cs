using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>Work has resources for its needs, and goes on exactly while they are there.</summary>
internal sealed class ResourceCheck(Instance instance, Findings findings)
{
    private readonly Dictionary<string, Resource> resources = instance.Resources.ToDictionary(resource => resource.Id);
    private readonly Dictionary<string, OpenTime> calendars = OpenTime.OfResources(instance);

    /// <summary>How far past a wrong end the right one is looked for.</summary>
    private readonly decimal lookAhead = Dates.Of(instance.Clock)?.InUnits(TimeSpan.FromDays(28)) ?? Limits.Time.Most;

    /// <summary>Of the entries that were checked so far.</summary>
    public List<Hold> Holds { get; } = [];

    public void CheckCapacities() => CapacityCheck.Check(findings, Holds, resources, calendars);

    /// <summary>
    /// Notes the entry's staffing, or the holds of fixed work. False if its resources do not fit its needs.
    /// </summary>
    public bool CheckChoice(Activity entry, Operation operation, Machine machine, OpenTime? openTime)
    {
        var needs = operation.NeedsOn(machine);
        if (operation.Fixed is { } fact)
        {
            Holds.AddRange(fact.HoldsFor(fact.Machine == machine.Id ? needs : [])
                .Select(hold => new Hold(entry, hold.Resource, hold.Amount, hold.Span.Start, hold.Span.End)));
            return true;
        }

        if (needs.Count == 0 && entry.Chosen.Lists.Count == 0)
        {
            return true;
        }

        // Where every need may be void, a table has nothing to write.
        var lists = entry.Chosen.Lists.Count > 0 ? entry.Chosen.Lists : [.. needs.Select(_ => (string[])[])];
        if (FaultOf(lists, needs, operation, machine) is { } fault)
        {
            findings.Report(ViolationKind.Need, $"{entry.Subject} on {Words.Printable(machine.Id)} {fault}");
            return false;
        }

        Post[] posts =
            [.. needs.Zip(lists, (need, ids) => new Post(need, ids, [.. ids.Select(calendars.GetValueOrDefault)]))];
        entry.Staffing = new(openTime, posts, operation.DurationWith(machine.Id, lists)!.Value, operation.Pausable);
        return true;
    }

    /// <summary>Once its setup is known. Notes its holds, and gives the beginning of its work.</summary>
    /// <returns>Null if all its needs are void.</returns>
    public decimal? CheckWork(Activity entry, Staffing staffing)
    {
        if (!CheckVoids(entry, staffing) || entry.Start < 0)
        {
            return entry.Start;
        }

        if (!staffing.IsAttended(entry.Setup))
        {
            return null;
        }

        if (!staffing.Reaches(Math.Max(entry.Start, entry.End)) || Math.Max(entry.Start, entry.End) > Limits.Time.Most)
        {
            findings.Report(ViolationKind.Closed, $"{findings.Describe(entry)} lies centuries past the calendars.");
            return entry.Start;
        }

        if (!CheckRun(entry, staffing) || CheckSetup(entry, staffing) is not { } setup)
        {
            return entry.Start;
        }

        foreach (var (need, chosen, _) in staffing.Posts)
        {
            decimal run = need.Cover(setup: 0, staffing.Duration);
            decimal end = run == 0 ? setup.End
                : run == staffing.Duration ? entry.End
                : staffing.DoneAt(entry.Start, run, entry.End)!.Value;
            Holds.AddRange(chosen.Select(id => new Hold(entry, id, need.Amount, setup.Start, end)));
        }

        return setup.Start;
    }

    private static string Names(IEnumerable<string> ids, string conjunction = "and") =>
        Words.List(ids.Take(5).Select(Words.Printable).Concat(ids.Skip(5).Any() ? ["others"] : []), conjunction);

    private string? FaultOf(
        IReadOnlyList<IReadOnlyList<string>> lists, IReadOnlyList<Need> needs, Operation operation, Machine machine)
    {
        if (lists.Count != needs.Count)
        {
            return $"has {Words.Count(needs.Count, "need")}, but is given resources for {lists.Count}.";
        }

        foreach (var (need, ids) in needs.Zip(lists))
        {
            foreach (string id in ids)
            {
                string? fault = !need.OneOf.Contains(id) ? $"for a need that only {Names(need.OneOf, "or")} can meet."
                    : resources[id].Capacity < need.Amount
                        ? $"for a need of {need.Amount}, which is above that capacity of {resources[id].Capacity}."
                    : ids.Count > 1 && ids.Count(other => other == id) > 1 ? "twice for one need."
                    : null;
                if (fault is not null)
                {
                    return $"is given {Words.Printable(id)} {fault}";
                }
            }
        }

        return operation.DurationWith(machine.Id, lists) is null
            ? $"takes a time that depends on the person, so it needs exactly one of {Names(needs[0].OneOf, "or")}."
            : null;
    }

    private bool CheckVoids(Activity entry, Staffing staffing)
    {
        int known = findings.Violations.Count;
        foreach (var (index, (need, chosen, _)) in staffing.Posts.Index())
        {
            bool isVoid = need.Cover(entry.Setup, staffing.Duration) == 0;
            if (isVoid != (chosen.Count == 0) && !(index == 0 && entry.IsByPerson))
            {
                findings.Report(ViolationKind.Need, isVoid
                    ? $"{entry.Subject} is given {Names(chosen)} for a need that covers none of its work."
                    : $"{entry.Subject} needs {Names(need.OneOf, "or")}, and is given nobody for that.");
            }
        }

        return findings.Violations.Count == known;
    }

    private bool CheckRun(Activity entry, Staffing staffing)
    {
        decimal limit = Math.Max(entry.Start, entry.End) + staffing.Duration + lookAhead;
        if (staffing.NextStart(entry.Start, entry.Start + 1) != entry.Start)
        {
            var away = staffing.Posts.FirstOrDefault(post => post.Need.First != 0
                && post.Hours.All(hours => hours is not null && hours.StretchAt(entry.Start) is null));
            findings.Report(
                away is null ? ViolationKind.Closed : ViolationKind.Absent,
                $"{findings.Starts(entry)}, while " + (away is null
                    ? $"{Words.Printable(entry.Machine)} is closed."
                    : $"{Names(away.Chosen)} {(away.Chosen.Count > 1 ? "are" : "is")} away."));
            return false;
        }

        decimal? end = staffing.DoneAt(entry.Start, staffing.Duration, limit);
        if (!staffing.IsPausable && end != entry.Start + staffing.Duration)
        {
            findings.Report(
                ViolationKind.Pause,
                $"{findings.Describe(entry)} cannot pause, but {Company(entry)} are not there all through it.");
            return false;
        }

        if (end != entry.End)
        {
            findings.Report(
                ViolationKind.Duration,
                $"{findings.Describe(entry)} {(end is { } due ? $"must end at {findings.Times.Point(due)}," : "can end only")}"
                + $" after {findings.Times.Length(staffing.Duration)} of work with {Company(entry)}.");
        }

        return end == entry.End;
    }

    private Period? CheckSetup(Activity entry, Staffing staffing)
    {
        if (staffing.SetupBefore(entry.Start, entry.Setup) is not { } setup
            || staffing.NextStart(setup.End, entry.Start + 1) != entry.Start)
        {
            findings.Report(
                ViolationKind.Setup,
                $"{findings.SetupOf(entry)} cannot lead straight into it, in the hours of {Company(entry)}.");
            return null;
        }

        if (setup.Start < entry.Ready && entry.Start >= entry.Ready)
        {
            findings.Report(
                ViolationKind.Arrival,
                $"{findings.SetupOf(entry)} needs {Names(entry.Chosen.All)}, so it cannot begin at"
                + $" {findings.Times.Point(setup.Start)}: the job is there only at {findings.Times.Point(entry.Ready)}.");
        }

        return setup;
    }

    private static string Company(Activity entry) =>
        Names(entry.Subject.IsMaintenance ? entry.Chosen.All : entry.Chosen.All.Prepend(entry.Machine));
}

/// <summary>An activity holds so much of a resource from one time until another.</summary>
internal sealed record Hold(Activity Holder, string Resource, int Amount, decimal From, decimal Until);
