using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>Deadlines, pins and the operations' own releases. Fixed work is held against none of them.</summary>
internal static class PromiseCheck
{
    public static void Check(Findings findings, Activity entry, Operation operation, Machine? machine)
    {
        entry.Ready = Math.Max(entry.Ready, operation.Release);
        if (!entry.IsFixed && operation.Release > 0 && entry.Start < operation.Release)
        {
            findings.Report(
                ViolationKind.Release,
                $"{findings.Starts(entry)}, before its release at {findings.Times.Point(operation.Release)}.");
        }

        if (!entry.IsFixed && operation.Pinned is { } pin && !Keeps(entry, pin, operation, machine))
        {
            string people = pin.Person is not null && entry.Chosen.All.Any()
                ? $" with {Words.List(entry.Chosen.All)}"
                : "";
            findings.Report(ViolationKind.Pin, new Breach
            {
                Rule = BreachedRule.Pin,
                Job = entry.Subject.Owner,
                Operation = entry.Subject.Position,
                By = Math.Abs(Within(entry.Start) - pin.Start ?? 0),
                Message = $"{findings.Starts(entry)} on {Words.Printable(entry.Machine + people)}, but is pinned to"
                    + $" {pin.InWords(findings.Times)}.",
            });
        }
    }

    public static void CheckDeadline(Findings findings, Activity last, Job job)
    {
        if (!last.IsFixed && job.Deadline is { } deadline && last.End > deadline)
        {
            decimal late = Within(last.End) - deadline;
            findings.Report(ViolationKind.Deadline, new Breach
            {
                Rule = BreachedRule.Deadline,
                Job = job.Id,
                By = late,
                Message = $"{Words.Printable(job.Id)} is completed at {findings.Times.Point(last.End)},"
                    + $" {findings.Times.Length(late)} after its deadline at {findings.Times.Point(deadline)}.",
            });
        }
    }

    /// <summary>A schedule's times have no limit, and a difference of them could overflow.</summary>
    public static decimal Within(decimal time) => Math.Clamp(time, -OpeningHours.Forever, OpeningHours.Forever);

    private static bool Keeps(Activity entry, Pin pin, Operation operation, Machine? machine) =>
        pin.IsKeptAt(entry.Machine, entry.Start)
        && (pin.Person is null || pin.IsKeptBy(entry.Chosen, operation.NeedsOn(machine!)));
}
