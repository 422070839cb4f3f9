using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

/// <summary>Collects a worksheet's cells into rows. Every cell of a merged range gets the range's value.</summary>
internal sealed class SheetRows(string source)
{
    private readonly List<Cell> cells = [];
    private long cellCount;

    public List<Row> Rows { get; } = [];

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
            Rows.Add(new Row(number, [.. cells]));
            cells.Clear();
        }
    }

    public void Merge((int Row, int Column) first, (int Row, int Column) last)
    {
        int index = Rows.BinarySearch(new Row(first.Row, []), Comparer<Row>.Create((a, b) => a.Number.CompareTo(b.Number)));
        if (index < 0 || Rows[index][first.Column] is not { IsBlank: false } value)
        {
            return;
        }

        // A title merged across the table stays one cell, or it would pass for a row of data.
        int lastColumn = Rows[index].Cells.Count(cell => !cell.IsBlank) == 1 ? first.Column : last.Column;
        for (; index < Rows.Count && Rows[index].Number <= last.Row; index++)
        {
            var cells = Rows[index].Cells;
            Limits.Cells.Enforce(cellCount += lastColumn + 1, source);
            Array.Resize(ref cells, Math.Max(cells.Length, lastColumn + 1));
            cells.AsSpan(first.Column..(lastColumn + 1)).Fill(value);
            Rows[index] = Rows[index] with { Cells = cells };
        }
    }
}
