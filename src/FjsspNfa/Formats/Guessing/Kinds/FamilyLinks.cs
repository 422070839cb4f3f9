using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Finds what setups are between, in a shop whose operations have no column of families.</summary>
internal static class FamilyLinks
{
    public static void Settle(Known known)
    {
        List<Draft> setups = [.. known[TableKind.Setups]];
        HashSet<string> names =
        [
            .. setups.SelectMany(draft => draft.Has(Role.SetupTo, Role.SetupFrom)
                ? draft.All(Role.SetupTo, Role.SetupFrom).Select(column => draft.RuleOf(column)!.Title)
                : draft.TextsOf(Role.From, Role.To)),
        ];
        if (names.Count == 0 || known.HasFamilies)
        {
            return;
        }

        double Likeness(HashSet<string> own) => (double)own.Count(names.Contains) / own.Union(names).Count();
        var (products, jobs) = (Likeness(known.Products), Likeness(known.Jobs));
        var columns =
            from draft in known.Drafts
            where draft.Rule.HoldsSteps || draft.Kind is TableKind.Orders or TableKind.Details
            from column in draft.Free.Concat(draft.All(Role.OperationName))
            where draft.Heading.FlagOf(column) is null && draft.Wants(Role.Family)
            let values = draft.Heading.Values(column)
            where values.ShareIn(names) > 0.5
                && (values.AreNames || draft.Heading[column].Has(Concept.Type | Concept.Family))
            select (Draft: draft, Column: column, Likeness: Likeness(values.Texts));
        if (columns.OrderByDescending(each => each.Likeness).FirstOrDefault() is { Draft: not null } best
            && best.Likeness >= Math.Max(products, jobs))
        {
            UseAsFamily(best.Draft, best.Column, isTied: best.Likeness == Math.Max(products, jobs));
        }
        else if (products > 0 || jobs > 0)
        {
            setups.ForEach(draft => draft.Rule = draft.Rule with { Between = products >= jobs ? Role.Product : Role.Job });
        }
        else
        {
            setups[0].Heading.Warn(
                $"no operation has a family such as {Words.Quote(names.First())}, so these setups change nothing."
                + " If a column has the families, give --column family=HEADER.");
        }
    }

    private static void UseAsFamily(Draft draft, int column, bool isTied)
    {
        var heading = draft.Heading;
        if (isTied && heading.Values(column).AreNumbers)
        {
            throw heading.Error(
                column, $"the setups could be between the numbers under {heading.Quoted(column)}, or between the jobs.",
                new Answer("That column has the families", heading.FlagFor(Role.Family, column)),
                new Answer("The setups are between the jobs", heading.FlagFor(Role.Label, column)));
        }

        draft.Use(column, Role.Family);
        heading.Warn($"{heading.Quoted(column)} is taken for the family, since the setups have its values.");
    }
}
