using FjsspNfa.Board.Editing;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Reading;

/// <summary>Gives a shop that has just been read a plan that goes on from an earlier one.</summary>
internal sealed class EarlierPlans(Instance shop, Origin origin, SourceFiles files, Repairer repairer)
{
    public Change FromFile(string name) => StillValid(files.ReadResult(name)) is { } saved
        ? new($"Opened {name}", shop, saved, origin)
        : Repaired($"Opened {name}", files.ReadPlan(name, shop), typedNow: null);

    public Change FromBoard(Moment moment, string? typedNow)
    {
        var change = Repaired($"Loaded {shop.Name}", files.Translated(moment.RequiredPlan.Result, shop), typedNow);
        return moment.Step!.Origin.Unexported is [_, ..] lost
            ? change with { Remarks = [$"The export replaces what was set here: {Wording.List(lost)}."] }
            : change;
    }

    /// <summary>
    /// A solve's result carries nothing that its shop lacks, so it needs no repair, which on a plant takes as long as
    /// all the rest. Its bound may be of another shop, and is not kept.
    /// </summary>
    private Result? StillValid(Result? saved) =>
        saved is { Schedule: { Now: null } schedule } && (saved.Clock, saved.Weights) == (shop.Clock, shop.WeightsOr(null))
        && Checker.Check(shop, schedule) is { IsValid: true } report
            ? saved with
            {
                Status = SolveStatus.Feasible,
                Criteria = report.Criteria,
                Jobs = report.Jobs,
                LowerBound = null,
                Trace = [],
                Warnings = [],
                Breaches = [],
            }
            : null;

    private Change Repaired(string title, Schedule earlier, string? typedNow)
    {
        decimal now = typedNow is null ? Math.Max(Math.Max(0, shop.Now ?? 0), earlier.Now ?? 0) : shop.TimeOf(typedNow);
        var (today, result) = repairer.Repair(shop, earlier, new() { Now = now });
        return new(title, today, result, origin);
    }
}
