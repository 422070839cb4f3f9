using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>What a new plan does to the orders: what got worse, and what got better.</summary>
internal sealed class OrderChanges(PlanView plan, Result result)
{
    private const int MostNamed = 5;

    private readonly List<Order> orders = [.. plan.Instance.Jobs.Zip(
        result.Jobs, (job, outcome) => new Order(job.Id, job.Due, outcome.EarlierCompletion, outcome.Completion))];

    private IEnumerable<Order> Worse => orders.Where(order => order.Rise > 0).OrderByDescending(order => order.Rise);

    private IEnumerable<Order> Better => orders.Where(order => order.Rise < 0).OrderBy(order => order.Rise);

    public IEnumerable<string> Lines()
    {
        bool isWorse = Worse.Any(), isBetter = Better.Any(), hasDueDates = plan.Instance.HasDueDates;
        var shifts = orders.Select(order => (order.Id, Shift: order.End - order.Earlier ?? 0)).ToList();
        string?[] lines =
        [
            .. PromiseLines(),
            Sentence("Now late", Worse.Where(order => !order.WasLate).Select(order => (order.Id, order.Rise))),
            Sentence("Later than before", Worse.Where(order => order.WasLate).Select(order => (order.Id, order.Rise))),
            isWorse || !hasDueDates ? null
                : shifts.Exists(each => each.Shift > 0) ? "No order has become late."
                : "No order has become late or later.",
            Sentence("Now on time", Better.Where(order => !order.IsLate).Select(order => (order.Id, -order.Rise)),
                "was late by"),
            Sentence("Less late", Better.Where(order => order.IsLate).Select(order => (order.Id, -order.Rise))),
            isWorse ? null
                : Sentence("Ends later", shifts.Where(each => each.Shift > 0).OrderByDescending(each => each.Shift)),
            isBetter || (hasDueDates && isWorse) ? null : Sentence(
                "Ends sooner",
                shifts.Where(each => each.Shift < 0).OrderBy(each => each.Shift).Select(each => (each.Id, -each.Shift))),
        ];
        return lines.OfType<string>();
    }

    public IEnumerable<Sheet> Sheets() =>
        [SheetOf("Late or later", Worse), .. Better.Any() ? [SheetOf("Better", Better)] : (Sheet[])[]];

    private Sheet SheetOf(string name, IEnumerable<Order> listed) => new(
        name,
        [
            ["Order", "Due", "Earlier completion", "New completion"],
            .. listed.Select(Cell[] (order) =>
            [
                order.Id, Cell.Due(order.Due, plan.Times.Dates), Cell.At(order.Earlier, plan.Times.Dates),
                Cell.At(order.End, plan.Times.Dates),
            ]),
        ]);

    private IEnumerable<string?> PromiseLines()
    {
        if (result.Promise is not { } promise)
        {
            yield break;
        }

        var (times, job) = (plan.Times, Words.Printable(promise.Job));
        yield return $"{job} can be finished by {times.Point(promise.Completion)} without harm to another order. "
            + (promise.LowerBound >= promise.Completion
                ? "No such plan finishes it sooner."
                : $"No such plan finishes it before {times.Point(promise.LowerBound)}.");
        yield return promise.Soonest is not { } soonest ? "No sooner date was found with others giving way."
            : $"If others gave way, it could be finished {times.Length(promise.Completion - soonest)} sooner, by"
                + $" {times.Point(soonest)}.";
        yield return Sentence("Late or later in that case", promise.Harmed);
    }

    private string? Sentence(string lead, IEnumerable<(string Job, decimal Time)> named, string link = "by") =>
        named.Select(order => $"{order.Job} {link} {plan.Times.Length(order.Time)}").ToList() is [_, ..] all
            ? $"{lead}: {Words.Some(all, MostNamed)}."
            : null;

    private sealed record Order(string Id, decimal? Due, decimal? Earlier, decimal End)
    {
        public bool WasLate => Earlier > Due;

        public bool IsLate => End > Due;

        /// <summary>Of its lateness. A new order had none.</summary>
        public decimal Rise => Math.Max(0, End - Due ?? 0) - Math.Max(0, Earlier - Due ?? 0);
    }
}
