using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>With commas between cells, an unquoted 1,5 becomes two cells, and would be read as 1.</summary>
internal static class SplitDecimals
{
    public static void Refuse(HeadedTable table)
    {
        if (table.Table.UsualDecimalMark != '.' || table.Rows.Count == 0 || table.Table.IsTurned
            || table.Rule.HeaderRow == 0 || table.Rule.Kind == TableKind.Settings)
        {
            return;
        }

        // Beside an operation's duration, a cell that may be left out cannot be told from the rest of a decimal.
        var isIgnored = Enumerable.Range(0, table.Width).Where(column => table.RoleOf(column) is null or <= Role.JobLabel
            || (table.Has(Role.Operation) && table.RoleOf(column) is >= Role.Unit and <= Role.Pausable)).ToHashSet();
        int headerLength = table.Header.Cells.Length;
        int usualLength = table.Rows.CountBy(row => row.Cells.Length).MaxBy(each => (each.Value, -each.Key)).Key;
        bool hasGaps = Array.Exists(table.Header.Cells, cell => cell.IsBlank);
        foreach (var row in table.Rows.Where(row => hasGaps || row.Cells.Length > Math.Min(usualLength, headerLength)))
        {
            if (Array.FindLastIndex(row.Cells, cell => !cell.IsBlank) is var last && last >= headerLength)
            {
                throw table.At(row, Array.FindIndex(row.Cells, headerLength, cell => !cell.IsBlank)).Error(
                    "the row has more cells than the header. If a number or a name has a comma, put it in quotes.");
            }

            // Trailing blanks are often left out, so a row may be as long as the header if its cells are all read.
            bool HasOneTooMany(int column) => table.Header[column].IsBlank
                || (row.Cells.Length > usualLength && (row.Cells.Length > headerLength || isIgnored.Contains(column)));
            for (int column = 1; column <= last; column++)
            {
                bool followsTime = !isIgnored.Contains(column - 1) && table.IsTimeColumn(column - 1);
                if (followsTime && HasOneTooMany(column) && CellNumbers.IsDigits(row[column - 1])
                    && CellNumbers.IsDigits(row[column]))
                {
                    throw table.At(row, column).Error(Doubt(row[column - 1].Text, row[column].Text));
                }
            }
        }
    }

    private static string Doubt(string whole, string fraction) =>
        $"the row has one value more than expected: {Words.Quote($"{whole},{fraction}")} may be a decimal. If so, put it"
        + " in quotes or write a point. If not, give the column a header and every row as many cells.";
}
