using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>A row for each job, and a column for each stage.</summary>
internal sealed class FlowLayout : ILayoutRecogniser
{
    public IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables) =>
        from table in tables
        where table.Key is not null && table.Wanted switch
        {
            TableLayout.Flow => StagesOf(table).Length > 0,
            null => table.Order is not null
                || table is { Step: null, HasMachine: false, JobsRepeat: false, Ticks: [], Stages.Length: > 1 },
            _ => false,
        }
        select new LayoutFit(Strengths.OfColumns(table, Strength.Flow), [table], () => [Propose(table)]);

    /// <summary>If the user says so, a lone column of times is a shop of one machine.</summary>
    private static int[] StagesOf(Signs table) =>
        table.Stages.Length > 0 ? table.Stages : [.. table.Heading.Candidates(Role.Duration).Select(each => each.Column)];

    private static Draft Propose(Signs table)
    {
        var (heading, stages) = (table.Heading, StagesOf(table));
        if (table is { Wanted: null, Order: null })
        {
            Soundness.AskAboutLoneTime(table);
            Soundness.AskAboutStages(table);
            Sides.AskWhetherTurned(table);
            AskWhetherVisited(heading, stages);
        }

        var draft = table.Begin(TableLayout.Flow, hasSteps: false);
        MachineColumns.Use(draft, stages, Role.Stage);
        MachineColumns.SettleZero(draft, heading.Body, stages);
        if (table.Order is { } order)
        {
            draft.Use(order, Role.Route);
        }

        return draft.AssignOrder();
    }

    private static void AskWhetherVisited(Heading heading, int[] stages)
    {
        if (heading.Index < 0 || Array.TrueForAll(stages, column =>
            heading[column] is { Label: not null } phrase && (phrase.Has(Concept.Machine) || phrase.Words.Count == 0)))
        {
            throw heading.Error(
                "each job has one row, with a time for several machines. (If the order of its visits stands in another"
                + " table, add that with --table.)",
                new Answer("It visits them all, from left to right", "--layout", "flow"),
                new Answer("It needs only one of them", "--layout", "wide"));
        }
    }
}
