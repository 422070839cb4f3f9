using FjsspNfa.Advising;
using FjsspNfa.Board.Editing;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Replanning;

namespace FjsspNfa.Board.Searching;

/// <summary>Turns the library's answers into steps that the planner can take. Each is checked and saved already.</summary>
internal static class Offers
{
    public static Offer Of(Replan promised, CheckedPlan plan, Origin origin, BoardState state)
    {
        var (shop, result) = promised;
        var promise = result.Promise ?? throw Repairer.NoPlan(result);
        var order = shop.Jobs.First(job => job.Id == promise.Job);
        var change = new Change($"{order.Id} by {plan.Times.Point(promise.Completion)}", shop, result, origin);

        // Without a due date, the next repair could push the order back at no cost.
        if (order.Due is null && shop.Jobs.Any(job => job.Due is not null))
        {
            change = change with
            {
                Shop = shop.With(order with { Due = promise.Completion }),
                Origin = origin.AfterDueDate(order.Id),
                Remarks = ["The promised date becomes its due date."],
            };
        }

        return new($"A date for {order.Id}", Lines: [], [change.KeptIn(state, plan)]);
    }

    public static Offer Of(AdviceReport report, CheckedPlan plan, Origin origin, BoardState state)
    {
        var baseline = report.Baseline.Schedule is null
            ? throw Repairer.NoPlan(report.Baseline)
            : new CheckedPlan(plan.Id, report.Instance, report.Baseline);

        // The plan carries overtime on to tomorrow's export. Any other advice changes only this shop.
        Origin OriginOf(Advice advice) => advice.Kind == AdviceKind.Overtime ? origin : origin.After($"\"{advice.Text}\"");
        var options = report.Advice
            .Select(advice => Scored(new(advice.Text, advice.Instance, advice.Result, OriginOf(advice)), baseline, state))
            .ToList();
        bool isImproved = baseline.Result.Objective < plan.Result.Objective;
        if (isImproved)
        {
            options.Add(Scored(new("A better plan with no change", report.Instance, report.Baseline, origin), plan, state));
        }

        string tried = $"{Wording.Count(report.Tried, "change")} tried";
        string lead = report.Advice.Count == 0 ? $"{tried}, and none helps."
            : isImproved ? $"{tried}. Each is told against the best plan that was found with none, which is the last."
            : $"{tried}. Each of these is a checked plan with that change alone.";
        return new("What would help most", [lead], [.. options]);
    }

    private static Step Scored(Change change, CheckedPlan before, BoardState state)
    {
        var step = change.KeptIn(state, before);
        decimal gain = 100 * (1 - (change.Result.Objective / before.Result.Objective)!.Value);
        return step with { Lines = step.Lines.Insert(1, $"The score is {decimal.Round(gain, 2).Text()}% lower.") };
    }
}
