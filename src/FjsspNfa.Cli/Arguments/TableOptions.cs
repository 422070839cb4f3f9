using FjsspNfa.Formats;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Arguments;

/// <summary>The options that settle a doubt about a shop's tables.</summary>
internal static class TableOptions
{
    public static readonly Option<string> Table =
        Option.Input(
            "--table", "FILE", "One more table, such as orders or shifts. Repeatable.") with
        { IsRepeatable = true };

    private static readonly Option<(string Header, string Role)> Column = new(
        "--column", "ROLE=HEADER", ParseColumn,
            "A column's role, such as due=Promised. The role ignore drops it. Repeatable.")
    {
        IsRepeatable = true,
    };

    private static readonly Option<TableLayout?> Layout =
        new("--layout", "NAME", Values.Keyword<TableLayout>,
            "The operations' layout: long, wide, flow, pairs or matrices.");

    private static readonly Option<ZeroMeaning?> Zero =
        new("--zero", "MEANING", Values.Keyword<ZeroMeaning>, "What 0 under a machine means: ineligible or duration.");

    private static readonly Option<string> PlanStart =
        Option.Text("--plan-start", "DATE", "When the plan starts, such as 2027-01-04T06:00. Dates need it.");

    private static readonly Option<ClockUnit?> Unit =
        new("--unit", "UNIT", ParseUnit, "The unit of plain numbers and results: second, minute, hour or day.");

    private static readonly Option<string> TimeZone = Option.Text(
        "--time-zone", "ZONE", "An IANA zone, such as Europe/Berlin.");

    private static readonly Option<DateOrder?> Order =
        new("--date-order", "ORDER", Values.Keyword<DateOrder>, "dmy or mdy, for dates like 04/01/2027.");

    private static readonly Option<MidnightMeaning?> Midnight =
        new("--midnight", "MEANING", Values.Keyword<MidnightMeaning>, "day or instant, for dates that are all at 00:00.");

    private static readonly Option<string> Pick = Option.Text(
        "--pick", "NAME", "One shop of a file of several, by name or position.");

    public static Option[] All => [Table, Column, Layout, Zero, PlanStart, Unit, TimeZone, Order, Midnight, Pick];

    public static ReadOptions ToReadOptions(this Invocation line) => new()
    {
        TablePaths = line.All(Table),
        Columns = line.All(Column).Distinct().GroupBy(column => column.Header).ToDictionary(
            same => same.Key,
            same => same.Count() == 1 ? same.First().Role
                : throw new InputException(Column.Name, $"{Words.Quote(same.Key)} is given two roles.")),
        Layout = line.Get(Layout),
        Zero = line.Get(Zero),
        PlanStart = line.Get(PlanStart),
        Unit = line.Get(Unit),
        TimeZone = line.Get(TimeZone),
        DateOrder = line.Get(Order),
        Midnight = line.Get(Midnight),
        Pick = line.Get(Pick),
    };

    private static (string, string) ParseColumn(string text, string option) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var role, { Length: > 0 } header]
            ? (header, ShopRoles.Parse(role, option).Keyword())
            : throw new InputException(option, $"{Words.Quote(text)} is not ROLE=HEADER, such as due=Promised.");

    private static ClockUnit? ParseUnit(string text, string option) =>
        Formats.Headers.Phrase.UnitNamed(text) ?? Words.ParseKeyword<ClockUnit>(text, option);
}
