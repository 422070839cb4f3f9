using FjsspNfa.Formats;

namespace FjsspNfa.Cli.Arguments;

/// <summary>The options that say how a shop's tables are read.</summary>
internal static class TableOptions
{
    public static readonly Option<string> Recipe =
        Option.Input("--recipe", "FILE", "Read the tables as a saved recipe says. Other options change it.");

    public static readonly Option<string> OutputRecipe =
        Option.Text("--output-recipe", "FILE", "Save how the tables were read, for --recipe.");

    public static readonly Option<string> Table =
        Option.Input(
            "--table", "FILE", "One more table, such as orders or shifts. Repeatable.") with
        { IsRepeatable = true };

    public static readonly Option<string> Pick =
        Option.Text("--pick", "NAME", "One shop of a file of several, by name or position.");

    /// <summary>The library reads these, since the answers to its questions are made of them.</summary>
    private static readonly Option<string>[] Answers =
    [
        Repeatable("--column", "ROLE=HEADER", "A column's role, such as due=Promised. The role ignore drops it."),
        Option.Text("--layout", "NAME", "The operations' layout: long, wide, flow, pairs, matrices or job-columns."),
        Repeatable("--kind", "KIND=TABLE", "What a table holds, such as closed=Sheet3. The kind ignore drops it."),
        Repeatable("--header-row", "ROW=TABLE", "The row with a table's headers, or 0 if it has none."),
        Repeatable("--turn", "TABLE", "Read a table's rows as its columns."),
        Repeatable("--by-position", "TABLE", "A table's rows name no job, and are the jobs in order."),
        Repeatable("--constant", "ROLE=TEXT", "What every operation has, such as machine=Press."),
        Repeatable("--word", "WORD=MEANING", "What a word in a cell means, such as Rush=5 or Idle=down."),
        Repeatable("--leave-out", "HEADER=TEXT", "Leave out the rows that have a text, such as Status=Done."),
        Option.Text("--zero", "MEANING", "What 0 under a machine means: ineligible or duration."),
        Option.Text("--first", "PART", "What a cell like (5, 2) has first: machine or time."),
        Option.Text("--plan-start", "DATE", "When the plan starts, such as 2027-01-04T06:00. Dates need it."),
        Option.Text("--unit", "UNIT", "The unit of plain numbers and results: second, minute, hour or day."),
        Option.Text("--time-zone", "ZONE", "An IANA zone, such as Europe/Berlin."),
        Option.Text("--date-order", "ORDER", "dmy or mdy, for dates like 04/01/2027."),
        Option.Text("--midnight", "MEANING", "day or instant, for dates that are all at 00:00."),
    ];

    public static Option[] All => [Recipe, Table, .. Answers, Pick];

    public static ReadOptions ToReadOptions(this Invocation line) =>
        new ReadOptions { TablePaths = line.All(Table), Pick = line.Get(Pick) }.With(line.TableFlags());

    /// <summary>Each of the answers that was given, and then its value.</summary>
    public static string[] TableFlags(this Invocation line) =>
        [.. Answers.SelectMany(option => line.All(option).SelectMany(text => new[] { option.Name, text }))];

    private static Option<string> Repeatable(string name, string valueName, string help) =>
        Option.Text(name, valueName, $"{help} Repeatable.") with { IsRepeatable = true };
}
