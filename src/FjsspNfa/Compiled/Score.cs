using FjsspNfa.Model;

namespace FjsspNfa.Compiled;

/// <summary>A whole number for each criterion: a plan's criteria in ticks, or limits on them.</summary>
internal readonly record struct Score(long Makespan, long MaxWorkload, long TotalWorkload)
{
    public static Score Unlimited { get; } = new(long.MaxValue, long.MaxValue, long.MaxValue);

    public long this[Criterion criterion] => criterion.Pick(Makespan, MaxWorkload, TotalWorkload);

    public static Score From(Func<Criterion, long> value) =>
        new(value(Criterion.Makespan), value(Criterion.MaxWorkload), value(Criterion.TotalWorkload));

    public bool IsAtMost(Score other) =>
        Makespan <= other.Makespan && MaxWorkload <= other.MaxWorkload && TotalWorkload <= other.TotalWorkload;
}
