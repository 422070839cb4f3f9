using FjsspNfa.Advising;
using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>Advice for people: each change, and what it does for the orders.</summary>
internal static class AdviceText
{
    private const int MostNamed = 3;

    public static IEnumerable<string> Lines(AdviceReport report, string? folder)
    {
        var (baseline, times) = (report.Baseline, new TimeText(report.Instance.Clock));
        yield return $"As it is: {Standing(report.Instance, baseline, times)}; score"
            + $" {baseline.Objective!.Value.Grouped()}.";
        yield return report.Advice.Count == 0
            ? $"{Words.Count(report.Tried, "change")} tried, and none gave a better plan."
            : $"{Words.Count(report.Tried, "change")} tried. Each of these is a checked plan with that change alone:";
        foreach (var (index, advice) in report.Advice.Index())
        {
            var result = advice.Result;
            var saved = baseline.Jobs.Zip(result.Jobs)
                .Where(each => each.First.Tardiness > 0 && each.Second.Tardiness == 0)
                .Select(each => each.First.Job).ToList();
            double gain = (double)(1 - (result.Objective!.Value / baseline.Objective!.Value));
            yield return Words.Printable($"{(index + 1).Text()}. {advice.Text}.");
            yield return $"   Then {Standing(advice.Instance, result, times)}; score {result.Objective.Value.Grouped()},"
                + $" {Numbers.Percent(gain)} lower."
                + (saved.Count > 0 ? $" Now on time: {Words.Some(saved, MostNamed)}." : "");
        }

        if (folder is not null && report.Advice.Count > 0)
        {
            yield return $"The shops and their plans are in {Words.Printable(folder)}, by these numbers.";
        }
    }

    private static string Standing(Instance shop, Result result, TimeText times)
    {
        var late = result.Jobs.Where(job => job.Tardiness > 0).ToList();
        string finish = $"all is finished at {times.Point(result.Criteria!.Makespan)}";
        return !shop.HasDueDates ? finish
            : late.Count == 0 ? $"no order is late, and {finish}"
            : $"{Words.Count(late.Count, "order")} {(late.Count == 1 ? "is" : "are")} late, by"
                + $" {times.Length(late.Sum(job => job.Tardiness))} in all, and {finish}";
    }
}
