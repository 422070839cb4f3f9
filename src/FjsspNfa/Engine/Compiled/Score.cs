using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>A whole number for each criterion: a plan's criteria, each in its own steps, or limits on them.</summary>
internal readonly record struct Score
{
    private readonly ByCriterion<long> values;

    private Score(ByCriterion<long> values) => this.values = values;

    public static Score Unlimited { get; } = From(_ => long.MaxValue);

    public long Makespan { get => values[Criterion.Makespan]; init => values[Criterion.Makespan] = value; }

    public long MaxWorkload { get => values[Criterion.MaxWorkload]; init => values[Criterion.MaxWorkload] = value; }

    public long TotalWorkload { get => values[Criterion.TotalWorkload]; init => values[Criterion.TotalWorkload] = value; }

    public long Tardiness { get => values[Criterion.Tardiness]; init => values[Criterion.Tardiness] = value; }

    public long MaxTardiness { get => values[Criterion.MaxTardiness]; init => values[Criterion.MaxTardiness] = value; }

    public long LateJobs { get => values[Criterion.LateJobs]; init => values[Criterion.LateJobs] = value; }

    public long FlowTime { get => values[Criterion.FlowTime]; init => values[Criterion.FlowTime] = value; }

    public long SetupTime { get => values[Criterion.SetupTime]; init => values[Criterion.SetupTime] = value; }

    public long Imbalance { get => values[Criterion.Imbalance]; init => values[Criterion.Imbalance] = value; }

    public long this[Criterion criterion] => values[criterion];

    public static Score From(Func<Criterion, long> value) => new(new ByCriterion<long>(value));

    /// <summary>The same with all other criteria at 0.</summary>
    public Score Only(IReadOnlyList<Criterion> criteria)
    {
        var kept = new ByCriterion<long>();
        foreach (var criterion in criteria)
        {
            kept[criterion] = this[criterion];
        }

        return new(kept);
    }

    public bool IsAtMost(in Score other)
    {
        for (Criterion criterion = 0; (int)criterion < Criterions.Count; criterion++)
        {
            if (this[criterion] > other[criterion])
            {
                return false;
            }
        }

        return true;
    }

    public long WeightedBy(in Score weights)
    {
        long sum = 0;
        for (Criterion criterion = 0; (int)criterion < Criterions.Count; criterion++)
        {
            sum += weights[criterion] * this[criterion];
        }

        return sum;
    }
}
