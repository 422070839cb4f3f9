using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Decides which columns of a wide table are machines, and says so wherever that is a guess.</summary>
internal static class WideColumns
{
    public static int[] Machines(HeadedTable table)
    {
        int[] columns = [.. table.OtherColumns.Where(column => IsMachine(table, column))];
        Limits.Machines.Enforce(columns.Length, table.Table.PlaceOf(table.Header));
        string[] names = Array.ConvertAll(columns, column => table.Header[column].Text);
        if (names.Length == 0)
        {
            throw table.HeaderError("there is neither a machine column nor a column of durations for each machine.");
        }

        if (columns.GroupBy(column => table.Header[column].Text).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw table.Error(table.Header, twice.Last(), $"the machine {Words.Quote(twice.Key)} has two columns.");
        }

        // Numbers under an unknown header might as well be due dates. Among names like M1, M2, M3 there is no doubt.
        if (names.DistinctBy(name => string.Concat(name.Where(char.IsLetter))).Count() > 1)
        {
            table.Warn(table.Header, $"these columns are read as machines: {Words.List(names.Select(Words.Quote))}.");
        }

        if (table.Rows.FirstOrDefault(row => Array.Exists(columns, column => row[column].Text == "0")) is { } withZero)
        {
            table.Warn(withZero, "0 is read as a duration of 0. Where a machine cannot do the operation, leave the cell blank.");
        }

        return columns;
    }

    private static bool IsMachine(HeadedTable table, int column)
    {
        if (table.Header[column].IsBlank || HeaderWords.IsNotAMachine(table.Header[column].Text))
        {
            return false;
        }

        var filled = table.Rows.Select(row => row[column]).Where(cell => !cell.IsBlank && !CellNumbers.IsDash(cell)).ToList();
        return filled.Count == 0 || filled.Exists(cell => CellNumbers.LooksLikeNumber(cell) || cell.Kind == CellKind.Broken);
    }
}
