using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>The few numbers that sum a plan up: a planner's in a shop with a clock, and otherwise the criteria.</summary>
internal static class PlanFigures
{
    public static IEnumerable<(string Label, Cell Value)> Of(PlanView plan) =>
        plan.Times.Dates is { } dates ? ForPlanners(plan, dates) : OfCriteria(plan);

    private static IEnumerable<(string, Cell)> OfCriteria(PlanView plan)
    {
        foreach (var criterion in Criterions.Shown(plan.Instance, plan.Weights))
        {
            yield return (criterion.Title(plan.Instance), plan.Criteria[criterion]);
        }

        yield return ("Objective", plan.Objective);
        if (plan.LowerBound is { } bound)
        {
            yield return ("Lower bound", bound);
            yield return ("Gap", Numbers.Percent(Numbers.Gap(plan.Objective, bound)!.Value));
        }
    }

    /// <summary>Orders are counted and their lateness is added up, whatever they weigh.</summary>
    private static IEnumerable<(string, Cell)> ForPlanners(PlanView plan, Dates dates)
    {
        var (shop, times) = (plan.Instance, plan.Times);
        yield return (shop.Now is null ? "Start" : "Now", Cell.At(shop.Now ?? 0, dates));
        yield return ("Finish", Cell.At(plan.Criteria.Makespan, dates));
        if (shop.HasDueDates)
        {
            var ends = plan.Schedule.Operations.GroupBy(entry => entry.Job, entry => entry.End)
                .ToDictionary(job => job.Key, job => job.Max());
            var lateness = shop.Jobs.Select(job => ends[job.Id] - job.Due).OfType<decimal>().ToList();
            yield return ("Late orders",
                $"{Numbers.Grouped(lateness.Count(each => each > 0))} of {Numbers.Grouped(lateness.Count)}");
            if (lateness.Exists(each => each > 0))
            {
                yield return ("Late in all", times.Length(lateness.Where(each => each > 0).Sum()));
            }
        }

        var others = plan.Weights.Weighted.Union(shop.HasSetups ? [Criterion.SetupTime] : [])
            .Except([Criterion.Makespan, Criterion.Tardiness, Criterion.LateJobs]);
        foreach (var criterion in others.Order())
        {
            yield return (criterion.Title(shop), times.Length(plan.Criteria[criterion]));
        }
    }
}
