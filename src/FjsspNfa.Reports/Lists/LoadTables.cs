using System.Globalization;
using FjsspNfa.Analysis;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Lists;

/// <summary>The load of each machine and each person, in percent of its open time.</summary>
internal static class LoadTables
{
    /// <summary>A longer table is of no use to anybody.</summary>
    private const int MostPeriods = 60;

    /// <summary>By week and by day, or without a clock only as a whole. Days on which nobody works are left out.</summary>
    public static IEnumerable<Sheet> Of(PlanView plan)
    {
        var (loads, span) = (new Loads(plan.Timeline), plan.Span);
        LoadPeriod[] periods = plan.Times.Dates is null ? [LoadPeriod.Whole] : [LoadPeriod.Week, LoadPeriod.Day];
        foreach (var period in span.Length > 0 ? periods : [])
        {
            List<Period> spans = [.. loads.Periods(period, span).Take(MostPeriods)];
            var rows = loads.In(spans).ToList();
            int[] shown = [.. Enumerable.Range(0, spans.Count)
                .Where(index => spans.Count == 1 || rows.Exists(row => row[index].Busy > 0))];
            string TitleOf(Period each) => period == LoadPeriod.Whole ? "Load"
                : plan.Times.Dates!.LocalAt(each.Start)?.Local.ToString(
                    period == LoadPeriod.Day ? "ddd d MMM" : "'From' d MMM",
                    CultureInfo.InvariantCulture) ?? each.Start.Text();
            yield return new(
                period == LoadPeriod.Whole ? "Load" : $"Load by {period.Keyword()}",
                [
                    ["% of open time", .. shown.Select(index => (Cell)TitleOf(spans[index]))],
                    .. rows.Select(Cell[] (row) =>
                        [row[0].Id, .. shown.Select(index =>
                            row[index].Share is { } share ? decimal.Round(100 * share) : default(Cell))]),
                ]);
        }
    }
}
