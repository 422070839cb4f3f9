namespace FjsspNfa.Model;

/// <summary>The measures of a schedule.</summary>
public sealed record Criteria
{
    private ByCriterion<decimal> values;

    /// <summary>The end of the last operation. Maintenance does not count.</summary>
    public required decimal Makespan { get => values[Criterion.Makespan]; init => values[Criterion.Makespan] = value; }

    /// <summary>The largest workload of a machine: its operations plus its maintenance.</summary>
    public required decimal MaxWorkload { get => values[Criterion.MaxWorkload]; init => values[Criterion.MaxWorkload] = value; }

    /// <summary>The sum of all machines' workloads.</summary>
    public required decimal TotalWorkload { get => values[Criterion.TotalWorkload]; init => values[Criterion.TotalWorkload] = value; }

    internal decimal this[Criterion criterion] => values[criterion];

    internal static Criteria From(Func<Criterion, decimal> value) =>
        new() { Makespan = 0, MaxWorkload = 0, TotalWorkload = 0, values = new(value) };

    /// <summary>Such as "makespan 18, max workload 16".</summary>
    internal string InWords(IEnumerable<Criterion> criteria) =>
        string.Join(", ", criteria.Select(criterion => $"{criterion.InWords()} {this[criterion].Text()}"));
}
