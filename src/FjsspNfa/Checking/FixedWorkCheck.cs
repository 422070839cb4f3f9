using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>Fixed work stands as it is, and all else comes after it and after now.</summary>
internal static class FixedWorkCheck
{
    public static void Check(Findings findings, Activity entry, FixedWork fact)
    {
        var stated = entry.Chosen.All.Any() ? entry.Chosen : fact.Chosen;
        if ((fact.Machine, fact.Start, fact.End, fact.Chosen) != (entry.Machine, entry.Start, entry.End, stated)
            || entry.SetupStart < entry.Start)
        {
            string people = stated == fact.Chosen
                ? ""
                : $" with {Words.List(fact.Chosen.All.Select(Words.Printable).DefaultIfEmpty("nobody"))}";
            findings.Report(
                ViolationKind.Fixed,
                $"{findings.Describe(entry)} on {Words.Printable(entry.Machine)} is fixed: it runs on"
                + $" {Words.Printable(fact.Machine)} from {findings.Times.Span(fact.Start, fact.End)}{people},"
                + " without a setup.");
        }
    }

    /// <summary>For an activity that is not fixed, whose setup is noted, and the last fixed one on its machine.</summary>
    public static void CheckPresent(Findings findings, Activity activity, decimal now, Activity? lastFact)
    {
        decimal earliest = Math.Max(now, lastFact?.End ?? 0);
        if (activity.HoldsFrom >= earliest || activity.Start < 0)
        {
            return;
        }

        string limit = lastFact?.End > now ? $"the fixed {findings.Describe(lastFact)} has ended"
            : now > 0 ? $"now, which is {findings.Times.Point(now)}"
            : $"the plan's start at {findings.Times.Point(0)}";
        if (activity.Start < earliest)
        {
            findings.Report(
                ViolationKind.Past, $"{findings.Starts(activity)} on {Words.Printable(activity.Machine)}, before {limit}.");
        }
        else
        {
            findings.Report(ViolationKind.Setup, $"{findings.SetupOf(activity)} would have to start before {limit}.");
        }
    }
}
