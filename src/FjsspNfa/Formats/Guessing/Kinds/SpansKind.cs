using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Shops;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Closed time or overtime: a start and an end, or a date.</summary>
internal sealed class SpansKind(TableKind kind) : IKindRecogniser
{
    public TableKind Kind => kind;

    public Fit Judge(Heading heading, Known known)
    {
        var title = heading.Title;
        bool isNamed = kind == TableKind.Overtime ? title.Has(Concept.Overtime)
            : title.Has(Concept.Closed) && !title.Has(Concept.Overtime);
        return heading.HasRoutes() ? Fit.None
            : isNamed && heading.Names(Role.Start, Role.Date) ? Fit.Named
            : kind == TableKind.Closed && heading.HasSpan() && !heading.HasJob()
                && (heading.HasMachine() || heading.Names(Role.Kind, Role.Operator) || heading.Width == 2) ? Fit.Headed
            : Fit.None;
    }

    public Draft Propose(Heading heading, Known known)
    {
        var draft = new Draft(heading, kind).Assign([.. ShopRoles.Places, Role.Start, Role.End, Role.Date, Role.Kind]);
        var (name, column) = (heading.Table.Title, draft[Role.Kind]);
        bool isTold = SpanTable.KindIn(name) is not null || heading.Options.Edits.KindOf(name) is not null;
        bool hasKinds = column >= 0 && (heading.FlagOf(column) is not null
            || heading.Values(column).Texts.Any(text => SpanTable.KindIn(text) is not null));
        if (!isTold && (!hasKinds || heading.Body.Exists(row => row[column].IsBlank)) && heading.Body is [var first, ..])
        {
            throw new InputException(
                heading.Table.PlaceOf(first), "the span could be closed time or overtime, and no column Kind says which.",
                new Answer("It is closed time", heading.Table.FlagFor(TableKind.Closed)),
                new Answer("It is overtime", heading.Table.FlagFor(TableKind.Overtime)))
            {
                Culprit = heading,
            };
        }

        if (!hasKinds)
        {
            draft.Drop(Role.Kind);
        }

        // Beside whole dates, another date or a day of the week is only a note.
        if (draft.Has(Role.Start) && heading.ValuesIn(draft[Role.Start]).Any(CellDates.LooksLikeDate))
        {
            draft.Drop(Role.Date);
        }

        return draft;
    }
}
