using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads operations from one table, and their machines or times from another that links to it.</summary>
internal static class LinkedRows
{
    public static void Read(Routes routes, Lookup link, Func<string, bool> isListed)
    {
        var (steps, details) = (link.Owner, link.Table);
        bool givesMachines = details.All([Role.Stage, Role.Tick, Role.Route, .. ShopRoles.Places]).Length > 0;
        bool givesTimes = details.HasAny(ShopRoles.Times);
        var alternatives = Alternatives.Of(
            routes, givesMachines ? details : steps, givesTimes ? details : steps, isListed);
        foreach (var (row, step) in new StepRows(routes).Steps(steps, link.OwnerColumns, isRowWhole: false))
        {
            foreach (var detail in link.RowsFor(row.Row).Select(each => details.At(each, -1)))
            {
                step.Terms.Note(detail, ShopRoles.OfStep);
                step.Terms.Note(detail, ShopRoles.OfLinks);
                alternatives.AddTo(step, givesMachines ? detail : row, givesTimes ? detail : row);
            }
        }

        foreach (var unused in link.Unused)
        {
            unused.Warn($"{unused.Quoted} is no operation of {steps.Table.Source}, so its rows are ignored.");
        }
    }
}
