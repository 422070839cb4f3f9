using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>A row for each operation, or for each operation and machine.</summary>
internal sealed class LongLayout : ILayoutRecogniser
{
    public static readonly Role[] Roles = [Role.Machine, Role.PerPiece, Role.Rate, Role.Duration, Role.WorkCentre];

    public static bool Fits(Signs table)
    {
        bool hasAlternatives = table.Pairs.Count > 0 || table.Cells.Length > 0;
        return table.Key is not null && table.Wanted switch
        {
            TableLayout.Long => table.HasBoth || hasAlternatives,
            null => table is { Order: null, HasRouteLists: false } && (table.HasBoth || (hasAlternatives && table.Step is not null)),
            _ => false,
        };
    }

    public IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables) =>
        tables.Where(Fits).Select(table => new LayoutFit(Strengths.OfRows(table), [table], () => [Propose(table)]));

    private static Draft Propose(Signs table)
    {
        AskWhatListsAre(table);
        var draft = table.Begin(TableLayout.Long, hasSteps: true);
        if (table.Pairs.Count > 0)
        {
            ColumnPairs.Use(draft, table.Pairs);
        }
        else if (table.HasBoth)
        {
            draft.Assign(Roles);
        }
        else
        {
            RouteColumns.Use(draft, table.Cells, hasPositions: true);
        }

        draft.AssignStep();
        Soundness.AskAboutSteps(draft);
        Soundness.AskAboutTimes(draft);
        return draft;
    }

    private static void AskWhatListsAre(Signs table)
    {
        if (table is { Wanted: null, Step: null, HasMachine: true, Pairs: [], JobsRepeat: false, HasListsOfTimes: true }
            && table.HasListsOf(text => CellLists.StepsIn(text).Length > 1))
        {
            throw table.Heading.Error(
                "each job has one row, with several machines and times.",
                new Answer("They are its steps, in order", "--layout", "pairs"),
                new Answer("They are alternatives for one step", "--layout", "long"));
        }
    }
}
