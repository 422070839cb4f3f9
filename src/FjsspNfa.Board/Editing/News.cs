using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;
using FjsspNfa.Replanning;

namespace FjsspNfa.Board.Editing;

/// <summary>Takes in what has happened. That is a fact, so its plan may have to break a rule, and says so.</summary>
internal sealed class News(CheckedPlan plan, Origin origin, Repairer repairer)
{
    private readonly TimeText times = plan.Times;

    public Change Of(Away away)
    {
        var span = SpanOf(away.From, away.To);
        var options = new ReplanOptions { Down = [new(away.Name, span)], MoveRunning = away.MovesRunning };
        return Repaired($"{away.Name} is away from {times.Span(span.Start, span.End)}", plan.Shop, options);
    }

    public Change Of(Back back) => Repaired($"{back.Name} is back", plan.Shop, new() { Back = [back.Name] });

    public Change Of(Overtime overtime)
    {
        var span = SpanOf(overtime.From, overtime.To);
        string[] names = [.. overtime.Names.Distinct()];
        var options = new ReplanOptions { Overtime = Array.ConvertAll(names, name => new NamedSpan(name, span)) };
        string title = $"Overtime for {Wording.List(names)} from {times.Span(span.Start, span.End)}";
        return Repaired(title, plan.Shop, options) with { Remarks = ["Improve looks for the best use of it."] };
    }

    public Change Of(SetNow setting)
    {
        decimal now = plan.Shop.TimeOf(setting.Now);
        return now >= plan.Now
            ? Repaired($"Now is {times.Point(now)}", plan.Shop, new() { Now = now })
            : throw new RefusalException($"It is already {times.Point(plan.Now)} in this plan. Undo goes back.");
    }

    public Change Of(SetDue setting)
    {
        var job = plan.JobNamed(setting.Job) with { Due = setting.Due is null ? null : plan.Shop.TimeOf(setting.Due) };
        string title = job.Due is { } due ? $"{job.Id} is due at {times.Point(due)}" : $"{job.Id} has no due date";
        var change = Repaired(title, plan.Shop.With(job), new());
        return change with { OrderNews = Outlook(job, change.Result), Origin = origin.AfterDueDate(job.Id) };
    }

    public Change Of(Report report)
    {
        var job = plan.JobNamed(report.Job);
        var step = job.StepAt(report.Position);
        decimal? TimeIn(string? text) => text is null || report.Status == StepStatus.Open ? null : plan.Shop.TimeOf(text);
        var progress = new StepProgress(report.Status) { Start = TimeIn(report.Start), End = TimeIn(report.End) };
        if (progress.Start > plan.Now || (progress.Status == StepStatus.Done && progress.End > plan.Now))
        {
            throw new RefusalException($"That is after now, which is {times.Point(plan.Now)}. Set now first.");
        }

        if (progress.End < progress.Start)
        {
            throw new RefusalException("It ends before it starts.");
        }

        string status = report.Status switch
        {
            StepStatus.Open => "has not begun",
            StepStatus.Running => "is running",
            _ => "is done",
        };
        job = job with { Operations = job.Operations.Replacing(report.Position, step with { Progress = progress }) };
        return Repaired($"{OperationMoves.NameOf(job, report.Position)} {status}", plan.Shop.With(job), new());
    }

    public Change Of(RushOrder order)
    {
        var change = Repaired($"Added the order {order.Job.Id}", order.Shop, new());
        return change with
        {
            Remarks = [Outlook(order.Job, change.Result), .. order.Remarks],
            Origin = origin.AfterOrder(order.Job.Id),
        };
    }

    private string Outlook(Job job, Result result)
    {
        var outcome = result.Jobs.First(each => each.Job == job.Id);
        return $"{job.Id} is finished at {times.Point(outcome.Completion)}"
            + (job.Due is null ? "." : outcome.Tardiness > 0 ? $", {times.Length(outcome.Tardiness)} late." : ", on time.");
    }

    private Period SpanOf(string from, string to) =>
        new Period(plan.Shop.TimeOf(from), plan.Shop.TimeOf(to)) is var span && span.End > span.Start
            ? span
            : throw new RefusalException("The end must be after the start.");

    private Change Repaired(string title, Instance shop, ReplanOptions options)
    {
        var replan = repairer.Repair(shop, plan.Schedule, options);
        return new(title, replan.Instance, replan.Result, origin);
    }
}
