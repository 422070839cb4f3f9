using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>A row for each job, with a machine and a time for each step: in columns, in cells or in two lists.</summary>
internal sealed class PairsLayout : ILayoutRecogniser
{
    public IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables) =>
        from table in tables
        let hasSteps = table.Pairs.Count > 0 || table.Cells.Length > 0 || table.HasRouteLists
        where table.Key is not null && table.Wanted switch
        {
            TableLayout.Pairs => hasSteps || (table.HasMachine && table.HasTime),
            null => hasSteps && table.Order is null && !LongLayout.Fits(table),
            _ => false,
        }
        select new LayoutFit(Strengths.OfRows(table), [table], () => [Propose(table)]);

    private static Draft Propose(Signs table)
    {
        var (heading, draft) = (table.Heading, table.Begin(TableLayout.Pairs, hasSteps: false));
        if (table.Pairs.Count > 0)
        {
            ColumnPairs.Use(draft, table.Pairs);
        }
        else if (table.Cells.Length > 0)
        {
            AskAboutCellsUnderMachines(table);
            RouteColumns.Use(
                draft, table.Cells, hasPositions: table.Cells is not [var only] || heading[only].Label is not null);
        }
        else
        {
            draft.Assign(Role.Route, Role.Machine, Role.PerPiece, Role.Duration);
            draft.Assign(draft.Has(Role.Route, Role.Machine) ? [] : [Role.WorkCentre]);
        }

        return draft.AssignOrder();
    }

    private static void AskAboutCellsUnderMachines(Signs table)
    {
        if (table.Wanted is null && Array.TrueForAll(table.Cells, column =>
            table.Heading[column] is { Label: not null } phrase && phrase.IsOnly(Concept.Machine)))
        {
            throw table.Heading.Error(
                "the columns are named for machines, so a cell's two values could be a time and a turn on that machine."
                + " If they are, put the turns in a column Route, as M2-M1-M3.",
                new Answer("They are a step's machine and its time", "--layout", "pairs"));
        }
    }
}
