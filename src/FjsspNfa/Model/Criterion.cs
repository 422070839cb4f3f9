namespace FjsspNfa.Model;

/// <summary>One of the measures in <see cref="Criteria"/>.</summary>
public enum Criterion
{
    /// <summary>See <see cref="Criteria.Makespan"/>.</summary>
    Makespan,

    /// <summary>See <see cref="Criteria.MaxWorkload"/>.</summary>
    MaxWorkload,

    /// <summary>See <see cref="Criteria.TotalWorkload"/>.</summary>
    TotalWorkload,

    /// <summary>See <see cref="Criteria.Tardiness"/>.</summary>
    Tardiness,

    /// <summary>See <see cref="Criteria.MaxTardiness"/>.</summary>
    MaxTardiness,

    /// <summary>See <see cref="Criteria.LateJobs"/>.</summary>
    LateJobs,

    /// <summary>See <see cref="Criteria.FlowTime"/>.</summary>
    FlowTime,

    /// <summary>See <see cref="Criteria.SetupTime"/>.</summary>
    SetupTime,

    /// <summary>See <see cref="Criteria.Imbalance"/>.</summary>
    Imbalance,
}
