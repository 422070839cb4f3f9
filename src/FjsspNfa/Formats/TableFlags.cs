using System.Globalization;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>The flags that say how tables are read, for the command line and for the answers to questions.</summary>
internal static class TableFlags
{
    public static ReadOptions Apply(ReadOptions options, string flag, string text) => flag switch
    {
        "--column" =>
            options with { Columns = WithColumn(options.Columns, Split(flag, text, "ROLE=HEADER", "due=Promised")) },
        "--layout" => options with { Layout = Words.ParseKeyword<TableLayout>(text, flag) },
        "--zero" => options with { Zero = Words.ParseKeyword<ZeroMeaning>(text, flag) },
        "--plan-start" => options with { PlanStart = text },
        "--unit" => options with { Unit = Phrase.UnitNamed(text) ?? Words.ParseKeyword<ClockUnit>(text, flag) },
        "--time-zone" => options with { TimeZone = text },
        "--date-order" => options with { DateOrder = Words.ParseKeyword<DateOrder>(text, flag) },
        "--midnight" => options with { Midnight = Words.ParseKeyword<MidnightMeaning>(text, flag) },
        "--decimal-mark" => options with { DecimalMark = DecimalMarkIn(text, flag) },
        "--encoding" => options with { Encoding = TextDecoder.Named(text, flag) },
        "--format" => options with { Format = Words.ParseKeyword<InstanceFormat>(text, flag) },
        "--pick" => options with { Pick = text },
        _ => options with { Edits = Apply(options.Edits, flag, text) },
    };

    public static char DecimalMarkIn(string text, string place) => text switch
    {
        "point" or "." => '.',
        "comma" or "," => ',',
        _ => throw new InputException(place, $"{Words.Quote(text)} is not point or comma."),
    };

    /// <summary>Null for "ignore".</summary>
    public static TableKind? KindIn(string text, string place) =>
        text.Equals("ignore", StringComparison.OrdinalIgnoreCase) ? null : Words.ParseKeyword<TableKind>(text, place);

    private static TableEdits Apply(TableEdits edits, string flag, string text)
    {
        switch (flag)
        {
            case "--turn": return edits with { Turned = edits.Turned.Add(text) };
            case "--by-position": return edits with { ByPosition = edits.ByPosition.Add(text) };
            case "--first":
                return text is "time" or "machine"
                    ? edits with { IsTimeFirst = text == "time" }
                    : throw new InputException(flag, $"{Words.Quote(text)} is not machine or time.");
            case "--word": return edits with { Words = edits.Words.Add(Split(flag, text, "WORD=MEANING", "Rush=5")) };
            case "--leave-out":
                return edits with { LeftOut = edits.LeftOut.Add(Split(flag, text, "HEADER=TEXT", "Status=Done")) };
            case "--kind":
                var (kind, table) = Split(flag, text, "KIND=TABLE", "closed=Sheet3");
                return edits with { Kinds = edits.Kinds.Add((table, KindIn(kind, flag))) };
            case "--header-row":
                var (row, headed) = Split(flag, text, "ROW=TABLE", "3=Orders");
                return int.TryParse(row, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                    ? edits with { HeaderRows = edits.HeaderRows.Add((headed, number)) }
                    : throw new InputException(flag, $"{Words.Quote(row)} is not a row's number, or 0 for none.");
            case "--constant":
                var (target, value) = Split(flag, text, "ROLE=TEXT", "machine=Press");
                int colon = target.LastIndexOf(':');
                var role = ShopRoles.Parse(target[(colon + 1)..], flag);
                return edits with { Constants = edits.Constants.Add((colon < 0 ? null : target[..colon], role, value)) };
            default: throw new InputException(Words.Printable(flag), "this is no flag for reading tables.");
        }
    }

    private static (string, string) Split(string flag, string text, string shape, string example) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } left, { Length: > 0 } right]
            ? (left, right)
            : throw new InputException(flag, $"{Words.Quote(text)} is not {shape}, such as {example}.");

    private static Dictionary<string, string> WithColumn(
        IReadOnlyDictionary<string, string> known, (string Role, string Header) column)
    {
        string role = ShopRoles.Parse(column.Role, "--column").Keyword();
        return known.GetValueOrDefault(column.Header, role) == role
            ? new(known) { [column.Header] = role }
            : throw new InputException("--column", $"{Words.Quote(column.Header)} is given two roles.");
    }
}
