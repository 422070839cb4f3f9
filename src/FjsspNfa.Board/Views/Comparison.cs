using FjsspNfa.Board.Keeping;

namespace FjsspNfa.Board.Views;

/// <summary>The scenarios side by side.</summary>
/// <param name="Columns">One for each.</param>
/// <param name="Orders">Those that do not fare alike in all, the greatest difference first.</param>
/// <param name="MoreOrders">How many more there are.</param>
internal sealed record Comparison(List<ScenarioColumn> Columns, List<OrderRow> Orders, int MoreOrders)
{
    private const int MostOrders = 100;

    public static Comparison Of(Ledger ledger, BoardState state)
    {
        var done = ledger.Scenarios.Select(each => each.Steps.Take(each.Done).ToList()).ToList();
        var common = done.Select(steps => steps.Select(step => step.Id)).Aggregate(Enumerable.Intersect).ToHashSet();
        List<ScenarioColumn> columns = [];
        List<Dictionary<string, Fate>> fates = [];

        // Only figures are kept of each plan, since a dozen large ones would not fit in memory together.
        foreach (var (scenario, steps) in ledger.Scenarios.Zip(done))
        {
            var plan = scenario.Last is { } last ? state.PlanOf(last) : null;
            List<string> own = [.. steps.Where(step => !common.Contains(step.Id)).Select(step => step.Title)];
            columns.Add(new(scenario.Name, own, plan is null ? [] : FiguresOf(plan)));
            fates.Add(plan is null ? [] : FatesIn(plan));
        }

        var differing = fates.SelectMany(each => each.Keys).Distinct()
            .Select(id => (Id: id, Fates: fates.ConvertAll(each => each.GetValueOrDefault(id))))
            .Where(order => order.Fates.DistinctBy(fate => fate?.Text).Count() > 1)
            .OrderByDescending(order => order.Fates.Contains(null) ? decimal.MaxValue
                : order.Fates.Max(fate => fate!.Cost) - order.Fates.Min(fate => fate!.Cost))
            .Select(order => new OrderRow(order.Id, order.Fates.ConvertAll(fate => fate?.Text ?? "not there"))).ToList();
        return new(columns, [.. differing.Take(MostOrders)], Math.Max(0, differing.Count - MostOrders));
    }

    private static List<Figure> FiguresOf(CheckedPlan plan)
    {
        var (figures, broken) = (PlanView.FiguresOf(plan), plan.Result.Breaches.Count);
        figures.AddRange(plan.Shop.Clock is null ? [] : [new("Score", plan.Result.Objective!.Value.Grouped())]);
        return broken == 0 ? figures : [.. figures, new("Rules broken", broken.Grouped())];
    }

    private static Dictionary<string, Fate> FatesIn(CheckedPlan plan) => plan.Shop.Jobs.Zip(plan.Result.Jobs).ToDictionary(
        each => each.First.Id,
        each => each.First.Due is null ? new Fate(plan.Times.Point(each.Second.Completion), each.Second.Completion)
            : each.Second.Tardiness is > 0 and var late ? new($"{plan.Times.Length(late)} late", late)
            : new("on time", 0));

    private sealed record Fate(string Text, decimal Cost);
}

/// <summary>A scenario with the titles of the steps that not all have.</summary>
internal sealed record ScenarioColumn(string Name, List<string> Steps, List<Figure> Figures);

internal sealed record OrderRow(string Id, List<string> Fates);
