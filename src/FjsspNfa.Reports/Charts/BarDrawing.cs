using System.Xml.Linq;
using FjsspNfa.Analysis;
using FjsspNfa.Model;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>Draws the bars of one chart: each with its setup, its pauses, its lateness and its label.</summary>
/// <param name="timeline">The plan.</param>
/// <param name="axis">The chart's.</param>
/// <param name="rows">What it has rows for.</param>
/// <param name="height">Of a bar.</param>
/// <param name="fixedWidth">Of the plot, in pixels. Null if it zooms.</param>
internal sealed class BarDrawing(Timeline timeline, TimeAxis axis, RowKind rows, int height, int? fixedWidth)
{
    private const int Colours = 10;

    /// <summary>Work with more pauses than this is drawn as one piece.</summary>
    public const int MostPieces = 100;

    /// <summary>A wide screen and folded nights make a plot this much wider than its zoom alone.</summary>
    private const int MostStretch = 4;

    private readonly HashSet<Bar> critical = CriticalChain.Of(timeline);

    public BarLabels Labels { get; } = new(rows == RowKind.Job
        ? [.. timeline.Instance.Machines.Select(machine => machine.Id)]
        : [.. timeline.Instance.Jobs.Select(job => job.Id)]);

    /// <summary>The changes to mark, by job and position.</summary>
    public Dictionary<(string Job, int Position), PlanChange> Moved { get; init; } = [];

    /// <summary>Null if it lies outside the chart.</summary>
    public XElement? Rectangle(string kind, decimal start, decimal end, int y, int thickness) =>
        !axis.Shows(start, end) ? null : Element(
        "rect", ("class", kind), ("x", axis.Along(start)),
        ("width", end > start ? TimeAxis.Percent(axis.Share(end) - axis.Share(start)) : "1.5"), ("y", y),
        ("height", thickness));

    /// <summary>With a duty, only what falls within that.</summary>
    public XElement Draw(Bar bar, Duty? duty, int top)
    {
        IEnumerable<Period> Shown(IEnumerable<Period> spans) => duty is null ? spans : timeline.Duties!.Within(duty, spans);
        var (pieces, (start, end)) =
            (Shown(PiecesOf(bar, timeline)).Take(MostPieces).ToList(), duty?.Span ?? new(bar.Start, bar.End));
        string colour = bar.Upkeep is null ? $"c{(rows == RowKind.Job ? bar.Machine : bar.Job) % Colours}"
            : bar.Task is null ? "service" : "maintenance";
        bool isCritical = critical.Contains(bar);
        var change = bar.Upkeep is null
            ? Moved.GetValueOrDefault((timeline.Instance.Jobs[bar.Job].Id, bar.Position))
            : null;
        return Element(
            "g", ("class", "bar" + (isCritical ? " critical" : "") + (bar.IsFixed ? " fixed" : "")),
            bar.Upkeep is null ? ("data-job", bar.Job) : null,
            bar is { Upkeep: null, Position: 1 } && timeline.Parts[bar.Job] is [_, ..] parts
                ? ("data-parts", string.Join(' ', parts))
                : null,
            Element("title", timeline.Describe(bar) + HistoryOf(change) + (isCritical ? "; on the critical path" : "")),
            pieces.Where(piece => axis.Shows(piece.Start, piece.End)).Select(piece =>
                new[] { Rectangle(colour, piece.Start, piece.End, top, height), Label(bar, piece, top) }),
            pieces.Zip(pieces.Skip(1), (before, after) =>
                Rectangle($"pause {colour}", before.End, after.Start, top + (height / 2) - 1, 3)),
            rows == RowKind.Job ? null : Shown(timeline.SetupPieces(bar)).Take(MostPieces)
                .Select(piece => Rectangle("setup", piece.Start, piece.End, top + (height / 4), height / 2)),
            bar.MissedDue is { } due && due < end
                ? Rectangle("late", Math.Max(start, due), end, top - 3, height > 12 ? 4 : 2)
                : null,
            change is null ? null : pieces.Select(piece => Rectangle("moved", piece.Start, piece.End, top, height)),
            isCritical ? Rectangle("path", start, end, top + height, 3) : null);
    }

    private string HistoryOf(PlanChange? change) => change is null ? ""
        : change.From is not { } from ? "; new"
        : $"; was on {from.Machine} from {timeline.Times.Point(from.Start)}"
            + (from.Chosen.All.Any() ? $" with {Words.List(from.Chosen.All)}" : "");

    private XElement? Label(Bar bar, Period piece, int top)
    {
        if (bar.Upkeep is not null)
        {
            return null;
        }

        string name = rows == RowKind.Job ? timeline.Instance.Machines[bar.Machine].Id
            : timeline.Instance.Jobs[bar.Job].Id;
        var (left, right, y) = (axis.Share(piece.Start), axis.Share(piece.End), top + (height / 2));
        return fixedWidth is { } width
            ? Labels.Fitted(name, (width * (left + right) / 2, y), width * (right - left), height)
            : Labels.Zoomable(
                name, TimeAxis.Percent((left + right) / 2), y, GanttChart.PlotWidth * (right - left),
                MostStretch << GanttChart.MostZoomLevel);
    }

    public static List<Period> PiecesOf(Bar bar, Timeline timeline) =>
        timeline.Pieces(bar).Take(MostPieces + 1).ToList() is { Count: <= MostPieces } pieces
            ? pieces
            : [new(bar.Start, bar.End)];
}
