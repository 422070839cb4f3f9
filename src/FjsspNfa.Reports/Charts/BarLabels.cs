using System.Xml.Linq;
using FjsspNfa.Model;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>
/// Gets a name onto a bar if there is any way: whole, without the beginning that all names share, or upright.
/// </summary>
internal sealed class BarLabels
{
    private const double CharacterWidth = 7.2, SmallCharacterWidth = 6.3, SmallHeight = 9;

    /// <summary>The ellipsis takes the room of about two characters, and the rest must still tell something.</summary>
    private const int LeastDropped = 3, LeastKept = 2;

    private readonly int shared;

    /// <param name="names">All that the bars may have.</param>
    public BarLabels(IReadOnlyList<string> names)
    {
        int common = names.Min(name => Math.Min(name.Length - LeastKept, name.AsSpan().CommonPrefixLength(names[0])));
        shared = names.Count > 1 && common >= LeastDropped && !char.IsSurrogate(names[0][common - 1]) ? common : 0;
        Key = shared == 0 ? null : $"{Short(names[0])} is {names[0]}";
    }

    /// <summary>Explains the short names. Null if there are none.</summary>
    public string? Key { get; }

    /// <summary>An estimate, since no font is at hand. East Asian characters take twice the room.</summary>
    public static double TextWidth(string text) => CharacterWidth * Characters(text);

    /// <summary>For a chart of one scale. Null if nothing fits.</summary>
    /// <param name="name">The name.</param>
    /// <param name="middle">Of the bar, in pixels.</param>
    /// <param name="width">The same.</param>
    /// <param name="height">The same.</param>
    public XElement? Fitted(string name, (double X, int Y) middle, double width, int height)
    {
        string[] forms = [name, Short(name)];
        XElement Text(string form, string? size, bool isUpright) => Element(
            "text", size is null ? null : ("class", size),
            ("transform", $"translate({middle.X.Text("0.#")} {middle.Y.Text()})" + (isUpright ? " rotate(-90)" : "")),
            form);
        string? FirstWithin(double room) => Array.Find(forms, form => SmallCharacterWidth * Characters(form) <= room);
        return TextWidth(name) + 2 <= width ? Text(name, size: null, isUpright: false)
            : FirstWithin(width - 1) is { } level ? Text(level, "small", isUpright: false)
            : width >= SmallHeight - 1 && FirstWithin(height) is { } upright ? Text(upright, "small", isUpright: true)
            : null;
    }

    /// <summary>For a chart that zooms, whose script fits it anew. Null if it never fits.</summary>
    public XElement? Zoomable(string name, string x, int y, double width, double mostZoom) =>
        TextWidth(Short(name)) > width * mostZoom ? null : Element(
            "text", ("x", x), ("y", y), shared == 0 ? null : ("data-short", Short(name)),
            TextWidth(name) + 2 <= width ? null : ("display", "none"), name);

    private static int Characters(string text) => Words.Printable(text).Sum(character => character >= '\u2E80' ? 2 : 1);

    private string Short(string name) => shared == 0 ? name : $"…{name[shared..]}";
}
