using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>A task ends within its window.</summary>
internal static class MaintenanceCheck
{
    public static void Check(Findings findings, Activity entry, MaintenanceTask task)
    {
        if (!entry.IsFixed && (entry.End < task.EarliestEnd || entry.End > task.LatestEnd))
        {
            string side = entry.End > task.LatestEnd ? "after" : "before";
            findings.Report(
                ViolationKind.Window,
                $"{entry.Subject} ends at {findings.Times.Point(entry.End)}, {side} its window:"
                + $" it must end from {findings.Times.Span(task.EarliestEnd, task.LatestEnd)}.");
        }
    }
}
