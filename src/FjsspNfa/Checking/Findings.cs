using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>The violations of one inspection, and the words for them.</summary>
internal sealed class Findings(Instance instance)
{
    public List<Violation> Violations { get; } = [];

    public TimeText Times { get; } = new(instance.Clock);

    public void Report(ViolationKind kind, string message) => Violations.Add(new Violation(kind, message));

    public void ReportOverlap(Activity activity, Activity other) => Report(
        ViolationKind.Overlap, $"{Describe(activity)} overlaps {Describe(other)} on {Words.Printable(activity.Machine)}.");

    /// <summary>Reports an activity that starts before another has ended and had its wait.</summary>
    public void RequireOrder(Activity before, decimal wait, Activity entry, ViolationKind kind)
    {
        if (entry.Start < before.End)
        {
            Report(kind, $"{Starts(entry)}, before {before.Subject} ends at {Times.Point(before.End)}.");
        }
        else if (wait > 0 && entry.Start >= 0 && entry.Start - wait < before.End)
        {
            Report(ViolationKind.Wait, $"{Starts(entry)}, within the wait of {Times.Length(wait)} after {Describe(before)}.");
        }
    }

    public string Describe(Activity activity) => $"{activity.Subject} ({Times.Span(activity.Start, activity.End)})";

    public string Starts(Activity activity) => $"{activity.Subject} starts at {Times.Point(activity.Start)}";
}
