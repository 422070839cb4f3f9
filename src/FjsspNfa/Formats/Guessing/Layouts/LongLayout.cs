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
            null => table is { Order: null, HasRouteLists: false }
                && (table.HasBoth || (hasAlternatives && table.Step is not null)),
            _ => false,
        };
    }

    public IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables) =>
        tables.Where(Fits).Select(table => new LayoutFit(Strengths.OfRows(table), [table], () => [Propose(table)]));

    private static Draft Propose(Signs table)
    {
        AskWhatListsAre(table);
        AskWhatRowsAre(table);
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

    /// <summary>
    /// A table that goes by machine, or gives rates down a list of machines, is more likely to say what each can make
    /// than to give routes.
    /// </summary>
    private static void AskWhatRowsAre(Signs table)
    {
        var heading = table.Heading;
        if (table is not { Wanted: null, Step: null, HasConstantStep: false, Key: >= 0 and var key, JobsRepeat: true }
            || heading.Best(Role.Machine) is not { } machine)
        {
            return;
        }

        bool AreChoices() => heading[key].Has(Concept.Product) && KeyColumns.ByJob(heading, machine, key) is var lists
            && lists.TrueForAll(names => names.SequenceEqual(LookAlikes.InNaturalOrder(names.Distinct())))
            && lists.DistinctBy(names => string.Join('\n', names)).Count() > 2;
        string doubt =
            $"each name under {heading.Quoted(key)} has rows for several machines, and no column numbers the steps.";
        var alternatives = new Answer("It needs only one of them", "--constant", "operation=1");
        bool saysSo = machine < key || heading.Title.Has(Concept.Eligible) || (heading.Names(Role.Rate) && AreChoices());
        if (saysSo && KeyColumns.IsKeyElsewhere(heading, key, table.Others))
        {
            throw heading.Unsound(
                doubt, alternatives, new Answer("It visits them all, from top to bottom", "--layout", "long"));
        }

        if (AreChoices())
        {
            heading.Warn(Answer.Append(
                $"{doubt} They are read as its steps.", [alternatives with { Text = "If it needs only one" }]));
        }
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
