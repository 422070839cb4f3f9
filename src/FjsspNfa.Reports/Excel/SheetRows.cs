using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

/// <summary>Collects a worksheet's cells into rows. Every cell of a merged range gets the range's value.</summary>
internal sealed class SheetRows(string source)
{
    private readonly List<Row> rows = [];
    private readonly List<Cell> cells = [];
    private long cellCount;

    public List<((int Row, int Column) First, (int Row, int Column) Last)> Merged { get; } = [];

    /// <summary>Cells come from left to right.</summary>
    public void Add(int column, Cell cell)
    {
        if (!cell.IsBlank)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(column, cells.Count);
            while (cells.Count < column)
            {
                cells.Add(default);
            }

            cells.Add(cell);
        }
    }

    public void EndRow(int number)
    {
        if (cells.Count > 0)
        {
            Limits.Cells.Enforce(cellCount += cells.Count, source);
            rows.Add(new Row(number, [.. cells]));
            cells.Clear();
        }
    }

    /// <summary>All rows, with those that another reader found below them.</summary>
    public List<Row> Finish(SheetRows? below)
    {
        rows.AddRange(below?.rows ?? []);
        Limits.Cells.Enforce(cellCount += below?.cellCount ?? 0, source);
        (below ?? this).Merged.ForEach(range => Spread(range.First, range.Last));
        return rows;
    }

    private void Spread((int Row, int Column) first, (int Row, int Column) last)
    {
        int index = rows.BinarySearch(new Row(first.Row, []), Comparer<Row>.Create((a, b) => a.Number.CompareTo(b.Number)));
        if (index < 0 || rows[index][first.Column] is not { IsBlank: false } value)
        {
            return;
        }

        // A title merged across the table stays one cell, or it would pass for a row of data.
        int lastColumn = rows[index].Cells.Count(cell => !cell.IsBlank) == 1 ? first.Column : last.Column;
        for (; index < rows.Count && rows[index].Number <= last.Row; index++)
        {
            var cells = rows[index].Cells;
            Limits.Cells.Enforce(cellCount += lastColumn + 1, source);
            Array.Resize(ref cells, Math.Max(cells.Length, lastColumn + 1));
            cells.AsSpan(first.Column..(lastColumn + 1)).Fill(value);
            rows[index] = rows[index] with { Cells = cells };
        }
    }
}
