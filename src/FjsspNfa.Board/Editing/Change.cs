using System.Collections.Immutable;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Editing;

/// <summary>A step that is not checked or saved yet.</summary>
internal sealed record Change(string Title, Instance Shop, Result Result, Origin Origin)
{
    /// <summary>What it did to the orders, where comparing the two plans would not tell.</summary>
    public string? OrderNews { get; init; }

    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <param name="state">Where it is kept.</param>
    /// <param name="before">The plan that it is told against.</param>
    public Step KeptIn(BoardState state, CheckedPlan? before)
    {
        // A repair proves nothing, and says so with a bound of 0.
        var result = Result is { LowerBound: 0, Objective: > 0 } ? Result with { LowerBound = null } : Result;
        var plan = state.Keep(Shop, result);
        var newWarnings = before is null ? [] : Result.Warnings.Except(before.Result.Warnings).Except(Shop.Warnings);
        ImmutableList<string> lines =
        [
            Standing.Of(plan).Against(before is null ? null : Standing.Of(before)),
            .. OrderNews is null ? plan.Ask(report => report.OrderChanges) : [OrderNews],
            .. Remarks,
            .. newWarnings.Select(Flags.AsControls),
            .. plan.Ask(report => report.WorkChanges),
        ];
        return new(plan.Id, Title, lines, Origin);
    }
}
