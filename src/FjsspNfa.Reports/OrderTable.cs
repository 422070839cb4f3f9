using FjsspNfa.Checking;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>When each order of a plan is completed, the latest against its due date first.</summary>
internal sealed class OrderTable(Instance instance, Schedule schedule)
{
    private const int MostNamed = 3;

    private readonly List<Order> orders =
    [
        .. instance.Jobs
            .Zip(new Inspection(instance, schedule).Run().Jobs, (job, outcome) => new Order(job, outcome.Completion))
            .OrderByDescending(order => order.Lateness),
    ];

    /// <summary>How many orders are late, and which are worst. Null if none has a due date.</summary>
    public string? Summary
    {
        get
        {
            int dated = orders.Count(order => order.Lateness is not null);
            var late = orders.FindAll(order => order.Lateness > 0);
            string worst = Words.List(late.Take(MostNamed).Select(order =>
                $"{Words.Printable(order.Job.Id)} by {order.Lateness!.Value.Text()}"));
            string count =
                $"{Numbers.Grouped(late.Count)} of {Words.Count(dated, "order")} {(late.Count == 1 ? "is" : "are")} late";
            return dated == 0 ? null
                : late.Count == 0 ? "Every order is on time."
                : late.Count <= MostNamed ? $"{count}: {worst}."
                : $"{count}. The worst are {worst}.";
        }
    }

    public Sheet ToSheet() => new(
        "Orders",
        [
            ["Order", "Weight", "Release", "Due", "Completion", "Lateness"],
            .. orders.Select(Cell[] (order) =>
            [
                order.Job.Id, order.Job.Weight, order.Job.Release,
                Optional(order.Job.Due), order.Completion, Optional(order.Lateness),
            ]),
        ]);

    private static Cell Optional(decimal? number) => number is { } value ? value : default(Cell);

    private sealed record Order(Job Job, decimal Completion)
    {
        /// <summary>Negative if the order is early.</summary>
        public decimal? Lateness => Completion - Job.Due;
    }
}
