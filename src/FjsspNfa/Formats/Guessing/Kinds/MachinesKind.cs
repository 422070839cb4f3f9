using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Machines and work centres, with what is true of each.</summary>
internal sealed class MachinesKind : IKindRecogniser
{
    private const int MostRowsOnSide = 3;
    private const decimal MostSpeed = 5;
    private const decimal MostPercent = 200;

    public TableKind Kind => TableKind.Machines;

    /// <summary>Whether it has a column for each machine, and a row or two of what is true of each.</summary>
    public static bool LiesOnItsSide(Heading heading, Known known) =>
        heading is { Table.IsTurned: false, Body.Count: > 0 and <= MostRowsOnSide, Width: > 2 }
        && heading.Best(Role.Machine) == 0
        && heading.Values(0).AreNames && known.UsedMachines is var used && !heading.Values(0).Texts.Overlaps(used)
        && heading.Row.Cells.Skip(1).All(cell => used.Contains(cell.Text));

    public Fit Judge(Heading heading, Known known)
    {
        bool isList = heading.HasMachine() && !heading.HasJob() && !heading.HasStep()
            && !(heading.HasTime() && heading.Names(Role.Job));
        bool IsLinked() =>
            known.UsedMachines is var used && heading.Columns.Any(column => heading.Values(column).AreAmong(used));
        return heading.Names(Role.ListedMachine) ? Fit.Certain
            : heading.IsNamedMachines() && (isList || (!heading.HasRoutes() && IsLinked())) ? Fit.Named
            : isList && !heading.Title.Has(Concept.Maintenance | Concept.Closed | Concept.Overtime)
                && (heading.Names(Role.WorkCentre) || heading.Values(heading.Best(Role.Machine)!.Value).IsUnique
                    || heading.Width == 2)
                ? Fit.Loose
            : Fit.None;
    }

    public Draft Propose(Heading heading, Known known)
    {
        var draft = new Draft(heading, Kind).Assign(Role.ListedMachine);
        if (draft.Has(Role.ListedMachine))
        {
            return draft;
        }

        draft.Assign(Role.LeftFamily, Role.LeftAt, Role.Count, Role.Machine, Role.WorkCentre, Role.Family, Role.Needs);
        if (!draft.Has(Role.Machine)
            && (!draft.Has(Role.WorkCentre) || heading[draft.Free.FirstOrDefault(-1)].IsOnly(Concept.Id)))
        {
            draft.AssignByValues(Role.Machine, values => values.IsUnique);
        }

        if (draft.Has(Role.WorkCentre) && draft.Has(Role.Machine) && !draft.Has(Role.Count) && CountsMachines(draft))
        {
            draft.Rename(Role.Machine, Role.Count);
        }

        LinkById(draft, known);
        LinkCentres(draft, known);
        SettleLists(draft);
        return AssignAvailability(AssignTerms(draft, known).AssignOwnHours());
    }

    /// <summary>A number may be an hour of the day, unless nothing says until when.</summary>
    private static Draft AssignAvailability(Draft draft)
    {
        bool hasEnds = draft.Heading.Names(Role.AvailableUntil);
        return draft.AssignIf(Role.AvailableFrom, values => values.AreDates || (values.AreNumbers && !hasEnds))
            .AssignIf(Role.AvailableUntil, values => values.AreDates);
    }

    /// <summary>Times that differ from machine to machine may have the speeds in them already.</summary>
    private static bool HasTimesByMachine(Draft steps)
    {
        if (steps.Rule.Layout != TableLayout.Long || !steps.Has(Role.Operation, Role.JobAndOperation))
        {
            return steps.Rule.Layout == TableLayout.Wide && steps.Has(Role.Stage);
        }

        int time = steps[Role.Duration];
        int[] keys = [.. steps.All(Role.Job, Role.Product, Role.Operation, Role.JobAndOperation)];
        string StepOf(Row row) => string.Join('\n', keys.Select(key => row[key].Text));
        return steps.Heading.Body.GroupBy(StepOf, row => row[time].Text).Any(times => times.Distinct().Count() > 1);
    }

    /// <summary>Under "Machines", beside work centres that each come once, small numbers that repeat are counts.</summary>
    private static bool CountsMachines(Draft draft)
    {
        var (heading, column) = (draft.Heading, draft[Role.Machine]);
        List<Cell> cells = [.. heading.ValuesIn(column)];
        bool mayCount = heading.FlagOf(column) is null && cells.Count > 0 && !heading[column].Has(Concept.Id)
            && cells.TrueForAll(cell => CellNumbers.IsDigits(cell) && cell.Text.Length < 3)
            && heading.Values(draft[Role.WorkCentre]).Texts.Count == cells.Count;
        return !mayCount || cells.Distinct().Count() < cells.Count ? mayCount : throw heading.Error(
            $"the numbers under {heading.Quoted(column)} could name machines or count them.",
            new Answer("They count machines", heading.FlagFor(Role.Count, column)),
            new Answer("They name machines", heading.FlagFor(Role.Machine, column)));
    }

    /// <summary>A database's export names machines by a row number, which stands beside their own codes.</summary>
    private static void LinkById(Draft draft, Known known)
    {
        var used = known.UsedMachines;
        if (!draft.TextsOf(ShopRoles.Places).Overlaps(used) && draft.All(ShopRoles.Places).ToList() is [var named]
            && draft.Heading.FlagOf(named) is null && draft.Heading.IdOf(used) is { } id && draft.IsFree(id))
        {
            draft.Use(named, Role.Label);
            draft.Use(id, Role.Machine);
        }
    }

    /// <summary>Whatever its header, the column that has the operations' names for machines groups them.</summary>
    private static void LinkCentres(Draft draft, Known known)
    {
        var heading = draft.Heading;
        var wanted = known.Drafts.Where(steps => steps.Rule.HoldsSteps)
            .SelectMany(steps => steps.TextsOf(ShopRoles.Places))
            .Except(draft.TextsOf(Role.Machine)).SelectMany(text => CellLists.Split(text))
            .Except(draft.TextsOf(Role.Machine)).ToHashSet();
        bool IsAlike(int column) => known.Steps is { } steps
            && steps.All(ShopRoles.Places)
                .Any(place => Cell.AreAlike(steps.Heading.Row[place].Text, heading.Row[column].Text));
        int Found(int column) =>
            column >= 0 && (heading.Values(column).AreNames || IsAlike(column) || !draft.IsFree(column))
            ? heading.Values(column).Parts.Count(wanted.Contains)
            : 0;
        int centre = draft[Role.WorkCentre];
        int best = draft.Free.Concat(draft.All(Role.Family)).Where(column => heading.FlagOf(column) is null)
            .Prepend(centre).MaxBy(Found);
        bool isName = best >= 0 && Leftovers.Describes(heading, best) && heading.Values(best).IsUnique;
        if (best != centre && 2 * Found(best) > wanted.Count && !isName && draft.Has(Role.Machine)
            && heading.FlagOf(centre) is null)
        {
            draft.Drop(Role.WorkCentre);
            draft.Use(best, Role.WorkCentre);
        }

        if (draft[Role.WorkCentre] is >= 0 and var column && heading.Values(column) is var values
            && values.Parts.Count(wanted.Contains) > values.Texts.Count(wanted.Contains))
        {
            draft.Edit(column, rule => rule with { Lists = ColumnRule.AnyList });
        }
    }

    /// <summary>With the work centre first and in one row, its cell of machines is a list.</summary>
    private static void SettleLists(Draft draft)
    {
        var (heading, column) = (draft.Heading, draft[Role.Machine]);
        string signs = column < 0 ? ""
            : heading[column].Has(Concept.Eligible) || heading.FlagOf(column) == Role.Eligible ? ColumnRule.AnyList
            : draft[Role.WorkCentre] is >= 0 and var centre && centre < column ? ColumnRule.AnyList.Replace("/[", "")
            : "";
        if (signs.Length > 0 && heading.Values(column).Texts.Any(CellLists.MayBeList))
        {
            draft.Edit(column, rule => rule with { Lists = signs });
        }
    }

    private static Draft AssignTerms(Draft draft, Known known)
    {
        var heading = draft.Heading;
        static bool IsAny(string text, params Term[] terms) => Array.Exists(terms, term => Vocabulary.Means(text, term));
        static bool AreFactors(ColumnValues values) =>
            values.Sample is [_, ..] all && all.Min() > 0 && all.Max() <= MostSpeed;
        static bool ArePercent(ColumnValues values) =>
            values.Sample is [_, ..] all && all.Min() > MostSpeed && all.Max() <= MostPercent;
        bool SaysPercent(ColumnValues values) =>
            values.All(text => text.EndsWith('%')) || (heading.Best(Role.Speed) is { } speed
            && (heading.Row[speed].Text.Contains('%') || !heading[speed].Has(Concept.Rate)));
        bool hasOwnTimes = known.Steps is not null;
        draft.AssignIf(Role.Status, values => values.Texts.Any(text => IsAny(text, Term.Working, Term.Down))
                || (values.AreYesOrNo && values.Texts.Any(text => IsAny(text, Term.Yes))))
            .AssignIf(Role.Attended, values =>
                values.All(text => IsAny(text, Term.Yes, Term.No) || new Phrase(text).Has(Concept.Setup)))
            .AssignIf(Role.Outside, values => values.AreYesOrNo)
            .AssignIf(Role.Capacity, values =>
                values.All(text => text == "1") || values.Texts.Any(text => IsAny(text, Term.Unlimited)))
            .AssignIf(Role.Speed, values => hasOwnTimes && !known.Drafts.Exists(HasTimesByMachine)
                && (AreFactors(values) || (ArePercent(values) && SaysPercent(values))))
            .AssignIf(Role.Setup, values =>
                hasOwnTimes && known.HasFamilies && values.AreLengths && !known.Steps!.Has(Role.Setup));
        bool isRate = known.Steps?.Rule.Constants.ContainsKey(Role.PerPiece) == true;
        if (draft[Role.Speed] is >= 0 and var column && !isRate
            && heading.Values(column).Sample.Exists(number => number > MostSpeed))
        {
            draft.Edit(column, rule => rule with { Format = CellFormat.Percent });
        }

        return draft;
    }
}
