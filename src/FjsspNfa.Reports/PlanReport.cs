using FjsspNfa.Model;
using FjsspNfa.Reports.Lists;
using FjsspNfa.Reports.Pages;

namespace FjsspNfa.Reports;

/// <summary>
/// What the page of a plan says and draws, for a program that shows it in its own way. One thread may ask at a time.
/// </summary>
public sealed class PlanReport
{
    private readonly PlanView plan;
    private OrderTable? orders;

    /// <summary>Checks the result's schedule. It may have breaches if its status says so.</summary>
    /// <exception cref="InputException">The result has no valid schedule of the instance.</exception>
    public PlanReport(Instance instance, Result result) => plan = ReportFile.Checked(instance, result, new());

    /// <summary>How good the plan is, for someone who has never heard of a bound.</summary>
    public string Verdict => plan.Verdict;

    /// <summary>The few numbers that sum it up.</summary>
    public IReadOnlyList<(string Label, string Text)> Figures =>
        [.. PlanFigures.Of(plan).Select(figure => (figure.Label, Page.TextOf(figure.Value, isShort: true)))];

    /// <summary>Of the shop as it was read, and of the run.</summary>
    public IReadOnlyList<string> Warnings => plan.Warnings;

    /// <summary>For a result of replanning: a promised date, and the orders that got worse and better.</summary>
    public IReadOnlyList<string> OrderChanges => [.. plan.Changes?.Orders.Lines() ?? []];

    /// <summary>The same for how much work has moved, and how much is assumed.</summary>
    public IReadOnlyList<string> WorkChanges => [.. plan.Changes?.WorkLines.Concat(plan.Changes.Assumptions) ?? []];

    /// <summary>Its bars and rows.</summary>
    public PlanChart Chart => field ??= new(plan);

    /// <summary>What an order has waited for most, such as "machine Saw (4 h), behind 4711".</summary>
    /// <exception cref="InputException">The shop has no such job.</exception>
    public string CauseOf(string job) => (orders ??= new(plan.Timeline)).CauseOf(job)
        ?? throw new InputException($"{Words.Quote(job)} is no job.");
}
