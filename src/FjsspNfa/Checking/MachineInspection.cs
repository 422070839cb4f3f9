using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>
/// Checks what one machine does: one thing at a time, each after its setup and services, and none in the past.
/// </summary>
/// <param name="machine">The machine.</param>
/// <param name="openTime">Null if it is always open.</param>
/// <param name="staff">Times the work that needs resources.</param>
/// <param name="findings">Receives the violations.</param>
internal sealed class MachineInspection(Machine machine, OpenTime? openTime, ResourceCheck staff, Findings findings)
{
    /// <summary>Also notes each activity's setup.</summary>
    public void Check(IEnumerable<Activity> activities, decimal now)
    {
        var facts = activities.Where(activity => activity.IsFixed).InOrderOf(each => each.End, each => each.Start);
        var setups = new SetupCheck(machine, openTime, facts, staff, findings);
        var services = new ServiceCheck(machine, findings);

        // Ties go by end, so an activity of no duration may touch another's start but not lie inside it.
        Activity? running = null;
        foreach (var activity in activities.Where(each => !each.IsFixed).InOrderOf(each => each.Start, each => each.End))
        {
            setups.CheckNext(activity);
            services.CheckNext(activity);
            FixedWorkCheck.CheckPresent(findings, activity, now, machine.Unlimited ? null : facts.LastOrDefault());
            CheckRoom(activity, machine.Unlimited ? null : running);
            running = running is null || activity.End > running.End ? activity : running;
        }
    }

    /// <summary>The running activity is the one that keeps the machine busy longest.</summary>
    private void CheckRoom(Activity activity, Activity? running)
    {
        if (activity.Start < running?.End)
        {
            findings.ReportOverlap(activity, running);
        }
        else if (activity.HoldsFrom < running?.End)
        {
            findings.Report(
                ViolationKind.Setup, $"{findings.SetupOf(activity)} has no room after {findings.Describe(running)}.");
        }
    }
}
