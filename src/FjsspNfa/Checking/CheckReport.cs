using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>What the checker found.</summary>
public sealed class CheckReport
{
    internal CheckReport(IReadOnlyList<Violation> violations, Criteria? criteria, IReadOnlyList<JobOutcome> jobs) =>
        (Violations, Measured, Outcomes) = (violations, criteria, jobs);

    /// <summary>Whether the schedule breaks no rule.</summary>
    public bool IsValid => Violations.Count == 0;

    /// <summary>Every broken rule.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>The criteria of a valid schedule; null for an invalid one.</summary>
    public Criteria? Criteria => IsValid ? Measured : null;

    /// <summary>Each job's completion and tardiness in a valid schedule; empty for an invalid one.</summary>
    public IReadOnlyList<JobOutcome> Jobs => IsValid ? Outcomes : [];

    /// <summary>The criteria, also of a schedule whose violations are all breaches.</summary>
    internal Criteria? Measured { get; }

    /// <summary>The same for the jobs.</summary>
    internal IReadOnlyList<JobOutcome> Outcomes { get; }

    internal List<Breach> Breaches => [.. Violations.Select(violation => violation.Breach).OfType<Breach>()];

    /// <summary>The criteria of a schedule that the user gave for a purpose that needs a valid one.</summary>
    internal Criteria RequireValid(string place) => Criteria ?? throw new InputException(
        place,
        $"the schedule is not valid ({Words.Count(Violations.Count, "violation")}). {Violations[0].Message}");
}

/// <summary>One broken rule.</summary>
public sealed class Violation
{
    internal Violation(ViolationKind kind, string message)
    {
        Kind = kind;
        Message = message;
    }

    /// <summary>Which rule is broken.</summary>
    public ViolationKind Kind { get; }

    /// <summary>A sentence that names the activities and the times.</summary>
    public string Message { get; }

    /// <summary>For a deadline, a pin or a window: what is missed, and by how much. Otherwise null.</summary>
    public Breach? Breach { get; internal init; }
}

/// <summary>The rules of a schedule.</summary>
public enum ViolationKind
{
    /// <summary>An entry names an operation or task that the instance does not have.</summary>
    Unknown,

    /// <summary>An operation or task has more than one entry.</summary>
    Duplicate,

    /// <summary>An operation or task has no entry.</summary>
    Missing,

    /// <summary>An operation is on a machine that cannot run it.</summary>
    Ineligible,

    /// <summary>An entry's length differs from its duration.</summary>
    Duration,

    /// <summary>An entry starts before time 0.</summary>
    NegativeStart,

    /// <summary>An operation starts before its predecessor in the job has ended.</summary>
    Precedence,

    /// <summary>A maintenance task ends outside its window.</summary>
    Window,

    /// <summary>A machine does two things at once.</summary>
    Overlap,

    /// <summary>A job or an operation starts before its release.</summary>
    Release,

    /// <summary>An operation starts while the wait after its predecessor, or after a part, is still running.</summary>
    Wait,

    /// <summary>A job starts before one that it comes after is finished.</summary>
    Assembly,

    /// <summary>An operation's setup has no room before it, or is not where the schedule says.</summary>
    Setup,

    /// <summary>An operation starts while its machine is closed.</summary>
    Closed,

    /// <summary>An operation that cannot pause does not lie inside one open stretch.</summary>
    Pause,

    /// <summary>Fixed work is not where the instance fixes it.</summary>
    Fixed,

    /// <summary>Work that is not fixed starts before now, or before the fixed work of its machine has ended.</summary>
    Past,

    /// <summary>An operation's resources are not ones that meet its needs.</summary>
    Need,

    /// <summary>An operation starts while nobody is there for one of its needs.</summary>
    Absent,

    /// <summary>More of a resource is held than it has.</summary>
    Capacity,

    /// <summary>A setup that needs resources begins before its job is there.</summary>
    Arrival,

    /// <summary>A job is completed after its deadline.</summary>
    Deadline,

    /// <summary>An operation is not where it is pinned.</summary>
    Pin,

    /// <summary>An operation runs while a service of its machine is due.</summary>
    Service,
}
