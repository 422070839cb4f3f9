using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// Running operations whose machines are down. The rest of one may be planned anew: it then takes the operation's place
/// in the shop, and what was done becomes former work.
/// </summary>
internal sealed class Rests(Instance shop, Matching matching, PastHours hours, FormerWork former)
{
    /// <summary>Every warning of such work names it.</summary>
    public const string Flag = "--move-running";

    private readonly decimal now = shop.Now!.Value;

    /// <summary>
    /// Cuts again what the earlier plan has only the rest of. The shop's own files know nothing of that.
    /// </summary>
    public void Recall()
    {
        foreach (var work in matching.All.Where(work => work.Entry?.Rest is not null && work.CanRunOn(work.Entry.Machine)))
        {
            var (step, entry) = (work.Operation!, work.Entry!);
            decimal whole = step.Durations[entry.Machine], share = whole == 0 ? 1 : Math.Min(1, entry.Rest!.Value / whole);
            bool IsOfPart(string? machine, decimal? start) => former.PartsOf(entry).Any(part =>
                (machine ?? part.Machine) == part.Machine && (start ?? part.Start) == part.Start);

            // The report that the first part was running may still stand in the planner's table.
            bool isOutdated = step.Progress is { } report
                ? report is { Status: StepStatus.Running, End: null } && IsOfPart(report.Machine, report.Start)
                    && (report.Machine is not null || report.Start is not null || entry.Start >= now)
                : step is { Fixed: { } fact, Assumed: Assumption.End } && IsOfPart(fact.Machine, fact.Start);
            var progress = isOutdated ? null : step.Progress;
            (work.Rest, work.Fixed) = (share, isOutdated ? null : work.Fixed);
            work.Operation = step.Rest(share) with
            {
                Progress = progress?.ShareLeft is { } left && share > 0
                    ? progress with { ShareLeft = Math.Min(1, left / share) }
                    : progress,
            };
        }
    }

    /// <summary>Frees their rests, or else says what waits for which repair.</summary>
    public List<string> FreeOrName(Walk walk, bool mayMove)
    {
        List<string> warnings = [];
        foreach (var work in matching.All.Where(work => work.Operation is not null && work.Place?.End > now))
        {
            var (place, job) = (work.Place!, shop.Jobs[work.Owner]);
            if (place.Start > now || !walk.Lanes.TryGetValue(place.Machine, out var lane)
                || RepairOf(work, lane.Machine) is not { } repair)
            {
                continue;
            }

            bool canMove = work.Operation!.Durations.Count > 1 && !HasBegunSuccessor(work);
            if (mayMove && canMove)
            {
                CutOff(work, lane);
                continue;
            }

            warnings.Add(
                $"Step {Words.Printable(job.NumberOf(work.Index))} of {Words.Quote(job.Id)} is running on"
                + $" {Words.Quote(place.Machine)}, and waits for its repair until"
                + $" {new TimeText(shop.Clock).Point(repair)}."
                + (canMove ? $" With {Flag} its rest may go to another machine."
                    : $" Even {Flag} cannot move it."));
        }

        return warnings;
    }

    /// <summary>
    /// The end of the closed span that stops it from now on. A holiday, which closes all, is no breakdown.
    /// </summary>
    private decimal? RepairOf(Work work, Machine machine) => machine.Closed
        .Where(span => span.Overlaps(now, work.Place!.End)
            && (span.Start <= now || hours.DoneBetween(work, machine.Id, now, span.Start) == 0)
            && (shop.Machines.Count == 1 || !shop.Machines.All(other => other.Unlimited || other.Closed.Contains(span))))
        .Max(span => (decimal?)span.End);

    private bool HasBegunSuccessor(Work work) =>
        Array.Exists(matching.All, other => other.Place is not null && other.Predecessors.Contains(work));

    private void CutOff(Work work, Lane lane)
    {
        var (place, job) = (work.Place!, shop.Jobs[work.Owner]);
        lane.PassReports(decimal.MaxValue);
        decimal duration = work.DurationOn(place.Machine);
        decimal left = Math.Min(duration, hours.DoneBetween(work, place.Machine, now, place.End));
        decimal share = work.IsPausable && duration > 0 ? left / duration : 1;
        var done = ScheduledOperation.Of(job, work.Index, lane.Machine, place with { End = now }, now: null);
        former.Add(done with { Reported = null, Use = done.Use is null ? null : duration - left, Rest = left });
        work.Operation = work.Operation!.Rest(share) with { Pinned = work.OwnPin is (var pin, IsNew: true) ? pin : null };
        work.OwnPin = work.OwnPin is (_, IsNew: true) ? work.OwnPin
            : job.Operations[work.Index].Pinned is null ? null
            : (Pin: null, IsNew: true);
        (work.Rest, work.IsCutOff, lane.IsLeft) = ((work.Rest ?? 1) * share, true, true);
        (work.Reported, work.Standing) = (null, null);
    }
}
