using System.Xml.Linq;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Charts;

/// <summary>SVG elements. They are built as XML trees, so no name can turn into markup.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    /// <summary>Content is attributes as (name, value) pairs, elements, lists of elements, and text.</summary>
    public static XElement Element(string name, params object?[] content) => new(Namespace + name, content.Select(item => item switch
    {
        ValueTuple<string, string>(var key, var text) => new XAttribute(key, Words.Printable(text)),
        ValueTuple<string, int>(var key, var whole) => new XAttribute(key, whole),
        ValueTuple<string, double>(var key, var number) => new XAttribute(key, number.Text("0.#")),
        string text => Words.Printable(text),
        _ => item,
    }));

    public static string Markup(this XElement element) => element.ToString(SaveOptions.DisableFormatting);

    /// <summary>Round values that divide a range into at most about so many steps.</summary>
    public static IEnumerable<double> Ticks(double from, double to, int steps)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10((to - from) / steps)));
        double step = power * Array.Find([1, 2, 5, 10], factor => (to - from) / (power * factor) <= steps);
        for (double index = Math.Ceiling((from / step) - 1e-9); index * step <= to + (step * 1e-9); index++)
        {
            yield return (index * step) + 0.0;
        }
    }

    public static string TickText(double value) => value.Text("0.######");
}
