using System.Globalization;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace FjsspNfa.Reports.Excel;

internal delegate Cell CellReader(Xml.Cell cell, int row, int column);

/// <summary>Reads one worksheet's rows. Every cell of a merged range gets the range's value.</summary>
internal sealed class SheetReader(string source, CellReader readCell)
{
    private readonly List<Row> rows = [];
    private int lastRowNumber;
    private long cellCount;

    public bool AsksToRecalculate { get; private set; }

    public List<Row> Read(WorksheetPart part)
    {
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.IsStartElement && reader.ElementType == typeof(Xml.Row))
            {
                AddRow((Xml.Row)reader.LoadCurrentElement()!);
            }
            else if (reader.IsStartElement && reader.ElementType == typeof(Xml.MergeCell)
                && ((Xml.MergeCell)reader.LoadCurrentElement()!).Reference?.Value?.Split(':') is [var first, var last])
            {
                Spread(Locate(first), Locate(last));
            }
            else if (reader.IsStartElement && reader.ElementType == typeof(Xml.SheetCalculationProperties))
            {
                var properties = (Xml.SheetCalculationProperties)reader.LoadCurrentElement()!;
                AsksToRecalculate = properties.FullCalculationOnLoad?.Value == true;
            }
        }

        return rows;
    }

    private static (int Row, int Column) Locate(string reference)
    {
        int letters = reference.AsSpan().IndexOfAnyInRange('0', '9');
        return letters is >= 1 and <= 3
            ? (int.Parse(reference.AsSpan(letters), CultureInfo.InvariantCulture), reference[..letters].Aggregate(0, (column, letter) => (26 * column) + (letter & 31)) - 1)
            : throw new FormatException($"{Words.Quote(reference)} is not a cell.");
    }

    private void AddRow(Xml.Row row)
    {
        lastRowNumber = (int?)row.RowIndex?.Value ?? lastRowNumber + 1;
        List<Cell> cells = [];
        int column = -1;
        foreach (var cell in row.Elements<Xml.Cell>())
        {
            column = cell.CellReference?.Value is { } reference ? Locate(reference).Column : column + 1;
            if (readCell(cell, lastRowNumber, column) is { IsBlank: false } value)
            {
                cells.AddRange(Enumerable.Repeat(default(Cell), column - cells.Count));
                cells.Add(value);
            }
        }

        if (cells.Count > 0)
        {
            Limits.Cells.Enforce(cellCount += cells.Count, source);
            rows.Add(new Row(lastRowNumber, [.. cells]));
        }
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
