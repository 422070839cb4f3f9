using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>Follows one machine's families, and works out the setup that each activity needs.</summary>
/// <param name="machine">The machine.</param>
/// <param name="openTime">Null if it is always open.</param>
/// <param name="facts">Its fixed work, in the order of the ends.</param>
/// <param name="staff">Times the work that needs resources.</param>
/// <param name="findings">Receives the violations.</param>
internal sealed class SetupCheck(
    Machine machine, OpenTime? openTime, Activity[] facts, ResourceCheck staff, Findings findings)
{
    private readonly Dictionary<(string? From, string To), decimal> setups =
        machine.Setups.ToDictionary(setup => (setup.From, setup.To), setup => setup.Duration);

    private string? family = Array.FindLast(facts, activity => activity.Family is not null) is { } last
        && !(machine.LeftFamily?.At > last.End)
        ? last.Family
        : machine.LeftFamily?.Family ?? machine.Family;

    /// <summary>Notes the setup on the activity, and checks a start that the schedule states for it.</summary>
    public void CheckNext(Activity activity)
    {
        activity.Setup = activity.Family is { } next ? SetupBetween(family, next) : 0;
        family = activity.Family ?? family;
        activity.HoldsFrom = SetupStartOf(activity);
    }

    private decimal SetupBetween(string? from, string to) =>
        from is not null && setups.TryGetValue((from, to), out decimal listed) ? listed
        : from == to ? 0
        : setups.GetValueOrDefault((null, to));

    private decimal SetupStartOf(Activity activity)
    {
        decimal start = activity.Start;
        if (start < 0 || activity.Duration is null || (activity.Staffing is null && openTime?.Reaches(start) == false))
        {
            return start;
        }

        int known = findings.Violations.Count;
        decimal? attended = activity.Staffing is { } staffing ? staff.CheckWork(activity, staffing) : null;
        if (attended is null && activity.Staffing is { } idle)
        {
            var hours = activity.Subject.IsMaintenance ? null : openTime;
            CalendarCheck.Check(findings, activity, idle.Duration, idle.IsPausable, hours);
        }
        else if (attended is { } begin && findings.Violations.Count > known)
        {
            return begin;
        }

        decimal due = attended
            ?? (activity.Setup == 0 ? start : openTime?.Before(start, activity.Setup) ?? start - activity.Setup);
        if (activity.SetupStart is { } stated && stated != due)
        {
            findings.Report(ViolationKind.Setup, activity.Setup == 0
                ? $"{activity.Subject} needs no setup on {Words.Printable(machine.Id)}, but is given one from"
                    + $" {findings.Times.Point(stated)}."
                : $"{findings.SetupOf(activity)} must start at {findings.Times.Point(due)},"
                    + $" not at {findings.Times.Point(stated)}.");
        }

        return due;
    }
}
