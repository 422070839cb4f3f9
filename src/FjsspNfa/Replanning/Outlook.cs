using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Follows the earlier plan on from now, as far as it breaks no rule of today's shop.</summary>
/// <remarks>On each machine it stands only up to the first activity that does. Nothing slides here.</remarks>
internal sealed class Outlook
{
    private readonly Walk walk;
    private readonly PastHours hours;
    private readonly decimal now;

    /// <summary>Null in a shop without resources.</summary>
    private readonly StandingHolds? staff;

    /// <summary>By machine: the start of the first work ahead that is gone, whose family others may have counted on.</summary>
    private readonly Dictionary<string, decimal> firstGone;

    /// <summary>For the standing work ahead that nothing holds up: what comes before it on its machine.</summary>
    private readonly Dictionary<Work, Work?> onTime = [];

    private readonly HashSet<Work> committed = [];
    private readonly Dictionary<string, Wear> wear;

    /// <summary>Sets <see cref="Work.Standing"/> of the work ahead.</summary>
    public Outlook(
        Walk walk, Matching matching, PastHours hours, StandingHolds? staff, Func<Machine, Wear> wearOf, decimal now)
    {
        (this.walk, this.hours, this.staff, this.now) = (walk, hours, staff, now);
        firstGone = matching.Gone.Where(entry => entry.Start >= now).GroupBy(entry => entry.Machine)
            .ToDictionary(entries => entries.Key, entries => entries.Min(entry => entry.Start));
        foreach (var lane in walk.Lanes.Values)
        {
            lane.PassReports(decimal.MaxValue);
        }

        wear = walk.Lanes.ToDictionary(each => each.Key, each => wearOf(each.Value.Machine));
        committed.UnionWith(matching.All.Where(work => work.Standing is not null));
        foreach (var work in matching.All.Where(work =>
            work.Standing is null && work.Expected?.Start >= now && !work.IsCutOff)
            .InOrderOf(work => work.Expected!.Start, work => work.Expected!.End))
        {
            if (walk.Lanes.TryGetValue(work.Expected!.Machine, out var lane) && !lane.IsLeft)
            {
                lane.IsLeft = !TryKeep(work, work.Expected, lane);
            }
        }
    }

    /// <summary>Whether it is assumed to have begun, or its setup has, or such work waits for it.</summary>
    public bool IsCommitted(Work work) => committed.Contains(work);

    private bool TryKeep(Work work, Placement planned, Lane lane)
    {
        if (!work.CanRunOn(planned.Machine) || !(walk.ReadyOf(work) <= planned.Start)
            || hours.EndOf(work, planned.Machine, planned.Start) is not { } end)
        {
            return false;
        }

        if (!wear[planned.Machine].Allows(work) || BreaksPin(work, planned, lane.Machine))
        {
            return false;
        }

        if (SetupStartOf(work, planned with { End = end }, lane) is not { } setupStart)
        {
            return false;
        }

        bool missesWindow = work is { Task: { } task, IsService: false }
            && (end < task.EarliestEnd || end > task.LatestEnd);
        bool isOnTime = !(end > planned.End && lane.IsClosedIn(planned.Start, end))
            && work.Predecessors.Append(lane.Last).All(before =>
                before is null || before.Reported is not null || IsCommitted(before) || onTime.ContainsKey(before));
        if (setupStart < Math.Max(0, lane.Free) || missesWindow || !lane.LeavesRoomForTasks(work, end)
            || (setupStart < now && !(isOnTime && HasBegunSetup(work, setupStart, lane))))
        {
            return false;
        }

        if (isOnTime)
        {
            onTime[work] = lane.Last;
        }

        lane.Add(work, planned with { End = end });
        wear[planned.Machine].Add(work);
        staff?.Add(work);
        if (setupStart < now)
        {
            Commit(work);
        }

        return true;
    }

    private static bool BreaksPin(Work work, Placement planned, Machine machine) => work.Operation?.Pinned is { } pin
        && !(pin.IsKeptAt(planned.Machine, planned.Start)
            && pin.IsKeptBy(planned.Chosen, work.Operation.NeedsOn(machine)));

    /// <summary>Null if its people cannot do it in that place.</summary>
    private decimal? SetupStartOf(Work work, Placement place, Lane lane) =>
        work.People?.NeedsOf(work, place.Machine).Count > 0
        ? staff!.BeginOf(work, lane.Machine, place, lane.SetupFor(work), walk.ReadyOf(work)!.Value)
        : place.Resources.Count > 0 ? null
        : hours.Before(place.Machine, place.Start, lane.SetupFor(work));

    /// <summary>A setup that only a breakdown or a cancellation calls for so early has not begun.</summary>
    private bool HasBegunSetup(Work work, decimal setupStart, Lane lane) =>
        work.EarlierSetupStart is { } stated && work.Earlier == work.Expected
            ? stated <= setupStart
            : !lane.IsClosedIn(setupStart, work.Expected!.Start)
                && firstGone.GetValueOrDefault(lane.Machine.Id, decimal.MaxValue) > work.Expected.Start;

    /// <summary>Work can be fixed only with all that comes before it.</summary>
    private void Commit(Work last)
    {
        for (var open = new Stack<Work>([last]); open.TryPop(out var work);)
        {
            if (work.Reported is null && committed.Add(work))
            {
                work.Predecessors.Append(onTime[work]).OfType<Work>().ToList().ForEach(open.Push);
            }
        }
    }
}
