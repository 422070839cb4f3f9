using System.Globalization;
using System.Text.RegularExpressions;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads a table's dates: date cells, ISO text, and the local text that a spreadsheet saves in their place.</summary>
internal sealed partial class CellDates(HeadedTable table, Dates dates)
{
    private const double LastSerialDay = 2_958_000;

    private static readonly string[] TimeShapes = ["H:mm", "H:mm:ss", "H:mm:ss.FFF", "h:mm tt", "h:mm:ss tt"];

    /// <summary>Whether some date of the table can only have its day first, and whether some can only have its month first.</summary>
    private readonly Lazy<(bool DayFirst, bool MonthFirst)> evidence = new(() =>
    {
        var local = table.Rows.SelectMany(row => row.Cells).Select(cell => Local().Match(cell.Text)).Where(match => match.Success).ToList();
        return (local.Exists(match => match.Groups["mark"].Value == "." || NumberIn(match, "first") > 12), local.Exists(match => NumberIn(match, "second") > 12));
    });

    /// <summary>A date, or else a plain number.</summary>
    public decimal Read(Row row, int column)
    {
        var cell = row[column];
        if (cell.Kind != CellKind.Date && (cell.Kind != CellKind.Text || Numbers.TryParse(cell.Text.Replace(',', '.'), out _) || cell.IsBlank))
        {
            return table.Number(row, column);
        }

        var date = IsoDate.Parse(cell.Text) ?? (cell.Kind == CellKind.Date ? OfSerial(cell.Text) : OfLocalText(row, column))
            ?? throw table.Error(row, column, $"{Words.Quote(cell.Text)} is not a date and time, {IsoDate.Example}.");
        return dates.TimeOf(date, DayEdge.Start, () => table.Table.PlaceOf(row, column));
    }

    private static IsoDate? OfSerial(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double days) && days is >= 1 and <= LastSerialDay
            ? new IsoDate(DateTime.FromOADate(days))
            : null;

    private static int NumberIn(Match match, string part) => int.Parse(match.Groups[part].Value, CultureInfo.InvariantCulture);

    private IsoDate? OfLocalText(Row row, int column)
    {
        string text = row[column].Text;
        if (YearFirst().Match(text) is { Success: true } plain)
        {
            return Assemble(plain, "second", "first");
        }

        return Local().Match(text) is not { Success: true } match ? null : evidence.Value switch
        {
            (true, false) => Assemble(match, "first", "second"),
            (false, true) => Assemble(match, "second", "first"),
            _ when NumberIn(match, "first") == NumberIn(match, "second") => Assemble(match, "first", "second"),
            _ => throw table.Error(
                row, column,
                $"{Words.Quote(text)} could have its day or its month first, and the other dates do not tell."
                + " Write dates like 2027-01-04 06:00, or save the file as .xlsx."),
        };
    }

    private static IsoDate? Assemble(Match match, string day, string month)
    {
        int year = NumberIn(match, "year");
        var time = TimeOnly.MinValue;
        bool hasTime = match.Groups["time"].Success;
        return (!hasTime || TimeOnly.TryParseExact(match.Groups["time"].Value, TimeShapes, CultureInfo.InvariantCulture, 0, out time))
            && IsoDate.Parse($"{(year < 100 ? 2000 + year : year):0000}-{NumberIn(match, month):00}-{NumberIn(match, day):00}") is { } date
            ? new IsoDate(date.Local + time.ToTimeSpan(), IsDateAlone: !hasTime)
            : null;
    }

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})(?<mark>[-/.])(?<second>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})(,? +(?<time>.+))?$")]
    private static partial Regex Local();

    [GeneratedRegex(@"^(?<year>[0-9]{4})[-/.](?<first>[0-9]{1,2})[-/.](?<second>[0-9]{1,2})( +(?<time>.+))?$")]
    private static partial Regex YearFirst();
}
