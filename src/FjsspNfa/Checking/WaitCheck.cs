using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>An activity starts only once the one before it has ended and had its wait.</summary>
internal static class WaitCheck
{
    /// <summary>The kind is that of a start before the other's end.</summary>
    public static void Check(Findings findings, Activity before, decimal wait, Activity entry, ViolationKind kind)
    {
        entry.Ready = Math.Max(entry.Ready, Math.Min(before.End, Limits.Time.Most) + wait);
        if (entry.Start < before.End)
        {
            findings.Report(
                kind, $"{findings.Starts(entry)}, before {before.Subject} ends at {findings.Times.Point(before.End)}.");
        }
        else if (wait > 0 && entry.Start >= 0 && entry.Start - wait < before.End)
        {
            findings.Report(
                ViolationKind.Wait,
                $"{findings.Starts(entry)}, within the wait of {findings.Times.Length(wait)} after {findings.Describe(before)}.");
        }
    }
}
