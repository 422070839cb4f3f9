using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>The violations of one inspection, and the words for them.</summary>
internal sealed class Findings(Instance instance)
{
    public List<Violation> Violations { get; } = [];

    public TimeText Times { get; } = new(instance.Clock);

    public void Report(ViolationKind kind, string message) => Violations.Add(new Violation(kind, message));

    public void Report(ViolationKind kind, Breach breach) =>
        Violations.Add(new Violation(kind, breach.Message) { Breach = breach with { By = Numbers.Trim(breach.By) } });

    public void ReportOverlap(Activity activity, Activity other) => Report(
        ViolationKind.Overlap, $"{Describe(activity)} overlaps {Describe(other)} on {Words.Printable(activity.Machine)}.");

    public string Describe(Activity activity) => $"{activity.Subject} ({Times.Span(activity.Start, activity.End)})";

    public string SetupOf(Activity activity) =>
        $"The setup of {Times.Length(activity.Setup)} on {Words.Printable(activity.Machine)} for {Describe(activity)}";

    public string Starts(Activity activity) => $"{activity.Subject} starts at {Times.Point(activity.Start)}";
}
