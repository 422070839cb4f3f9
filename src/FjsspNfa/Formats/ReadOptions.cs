using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>How to read a file where its content alone does not tell.</summary>
public sealed record ReadOptions
{
    /// <summary>The instance's format. Null detects it from the content.</summary>
    public InstanceFormat? Format { get; init; }

    /// <summary>How the tables are read. Null has them guessed. The other options then change the recipe.</summary>
    public Recipe? Recipe { get; init; }

    /// <summary>A table of maintenance tasks to add to the instance.</summary>
    public string? MaintenancePath { get; init; }

    /// <summary>More tables of the shop, such as its orders or shifts. Each one's kind is told from its headers.</summary>
    public IReadOnlyList<string> TablePaths { get; init; } = [];

    /// <summary>
    /// The roles of columns by their headers, spelt as for <c>--column</c>: <c>["Promised"] = "due"</c>. The role
    /// <c>ignore</c> drops a column, or the sheet of that name. <c>Orders:Date</c> is a header of one table, and
    /// <c>#3</c> the third column.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The layout of the operations. Null tells it from the tables.</summary>
    public TableLayout? Layout { get; init; }

    /// <summary>What 0 means in a column of a machine. Null means not eligible where no cell is blank.</summary>
    public ZeroMeaning? Zero { get; init; }

    /// <summary>The date and time of time 0, written as in a table. It takes the place of a Settings table's.</summary>
    public string? PlanStart { get; init; }

    /// <summary>The unit of bare numbers, to which all other times are converted.</summary>
    public ClockUnit? Unit { get; init; }

    /// <summary>The IANA time zone of the plan's start.</summary>
    public string? TimeZone { get; init; }

    /// <summary>How to read a date like 04/01/2027. Null needs some date in the tables to settle it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// What the dates of a column mean if all are at 00:00. Null takes them for instants, but for days in a table of
    /// spans in which one would else be empty.
    /// </summary>
    public MidnightMeaning? Midnight { get; init; }

    /// <summary>Which shop to read from a file of several, by its name or its position from 1.</summary>
    public string? Pick { get; init; }

    /// <summary>
    /// The encoding of text without a byte-order mark. Null means UTF-8 or, failing that and with a warning, the code
    /// page in which the headers make sense.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The decimal mark in tables, '.' or ','. It is needed only for numbers like 1,250 that could mean two things.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The instance's clock, by which the dates of a schedule are read.</summary>
    public Clock? Clock { get; init; }

    /// <summary>
    /// Accepts a reported step without its predecessors or its machine, and rows about orders that have left the shop.
    /// Only replanning takes such an instance.
    /// </summary>
    public bool IsForReplanning { get; init; }

    /// <summary>One more order, as for a promise.</summary>
    public NewOrder? NewOrder { get; init; }

    /// <summary>Receives a sentence for everything that was ignored or had to be assumed.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>
    /// Turns a workbook into tables. FjsspNfa.Reports supplies it, which keeps the Excel packages out of the library.
    /// </summary>
    internal Func<InputFile, ReadOptions, IReadOnlyList<Table>>? OpenWorkbook { get; init; }

    /// <summary>For a plan of an earlier day, whose numbers may count from another start than today's shop.</summary>
    internal bool PrefersDates { get; init; }

    /// <summary>The present as the user typed it. Running work in a Progress table ends no earlier.</summary>
    internal string? TypedNow { get; init; }

    internal TableEdits Edits { get; init; } = new();

    /// <summary>
    /// These options with more flags for tables, such as a <see cref="Choice"/>'s: each flag, then its value.
    /// </summary>
    /// <exception cref="InputException">A flag is not one for tables, or its value is wrong.</exception>
    public ReadOptions With(params IEnumerable<string> flags) => flags.Chunk(2).Aggregate(this, (options, pair) =>
        pair is [var flag, var text]
            ? TableFlags.Apply(options, flag, text)
            : throw new InputException(Words.Printable(pair[0]), "it needs a value."));

    /// <summary>The role that the user gave to a column. The longest of several names for it is the closest.</summary>
    internal Role? RoleOf(string table, string header, int column) =>
        Columns.Count > 0
        && Columns.Keys.Where(key => TableEdits.Names(key, table, header, column)).MaxBy(key => key.Length) is { } named
            ? ShopRoles.Parse(Columns[named], "--column")
            : null;
}

/// <summary>The shapes in which a table may give the operations.</summary>
public enum TableLayout
{
    /// <summary>A row for each operation and machine.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is the usual name of this shape of table.")]
    Long,

    /// <summary>A row for each operation, and a column for each machine.</summary>
    Wide,

    /// <summary>A row for each job, and a column for each stage, visited from left to right.</summary>
    Flow,

    /// <summary>A row for each job, with a machine and then a time for each step.</summary>
    Pairs,

    /// <summary>One table of machines by job and step, and one of times.</summary>
    Matrices,

    /// <summary>A column of machines and one of times for each job, and a row for each step.</summary>
    JobColumns,
}

/// <summary>What 0 means in a column of a machine.</summary>
public enum ZeroMeaning
{
    /// <summary>The machine cannot do the operation.</summary>
    Ineligible,

    /// <summary>The operation takes no time there.</summary>
    Duration,
}

/// <summary>What a date means whose time is shown as 00:00.</summary>
public enum MidnightMeaning
{
    /// <summary>The instant at which that day begins.</summary>
    Instant,

    /// <summary>The whole day, as if it had no time.</summary>
    Day,
}

/// <summary>The order of the parts of a local date.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,
}

/// <summary>The formats in which instances are read.</summary>
public enum InstanceFormat
{
    /// <summary>The native format.</summary>
    Json,

    /// <summary>The flexible job-shop text format, with or without maintenance lines or setup matrices.</summary>
    Fjs,

    /// <summary>The classic job-shop text format of JSPLIB.</summary>
    Jobshop,

    /// <summary>A planner's table, in any <see cref="TableLayout"/>.</summary>
    Csv,

    /// <summary>The same tables in a workbook. The package FjsspNfa.Reports reads these.</summary>
    Xlsx,

    /// <summary>The text format of Birgin et al. for operations in a precedence graph.</summary>
    Dag,

    /// <summary>The text format of Hutter et al. for flexible job shops with workers.</summary>
    Fjsw,
}
