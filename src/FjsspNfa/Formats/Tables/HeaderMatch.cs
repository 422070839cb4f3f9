using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Where a table has the headers that a rule names.</summary>
/// <param name="Table">Turned, if the rule says so.</param>
/// <param name="Rule">The rule.</param>
/// <param name="Index">Of the header among the table's rows; -1 if it has none.</param>
/// <param name="Columns">The column of each of the rule's, or -1 if it has gone.</param>
internal sealed record HeaderMatch(Table Table, TableRule Rule, int Index, int[] Columns)
{
    public Row Header => Index < 0 ? new Row(Table.Rows[0].Number, []) : Table.Rows[Index];

    public int Found => Columns.Count(column => column >= 0);

    /// <summary>Those that are read or that leave rows out, and have gone.</summary>
    public IEnumerable<ColumnRule> Missing => Rule.Columns.Where((column, index) =>
        Columns[index] < 0 && (column.Role > Role.Note || column.LeaveOut.Count > 0));

    /// <summary>The row that the rule names if it has them all, and otherwise the first that has the most.</summary>
    public static HeaderMatch Of(Table table, TableRule rule)
    {
        var top = table.Rows.Take(Table.MostTitleRows).ToList();
        if (rule.IsTurned)
        {
            return At(table.Turned(Math.Max(0, top.FindIndex(row => row.Number >= rule.HeaderRow))), rule, 0);
        }

        var stated = At(table, rule, top.FindIndex(row => row.Number == rule.HeaderRow));
        return rule.HeaderRow == 0 || (stated.Index >= 0 && stated.Found == rule.Columns.Count)
            ? stated
            : top.Select((_, index) => At(table, rule, index)).MaxBy(match => (match.Found, match.Index == stated.Index))!;
    }

    public void RequireAll()
    {
        if (Missing.FirstOrDefault() is not { } gone)
        {
            return;
        }

        List<string> free = [.. Header.Cells.Where((cell, column) => !cell.IsBlank && !Columns.Contains(column))
            .Select(cell => cell.Text)];
        string nearest = Words.Nearest(
            gone.Header, free.Count > 0 ? free : Header.Cells.Select(cell => cell.Text)) is { } name
            ? $" The nearest header is {Words.Quote(name)}."
            : "";
        throw new InputException(
            Table.PlaceOf(Header),
            $"there is no column {Words.Quote(gone.Header)}, which is the {gone.Role.Keyword()} in"
            + $" {gone.Place ?? "the recipe"}.{nearest} Correct the table or the recipe.");
    }

    private static HeaderMatch At(Table table, TableRule rule, int index)
    {
        var cells = index < 0 ? [] : table.Rows[index].Cells;
        var free = cells.Index().Where(cell => !cell.Item.IsBlank).GroupBy(cell => Cell.KeyOf(cell.Item.Text))
            .ToDictionary(same => same.Key, same => new Queue<int>(same.Select(cell => cell.Index)));
        int ColumnOf(ColumnRule column) => column.Number is { } number ? number - 1
            : free.GetValueOrDefault(Cell.KeyOf(column.Header)) is { Count: > 0 } places ? places.Dequeue()
            : -1;
        return new(table, rule, index, [.. rule.Columns.Select(ColumnOf)]);
    }
}
