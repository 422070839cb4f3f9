namespace FjsspNfa.Model;

/// <summary>When a schedule completes a job.</summary>
public sealed record JobOutcome
{
    /// <summary>The job's id.</summary>
    public required string Job { get; init; }

    /// <summary>The end of its last operation.</summary>
    public required decimal Completion { get; init; }

    /// <summary>How long after its due date that is, without its weight; 0 if it is on time or has none.</summary>
    public required decimal Tardiness { get; init; }

    /// <summary>
    /// If it is late: how late it is in every plan, even with the shop to itself. Null if that was not worked out, as for
    /// a plan that is only checked, has breaches or keeps frozen work.
    /// </summary>
    public decimal? LeastTardiness { get; init; }

    /// <summary>After replanning: its completion in the earlier plan, if that had the job.</summary>
    public decimal? EarlierCompletion { get; init; }
}
