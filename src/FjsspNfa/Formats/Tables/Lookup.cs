using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Finds the rows of one table that belong to a row of another, by the columns that a recipe links.</summary>
internal sealed class Lookup
{
    private const char Between = '\u001f';

    private readonly int[] ownColumns;
    private readonly int[] ownerColumns;
    private readonly ILookup<string, Row> byKey;
    private readonly HashSet<string> used = [];

    public Lookup(HeadedTable table, IReadOnlyList<HeadedTable> all)
    {
        Table = table;
        ownColumns = [.. Enumerable.Range(0, table.Width).Where(column => table.RuleOf(column)?.Link is not null)];
        var targets = Array.ConvertAll(ownColumns, column => TargetOf(column, all));
        Owner = targets.Select(target => target.Table).Distinct().ToList() is [var only] ? only
            : throw new InputException(
                table.Rule.Place ?? table.Table.Source, "this table needs a \"link\" to exactly one other table.");
        ownerColumns = Array.ConvertAll(targets, target => target.Column);
        byKey = table.Rows.ToLookup(row => KeyOf(row, ownColumns));
    }

    public HeadedTable Table { get; }

    /// <summary>The table whose rows get these.</summary>
    public HeadedTable Owner { get; }

    public int[] OwnerColumns => ownerColumns;

    /// <summary>The first key of each group of rows that nobody has asked for.</summary>
    public IEnumerable<Field> Unused =>
        byKey.Where(rows => !used.Contains(rows.Key)).Select(rows => Table.At(rows.First(), ownColumns[^1]));

    /// <summary>At least one.</summary>
    public IEnumerable<Row> RowsFor(Row owner)
    {
        string key = KeyOf(owner, ownerColumns);
        used.Add(key);
        return byKey.Contains(key) ? byKey[key] : throw Owner.At(owner, ownerColumns[^1]).Error(
            $"{Words.Quote(owner[ownerColumns[^1]].Text)} has no row in {Table.Table.Source}. Add one there, or remove"
            + " this one.");
    }

    /// <summary>Whether the row has any here. One that has none loses only labels and families by it.</summary>
    public bool Knows(Row owner) => byKey.Contains(KeyOf(owner, ownerColumns));

    public Field At(Row owner, Role role)
    {
        if (!Knows(owner) && (role is Role.Family or Role.OperationName || !owner.HasAnyIn(ownerColumns)))
        {
            return Owner.At(owner, -1);
        }

        var fields = RowsFor(owner).Select(row => Table.At(row, role)).ToList();
        return fields.Find(other => other.Cell != fields[0].Cell) is { Table: not null } differing
            ? throw differing.Error(
                $"the {role.Keyword()} is {differing.Quoted} here, but {fields[0].Quoted} in {fields[0].Place}. Make them"
                + " agree.")
            : fields[0];
    }

    private static string KeyOf(Row row, int[] columns) =>
        columns is [var only] ? row[only].Text : string.Join(Between, columns.Select(column => row[column].Text));

    private (HeadedTable Table, int Column) TargetOf(int column, IReadOnlyList<HeadedTable> all)
    {
        var rule = Table.RuleOf(column)!;
        var named = all.Where(other => other != Table && Cell.AreAlike(other.Rule.Name, rule.Link!.Table)).ToList();
        var found = named
            .Select(other =>
                (other, Array.FindIndex(other.Header.Cells, cell => Cell.AreAlike(cell.Text, rule.Link!.Header))))
            .FirstOrDefault(target => target.Item2 >= 0);
        var (wanted, known) = named.Count == 0
            ? (rule.Link!.Table, all.Where(other => other != Table).Select(other => other.Rule.Name))
            : (rule.Link!.Header, named[0].Header.Cells.Select(cell => cell.Text));
        return found.other is not null ? found : throw new InputException(
            rule.Place ?? Table.Table.Source,
            $"the link names {Words.Quote(wanted)}, which is no {(named.Count == 0 ? "other table" : "header there")}."
            + (Words.Nearest(wanted, known) is { } nearest ? $" The nearest is {Words.Quote(nearest)}." : ""));
    }
}
