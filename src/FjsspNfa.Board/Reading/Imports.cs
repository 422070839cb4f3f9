using FjsspNfa.Board.Editing;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Board.Searching;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Reading;

/// <summary>Takes a planner's files from a draft, through its questions, to a plan.</summary>
/// <param name="state">The board's.</param>
/// <param name="searches">For a shop that is planned afresh.</param>
/// <param name="repairer">For one that goes on from a plan.</param>
/// <param name="weights">They outrank those of any shop.</param>
internal sealed class Imports(BoardState state, Searches searches, Repairer repairer, Weights? weights)
{
    private DraftReading? latest;

    public DraftReading ReadingOf(Draft draft) => ReadingOf(draft, draft.Plan is not null || state.Moment.Plan is not null);

    /// <summary>Reads new files: by the recipe that is kept, if that fits them. Nothing changes yet.</summary>
    public DraftReading Read(Draft draft)
    {
        try
        {
            bool areTables = draft.Source.Main is not { } main || Delivery.IsTable(main);
            if (areTables && draft.Recipe is null && state.Moment.Ledger.Recipe is { } kept
                && ReadingOf(draft with { Recipe = kept }) is { Settled: not null } byRecipe)
            {
                return byRecipe;
            }
        }
        catch (RefusalException)
        {
            // They are other tables.
        }

        return ReadingOf(draft);
    }

    /// <summary>Shows how files were read, or plans them at once where there is nothing to decide.</summary>
    /// <param name="reading">Of new files.</param>
    /// <param name="showsTables">Whether tables are shown even if they leave no question.</param>
    /// <param name="opened">The hash of files from the command line.</param>
    public void Begin(DraftReading reading, bool showsTables, string? opened = null)
    {
        var draft = reading.Draft;
        bool isClear = reading.Settled is { } settled && !(showsTables && settled.Tables.Count > 0)
            && (draft.Plan is not null || !reading.Continues(state.Moment.Plan));
        Ledger Opening(Ledger ledger) => ledger with { Draft = draft, Opened = opened ?? ledger.Opened };
        if (isClear)
        {
            Plan(draft, new(GoesOn: draft.Plan is not null), Opening);
        }
        else
        {
            state.Commit(Opening);
        }
    }

    public void Run(Import command)
    {
        var draft = state.Moment.Ledger.Draft ?? throw new RefusalException("No files are being read.");
        switch (command)
        {
            case Discard: state.Commit(ledger => ledger with { Draft = null, Opened = null }); break;
            case Accept accept: Plan(draft, accept, ledger => ledger); break;
            default:
                var changed = ReadingOf(Changed(draft, command)).Draft;
                state.Commit(ledger => ledger with { Draft = changed });
                break;
        }
    }

    private static Draft Changed(Draft draft, Import command) => command switch
    {
        GiveAnswer answer => draft with
        {
            Answers = draft.Answers.RemoveAll(each => IsStart(each.Flags) && IsStart(answer.Flags))
                .Add(new(answer.Text, answer.Flags)),
        },
        WithdrawAnswer { Index: var gone } =>
            draft with { Answers = [.. draft.Answers.Where((_, index) => index != gone)] },
        SetRole { Role: { } role } setting => draft with { Roles = draft.Roles.SetItem(setting.Column, role) },
        SetRole setting => draft with { Roles = draft.Roles.Remove(setting.Column) },
        _ => draft with { Recipe = null },
    };

    private static bool IsStart(IReadOnlyList<string> flags) => flags is ["--plan-start", _];

    private DraftReading ReadingOf(Draft draft, bool isForReplanning) =>
        latest is { } known && known.Draft == draft && known.IsForReplanning == isForReplanning
            ? known
            : latest = DraftReading.Of(draft, state.Folder, isForReplanning);

    private void Plan(Draft draft, Accept accept, Func<Ledger, Ledger> first)
    {
        var reading = ReadingOf(draft, accept.GoesOn);
        var settled = reading.Settled ?? throw new RefusalException(reading.Fault ?? "A question is still open.");
        var shop = settled.Instance with { Weights = weights ?? settled.Instance.Weights };
        var origin = new Origin(draft.Source, Edits: [], TaskPins: []);
        reading.Files.Remember(settled);

        // Tables that needed no word are better guessed again, which also finds a sheet that is new.
        bool wasTold = draft.Recipe is not null || draft.Answers.Count + draft.Roles.Count > 0;
        string? recipe = wasTold && settled.Tables.Count > 0 ? draft.Source.Id : null;
        Ledger Finished(Ledger ledger) => ledger with { Draft = null, Recipe = recipe ?? ledger.Recipe };
        if (accept.GoesOn)
        {
            var sequel = new EarlierPlans(shop, origin, reading.Files, repairer);
            var step = draft.Plan is { } file
                ? sequel.FromFile(file).KeptIn(state, before: null)
                : sequel.FromBoard(state.Moment, accept.Now).KeptIn(state, state.Moment.Plan);
            state.Commit(ledger => Finished(first(ledger)).After(step));
        }
        else
        {
            state.Commit(first);
            searches.Plan(shop, origin, Finished);
        }
    }
}
