using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Reports.Charts;

namespace FjsspNfa.Reports.Pages;

/// <summary>The HTML report of a Pareto front.</summary>
internal static class ParetoPage
{
    private const int MostDrawnOperations = 20_000;

    public static Sheet Points(ParetoFront front) => new(
        "Points",
        [
            ["Point", .. front.Axes.Select(criterion => criterion.Title())],
            .. front.Points.Select(Cell[] (point, index) =>
                [index + 1m, .. front.Axes.Select(criterion => point.Criteria[criterion])]),
        ]);

    public static string Verdict(ParetoFront front) => front.IsComplete
        ? $"The front is complete, with {Words.Count(front.Points.Count, "point")}: every other plan is matched or beaten"
            + $" in {(front.Axes.Count == 2 ? "both" : "all three")} criteria by one of these."
        : $"The front is incomplete: these are the best trade-offs found ({Words.Count(front.Points.Count, "point")}), and better ones may exist.";

    public static string Render(Instance instance, ParetoFront front)
    {
        string title = Words.Printable($"Trade-offs of {instance.Name ?? "the shop"}");
        var drawn = front.Points.Take(Math.Max(1, MostDrawnOperations / instance.Operations.Count())).ToList();
        return Page.Render(title, "pareto", new
        {
            Title = title,
            Verdict = Verdict(front),
            Table = Page.Table(Points(front)),
            Plots = Page.Plots(
                from x in front.Axes.Index()
                from y in front.Axes.Skip(x.Index + 1).Reverse()
                select TradeOff(front, x.Item, y)),
            Undrawn = front.Points.Count - drawn.Count,
            Plans = drawn.ConvertAll(point => new
            {
                Summary = point.Criteria.InWords(front.Axes),
                Gantt = Page.Gantt(new PlanView(instance, point.Schedule, point.Criteria, Weights.MakespanOnly), withJobView: false),
            }),
        });
    }

    private static Plot TradeOff(ParetoFront front, Criterion x, Criterion y) => new(
        $"{y.InWords()} against {x.InWords()}",
        x.InWords(),
        y.InWords(),
        [
            new("points", [.. front.Points.Select(point => ((double)point.Criteria[x], (double)point.Criteria[y]))])
            {
                Labels = [.. front.Points.Select((_, index) => (index + 1).Text())],
            },
        ]);
}
