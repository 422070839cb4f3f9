using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads the cells that only describe.</summary>
internal static class RowLabels
{
    /// <summary>The labels that are known, with those of a row and of the rows that detail it.</summary>
    public static IReadOnlyDictionary<string, string> Of(Field row, Role role, IReadOnlyDictionary<string, string> known)
    {
        var table = row.Table;
        if (table.LabelsOf(role).Length == 0 && table.Details.Count == 0)
        {
            return known;
        }

        var details = table.Details.Where(lookup => lookup.Knows(row.Row) && role == OwnRole(table))
            .SelectMany(lookup => In(lookup.Table, lookup.RowsFor(row.Row).First(), Role.Label));
        return With(known, [.. In(table, row.Row, role), .. details]);
    }

    /// <summary>A label that is known already stays as it is.</summary>
    public static IReadOnlyDictionary<string, string> With(
        IReadOnlyDictionary<string, string> known, params (string Name, string? Text)[] more)
    {
        OrderedDictionary<string, string>? all = null;
        foreach (var (name, text) in more.Where(label => !string.IsNullOrEmpty(label.Text)))
        {
            (all ??= new(known)).TryAdd(name, text!);
        }

        return all ?? known;
    }

    /// <summary>What details a row of steps by its job describes the job.</summary>
    private static Role OwnRole(HeadedTable table) =>
        table.Rule.HoldsSteps && table.Details.Exists(lookup => lookup.OwnerColumns is [var only]
            && table.RoleOf(only) is Role.Job or Role.Product)
            ? Role.JobLabel
            : Role.Label;

    private static IEnumerable<(string, string?)> In(HeadedTable table, Row row, Role role) =>
        table.LabelsOf(role).Select(column => (table.RuleOf(column)!.Title, (string?)row[column].Text));
}
