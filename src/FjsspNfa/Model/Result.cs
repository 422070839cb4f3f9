namespace FjsspNfa.Model;

/// <summary>What a solve found and proved.</summary>
public sealed record Result
{
    /// <summary>The instance's name, if it has one.</summary>
    public string? InstanceName { get; init; }

    /// <summary>The instance's clock, if it has one.</summary>
    public Clock? Clock { get; init; }

    /// <summary>How far the solve got.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>Why no valid schedule exists, if that is proved.</summary>
    public string? Reason { get; init; }

    /// <summary>The weights behind the objective and the bound.</summary>
    public required Weights Weights { get; init; }

    /// <summary>
    /// The best schedule found, which has passed the checker but for any breaches; null if there is none.
    /// </summary>
    public Schedule? Schedule { get; init; }

    /// <summary>What the schedule does not keep, when the status is <see cref="SolveStatus.Breached"/>.</summary>
    public IReadOnlyList<Breach> Breaches { get; init; } = [];

    /// <summary>The schedule's criteria, as the checker measured them.</summary>
    public Criteria? Criteria { get; init; }

    /// <summary>Each job's completion and tardiness, in the instance's order. Empty if there is no schedule.</summary>
    public IReadOnlyList<JobOutcome> Jobs { get; init; } = [];

    /// <summary>The schedule's objective.</summary>
    public decimal? Objective => Criteria is null ? null : Weights.ObjectiveOf(Criteria);

    /// <summary>
    /// No schedule has a smaller objective than this. Null for an infeasible instance, or with breaches.
    /// </summary>
    public decimal? LowerBound { get; init; }

    /// <summary>(objective - lower bound) / objective.</summary>
    public double? Gap => Numbers.Gap(Objective, LowerBound);

    /// <summary>How the result was reached.</summary>
    public required RunInfo Run { get; init; }

    /// <summary>The objective and the bound over time.</summary>
    public IReadOnlyList<TracePoint> Trace { get; init; } = [];

    /// <summary>What went wrong without spoiling the result, such as an engine that failed.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>After replanning: how the operations differ from the earlier plan. Otherwise null.</summary>
    public IReadOnlyList<PlanChange>? Changes { get; init; }

    /// <summary>After replanning: how the maintenance differs from the earlier plan.</summary>
    public IReadOnlyList<MaintenanceChange> MaintenanceChanges { get; init; } = [];

    /// <summary>After replanning: how many operations and tasks are fixed without a report. Otherwise null.</summary>
    public int? Assumed { get; init; }

    /// <summary>After a promise: when its order is finished. Otherwise null.</summary>
    public PromisedDate? Promise { get; init; }

    /// <summary>After replanning with frozen work: the freeze's end. The bound then holds only under the freeze.</summary>
    public decimal? FrozenUntil { get; init; }
}

/// <summary>How far a solve got.</summary>
public enum SolveStatus
{
    /// <summary>No schedule was found and none was ruled out.</summary>
    Unknown,

    /// <summary>There is a schedule, and a better one may exist.</summary>
    Feasible,

    /// <summary>The proved bound equals the schedule's objective.</summary>
    Optimal,

    /// <summary>
    /// Some deadlines, pins or maintenance cannot hold together, an operation can never run, or fixed work that is no
    /// fact contradicts other fixed work.
    /// </summary>
    Infeasible,

    /// <summary>No valid schedule was found, and the one that is given breaks deadlines, pins or windows.</summary>
    Breached,
}

/// <summary>The state of a solve just after the objective or the bound changed.</summary>
public sealed record TracePoint
{
    /// <summary>Wall time since the solve began.</summary>
    public required double Seconds { get; init; }

    /// <summary>The best objective so far; null before the first schedule.</summary>
    public decimal? Objective { get; init; }

    /// <summary>The best lower bound so far.</summary>
    public required decimal LowerBound { get; init; }

    /// <summary>The engine or bound that made the change.</summary>
    public required string Source { get; init; }
}
