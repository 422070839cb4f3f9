using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Opens tables that are known by their exact headers, and need no recipe.</summary>
internal static class ExactTable
{
    /// <summary>
    /// Among the table's rows, the first that has an exact header for each of the roles; -1 if none has.
    /// </summary>
    public static int HeaderIndex(Table table, params Role[] required)
    {
        static bool Names(Row row, Role role) => Array.Exists(row.Cells, cell =>
            cell.Kind == CellKind.Text && !CellNumbers.LooksLikeNumber(cell)
                && ExactHeaders.GroupOf(cell.Text, role) >= 0);
        return table.Rows.Take(Table.MostTitleRows).ToList()
            .FindIndex(row => Array.TrueForAll(required, role => Names(row, role)));
    }

    /// <summary>Null if no row names the required roles. From a step's own number on, columns only describe.</summary>
    /// <remarks>The kind of table may have headers of its own, which count wherever they stand.</remarks>
    public static HeadedTable? Find(
        Table table, Role[] required, Role[] optional, char? decimalMark, Action<string>? warn,
        IReadOnlyDictionary<string, Role>? ownHeaders = null)
    {
        int index = HeaderIndex(table, required);
        if (index < 0)
        {
            return null;
        }

        var header = table.Rows[index];
        int firstLabel = Array.FindIndex(header.Cells, cell => ExactHeaders.GroupOf(cell.Text, Role.Number) >= 0);
        var roles = header.Cells.Select((_, column) => column >= firstLabel && firstLabel >= 0 ? Role.Label : (Role?)null)
            .ToArray();
        foreach (var (name, role) in ownHeaders ?? new Dictionary<string, Role>())
        {
            if (Array.FindIndex(header.Cells, cell => Cell.AreAlike(cell.Text, name)) is >= 0 and var column)
            {
                roles[column] = role;
            }
        }

        foreach (var role in required.Concat(optional))
        {
            var free = Enumerable.Range(0, roles.Length).Where(column => roles[column] is null)
                .GroupBy(column => ExactHeaders.GroupOf(header[column].Text, role)).Where(group => group.Key >= 0)
                .MinBy(group => group.Key)?.ToList();
            if (free is [var first, var second, ..])
            {
                throw new InputException(
                    table.PlaceOf(header, second),
                    $"both {Words.Quote(header[first].Text)} and {Words.Quote(header[second].Text)} could be the"
                    + $" {role.Keyword()}. Rename or remove one.");
            }

            free?.ForEach(column => roles[column] = role);
        }

        int[] columns = [.. Enumerable.Range(0, roles.Length).Where(column => roles[column] is not null)];
        var rule = new TableRule(table.Title, Kind: null)
        {
            Columns = Array.ConvertAll(columns, column => new ColumnRule(header[column].Text, roles[column]!.Value)),
            SkippedRows = table.Rows.ElementAtOrDefault(index + 1) is { } below && NoteRows.HasOnlyUnits(below) ? 1 : 0,
        };
        return new HeadedTable(new(table, rule, index, columns), new Recipe { DecimalMark = decimalMark }, warn);
    }
}
