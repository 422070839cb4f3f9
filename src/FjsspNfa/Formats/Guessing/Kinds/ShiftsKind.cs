using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Weekly hours.</summary>
internal sealed class ShiftsKind : IKindRecogniser
{
    public TableKind Kind => TableKind.Shifts;

    public Fit Judge(Heading heading, Known known) =>
        heading.HasRoutes() || !heading.IsWeekly() || MaintenanceKind.IsWeekly(heading) ? Fit.None
        : heading.IsNamedMachines() || heading.IsNamedPeople() ? Fit.Headed
        : Fit.Distinct;

    public Draft Propose(Heading heading, Known known)
    {
        // As shifts, such hours would be the only ones in which the machine works.
        if (heading.Title.Has(Concept.Closed) && !heading.Title.Has(Concept.Shift)
            && heading.Options.Edits.KindOf(heading.Table.Title) is null)
        {
            throw heading.Error(
                "closed time that comes back each week is not read. Leave it out of the shifts, or if these are the hours"
                + " of work, name the table Shifts.",
                heading.Table.LeavingOut(),
                new Answer("They are the hours of work", heading.Table.FlagFor(TableKind.Shifts)));
        }

        return new Draft(heading, Kind).Assign([.. ShopRoles.Places, Role.Days, Role.Start, Role.End]).RequireDays();
    }
}
