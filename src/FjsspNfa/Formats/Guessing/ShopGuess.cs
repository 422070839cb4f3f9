using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Guessing.Kinds;
using FjsspNfa.Formats.Guessing.Layouts;
using FjsspNfa.Formats.Guessing.Legacy;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Shops;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing;

/// <summary>
/// Guesses a rule for each table that has none. A doubt is thrown, with the answers that would settle it.
/// </summary>
internal sealed class ShopGuess(ShopSource source, Omissions omissions, ReadOptions options)
{
    private readonly Known known = new(source.Basis);
    private readonly Dictionary<string, TableRule> rules = [];

    /// <param name="tables">Those to be guessed.</param>
    /// <param name="settled">The others, under their rules.</param>
    public List<TableRule> RulesFor(List<Table> tables, IEnumerable<HeaderMatch> settled)
    {
        known.Drafts.AddRange(settled.Select(match => Draft.Of(match, options)));
        int settledCount = known.Drafts.Count;
        known.Others.AddRange(tables.Where(table => !IsLeftOut(table)).Select(HeadingOf));
        Take(new SettingsKind());
        if (!known.HasSteps)
        {
            FindOperations();
        }

        KindChoice.Recognisers.ToList().ForEach(Take);
        known.Others.ForEach(heading => Leave(heading.Table, KindChoice.ReasonToLeave(heading, known)));
        Join();
        foreach (var draft in known.Drafts.Skip(settledCount))
        {
            Leftovers.Settle(draft);
            rules[draft.Rule.Name] = draft.ToRule();
        }

        return tables.ConvertAll(table => rules[table.Title]);
    }

    private void Leave(Table table, string? warning) =>
        rules[table.Title] = new TableRule(table.Title, Kind: null) { Warning = warning };

    private bool IsLeftOut(Table table)
    {
        bool isAsked = RecipeEdits.LeavesOut(table, options);
        if (isAsked || omissions.ReasonToLeave(table) is not null)
        {
            Leave(table, isAsked ? null : omissions.ReasonToLeave(table));
        }

        return rules.ContainsKey(table.Title);
    }

    private Heading HeadingOf(Table table)
    {
        var heading = options.Edits.HeaderRowOf(table.Title) is { } number
            ? new Heading(table, IndexOf(table, number), options)
            : PlainTables.HeadingOf(table, options) ?? Heading.Likeliest(table, options);
        return omissions.Apply(options.Edits.Turns(table.Title) ? heading.Turned() : heading);
    }

    private static int IndexOf(Table table, int number) => number == 0 ? -1
        : table.Rows.ToList().FindIndex(row => row.Number == number) is >= 0 and var index ? index
        : throw new InputException("--header-row", $"row {number} of {table.Source} is empty.");

    /// <summary>The kind that a flag gives it.</summary>
    private TableKind? StatedKind(Heading heading) => options.Edits.KindOf(heading.Table.Title)
        ?? (source.OfMaintenance.Contains(heading.Table) && heading.HasMachine() && !heading.HasRoutes()
            ? TableKind.Maintenance : null);

    private void FindOperations()
    {
        var own = known.Others.FindAll(heading => !source.OfMaintenance.Contains(heading.Table));
        var candidates = own.FindAll(heading => StatedKind(heading) is { } kind
            ? kind is TableKind.Operations or TableKind.Routings
            : own.Count == 1 || Sides.LiesOnItsSide(heading) || !IsSideTable(heading));
        known.Drafts.AddRange(OperationsGuess.In(candidates, own, source.Name));
        known.Others.RemoveAll(heading => known.Drafts.Exists(draft => draft.Rule.Name == heading.Table.Title));
        known.Others.ForEach(heading => heading.IsOfSteps = false);
        foreach (var (index, heading) in known.Others.Index()
            .Where(each => MachinesKind.LiesOnItsSide(each.Item, known)).ToList())
        {
            known.Others[index] = heading.Turned();
        }

        if (candidates.Exists(heading => StatedKind(heading) == TableKind.Routings))
        {
            known.MakeRoutings();
        }
    }

    private bool IsSideTable(Heading heading) => omissions.IsLastResort
        ? PlainTables.OperationsHeader(heading.Table) is null
        : KindChoice.IsSideTable(heading, known);

    private void Take(IKindRecogniser recogniser)
    {
        foreach (var heading in known.Others.ToList().Where(heading => IsOf(recogniser, heading)))
        {
            // Of the other kinds only maintenance has exact headers.
            heading.PrefersExact &= recogniser.Kind == TableKind.Maintenance;
            known.Drafts.Add(recogniser.Propose(heading, known));
            known.Others.Remove(heading);
            omissions.Consider(known);
        }
    }

    private bool IsOf(IKindRecogniser recogniser, Heading heading)
    {
        if (StatedKind(heading) is { } stated)
        {
            return stated == recogniser.Kind;
        }

        bool isOnlyTable = !known.HasSteps && source.Own.Count + source.Added.Count == 1;
        bool mayBe = omissions.IsLastResort
            ? heading.Names(Role.ListedMachine, Role.Criterion)
                || (heading.PrefersExact && recogniser.Kind == TableKind.Maintenance)
            : !isOnlyTable && !source.OfMaintenance.Contains(heading.Table);
        if (!mayBe || recogniser.Judge(heading, known) == Fit.None)
        {
            return false;
        }

        var best = KindChoice.Best(heading, known);
        return best.Contains(recogniser.Kind) && (best.Count == 1 ? true : throw KindChoice.Tie(heading, best));
    }

    /// <summary>Settles the columns whose roles depend on other tables.</summary>
    private void Join()
    {
        var steps = known.Drafts.FindAll(draft => draft.Rule.Layout == TableLayout.Long);
        var listed = known.ListedMachines;
        foreach (var draft in steps)
        {
            Soundness.AskAboutTinyTimes(draft, known.Drafts);
            MachineLinks.SettleLists(draft, steps.FindLast(each => each.Has(ShopRoles.Times)), listed);
            if (!draft.Has(Role.WorkCentre) && draft.Heading[draft[Role.Machine]].Has(Concept.Centre))
            {
                draft.Rename(Role.Machine, Role.WorkCentre);
            }
        }

        // The list of products may hold the link from an order to its routing.
        if (known[TableKind.Details].Any(draft => draft.Has(Role.Product)))
        {
            known[TableKind.Orders].Where(draft => draft.Has(Role.Job)).ToList()
                .ForEach(draft => draft.Rename(Role.Product, Role.Label));
            known.MakeRoutings();
        }

        PeopleLinks.Settle(known);
        FamilyLinks.Settle(known);
        if (source.Maintenance is var (name, tables))
        {
            var given = known[TableKind.Maintenance].Where(draft => tables.Contains(draft.Heading.Table)).ToList();
            if (given.Count == 0 && !tables.Any(table => RecipeEdits.LeavesOut(table, options)))
            {
                throw new InputException(name, $"there is no maintenance table. {MaintenanceTable.Shape}");
            }

            if (given.Count > 0 && given.TrueForAll(draft => draft.Heading.Body.Count == 0))
            {
                options.Warn?.Invoke($"{name}: the table has no maintenance tasks.");
            }
        }
    }
}
