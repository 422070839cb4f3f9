using System.Globalization;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Board.Reading;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Views;

/// <summary>A plan as a page gets it.</summary>
internal sealed record PlanView(string Id, string Name, ChartView Chart, List<OrderView> Orders)
{
    private const string CentreLabel = "Work centre";

    public required List<Figure> Figures { get; init; }

    public required string Verdict { get; init; }

    public required List<string> Warnings { get; init; }

    public required List<BreachView> Breaches { get; init; }

    /// <summary>The breakdowns and absences that were set in the plan and are not over.</summary>
    public required List<Figure> Away { get; init; }

    public required List<string> Centres { get; init; }

    public required string[] Products { get; init; }

    public required bool HasRecipe { get; init; }

    public static PlanView Of(CheckedPlan plan, Origin origin, SourceFiles files)
    {
        var (shop, result) = (plan.Shop, plan.Result);
        var indices = shop.Jobs.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        OrderView OrderOf(Job job, JobOutcome outcome) => new(job.Id, LabelsOf(job), outcome.Completion, job.Due)
        {
            LateBy = outcome.Tardiness > 0 ? plan.Times.Length(outcome.Tardiness) : null,
            LateInAnyPlanBy = outcome.LeastTardiness is > 0 and { } least ? plan.Times.Length(least) : null,
            Parts = job.After.Count == 0 ? null : [.. job.After.Select(part => indices[part])],
        };
        return new(plan.Id, shop.Name ?? "Plan", ChartView.Of(plan, origin), [.. shop.Jobs.Zip(result.Jobs, OrderOf)])
        {
            Figures = FiguresOf(plan),
            Verdict = result is { LowerBound: null, Breaches: [] }
                ? "How far this is from the best plan is not known yet. Improve finds a bound."
                : plan.Ask(report => report.Verdict),
            Warnings = [.. plan.Ask(report => report.Warnings).Select(Flags.AsControls)],
            Breaches = [.. result.Breaches.Select(each => new BreachView(each.Message, each.Job, each.Operation))],
            Away = [.. plan.Schedule.Down.Where(each => each.Span.End > plan.Now)
                .Select(each => new Figure(each.Name, plan.Times.Span(each.Span.Start, each.Span.End)))],
            Centres = [.. shop.Machines.Select(machine => machine.Labels.GetValueOrDefault(CentreLabel))
                .OfType<string>().Distinct()],
            Products = files.Products,
            HasRecipe = File.Exists(files.RecipePath),
        };
    }

    /// <summary>Without a clock, the report's own have the gap.</summary>
    public static List<Figure> FiguresOf(CheckedPlan plan)
    {
        List<Figure> figures = [.. plan.Ask(report => report.Figures).Select(each => new Figure(each.Label, each.Text))];
        string gap = plan.Result.Gap?.ToString("0.0%", CultureInfo.InvariantCulture) ?? "not known";
        return figures.Exists(each => each.Label == "Gap") ? figures : [.. figures, new("Gap", gap)];
    }

    private static List<string> LabelsOf(Job job) =>
        [.. job.Labels.Concat(job.Operations.SelectMany(step => step.Labels)).Select(label => label.Value).Distinct()];
}

internal sealed record OrderView(string Id, List<string> Labels, decimal End, decimal? Due)
{
    public string? LateBy { get; init; }

    public string? LateInAnyPlanBy { get; init; }

    public List<int>? Parts { get; init; }
}

internal sealed record BreachView(string Message, string? Job, int? Position);
