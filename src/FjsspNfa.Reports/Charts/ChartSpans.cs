using FjsspNfa.Analysis;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Charts;

/// <summary>Which times of a plan its charts show.</summary>
internal static class ChartSpans
{
    private const int OpeningDays = 3;

    /// <summary>With more, folding would only blur the chart.</summary>
    private const int MostFolds = 400;

    /// <summary>The span that was asked for, or else all of the plan.</summary>
    public static Period Whole(PlanView plan)
    {
        if (plan.Options.HasSpan)
        {
            return Wide(plan.Span);
        }

        // Maintenance long after the last job, or work long before the start, would squeeze the jobs into a corner.
        decimal makespan = plan.Criteria.Makespan;
        var shown = plan.Timeline.Bars.FindAll(bar => bar.Upkeep is null || bar.Start <= makespan * 1.25m);
        return new(
            Math.Clamp(shown.Min(bar => bar.Start), -Math.Max(0, makespan) / 4, 0),
            1.02m * Math.Max(0.001m, Math.Min(shown.Max(bar => bar.End), makespan * 1.5m)));
    }

    /// <summary>What paper shows: the span that was asked for, or all from now on.</summary>
    public static Period Printed(PlanView plan) =>
        plan.Options.HasSpan || !(plan.Instance.Now < plan.Criteria.Makespan) ? Whole(plan)
            : Whole(plan) with { Start = plan.Span.Start };

    /// <summary>The next few working days. Null unless the chart is much longer than those.</summary>
    public static Period? Opening(PlanView plan)
    {
        if (plan.Times.Dates is null || plan.Options.HasSpan || plan.Span.Length <= 0)
        {
            return null;
        }

        var days = new Loads(plan.Timeline).Periods(LoadPeriod.Day, plan.Span).Take(MostFolds)
            .Where(day => Closed(plan, day).Sum(span => span.Length) < day.Length).Take(OpeningDays + 1).ToList();
        return days.Count > OpeningDays ? new(plan.Span.Start, days[OpeningDays - 1].End) : null;
    }

    /// <summary>When all machines that keep hours are closed. Those that work day and night do not count.</summary>
    public static List<Period> Closed(PlanView plan, Period span)
    {
        var (from, to) = (Math.Max(0, span.Start), span.End);
        var hours = plan.Instance.Machines.Index().Where(each => each.Item.HasCalendar && from < to)
            .DistinctBy(each =>
                string.Join(';', each.Item.Shifts.Select(shift => (string.Concat(shift.Days), shift.From, shift.To)))
                + string.Concat(each.Item.Overtime) + '|' + string.Concat(each.Item.Closed))
            .Select(each =>
                (each.Item, Open: plan.Timeline.OpenParts(each.Index, from, to).Take(2 * MostFolds).ToList())).ToList();
        var kept = hours.FindAll(each => each.Item.Shifts.Count > 0 && !IsAlwaysOn(each.Item));
        if (kept.Count == 0 || kept.Exists(each => each.Open.Count == 2 * MostFolds))
        {
            return [];
        }

        decimal reach = from;
        var open = kept.SelectMany(each => each.Open).OrderBy(part => part.Start)
            .Select(part => part with { End = reach = Math.Max(reach, part.End) });
        return [.. Timeline.Between(open, from, to).Take(MostFolds)];
    }

    private static bool IsAlwaysOn(Machine machine) => machine.Shifts.Sum(shift =>
        shift.Days.Count * (shift.To == shift.From ? 24 : (shift.To - shift.From).TotalHours)) >= 7 * 24;

    private static Period Wide(Period span) => span.Length > 0 ? span : span with { End = span.Start + 1 };
}
