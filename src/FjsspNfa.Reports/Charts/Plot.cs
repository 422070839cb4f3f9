using System.Xml.Linq;
using FjsspNfa.Model;
using static FjsspNfa.Reports.Charts.Svg;

namespace FjsspNfa.Reports.Charts;

/// <summary>A line that holds each value until the next point or, with labels, separate points.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points)
{
    public IReadOnlyList<string>? Labels { get; init; }
}

/// <summary>A small plot. Series differ in their dashes as well as their colour.</summary>
internal sealed record Plot(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    private const int Width = 520;
    private const int Right = Width - 20;
    private const int Top = 12;
    private const int Bottom = 250;
    private const int Styles = 6;

    /// <summary>Leaves the axis's title clear of its numbers, however long those are.</summary>
    private int Left => 34 + (int)BarLabels.TextWidth(
        YTicks.Select(YText).DefaultIfEmpty("").MaxBy(text => text.Length)!);

    private (double From, double To) YRange =>
        RangeOf(Series.SelectMany(series => series.Points).Select(point => point.Y));

    private IEnumerable<double> YTicks => Ticks(YRange.From, YRange.To, 7);

    public bool HasLogX { get; init; }

    public string? Note { get; init; }

    public string Markup => Draw().Markup();

    private static (double From, double To) RangeOf(IEnumerable<double> values)
    {
        var all = values.DefaultIfEmpty().ToList();
        double margin = all.Max() > all.Min() ? 0.04 * (all.Max() - all.Min()) : Math.Max(1, 1e-3 * Math.Abs(all[0]));
        return (all.Min() - margin, all.Max() + margin);
    }

    private static string YText(double value) => value.Text("#,0.######");

    private XElement Draw()
    {
        double Scaled(double x) => HasLogX ? Math.Log10(Math.Max(x, 1e-3)) : x;
        var xs = RangeOf(Series.SelectMany(series => series.Points).Select(point => Scaled(point.X)));
        var (ys, left) = (YRange, Left);
        double X(double x) => left + ((Right - left) * (Scaled(x) - xs.From) / (xs.To - xs.From));
        double Y(double y) => Bottom - ((Bottom - Top) * (y - ys.From) / (ys.To - ys.From));
        var lines = Series.Where(series => series.Labels is null).ToList();
        int height = Bottom + 44 + (18 * ((lines.Count + 1) / 2));
        return Element(
            "svg", ("class", "chart"), ("viewBox", $"0 0 {Width} {height}"), ("role", "img"), ("aria-label", Title),
            Element(
                "g", ("class", "axis"),
                XTicks(xs).Select(x => new[]
                {
                    Element("line", ("x1", X(x)), ("x2", X(x)), ("y1", Top), ("y2", Bottom)),
                    Element("text", ("x", X(x)), ("y", Bottom + 16), TickText(x)),
                }),
                YTicks.Select(y => new[]
                {
                    Element("line", ("x1", left), ("x2", Right), ("y1", Y(y)), ("y2", Y(y))),
                    Element("text", ("class", "last"), ("x", left - 6), ("y", Y(y) + 4), YText(y)),
                }),
                Element("text", ("x", (left + Right) / 2), ("y", Bottom + 34), XLabel),
                Element("text", ("transform", $"translate(12 {(Top + Bottom) / 2}) rotate(-90)"), YLabel)),
            lines.Select((series, index) => Line(series, index, X, Y)),
            Series.Where(series => series.Labels is not null).SelectMany(series => series.Points.Zip(series.Labels!, (point, label) => Element(
                "g", ("class", "point"),
                Element("circle", ("cx", X(point.X)), ("cy", Y(point.Y)), ("r", 4)),
                Element("text", ("x", X(point.X) + 6), ("y", Y(point.Y) - 5), label)))));
    }

    private IEnumerable<double> XTicks((double From, double To) range)
    {
        if (!HasLogX)
        {
            return Ticks(range.From, range.To, 8);
        }

        double[] factors = range.To - range.From > 3 ? [1] : [1, 2, 5];
        return Enumerable.Range(-3, 10).SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power)))
            .Where(tick => Math.Log10(tick) >= range.From && Math.Log10(tick) <= range.To);
    }

    private static XElement Line(Series series, int index, Func<double, double> x, Func<double, double> y)
    {
        var steps = series.Points.Select((point, at) => at == 0 ? $"M{TickText(Math.Round(x(point.X), 1))} {TickText(Math.Round(y(point.Y), 1))}" : $"H{TickText(Math.Round(x(point.X), 1))}V{TickText(Math.Round(y(point.Y), 1))}");
        int keyX = 70 + (index % 2 * 220), keyY = Bottom + 52 + (18 * (index / 2));
        return Element(
            "g", ("class", $"series s{index % Styles}"),
            Element("path", ("d", string.Concat(steps) + $"M{keyX} {keyY - 4}h30")),
            Element("text", ("x", keyX + 36), ("y", keyY), series.Name));
    }
}
