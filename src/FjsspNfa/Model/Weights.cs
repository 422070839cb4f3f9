namespace FjsspNfa.Model;

/// <summary>The objective: a weighted sum of the criteria, with the weights as given.</summary>
/// <remarks>Weights are non-negative, not all zero, with at most six decimals. One that is left out is 0.</remarks>
public sealed record Weights
{
    private ByCriterion<decimal> values;

    /// <summary>The default objective of a shop without due dates.</summary>
    public static Weights MakespanOnly { get; } = new() { Makespan = 1 };

    /// <summary>The default objective of a shop with due dates: 100 times the tardiness, plus the makespan.</summary>
    public static Weights OnTimeFirst { get; } = new() { Tardiness = 100, Makespan = 1 };

    /// <summary>The weight of <see cref="Criteria.Makespan"/>.</summary>
    public decimal Makespan { get => values[Criterion.Makespan]; init => values[Criterion.Makespan] = value; }

    /// <summary>The weight of <see cref="Criteria.MaxWorkload"/>.</summary>
    public decimal MaxWorkload { get => values[Criterion.MaxWorkload]; init => values[Criterion.MaxWorkload] = value; }

    /// <summary>The weight of <see cref="Criteria.TotalWorkload"/>.</summary>
    public decimal TotalWorkload
    {
        get => values[Criterion.TotalWorkload];
        init => values[Criterion.TotalWorkload] = value;
    }

    /// <summary>The weight of <see cref="Criteria.Tardiness"/>.</summary>
    public decimal Tardiness { get => values[Criterion.Tardiness]; init => values[Criterion.Tardiness] = value; }

    /// <summary>The weight of <see cref="Criteria.MaxTardiness"/>.</summary>
    public decimal MaxTardiness { get => values[Criterion.MaxTardiness]; init => values[Criterion.MaxTardiness] = value; }

    /// <summary>The weight of <see cref="Criteria.LateJobs"/>.</summary>
    public decimal LateJobs { get => values[Criterion.LateJobs]; init => values[Criterion.LateJobs] = value; }

    /// <summary>The weight of <see cref="Criteria.FlowTime"/>.</summary>
    public decimal FlowTime { get => values[Criterion.FlowTime]; init => values[Criterion.FlowTime] = value; }

    /// <summary>The weight of <see cref="Criteria.SetupTime"/>.</summary>
    public decimal SetupTime { get => values[Criterion.SetupTime]; init => values[Criterion.SetupTime] = value; }

    /// <summary>The weight of <see cref="Criteria.Imbalance"/>.</summary>
    public decimal Imbalance { get => values[Criterion.Imbalance]; init => values[Criterion.Imbalance] = value; }

    /// <summary>The objective of a schedule with these criteria.</summary>
    public decimal ObjectiveOf(Criteria criteria) =>
        Numbers.Trim(Weighted.Sum(criterion => this[criterion] * criteria[criterion]));

    internal IEnumerable<Criterion> Weighted => Criterions.All.Where(criterion => this[criterion] != 0);

    /// <summary>Those that files spell out. A study knows a shop by its file's bytes, so a later 0 is left out.</summary>
    internal IEnumerable<Criterion> Stated => Criterions.Classic.Union(Weighted);

    internal decimal this[Criterion criterion] => values[criterion];

    internal static Weights From(Func<Criterion, decimal> weight) => new() { values = new(weight) };
}
