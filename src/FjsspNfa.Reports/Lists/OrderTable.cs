using FjsspNfa.Analysis;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Lists;

/// <summary>When each order of a plan is completed, the latest against its due date first.</summary>
internal sealed class OrderTable(Timeline timeline)
{
    private const int MostNamed = 3;

    /// <summary>Each cause takes a while to find, and nobody reads more.</summary>
    private const int MostExplained = 1_000;

    private readonly TimeText times = timeline.Times;
    private readonly Delays delays = new(timeline);
    private readonly Dictionary<int, string> causes = [];
    private readonly List<string> labelNames = LabelSets.NamesIn(timeline.Instance.Jobs.Select(job => job.Labels));
    private readonly List<Order> orders =
    [
        .. timeline.Instance.Jobs.Select((job, index) => new Order(index, job, timeline.ByJob[index][^1].End))
            .OrderByDescending(order => order.Lateness),
    ];

    public int LateCount => orders.Count(order => order.Lateness > 0);

    /// <summary>How many orders are late, and which are worst. Null if none has a due date.</summary>
    public string? Summary
    {
        get
        {
            var (dated, late) = (orders.Count(order => order.Lateness is not null), LateCount);
            string worst = Words.List(orders.Take(Math.Min(late, MostNamed)).Select(order =>
                $"{Words.Printable(order.Job.Id)} by {times.Length(order.Lateness!.Value)}"));
            string count = $"{Numbers.Grouped(late)} of {Words.Count(dated, "order")} {(late == 1 ? "is" : "are")} late";
            return dated == 0 ? null
                : late == 0 ? "Every order is on time."
                : late <= MostNamed ? $"{count}: {worst}."
                : $"{count}. The worst are {worst}.";
        }
    }

    /// <summary>A sentence on what each of the worst has waited for.</summary>
    public IEnumerable<string> Causes => orders.Take(MostNamed).Where(order => order.Lateness > 0).Select(order =>
        Words.Printable($"{order.Job.Id} waited most for {CauseOf(order)}."));

    /// <summary>What a job has waited for most. Null if the plan has no such job.</summary>
    public string? CauseOf(string job) => orders.Find(order => order.Job.Id == job) is { } order ? CauseOf(order) : null;

    /// <summary>With the lateness as a number, for a spreadsheet to add up.</summary>
    public Sheet ToSheet() => new(
        "Orders",
        [
            [
                "Order", "Weight", "Release", "Due", "Completion",
                times.Unit is null ? "Lateness" : $"Lateness ({times.Unit})",
                "Waited most for", .. labelNames.Select(name => (Cell)name),
            ],
            .. orders.Select(Cell[] (order, rank) =>
            [
                order.Job.Id, order.Job.Weight, Cell.At(order.Job.Release, times.Dates),
                Cell.Due(order.Job.Due, times.Dates),
                Cell.At(order.Completion, times.Dates), order.Lateness is { } lateness ? lateness : default(Cell),
                order.Lateness > 0 && rank < MostExplained ? CauseOf(order) : null, .. LabelsOf(order),
            ]),
        ]);

    /// <summary>For reading: the late orders, or the others.</summary>
    public Sheet InWords(bool areLate) => Sheet.WithoutBlankColumns(
        areLate ? "Late orders" : "Other orders",
        ["Order", .. labelNames.Select(name => (Cell)name), "Due", "Finished", areLate ? "Late by" : "To spare",
            "Waited most for"],
        orders.Where(order => order.Lateness > 0 == areLate).Select(Cell[] (order, rank) =>
        [
            order.Job.Id, .. LabelsOf(order), Cell.Due(order.Job.Due, times.Dates), Cell.At(order.Completion, times.Dates),
            order.Lateness is { } lateness ? new Cell(times.Length(Math.Abs(lateness)), CellKind.Number) : default,
            areLate && rank < MostExplained ? CauseOf(order) : null,
        ]));

    private IEnumerable<Cell> LabelsOf(Order order) =>
        labelNames.Select(name => (Cell)order.Job.Labels.GetValueOrDefault(name));

    private string CauseOf(Order order) =>
        causes.TryGetValue(order.Index, out string? known) ? known : causes[order.Index] =
        delays.Longest(order.Index) is { } delay ? Describe(delay)
        : timeline.ByJob[order.Index][^1].IsFixed ? "nothing that can still be changed"
        : order.Lateness > 0 ? "nothing: its own work ends too late"
        : "nothing";

    private string Describe(Delay delay) => delay.Kind switch
    {
        DelayKind.Release => "its release",
        DelayKind.Part => $"its part {delay.Part}",
        DelayKind.Maintenance => $"maintenance of {delay.Machine}",
        DelayKind.Machine => $"machine {delay.Machine}",
        DelayKind.Resource => $"{delay.Resource ?? "people or tools"} at {delay.Machine}",
        DelayKind.MachineAndResource => $"machine {delay.Machine} and {delay.Resource ?? "its people"} together",
        DelayKind.ClosedTime => $"closed time on {delay.Machine}",
        DelayKind.PlannedStart => $"its pinned or planned start on {delay.Machine}",
        _ => "several machines together",
    } + $" ({times.Length(delay.Gain)})" + (delay.Behind.Count > 0 ? $", behind {Words.List(delay.Behind)}" : "");

    private sealed record Order(int Index, Job Job, decimal Completion)
    {
        /// <summary>Negative if the order is early.</summary>
        public decimal? Lateness => Completion - Job.Due;
    }
}
