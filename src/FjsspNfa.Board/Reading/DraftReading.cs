using FjsspNfa.Board.Keeping;
using FjsspNfa.Formats;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Reading;

/// <summary>What the reader makes of a draft.</summary>
/// <param name="Draft">The files, and what the planner has said of them.</param>
/// <param name="Files">Their copies.</param>
/// <param name="IsForReplanning">Whether reports may leave out what an earlier plan knows.</param>
/// <param name="Proposal">With a fault, the one without the planner's roles.</param>
/// <param name="Fault">What is wrong with those roles. Swapping two of them passes through such a state.</param>
internal sealed record DraftReading(Draft Draft, SourceFiles Files, bool IsForReplanning, Proposal Proposal, string? Fault)
{
    /// <summary>Null while anything is open.</summary>
    public InstanceReading? Settled => Fault is null ? Proposal.Reading : null;

    /// <summary>The shop, or the one that the first choice for each question would give.</summary>
    public Instance? Preview => Fault is not null ? null
        : Proposal.Reading?.Instance ?? Proposal.Questions[0].Choices[0].Preview;

    /// <exception cref="RefusalException">No role and no answer could mend the files.</exception>
    public static DraftReading Of(Draft draft, StateFolder state, bool isForReplanning)
    {
        var files = new SourceFiles(state, draft.Source);
        var options = new ReadOptions
        {
            Recipe = draft.Recipe is { } owner ? RecipeFile.Read(SourceFiles.RecipePathOf(state, owner)) : null,
            IsForReplanning = isForReplanning,
        }.With(draft.Answers.SelectMany(answer => answer.Flags));
        try
        {
            var columns = draft.Roles.AddRange(options.Columns.Where(each => !draft.Roles.ContainsKey(each.Key)));
            return new(draft, files, isForReplanning, files.Propose(options with { Columns = columns }), Fault: null);
        }
        catch (RefusalException fault) when (!draft.Roles.IsEmpty)
        {
            return new(draft, files, isForReplanning, files.Propose(options), Flags.AsControls(fault.Message));
        }
    }

    /// <summary>Whether this looks like a later export of a plan's shop.</summary>
    public bool Continues(CheckedPlan? plan) => plan is not null && Preview is { } shop
        && shop.Jobs.Select(job => job.Id).Intersect(plan.Shop.Jobs.Select(job => job.Id)).Any()
        && shop.Machines.Select(each => each.Id).Intersect(plan.Shop.Machines.Select(each => each.Id)).Any();
}
