using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Shops;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Evidence;

/// <summary>Finds the columns that say more of a job or a step than where and how long it runs.</summary>
internal static class TermColumns
{
    /// <summary>For a table with a row for each job.</summary>
    public static Draft AssignOrder(this Draft draft) => draft.AssignJob().Assign([.. ShopRoles.OfLinks, Role.Family])
        .AssignIf(Role.MaterialDate, values => values.ArePoints);

    /// <summary>For a table with rows of steps.</summary>
    public static Draft AssignStep(this Draft draft)
    {
        var heading = draft.Heading;
        draft.Assign(Role.OperationName, Role.OperationId, Role.Setup, Role.Unit).AssignJob()
            .Assign([Role.Family, Role.Wait, Role.Pausable, .. ShopRoles.OfLinks, Role.Number, Role.Person, Role.Needs])
            .AssignIf(Role.MaterialDate, values => values.ArePoints)
            .AssignIf(Role.PinnedStart, values => values.ArePoints)
            .AssignIf(Role.PinnedMachine, _ => true);
        if (draft.Has(Role.Unit) && !heading.Values(draft[Role.Unit]).All(text => Phrase.UnitNamed(text) is not null))
        {
            draft.Drop(Role.Unit);
        }

        if (draft[Role.OperationName] is >= 0 and var name && !heading.IsExact(name, Role.OperationName)
            && heading.FlagOf(name) is null && !NamesSteps(draft, name))
        {
            draft.Drop(Role.OperationName);
        }

        // A list of a step's components repeats the step, and is no list of what the order makes.
        if (draft[Role.Product] is >= 0 and var product && heading.FlagOf(product) is null
            && heading[product].Says(Term.Component) && OnlyRepeatsRows(draft, product))
        {
            draft.Drop(Role.Product);
        }

        return draft;
    }

    /// <summary>
    /// Whether a column has priorities in words, which are weights. Those in numbers may run either way.
    /// </summary>
    public static bool HasPriorities(Heading heading, int column) =>
        heading.FlagOf(column) is null && heading[column].Has(Concept.Priority) && heading.Values(column).All(text =>
            Priorities.WeightOf(text) is not null || heading.Options.Edits.Words.Exists(each => each.Word == text));

    private static Draft AssignJob(this Draft draft)
    {
        var heading = draft.Heading;
        draft.Assign(Role.Product, Role.Quantity, Role.Release, Role.Due, Role.Weight)
            .AssignIf(Role.Deadline, values => values.ArePoints);
        int priority = draft.Free.FirstOrDefault(column => HasPriorities(heading, column), -1);
        if (priority >= 0 && !draft.Has(Role.Weight) && heading.UsesVocabulary)
        {
            draft.Use(priority, Role.Weight);
        }

        if (draft[Role.Weight] is >= 0 and var weight && heading.Values(weight).AreNames)
        {
            var words = heading.Values(weight).Texts.Select(text => (text, weight: Priorities.WeightOf(text)))
                .Where(each => each.weight is not null).OrderByDescending(each => each.weight)
                .ToDictionary(each => each.text, each => each.weight!.Value.Text());
            draft.Edit(weight, rule => rule with { Words = words });
        }

        return draft;
    }

    /// <summary>A description that never changes within a job is the job's.</summary>
    private static bool NamesSteps(Draft draft, int name) =>
        draft.Heading[name].Has(Concept.Operation | Concept.Task | Concept.Step | Concept.Processing)
        || (draft[Role.Job] is var job && draft.Heading.Body.Where(row => !row[name].IsBlank)
            .GroupBy(row => row[job].Text, row => row[name].Text).Any(names => names.Distinct().Count() > 1));

    private static bool OnlyRepeatsRows(Draft draft, int product)
    {
        var (job, step) = (draft[Role.Job], draft[Role.Operation]);
        int[] work = [.. draft.All([.. ShopRoles.Places, .. ShopRoles.Times])];
        var repeats = draft.Heading.Body.GroupBy(row => (row[job].Text, row[step].Text))
            .Where(rows => rows.DistinctBy(row => row[product].Text).Count() > 1).ToList();
        return repeats.Count > 0
            && repeats.TrueForAll(rows =>
                rows.All(row => Array.TrueForAll(work, column => row[column] == rows.First()[column])));
    }
}
