using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// Completes the shop's reports from the earlier plan: with those that only it remembers, and with the machines and
/// times that today's leave open.
/// </summary>
internal sealed class PartialReports(Instance shop, PastHours hours, bool trustsPlan)
{
    private readonly decimal now = shop.Now!.Value;

    /// <param name="all">Each after its predecessors.</param>
    /// <param name="warnings">Is added to.</param>
    public void Complete(Work[] all, List<string> warnings)
    {
        List<string> withdrawn = [];
        foreach (var work in all)
        {
            var recalled = work is { EarlierReport: not null, Earlier: { } place } && work.CanRunOn(place.Machine)
                ? place
                : null;
            if (trustsPlan && recalled is not null)
            {
                Recall(work, recalled);
            }
            else if (work.Operation?.Progress is { Status: StepStatus.Open })
            {
                (work.Fixed, work.IsOpen) = (null, true);
                withdrawn.AddRange(recalled is null ? [] : [shop.Jobs[work.Owner].Id]);
            }
            else if (work.Operation?.Progress is { } report)
            {
                Complete(work, report, recalled);
            }
            else if (recalled is not null && (work.Fixed is null || work.Assumed == Assumption.All))
            {
                Recall(work, recalled);
            }
        }

        warnings.AddRange(withdrawn.Count == 0 ? [] : [
            $"Steps of {Words.ListSome([.. withdrawn.Distinct()])} were reported as begun and are now reported as open,"
            + " so they are planned again."]);
    }

    private static void Recall(Work work, Placement place) =>
        (work.Fixed, work.Assumed, work.IsRecalled) = (place, work.EarlierReport!.Value, true);

    private void Complete(Work work, StepProgress report, Placement? recalled)
    {
        string machine = report.Machine
            ?? (work.Earlier is { } planned && work.CanRunOn(planned.Machine) ? planned.Machine : work.Fixed?.Machine)
            ?? work.Operation!.Durations.MinBy(way => way.Value).Key;
        recalled = recalled?.Machine == machine && (report.Start ?? recalled.Start) == recalled.Start
            && !(recalled.Start > report.End) ? recalled : null;
        bool isNews = report.End is not null || report.ShareLeft is not null
            || (report.Start is not null && work.EarlierReport == Assumption.Times)
            || (report.Status == StepStatus.Done) != (recalled?.End <= now);
        if (recalled is not null && !isNews)
        {
            Recall(work, recalled);
        }
        else if (report is { Status: StepStatus.Done, Start: null, End: null } && recalled is null)
        {
            (work.Fixed, work.IsDone) = (null, true);
        }
        else
        {
            bool isStartKnown = report.Start is not null
                || (recalled is not null && work.EarlierReport != Assumption.Times);
            decimal start = report.Start ?? recalled?.Start ?? GuessStart(work, report, machine);
            var (end, assumed) = EndOf(work, report, machine, start);
            work.Fixed = new(
                machine, start, end)
            { Chosen = work.Fixed?.Machine == machine ? work.Fixed.Chosen : default };
            work.Assumed = isStartKnown || report.End is not null ? assumed : Assumption.Times;
        }
    }

    /// <summary>Running work began as planned if that can be. Otherwise what is done of it just fits.</summary>
    private decimal GuessStart(Work work, StepProgress report, string machine)
    {
        decimal duration = work.DurationOn(machine);
        if (report.End is { } end)
        {
            return work.Fixed?.Machine == machine ? work.Fixed.Start : end - duration;
        }

        decimal done = duration - Steps.RestOf(duration, report.ShareLeft ?? 1);
        decimal start = work.Earlier is { } planned && planned.Machine == machine && planned.Start <= now
            ? planned.Start
            : Math.Max(hours.Origin, hours.Before(machine, now, done));
        var reported = work.Predecessors.Where(before => before is { Fixed: not null, Assumed: not Assumption.All });
        return Math.Min(now, reported.Select(before => before.Fixed!.End).Append(start).Max());
    }

    private (decimal End, Assumption Assumed) EndOf(Work work, StepProgress report, string machine, decimal start)
    {
        decimal present = Math.Max(now, start), forecast = hours.DoneAt(work, machine, start);
        return report switch
        {
            { End: { } end } => (end, Assumption.None),
            { Status: StepStatus.Done } => forecast <= present ? (forecast, Assumption.End) : (present, Assumption.None),
            { ShareLeft: { } share } =>
                (hours.RestDoneAt(work, machine, present, Steps.RestOf(work.DurationOn(machine), share)), Assumption.None),
            _ => (Math.Max(forecast, present), Assumption.End),
        };
    }
}
