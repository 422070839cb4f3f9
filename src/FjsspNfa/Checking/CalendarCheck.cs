using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>An operation starts while its machine is open, and ends once it has had its open time.</summary>
internal static class CalendarCheck
{
    public static void Check(Findings findings, Activity entry, decimal duration, bool isPausable, OpenTime? openTime)
    {
        var (machine, times) = (Words.Printable(entry.Machine), findings.Times);
        if (openTime is null || duration == 0 || entry.IsFixed || entry.Start < 0)
        {
            CheckLength(findings, entry, duration);
        }
        else if (!openTime.Reaches(entry.Start))
        {
            findings.Report(ViolationKind.Closed, $"{findings.Starts(entry)}, centuries past the calendar of {machine}.");
        }
        else if (openTime.StretchAt(entry.Start) is not { } stretch)
        {
            findings.Report(ViolationKind.Closed, $"{findings.Starts(entry)}, while {machine} is closed.");
        }
        else if (!isPausable && entry.Start + duration > stretch.End)
        {
            findings.Report(
                ViolationKind.Pause,
                $"{findings.Describe(entry)} cannot pause, but {machine} closes at {times.Point(stretch.End)}.");
        }
        else if (openTime.After(entry.Start, duration) is var end && end != entry.End)
        {
            findings.Report(
                ViolationKind.Duration,
                $"{findings.Describe(entry)} must end at {times.Point(end)}, after {times.Length(duration)} of open time"
                + $" on {machine}.");
        }
    }

    /// <summary>For what ignores the calendar.</summary>
    public static void CheckLength(Findings findings, Activity entry, decimal duration)
    {
        // Negative starts are reported on their own, and subtracting one could overflow.
        if (!entry.IsFixed && entry.Start >= 0 && (entry.End < entry.Start || entry.End - entry.Start != duration))
        {
            findings.Report(
                ViolationKind.Duration,
                $"{findings.Describe(entry)} must last {findings.Times.Length(duration)} on"
                + $" {Words.Printable(entry.Machine)}.");
        }
    }
}
