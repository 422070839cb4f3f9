using System.Xml.Linq;
using FjsspNfa.Model;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>Draws the bars of one chart: each with its setup, its pauses, its lateness and its label.</summary>
internal sealed class BarDrawing(Timeline timeline, TimeAxis axis, RowKind rows, int height)
{
    private const int Colours = 10;
    private const double CharacterWidth = 6.8;

    /// <summary>Work with more pauses than this is drawn as one piece.</summary>
    private const int MostPieces = 100;

    private readonly HashSet<Bar> critical = CriticalChain.Of(timeline);

    /// <summary>The changes to mark, by job and position.</summary>
    public Dictionary<(string Job, int Position), PlanChange> Moved { get; init; } = [];

    /// <summary>An estimate, since no font is at hand. East Asian characters take twice the room.</summary>
    public static double TextWidth(string text) =>
        CharacterWidth * Words.Printable(text).Sum(character => character >= '\u2E80' ? 2 : 1);

    public XElement Rectangle(string kind, decimal start, decimal end, int y, int thickness) => Element(
        "rect", ("class", kind), ("x", axis.Along(start)),
        ("width", end > start ? TimeAxis.Percent(axis.Share(end) - axis.Share(start)) : "1.5"), ("y", y),
            ("height", thickness));

    /// <summary>The zoom level from which the bar's label fits.</summary>
    public double LabelLevel(Bar bar) => LabelLevel(bar, PiecesOf(bar).MaxBy(piece => piece.Length)!);

    /// <summary>With a duty, only what falls within that.</summary>
    public XElement Draw(Bar bar, Duty? duty, int top, int mostLevel)
    {
        IEnumerable<Period> Shown(IEnumerable<Period> spans) => duty is null ? spans : timeline.Duties!.Within(duty, spans);
        var (pieces, (start, end)) =
            (Shown(PiecesOf(bar)).Take(MostPieces).ToList(), duty?.Span ?? new(bar.Start, bar.End));
        string colour = bar.Upkeep is null ? $"c{(rows == RowKind.Job ? bar.Machine : bar.Job) % Colours}"
            : bar.Task is null ? "service" : "maintenance";
        bool isCritical = critical.Contains(bar);
        var change = bar.Upkeep is null
            ? Moved.GetValueOrDefault((timeline.Instance.Jobs[bar.Job].Id, bar.Position))
            : null;
        string history = change is null ? ""
            : change.From is { } from ? $"; was on {from.Machine} from {timeline.Times.Point(from.Start)}"
                + (from.Chosen.All.Any() ? $" with {Words.List(from.Chosen.All)}" : "")
            : "; new";
        return Element(
            "g", ("class", "bar" + (isCritical ? " critical" : "") + (bar.IsFixed ? " fixed" : "")),
            bar.Upkeep is null ? ("data-job", bar.Job) : null,
            bar is { Upkeep: null, Position: 1 } && timeline.Parts[bar.Job] is [_, ..] parts
                ? ("data-parts", string.Join(' ', parts))
                : null,
            Element("title", timeline.Describe(bar) + history + (isCritical ? "; on the critical path" : "")),
            pieces.Select(piece =>
                new[] { Rectangle(colour, piece.Start, piece.End, top, height), Label(bar, piece, top, mostLevel) }),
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

    private XElement? Label(Bar bar, Period piece, int top, int mostLevel) =>
        bar.Upkeep is null && LabelLevel(bar, piece) is var level && level <= mostLevel
            ? Element(
                "text", ("class", $"z{(int)level}"),
                    ("x", TimeAxis.Percent((axis.Share(piece.Start) + axis.Share(piece.End)) / 2)),
                ("y", top + (height / 2)), LabelOf(bar))
            : null;

    private List<Period> PiecesOf(Bar bar) =>
        timeline.Pieces(bar).Take(MostPieces + 1).ToList() is { Count: <= MostPieces } pieces
            ? pieces
            : [new(bar.Start, bar.End)];

    private string LabelOf(Bar bar) =>
        rows == RowKind.Job ? timeline.Instance.Machines[bar.Machine].Id : timeline.Instance.Jobs[bar.Job].Id;

    private double LabelLevel(Bar bar, Period piece) => Math.Max(
        0, Math.Ceiling(Math.Log2(
            (TextWidth(LabelOf(bar)) + 3) / (GanttChart.PlotWidth * (axis.Share(piece.End) - axis.Share(piece.Start))))));
}
