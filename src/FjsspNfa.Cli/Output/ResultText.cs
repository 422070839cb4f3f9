using FjsspNfa.Model;
using FjsspNfa.Reports;
using FjsspNfa.Reports.Pages;

namespace FjsspNfa.Cli.Output;

/// <summary>A result for people.</summary>
internal static class ResultText
{
    public static void Print(Terminal terminal, Instance instance, Result result, ReportOptions span)
    {
        var (run, times) = (result.Run, new TimeText(instance.Clock));

        // Whoever has pressed Ctrl-C should not wait seconds for the chart and the causes of a large shop.
        bool isBrief = result.Schedule is null || (run.StoppedBy == StopReason.Cancelled && instance.IsLarge);
        var plan = isBrief ? null : PlanView.Of(instance, result, span, isFresh: true);
        Parallel.Invoke(() => _ = plan?.Timeline, () => _ = plan?.Changes);
        if (plan?.Changes is { } changes)
        {
            var byMachine = changes.MachineLines.Concat(changes.PeopleLines).Select(line => $"  {line}");
            terminal.Print(string.Join('\n', [.. changes.Headlines, .. byMachine, .. changes.Assumptions, ""]));
        }

        PrintFields(
            terminal,
            ("Instance", $"{instance.Name}: {ReadingText.Counts(instance)}"),
            ("Clock", instance.Clock is { } clock
                ? $"{times.Unit} from {times.Point(0)} {clock.TimeZone}".TrimEnd()
                : null),
            ("Now", instance.Now is { } now ? times.Point(now) : null),
            ("Status", result.Status.Keyword() + (instance.Warnings.Count == 0 ? ""
                : $", for the shop as it was read ({Words.Count(instance.Warnings.Count, "warning")})")),
            ("Reason", result.Reason),
            ("Changes", isBrief && result is { Schedule: not null, Changes.Count: var count }
                ? $"{Words.Count(count, "operation")}, with {result.Assumed} assumed"
                : null));
        PrintFields(terminal, [.. result.Breaches.Select(breach => ("Breach", (string?)breach.Message))]);
        if (plan is not null && instance.Clock is not null)
        {
            PrintFigures(terminal, plan);
        }
        else
        {
            PrintScores(terminal, instance, result);
        }

        string threads = Words.Count(run.Threads, "thread");
        PrintFields(terminal,
            ("Run", $"{run.Method}, {run.Seconds.Text("0.00")} s on {threads}, stopped by {run.StoppedBy.Keyword()}"));
        if (plan is not null)
        {
            terminal.Print($"\n{plan.Verdict}");
            PrintLateOrders(terminal, plan);
            PrintChart(terminal, plan);
        }
    }

    /// <summary>A planner's, but for the start or the present, which has a line already.</summary>
    public static void PrintFigures(Terminal terminal, PlanView plan) => PrintFields(
        terminal, [.. PlanFigures.Of(plan).Skip(1).Select(figure => (figure.Label, (string?)Page.TextOf(figure.Value)))]);

    public static void PrintCriteria(Terminal terminal, Instance instance, Criteria criteria, Weights weights) => PrintFields(
        terminal,
        [
            .. Criterions.Shown(instance, weights).Select(criterion =>
                (criterion.Title(instance), ValueOf(criterion, criteria, new TimeText(instance.Clock)))),
            ("Objective", $"{weights.ObjectiveOf(criteria).Text()} = {PlanView.Formula(weights)}"),
        ]);

    public static void PrintLateOrders(Terminal terminal, PlanView plan)
    {
        if (plan.Orders is { Summary: { } summary } orders)
        {
            terminal.Print(string.Join('\n', orders.Causes.Prepend(summary).Append(orders.Hopeless).OfType<string>()));
        }
    }

    public static void PrintChart(Terminal terminal, PlanView plan)
    {
        terminal.Print();
        terminal.Print(new TextChart(
            plan.Timeline, plan.Span.Length > 0 ? plan.Span : new(0, plan.Timeline.Makespan), terminal.Width).Pieces());
    }

    /// <summary>The answer to a question about a shop that could not be searched.</summary>
    public static string WithoutAnswer(string? reason) =>
        reason is null
            ? "Undecided: it is not known whether the maintenance fits."
            : $"The instance is infeasible. {reason}";

    private static void PrintScores(Terminal terminal, Instance instance, Result result)
    {
        if (result.Criteria is { } criteria)
        {
            PrintCriteria(terminal, instance, criteria, result.Weights);
        }

        PrintFields(
            terminal,
            ("Lower bound",
                result.LowerBound is { } bound ? $"{bound.Text()} ({result.Run.BoundSource ?? "none proved"})" : null),
            ("Gap", result.Gap is { } gap ? Numbers.Percent(gap) : null),
            ("GRASP alone", result.Run.GraspObjective?.Text()));
    }

    private static string ValueOf(Criterion criterion, Criteria criteria, TimeText times) =>
        criteria[criterion].Text() + criterion switch
        {
            _ when times.Dates is null || criteria[criterion] == 0 => "",
            Criterion.Makespan => $" ({times.Point(criteria.Makespan)})",
            _ => criterion.Unit() is (true, false) ? $" ({times.Length(criteria[criterion])})" : "",
        };

    private static void PrintFields(Terminal terminal, params (string Label, string? Value)[] fields)
    {
        foreach (var (label, value) in fields.Where(field => field.Value is not null))
        {
            terminal.Print($"{label,-15} {Words.Printable(value!)}");
        }
    }
}
