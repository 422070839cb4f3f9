using System.Text.RegularExpressions;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads numbers typed with either decimal mark, and refuses those that could mean two things.</summary>
internal sealed partial class CellNumbers(
    Table table, Row header, IReadOnlyList<Row> rows, Func<int, bool> isTimeColumn, ReadOptions options)
{
    /// <summary>A workbook counts days from 1900, for dates and for lengths of time alike.</summary>
    public const int EarliestLikelyDate = 10_000;

    private readonly Lazy<char[]> marksInUse = new(() =>
        [.. rows.SelectMany(row => row.Cells.Where((cell, column) => cell.Kind == CellKind.Text && isTimeColumn(column))).Select(cell => PlainMark(cell.Text)).OfType<char>().Distinct()]);

    private bool hasWarned;

    public static bool LooksLikeNumber(Cell cell) => cell.Kind == CellKind.Number || (cell.Kind == CellKind.Text && Digits().IsMatch(cell.Text));

    /// <summary>A length of time that is not a plain number, such as 3:00, 1h30 or 45 min.</summary>
    public static bool LooksLikeDuration(Cell cell) => cell.Kind == CellKind.Date
        ? !Numbers.TryParse(cell.Text, out decimal days) ? ClockOrUnit().IsMatch(cell.Text) : days < EarliestLikelyDate
        : ClockOrUnit().IsMatch(cell.Text);

    /// <summary>How people write "not on this machine".</summary>
    public static bool IsDash(Cell cell) => cell.Text.ToLowerInvariant() is "-" or "--" or "\u2013" or "\u2014" or "\u2212" or "n/a" or "na";

    public decimal Read(Row row, int column)
    {
        var cell = row[column];
        string? invariant = cell.Kind == CellKind.Number ? cell.Text : cell.Kind == CellKind.Text ? ToInvariant(row, column) : null;
        if (Numbers.TryParse(invariant, out decimal value))
        {
            return Numbers.Trim(value);
        }

        throw new InputException(table.PlaceOf(row, column), cell switch
        {
            { IsBlank: true } => "a number is missing.",
            { Kind: CellKind.Broken } => $"the cell holds {cell.Text}.",
            _ when cell.Kind == CellKind.Date || DateOrClock().IsMatch(cell.Text) =>
                $"calendar dates and clock times are not supported, and cell {Table.CellName(row.Number, column)} under"
                + $" {Words.Quote(header[column].Text)} has one. Give plain numbers in one unit, such as hours from the"
                + " start of the plan.",
            _ when double.TryParse(invariant, System.Globalization.CultureInfo.InvariantCulture, out double huge) && Math.Abs(huge) > 1 =>
                $"{Words.Quote(cell.Text)} is too large: {Limits.Time.Complaint}",
            _ => $"{Words.Quote(cell.Text)} is not a number.",
        });
    }

    /// <summary>The decimal mark of a number that can be read only one way.</summary>
    private static char? PlainMark(string text) =>
        text.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var last && Digits().IsMatch(text) && !DecimalOrThousands().IsMatch(text) && text.IndexOf(text[last]) == last
            ? text[last]
            : null;

    private string? ToInvariant(Row row, int column)
    {
        string text = row[column].Text.Replace('\u2212', '-');
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return text;
        }

        char? mark = DecimalOrThousands().IsMatch(text) ? ResolveMark(row, column) : PlainMark(text);
        int at = mark is { } known ? text.LastIndexOf(known) : -1;
        string whole = at < 0 ? text : text[..at];
        whole = Thousands().IsMatch(whole) ? string.Concat(whole.Where(character => character == '-' || char.IsAsciiDigit(character))) : whole;
        return at < 0 ? whole : $"{whole}.{text[(at + 1)..]}";
    }

    /// <summary>For a number like 1,250: the user's word, else the table's other numbers, else the custom for its separator.</summary>
    private char ResolveMark(Row row, int column)
    {
        string text = row[column].Text;
        char written = text[^4];
        char? inUse = marksInUse.Value is [char only] ? only : null;
        if (options.DecimalMark is null && inUse is not null && inUse != written && !hasWarned)
        {
            hasWarned = true;
            options.Warn?.Invoke($"{table.PlaceOf(row, column)}: in {Words.Quote(text)} the '{written}' is read as a thousands separator, since other numbers have '{inUse}' for decimals.");
        }

        return options.DecimalMark ?? inUse ?? (table.UsualDecimalMark == written ? written : throw new InputException(
            table.PlaceOf(row, column),
            $"{Words.Quote(text)} could have decimals or a thousands separator. Give --decimal-mark point or --decimal-mark comma."));
    }

    [GeneratedRegex(@"^[-+]?[.,]?[0-9][0-9.,' \u00A0\u202F\u2019]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex DecimalOrThousands();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,' \u00A0\u202F\u2019])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Thousands();

    [GeneratedRegex(
        @"^([0-9]+:[0-9]{2}|PT[0-9]|[0-9][0-9.,]*\s*(h|hrs?|hours?|std|m|mins?|minute[ns]?|s|secs?|seconds?|d|days?)(?!\p{L}))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ClockOrUnit();

    [GeneratedRegex(@"[0-9][-/.][0-9]{1,2}[-/.][0-9]|[0-9]:[0-9]{2}|^[0-9]{1,2}[- ][A-Za-z]{3}[- ][0-9]")]
    private static partial Regex DateOrClock();
}
