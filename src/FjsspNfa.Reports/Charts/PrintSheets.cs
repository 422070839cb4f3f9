using System.Text.Json.Nodes;
using System.Xml.Linq;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Charts;

/// <summary>
/// Cuts a chart whose labels do not fit one sheet of paper into spans of time. The page's script prints each.
/// </summary>
internal static class PrintSheets
{
    private const int MostSheets = 32;

    /// <summary>The share of the operations that should have their labels.</summary>
    private const double Labelled = 0.7;

    /// <summary>A printed plot is about this much wider than the narrowest.</summary>
    private const double Width = 1.25;

    /// <summary>An attribute of the plot; null if one sheet is enough.</summary>
    /// <param name="axis">The chart's.</param>
    /// <param name="times">For the sheets' titles.</param>
    /// <param name="labelLevels">For each operation, the zoom level from which its label fits.</param>
    public static XAttribute? Of(TimeAxis axis, TimeText times, IEnumerable<double> labelLevels)
    {
        double[] levels = [.. labelLevels.Where(double.IsFinite).Order()];
        double wanted = levels.Length == 0 ? 0 : levels[(int)(Labelled * levels.Length)];
        for (int count = 2; wanted > 0; count *= 2)
        {
            decimal[] cuts =
                [.. axis.Ticks(count).Select(tick => tick.Time).Append(axis.Origin).Append(axis.End).Distinct().Order()];
            double share = cuts.Zip(cuts.Skip(1), (from, to) => axis.Share(to) - axis.Share(from)).Max();
            int level = (int)Math.Log2(Width / share);
            if (level >= wanted || count == MostSheets)
            {
                JsonNode Sheet(decimal from, decimal to) =>
                    new JsonArray(axis.Share(from), axis.Share(to), $"From {times.Point(from)}");
                var sheets = new JsonArray([.. cuts.Zip(cuts.Skip(1), Sheet)]);
                return new XAttribute("data-print",
                    new JsonObject { ["level"] = level, ["share"] = share, ["sheets"] = sheets }.ToJsonString());
            }
        }

        return null;
    }
}
