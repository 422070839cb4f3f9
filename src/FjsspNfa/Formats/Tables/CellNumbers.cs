using System.Globalization;
using System.Text.RegularExpressions;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads numbers typed with either decimal mark, and refuses those that could mean two things.</summary>
internal sealed partial class CellNumbers(HeadedTable table)
{
    private readonly Lazy<char[]> marksInUse = new(() =>
    {
        int[] columns = [.. Enumerable.Range(0, table.Width).Where(table.IsTimeColumn)];
        return [.. table.Rows.SelectMany(row => columns.Select(column => row[column]))
            .Where(cell => cell.Kind == CellKind.Text).Select(cell => PlainMark(cell.Text)).OfType<char>().Distinct()];
    });

    private bool hasWarned;

    public static bool LooksLikeNumber(Cell cell) =>
        cell.Kind == CellKind.Number || (cell.Kind == CellKind.Text && (IsDigits(cell) || Digits().IsMatch(cell.Text)));

    public static bool IsDigits(Cell cell) => !cell.IsBlank && !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>How people write "not on this machine".</summary>
    public static bool IsDash(Cell cell) => cell.Text is [< '0' or > '9', ..] and { Length: <= 3 }
        && cell.Text.ToLowerInvariant() is "-" or "--" or "\u2013" or "\u2014" or "\u2212" or "n/a" or "na";

    public decimal Read(Field field)
    {
        var cell = field.Cell;
        if (cell.Kind is CellKind.Text or CellKind.Number
            && int.TryParse(cell.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int whole))
        {
            return whole;
        }

        string? invariant = cell.Kind == CellKind.Number ? cell.Text : cell.Kind == CellKind.Text
            ? ToInvariant(field)
            : null;
        if (Numbers.TryParse(invariant, out decimal value))
        {
            return Numbers.Trim(value);
        }

        throw field.Error(cell switch
        {
            { IsBlank: true } => "a number is missing.",
            { Kind: CellKind.Broken } => $"the cell holds {cell.Text}.",
            _ when cell.Kind == CellKind.Date || DateOrClock().IsMatch(cell.Text) =>
                $"calendar dates and clock times cannot stand under {Words.Quote(field.Header)}, and cell"
                + $" {Table.CellName(field.Row.Number, field.Column)} shows one. Give a plain number there.",
            _ when double.TryParse(invariant, CultureInfo.InvariantCulture, out double huge) && Math.Abs(huge) > 1 =>
                $"{field.Quoted} is too large: {Limits.Time.Complaint}",
            _ when Range().IsMatch(cell.Text) => $"{field.Quoted} is a range, and a plan needs one number. Choose one.",
            _ => $"{field.Quoted} is not a number.",
        });
    }

    /// <summary>The decimal mark of a number that can be read only one way.</summary>
    private static char? PlainMark(string text) =>
        text.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var last && Digits().IsMatch(text) && !DecimalOrThousands().IsMatch(text) && text.IndexOf(text[last]) == last
            ? text[last]
            : null;

    private string? ToInvariant(Field field)
    {
        string text = field.Cell.Text.Replace('\u2212', '-');
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return text;
        }

        char? mark = DecimalOrThousands().IsMatch(text) ? ResolveMark(field) : PlainMark(text);
        int at = mark is { } known ? text.LastIndexOf(known) : -1;
        string whole = at < 0 ? text : text[..at];
        whole = Thousands().IsMatch(whole) ? string.Concat(whole.Where(character => character == '-' || char.IsAsciiDigit(character))) : whole;
        return at < 0 ? whole : $"{whole}.{text[(at + 1)..]}";
    }

    /// <summary>For a number like 1,250: the user's word, else the table's other numbers, else the custom for its separator.</summary>
    private char ResolveMark(Field field)
    {
        char written = field.Cell.Text[^4];
        char? inUse = marksInUse.Value is [char only] ? only : null;
        if (table.Recipe.DecimalMark is null && inUse is not null && inUse != written && !hasWarned)
        {
            hasWarned = true;
            field.Warn(
                $"in {field.Quoted} the '{written}' is read as a thousands separator, since other numbers have"
                + $" '{inUse}' for decimals.");
        }

        return table.Recipe.DecimalMark ?? inUse ?? (table.Table.UsualDecimalMark == written ? written : throw field.Error(
            $"{field.Quoted} could have decimals or a thousands separator.",
            new Answer("Decimals follow a point", "--decimal-mark", "point"),
            new Answer("Decimals follow a comma", "--decimal-mark", "comma")));
    }

    [GeneratedRegex(@"^[-+]?[.,]?[0-9][0-9.,' \u00A0\u202F\u2019]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex DecimalOrThousands();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,' \u00A0\u202F\u2019])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^[0-9.,]+ *(-|\u2013|~|\.\.) *[0-9.,]+$")]
    private static partial Regex Range();

    [GeneratedRegex(@"[0-9][-/.][0-9]{1,2}[-/.][0-9]|[0-9]:[0-9]{2}|^[0-9]{1,2}[- ][A-Za-z]{3}[- ][0-9]")]
    private static partial Regex DateOrClock();
}
