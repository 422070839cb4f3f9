using FjsspNfa.Board.Keeping;
using FjsspNfa.Board.Reading;

namespace FjsspNfa.Board.Views;

/// <summary>A moment as a page gets it. Page/wire.d.ts has the same types for all that is in this folder.</summary>
/// <param name="Stamp">By which the page asks for the next.</param>
/// <param name="Revision">Which its commands name.</param>
/// <param name="Scenarios">Their names. The first is the main plan.</param>
/// <param name="Shown">The index of one.</param>
internal sealed record BoardView(string Stamp, long Revision, List<string> Scenarios, int Shown)
{
    public StepView? Step { get; init; }

    /// <summary>The title of the step that can be redone.</summary>
    public string? Redo { get; init; }

    public SearchView? Search { get; init; }

    public string? Fault { get; init; }

    public OfferView? Offer { get; init; }

    public ReadingView? Reading { get; init; }

    /// <summary>Left out if the page has it.</summary>
    public PlanView? Plan { get; init; }

    /// <param name="moment">What to show.</param>
    /// <param name="desk">The board's.</param>
    /// <param name="known">The id of the plan that the page has.</param>
    public static BoardView Of(Moment moment, Desk desk, string? known)
    {
        var (ledger, plan) = (moment.Ledger, moment.Plan);
        return new(moment.Stamp, ledger.Revision, [.. ledger.Scenarios.Select(each => each.Name)], ledger.Shown)
        {
            Step = moment.Step is { } step ? StepView.Of(step) : null,
            Redo = ledger.Scenario.Steps.ElementAtOrDefault(ledger.Scenario.Done)?.Title,
            Search = moment.Search is var (title, news, clock, limit)
                ? new(title, news, clock.Elapsed.TotalSeconds, limit?.TotalSeconds)
                : null,
            Fault = moment.Fault,
            Offer = ledger.Offer is var (question, lines, options)
                ? new(question, lines, [.. options.Select(StepView.Of)])
                : null,
            Reading = ledger.Draft is { } draft && moment.Search is null
                ? ReadingView.Of(draft, desk.Imports, moment)
                : null,
            Plan = plan is null || plan.Id == known
                ? null
                : PlanView.Of(plan, moment.Step!.Origin, new SourceFiles(desk.State.Folder, moment.Step.Origin.Source)),
        };
    }
}

internal sealed record StepView(string Id, string Title, IReadOnlyList<string> Lines)
{
    public static StepView Of(Step step) => new(step.Id, step.Title, step.Lines);
}

internal sealed record SearchView(string Title, string? News, double Seconds, double? Limit);

internal sealed record OfferView(string Title, IReadOnlyList<string> Lines, List<StepView> Options);

internal sealed record Figure(string Label, string Text);
