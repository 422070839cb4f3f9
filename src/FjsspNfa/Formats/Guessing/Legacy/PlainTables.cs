using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Legacy;

/// <summary>
/// Knows the tables that version 1 read. Their exact headers outrank all else, so they stay the same shops.
/// </summary>
internal static class PlainTables
{
    /// <summary>The table's header, if it is one of operations or of maintenance as version 1 read them.</summary>
    public static Heading? HeadingOf(Table table, ReadOptions options) =>
        (OperationsHeader(table) ?? MaintenanceHeader(table)) is { } index
            ? new Heading(table, index, options) { PrefersExact = true }
            : null;

    public static int? OperationsHeader(Table table)
    {
        if (ExactTable.HeaderIndex(table, Role.Job, Role.Operation) is not (>= 0 and var index))
        {
            return null;
        }

        var groups = Array.ConvertAll([Role.Job, Role.Operation, Role.Machine, Role.Duration], role =>
            GroupsOf(table.Rows[index], role));
        bool hasTie = Array.Exists(groups, found => found is [var first, var second, ..] && first == second);
        return !hasTie && (groups[2].Count > 0) == (groups[3].Count > 0) ? index : null;
    }

    /// <summary>Whether version 1 took it for maintenance, and refused it.</summary>
    public static bool IsFaultyMaintenance(Table table, bool isGivenAsSuch) =>
        OperationsHeader(table) is null && MaintenanceHeader(table) is null
        && (isGivenAsSuch || table.SheetName?.Contains("maint", StringComparison.OrdinalIgnoreCase) == true
            || ExactTable.HeaderIndex(table, Role.Machine, Role.Duration) >= 0);

    private static int? MaintenanceHeader(Table table) =>
        ExactTable.HeaderIndex(table, Role.Machine, Role.Duration) is >= 0 and var index
        && ShopRoles.Window.Count(role => GroupsOf(table.Rows[index], role).Count > 0) > 1
        && GroupsOf(table.Rows[index], Role.Job).Count == 0
            ? index
            : null;

    private static List<int> GroupsOf(Row header, Role role) =>
        [.. header.Cells.Select(cell => ExactHeaders.GroupOf(cell.Text, role)).Where(group => group >= 0).Order()];
}
