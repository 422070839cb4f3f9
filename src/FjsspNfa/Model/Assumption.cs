namespace FjsspNfa.Model;

/// <summary>How much of some fixed work nobody has reported. Each replanning works that part out again.</summary>
public enum Assumption
{
    /// <summary>A person gave its start and its end.</summary>
    None,

    /// <summary>A person gave its start, and its end follows from its duration.</summary>
    End,

    /// <summary>It comes from an earlier plan, or follows from the report of a later step.</summary>
    All,

    /// <summary>A person said that it is done or running, and gave no times.</summary>
    Times,
}

/// <summary>How a plan's files spell an assumption: by which of the times were reported.</summary>
internal enum ReportedPart
{
    Both,
    Start,
    Neither,
}

internal static class Assumptions
{
    public static ReportedPart ToPart(this Assumption assumed) =>
        assumed == Assumption.None ? ReportedPart.Both : assumed == Assumption.End ? ReportedPart.Start
            : ReportedPart.Neither;

    public static Assumption ToAssumption(this ReportedPart part) =>
        part == ReportedPart.Both ? Assumption.None : part == ReportedPart.Start ? Assumption.End : Assumption.Times;

    /// <summary>For a plan's entry of fixed work. Null unless a person has said that it has begun.</summary>
    public static Assumption? AsReport(this Assumption assumed, decimal? start, decimal? now) =>
        assumed != Assumption.All && start <= (now ?? 0) ? assumed : null;
}
