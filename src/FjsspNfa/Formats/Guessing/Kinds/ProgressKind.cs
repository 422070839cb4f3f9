using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Guessing.Layouts;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Shops;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Work that has begun.</summary>
internal sealed class ProgressKind : IKindRecogniser
{
    public TableKind Kind => TableKind.Progress;

    public Fit Judge(Heading heading, Known known) =>
        heading.Title.Has(Concept.Progress)
            && (heading.Names(Role.ActualStart, Role.ActualEnd, Role.Start)
                || (heading.Names(Role.Status, Role.QuantityDone) && heading.HasStep() && !heading.HasTime()))
            ? Fit.Certain
        : (heading.Names(Role.ActualStart) || TellsHowFar(heading)) && heading.HasStep() && !heading.HasTime()
            && MachineColumns.WithTimes(heading) is []
            ? Fit.Distinct
        : Fit.None;

    public Draft Propose(Heading heading, Known known)
    {
        var (draft, (job, step)) = (new Draft(heading, Kind), KeyColumns.Named(heading, asks: true));
        draft.Use(
            step ?? throw heading.Error(
                $"there is no operation column among {heading.Listed}. Progress has Job, Operation, Machine, Actual start"
                + " and Actual end."),
            Role.Operation);
        if (job is { } column)
        {
            draft.Use(column, Role.Job);
        }

        Role[] span = heading.Names(Role.ActualStart) || !heading.Names(Role.Start)
            ? [Role.ActualStart, Role.ActualEnd]
            : [Role.Start, Role.End];
        return draft.Assign([Role.Machine, Role.AssumedStart, Role.AssumedEnd, .. span, Role.Resources])
            .Assign(Role.QuantityDone, Role.Status);
    }

    /// <summary>Routings have a status too, and it is often "active".</summary>
    private static bool TellsHowFar(Heading heading) => heading.Names(Role.QuantityDone)
        || (heading.Best(Role.Status) is { } column && heading.Values(column) is var values
            && values.All(ProgressRow.IsStatus)
            && !values.All(text => text.Equals("active", StringComparison.OrdinalIgnoreCase)));
}
