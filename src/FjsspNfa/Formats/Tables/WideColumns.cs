using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Decides which columns of a wide table are machines, and says so wherever that is a guess.</summary>
internal static class WideColumns
{
    public static int[] Machines(HeadedTable table)
    {
        int[] columns = MachineColumns(table);
        Limits.Machines.Enforce(columns.Length, table.Table.PlaceOf(table.Header));
        string[] names = Array.ConvertAll(columns, column => table.Header[column].Text);
        if (names.Length == 0)
        {
            throw table.HeaderError("there is neither a machine column nor a column of durations for each machine.");
        }

        if (Array.FindIndex(columns, column => table.Header[column].Kind == CellKind.Broken) is >= 0 and var broken)
        {
            throw table.Error(table.Header, columns[broken], $"the cell holds {names[broken]}.");
        }

        if (columns.GroupBy(column => table.Header[column].Text).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw table.Error(table.Header, twice.Last(), $"the machine {Words.Quote(twice.Key)} has two columns.");
        }

        // Numbers under an unknown header might as well be due dates. Among names like M1, M2, M3 there is no doubt.
        if (names.DistinctBy(Family).Count() > 1)
        {
            table.Warn(table.Header, $"these columns are read as machines: {Words.List(names.Select(Words.Quote))}.");
        }

        if (table.Rows.FirstOrDefault(row => Array.Exists(columns, column => row[column].Text == "0")) is { } withZero)
        {
            table.Warn(withZero, "0 is read as a duration of 0. Where a machine cannot do the operation, leave the cell blank.");
        }

        return columns;
    }

    /// <summary>A column whose times cannot be read is a machine too, so that it is refused and not dropped.</summary>
    private static int[] MachineColumns(HeadedTable table)
    {
        IEnumerable<Cell> Filled(int column) =>
            table.Rows.Select(row => row[column]).Where(cell => !cell.IsBlank && !CellNumbers.IsDash(cell));
        bool HasTimes(int column) => !Filled(column).Any() || Filled(column).Any(cell =>
            CellNumbers.LooksLikeNumber(cell) || cell.Kind == CellKind.Broken || CellNumbers.LooksLikeDuration(cell));

        int[] candidates = [.. table.OtherColumns.Where(column =>
            !table.Header[column].IsBlank && !HeaderWords.IsNotAMachine(table.Header[column].Text))];
        var certain = candidates.Where(HasTimes).ToHashSet();
        var families = certain.Select(column => Family(table.Header[column].Text)).ToHashSet();
        return Array.FindAll(candidates, column => certain.Contains(column)
            || (families.Contains(Family(table.Header[column].Text)) && Filled(column).Any(cell => cell.Text.Any(char.IsDigit))));
    }

    /// <summary>What M1 and M2 have in common.</summary>
    private static string Family(string name) => string.Concat(name.Where(char.IsLetter));
}
