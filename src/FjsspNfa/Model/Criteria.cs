namespace FjsspNfa.Model;

/// <summary>The measures of a schedule. A job's completion is the end of its last operation.</summary>
/// <remarks>
/// The checker gives all nine. The last six are null in a result that was saved without them, and a criterion that
/// either side lacks plays no part in equality.
/// </remarks>
public sealed record Criteria
{
    private ByCriterion<decimal?> values;

    /// <summary>The end of the last operation. Maintenance does not count.</summary>
    public required decimal Makespan { get => values[Criterion.Makespan] ?? 0; init => values[Criterion.Makespan] = value; }

    /// <summary>The largest workload of a machine: its operations plus its maintenance.</summary>
    public required decimal MaxWorkload
    {
        get => values[Criterion.MaxWorkload] ?? 0;
        init => values[Criterion.MaxWorkload] = value;
    }

    /// <summary>The sum of all machines' workloads.</summary>
    public required decimal TotalWorkload
    {
        get => values[Criterion.TotalWorkload] ?? 0;
        init => values[Criterion.TotalWorkload] = value;
    }

    /// <summary>The sum of each job's weight times how late it is.</summary>
    public decimal? Tardiness { get => values[Criterion.Tardiness]; init => values[Criterion.Tardiness] = value; }

    /// <summary>How late the latest job is, whatever its weight.</summary>
    public decimal? MaxTardiness { get => values[Criterion.MaxTardiness]; init => values[Criterion.MaxTardiness] = value; }

    /// <summary>The sum of the late jobs' weights.</summary>
    public decimal? LateJobs { get => values[Criterion.LateJobs]; init => values[Criterion.LateJobs] = value; }

    /// <summary>The sum of each job's weight times the time from its release to its completion.</summary>
    public decimal? FlowTime { get => values[Criterion.FlowTime]; init => values[Criterion.FlowTime] = value; }

    /// <summary>The sum of all setups.</summary>
    public decimal? SetupTime { get => values[Criterion.SetupTime]; init => values[Criterion.SetupTime] = value; }

    /// <summary>The largest workload of a machine less the smallest.</summary>
    public decimal? Imbalance { get => values[Criterion.Imbalance]; init => values[Criterion.Imbalance] = value; }

    internal decimal this[Criterion criterion] =>
        values[criterion] ?? throw new InputException("The criteria", $"the {criterion.InWords()} is not among them.");

    /// <inheritdoc/>
    public bool Equals(Criteria? other) => other is not null && Criterions.All.All(criterion =>
        !Has(criterion) || !other.Has(criterion) || this[criterion] == other[criterion]);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Makespan, MaxWorkload, TotalWorkload);

    internal static Criteria From(Func<Criterion, decimal?> value) =>
        new() { Makespan = 0, MaxWorkload = 0, TotalWorkload = 0, values = new(value) };

    internal bool Has(Criterion criterion) => values[criterion] is not null;

    /// <summary>Such as "makespan 18, max workload 16".</summary>
    internal string InWords(IEnumerable<Criterion> criteria) =>
        string.Join(", ", criteria.Select(criterion => $"{criterion.InWords()} {this[criterion].Text()}"));
}
