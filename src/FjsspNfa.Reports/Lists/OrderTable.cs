using FjsspNfa.Analysis;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Lists;

/// <summary>When each order of a plan is completed, the latest against its due date first.</summary>
/// <param name="timeline">The plan.</param>
/// <param name="outcomes">By job, if a solver has said how late each must be.</param>
/// <param name="isSaved">Whether that was read from a file and not proved in this run.</param>
internal sealed class OrderTable(Timeline timeline, IReadOnlyList<JobOutcome>? outcomes = null, bool isSaved = false)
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
        .. timeline.Instance.Jobs.Select((job, index) =>
                new Order(index, job, timeline.ByJob[index][^1].End, outcomes?.ElementAtOrDefault(index)))
            .OrderByDescending(order => order.Lateness),
    ];

    private bool? hasLeast;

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

    /// <summary>
    /// Which orders no plan can save, and by how much the worst are late at least. Null if none is known.
    /// </summary>
    public string? Hopeless
    {
        get
        {
            var lost = orders.Where(order => order.Least > 0).OrderByDescending(order => order.Least).ToList();
            var named = lost.ConvertAll(order => $"{order.Job.Id} (at least {times.Length(order.Least!.Value)} late)");
            string no = isSaved ? "By the saved bound, no" : "No";
            return lost.Count == 0 ? null : $"{no} plan can save {Words.Some(named, MostNamed)}.";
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
                .. HasLeast ? [times.Unit is null ? "Least lateness" : $"Least lateness ({times.Unit})"] : (Cell[])[],
            ],
            .. orders.Select(Cell[] (order, rank) =>
            [
                order.Job.Id, order.Job.Weight, Cell.At(order.Job.Release, times.Dates),
                Cell.Due(order.Job.Due, times.Dates),
                Cell.At(order.Completion, times.Dates), order.Lateness is { } lateness ? lateness : default(Cell),
                order.Lateness > 0 && rank < MostExplained ? CauseOf(order) : null, .. LabelsOf(order),
                .. HasLeast ? [order.Least is { } least ? least : default(Cell)] : (Cell[])[],
            ]),
        ]);

    /// <summary>For reading: the late orders, or the others.</summary>
    public Sheet InWords(bool areLate) => Sheet.WithoutBlankColumns(
        areLate ? "Late orders" : "Other orders",
        ["Order", .. labelNames.Select(name => (Cell)name), "Due", "Finished", areLate ? "Late by" : "To spare",
            "In any plan", "Waited most for"],
        orders.Where(order => order.Lateness > 0 == areLate).Select(Cell[] (order, rank) =>
        [
            order.Job.Id, .. LabelsOf(order), Cell.Due(order.Job.Due, times.Dates), Cell.At(order.Completion, times.Dates),
            order.Lateness is { } lateness ? new Cell(times.Length(Math.Abs(lateness)), CellKind.Number) : default,
            order.Least is > 0 and { } least ? new Cell(times.Length(least), CellKind.Number) : default,
            areLate && rank < MostExplained ? CauseOf(order) : null,
        ]));

    private bool HasLeast => hasLeast ??= orders.Exists(order => order.Least > 0);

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

    private sealed record Order(int Index, Job Job, decimal Completion, JobOutcome? Outcome)
    {
        /// <summary>Negative if the order is early.</summary>
        public decimal? Lateness => Completion - Job.Due;

        /// <summary>Its lateness in any plan. A saved result may be of a shop with another due date.</summary>
        public decimal? Least => Outcome?.Job == Job.Id && Outcome.Tardiness == Lateness ? Outcome.LeastTardiness : null;
    }
}
