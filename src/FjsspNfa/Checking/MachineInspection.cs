using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>Checks what one machine does: one thing at a time, each after its setup, and none in the past.</summary>
/// <param name="machine">The machine.</param>
/// <param name="openTime">Null if it is always open.</param>
/// <param name="findings">Receives the violations.</param>
internal sealed class MachineInspection(Machine machine, OpenTime? openTime, Findings findings)
{
    private readonly Dictionary<(string? From, string To), decimal> setups =
        machine.Setups.ToDictionary(setup => (setup.From, setup.To), setup => setup.Duration);

    private string Name => Words.Printable(machine.Id);

    /// <summary>Also notes each activity's setup.</summary>
    public void Check(IEnumerable<Activity> activities, decimal now)
    {
        var facts = activities.Where(activity => activity.IsFixed).InOrderOf(each => each.End, each => each.Start);
        string? family = Array.FindLast(facts, activity => activity.Family is not null)?.Family ?? machine.Family;

        // Ties go by end, so an activity of no duration may touch another's start but not lie inside it.
        Activity? running = null;
        foreach (var activity in activities.Where(each => !each.IsFixed).InOrderOf(each => each.Start, each => each.End))
        {
            activity.Setup = activity.Family is { } next ? SetupBetween(family, next) : 0;
            family = activity.Family ?? family;
            decimal begins = activity.HoldsFrom = SetupStartOf(activity);
            CheckPresent(activity, begins, now, facts.LastOrDefault());
            CheckRoom(activity, begins, running);
            running = running is null || activity.End > running.End ? activity : running;
        }
    }

    private decimal SetupBetween(string? from, string to) =>
        from is not null && setups.TryGetValue((from, to), out decimal listed) ? listed
        : from == to ? 0
        : setups.GetValueOrDefault((null, to));

    private decimal SetupStartOf(Activity activity)
    {
        decimal start = activity.Start;
        if (start < 0 || activity.Duration is null || openTime?.Reaches(start) == false)
        {
            return start;
        }

        decimal due = activity.Setup == 0 ? start : openTime?.Before(start, activity.Setup) ?? start - activity.Setup;
        if (activity.SetupStart is { } stated && stated != due)
        {
            findings.Report(ViolationKind.Setup, activity.Setup == 0
                ? $"{activity.Subject} needs no setup on {Name}, but is given one from {findings.Times.Point(stated)}."
                : $"{SetupOf(activity)} must start at {findings.Times.Point(due)}, not at {findings.Times.Point(stated)}.");
        }

        return due;
    }

    private void CheckPresent(Activity activity, decimal begins, decimal now, Activity? lastFact)
    {
        decimal earliest = Math.Max(now, lastFact?.End ?? 0);
        if (begins >= earliest || activity.Start < 0)
        {
            return;
        }

        string limit = lastFact?.End > now ? $"the fixed {findings.Describe(lastFact)} has ended"
            : now > 0 ? $"now, which is {findings.Times.Point(now)}"
            : $"the plan's start at {findings.Times.Point(0)}";
        if (activity.Start < earliest)
        {
            findings.Report(ViolationKind.Past, $"{findings.Starts(activity)} on {Name}, before {limit}.");
        }
        else
        {
            findings.Report(ViolationKind.Setup, $"{SetupOf(activity)} would have to start before {limit}.");
        }
    }

    /// <summary>The running activity is the one that keeps the machine busy longest.</summary>
    private void CheckRoom(Activity activity, decimal begins, Activity? running)
    {
        if (activity.Start < running?.End)
        {
            findings.ReportOverlap(activity, running);
        }
        else if (begins < running?.End)
        {
            findings.Report(ViolationKind.Setup, $"{SetupOf(activity)} has no room after {findings.Describe(running)}.");
        }
    }

    private string SetupOf(Activity activity) =>
        $"The setup of {findings.Times.Length(activity.Setup)} on {Name} for {findings.Describe(activity)}";
}
