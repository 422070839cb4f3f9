using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>When each order of a plan is completed, the latest against its due date first.</summary>
internal sealed class OrderTable(Timeline timeline)
{
    private const int MostNamed = 3;

    private readonly TimeText times = timeline.Times;
    private readonly List<string> labelNames = LabelSets.NamesIn(timeline.Instance.Jobs.Select(job => job.Labels));
    private readonly List<Order> orders =
    [
        .. timeline.Instance.Jobs.Select((job, index) => new Order(index, job, timeline.ByJob[index][^1].End))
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
                $"{Words.Printable(order.Job.Id)} by {times.Length(order.Lateness!.Value)}"));
            string count =
                $"{Numbers.Grouped(late.Count)} of {Words.Count(dated, "order")} {(late.Count == 1 ? "is" : "are")} late";
            return dated == 0 ? null
                : late.Count == 0 ? "Every order is on time."
                : late.Count <= MostNamed ? $"{count}: {worst}."
                : $"{count}. The worst are {worst}.";
        }
    }

    /// <summary>A sentence on what each of the worst has waited for.</summary>
    public IEnumerable<string> Causes => orders.Take(MostNamed).Where(order => order.Lateness > 0).Select(order =>
        Words.Printable($"{order.Job.Id} waited most for {CauseOf(order)}."));

    /// <param name="inWords">Whether the lateness is for reading, and not for a spreadsheet to add up.</param>
    public Sheet ToSheet(bool inWords = false) => new(
        "Orders",
        [
            [
                "Order", "Weight", "Release", "Due", "Completion",
                inWords || times.Unit is null ? "Lateness" : $"Lateness ({times.Unit})", "Waited most for",
                .. labelNames.Select(name => (Cell)name),
            ],
            .. orders.Select(Cell[] (order) =>
            [
                order.Job.Id, order.Job.Weight, Cell.At(order.Job.Release, times.Dates),
                Cell.At(order.Job.Due, times.Dates), Cell.At(order.Completion, times.Dates), LatenessOf(order, inWords),
                order.Lateness > 0 ? CauseOf(order) : null,
                .. labelNames.Select(name => (Cell)order.Job.Labels.GetValueOrDefault(name)),
            ]),
        ]);

    private Cell LatenessOf(Order order, bool inWords) =>
        order.Lateness is not { } lateness ? default
        : inWords && times.Dates is not null
            ? new Cell((lateness < 0 ? "-" : "") + times.Length(Math.Abs(lateness)), CellKind.Number)
        : lateness;

    private string CauseOf(Order order) => Delays.Longest(timeline, order.Index) is var (cause, time)
        ? $"{cause} ({times.Length(time)})"
        : "nothing: its own work ends too late";

    private sealed record Order(int Index, Job Job, decimal Completion)
    {
        /// <summary>Negative if the order is early.</summary>
        public decimal? Lateness => Completion - Job.Due;
    }
}
