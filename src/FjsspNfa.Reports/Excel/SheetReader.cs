using System.Globalization;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Excel;

internal delegate Cell CellReader(SavedCell cell, int row, int column);

/// <summary>Reads one worksheet's XML.</summary>
internal sealed class SheetReader(PartReader xml, string source, CellReader readCell)
{
    private int rowNumber;

    public SheetRows Rows { get; } = new(source);

    /// <summary>By their numbers.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>From 0, and with both ends.</summary>
    public List<(int First, int Last)> HiddenColumns { get; } = [];

    public bool AsksToRecalculate { get; private set; }

    /// <param name="endRow">The row at which another reader takes over.</param>
    public SheetReader Read(int endRow = int.MaxValue)
    {
        while (rowNumber < endRow && xml.NextElement())
        {
            switch (xml.Name)
            {
                case "row" when (rowNumber = xml["r"] is { } number
                    ? NumberOf(number)
                    : rowNumber + 1) < endRow:
                    ReadRow(); break;
                case "col" when IsHidden("width") && (xml["min"], xml["max"]) is ({ } min, { } max):
                    HiddenColumns.Add((NumberOf(min) - 1, NumberOf(max) - 1));
                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var first, var last]:
                    Rows.Merged.Add((Locate(first), Locate(last)));
                    break;
                case "sheetCalcPr": AsksToRecalculate = xml["fullCalcOnLoad"] is "1" or "true"; break;
            }
        }

        return this;
    }

    private static int NumberOf(ReadOnlySpan<char> text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static (int Row, int Column) Locate(ReadOnlySpan<char> reference)
    {
        int letters = reference.IndexOfAnyInRange('0', '9'), column = 0;
        for (int index = 0; index < letters; index++)
        {
            column = (26 * column) + (reference[index] & 31);
        }

        return letters is >= 1 and <= 3
            ? (NumberOf(reference[letters..]), column - 1)
            : throw new FormatException($"{Words.Quote(reference.ToString())} is not a cell.");
    }

    private bool IsHidden(string size) => xml["hidden"] is "1" or "true" || xml[size] is "0";

    private void ReadRow()
    {
        if (IsHidden("ht"))
        {
            HiddenRows.Add(rowNumber);
        }

        for (int depth = xml.Depth, column = -1; xml.NextChild(depth);)
        {
            if (xml.Name == "c")
            {
                var cell = ReadCell(ref column);
                Rows.Add(column, readCell(cell, rowNumber, column));
            }
        }

        Rows.EndRow(rowNumber);
    }

    /// <summary>A cell without a reference stands in the column after the last.</summary>
    private SavedCell ReadCell(ref int column)
    {
        SavedCell cell = default;
        int depth = xml.Depth;
        for (column++; xml.NextAttribute();)
        {
            switch (xml.Name)
            {
                case "r": column = Locate(xml.ShortValue()).Column; break;
                case "s": cell = cell with { Style = NumberOf(xml.ShortValue()) }; break;
                case "t":
                    cell = cell with { Type = xml.ShortValue() is var type && type is "s" ? "s" : type.ToString() };
                    break;
            }
        }

        while (xml.NextChild(depth))
        {
            switch (xml.Name)
            {
                case "v": cell = cell with { Saved = xml.Text() }; break;
                case "is": cell = cell with { Saved = xml.RichText() }; break;
                case "f":
                    WorkbookLimits.FormulaLength.Enforce(xml.Text().Length, source);
                    cell = cell with { HasFormula = true };
                    break;
            }
        }

        return cell;
    }
}
