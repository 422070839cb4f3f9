using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Tools, and how many there are of each. Some operation must name one.</summary>
internal sealed class ToolsKind : IKindRecogniser
{
    public TableKind Kind => TableKind.Tools;

    public Fit Judge(Heading heading, Known known) =>
        heading.HasJob() || heading.HasStep() || NameColumn(heading) is not { } name ? Fit.None
        : !known.HasSteps ? (heading.Title.Says(Term.Tool) ? Fit.Named : Fit.None)
        : heading.Body.Count == 0 || heading.Values(name).Texts.Overlaps(known.AskedFor(Role.Tool, Role.Needs))
            || (known.Steps is { } steps && steps.Free.Any(column => steps.Heading.LinksTo(column, heading, name)))
            ? (heading.Title.Says(Term.Tool) ? Fit.Certain : heading.HasMachine() ? Fit.None : Fit.Distinct)
        : Fit.None;

    public Draft Propose(Heading heading, Known known)
    {
        var draft = new Draft(heading, Kind);
        draft.Use(NameColumn(heading) ?? heading.Columns.FirstOrDefault(), Role.Tool);
        if ((heading.Best(Role.Count) ?? heading.Best(Role.Capacity)) is { } count && draft.IsFree(count))
        {
            draft.Use(count, Role.Count);
        }

        return draft;
    }

    private static int? NameColumn(Heading heading) => heading.Best(Role.Tool)
        ?? heading.Columns.Where(column =>
            heading.Title.Says(Term.Tool) && heading[column].IsOnly(Concept.Id | Concept.Name))
            .Cast<int?>().FirstOrDefault();
}
