using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>
/// A list of products or of kinds of work, which gives their names, their families or their routings' ids.
/// </summary>
internal sealed class DetailsKind : IKindRecogniser
{
    public TableKind Kind => TableKind.Details;

    public Fit Judge(Heading heading, Known known) =>
        !heading.HasMachine() && LinkOf(heading, known) is not null && Propose(heading, known) is var draft
        && (draft.Has(Role.Family, Role.Product) || draft.Free.Any(column => Leftovers.Describes(heading, column)))
            ? Fit.Loose
            : Fit.None;

    public Draft Propose(Heading heading, Known known)
    {
        var (own, owner, key) = LinkOf(heading, known)
            ?? throw heading.Error("no column has the names of the orders' products, or of the operations.");
        var draft = new Draft(heading, Kind);
        draft.Use(own, Role.LinkKey);
        draft.Edit(own, rule => rule with { Link = new Link(owner.Rule.Name, owner.Heading.Row[key].Text) });
        if (owner.Kind == TableKind.Orders && known.Routes is var routes
            && !owner.TextsOf(Role.Job, Role.Product).Overlaps(routes))
        {
            draft.AssignByValues(Role.Product, values => values.ShareIn(routes) > 0.5);
        }

        return owner.Has(Role.Family) ? draft : draft.Assign(Role.Family);
    }

    /// <summary>A column with a row for each name that the orders or the operations have in one of theirs.</summary>
    private static (int Own, Draft Owner, int Key)? LinkOf(Heading heading, Known known) => (
        from owner in known[TableKind.Orders].Concat(known.Steps is { } steps ? [steps] : [])
        from key in owner.All(Role.Product, Role.Operation, Role.OperationName, Role.OperationId)
        where !owner.Heading.Row[key].IsBlank
        from own in heading.Columns
        where heading.Values(own).IsUnique && owner.Heading.LinksTo(key, heading, own)
        select ((int, Draft, int)?)(own, owner, key)).FirstOrDefault();
}
