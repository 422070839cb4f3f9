using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Support;

/// <summary>Makes a random shop and writes it as some planner might, without the product's own writer.</summary>
internal sealed partial class PlannersTables
{
    private static readonly DateTime Start = new(2027, 1, 4, 6, 0, 0);

    private readonly Random random;
    private readonly Language language;
    private readonly Dictionary<Say, string> words;
    private readonly string separator;
    private readonly string? dateShape;
    private readonly TimeStyle timeStyle;
    private readonly bool isWorkbook;
    private readonly string[] machines;
    private readonly List<(string Name, List<object?[]> Rows)> tables = [];

    public PlannersTables(int seed)
    {
        random = new Random(seed);
        Style = Enum.GetValues<TableStyle>()[seed % Enum.GetValues<TableStyle>().Length];
        language = Pick(Language.All);
        words = Enum.GetValues<Say>().ToDictionary(what => what, what => Pick(language.Choices(what)));
        (separator, isWorkbook) = (Pick([",", ";", "\t", "|"]), random.Next(6) == 0);
        dateShape = Pick(
            [null, null, "yyyy-MM-dd", "dd/MM/yyyy", "M/d/yy", "dd.MM.yyyy", "yyyy/M/d", $"d '{words[Say.January]}' yyyy"]);
        timeStyle = Pick(Enum.GetValues<TimeStyle>()[(dateShape is null ? 0 : 1)..]);
        machines = random.Next(2) == 0 ? language.Machines : ["M1", "M2", "M3", "M4"];
        Jobs = [.. Enumerable.Range(1, random.Next(2, 6)).Select(MakeJob)];
        WriteTables();
        Machines = random.Next(2) == 0 ? [] : WriteRules();
    }

    private enum TimeStyle
    {
        Bare,
        UnitInHeader,
        UnitInCell,
        Clock,
    }

    public TableStyle Style { get; }

    /// <summary>In minutes, if there is a unit.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>With their people and their maintenance. Half of the shops have none.</summary>
    public IReadOnlyList<Machine> Machines { get; }

    /// <summary>What the planner would answer to any question.</summary>
    public ReadOptions Answers => new()
    {
        Layout = Style switch
        {
            TableStyle.Flow => TableLayout.Flow,
            TableStyle.ColumnPairs or TableStyle.Tuples or TableStyle.Route => TableLayout.Pairs,
            _ => null,
        },
        DateOrder = dateShape is ['M', ..] ? DateOrder.Mdy : DateOrder.Dmy,
        DecimalMark = separator == ";" ? ',' : '.',
        Unit = timeStyle == TimeStyle.Bare ? null : ClockUnit.Minute,
    };

    private bool HasAlternatives =>
        Style is TableStyle.Long or TableStyle.Lists or TableStyle.Wide or TableStyle.Linked or TableStyle.Routings;

    /// <summary>The path to read.</summary>
    public string Save(Scratch scratch)
    {
        if (isWorkbook)
        {
            SaveWorkbook(scratch["shop.xlsx"]);
            return scratch["shop.xlsx"];
        }

        var encoding = Pick(
            [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, TextDecoder.Named(language.CodePage.Text(), "")]);
        string ending = Pick(["\n", "\r\n"]);
        foreach (var (name, rows) in tables)
        {
            File.WriteAllText(scratch[$"{name}.csv"], string.Join(
                ending, rows.Select(row => string.Join(separator, row.Select(Quoted)))), encoding);
        }

        return tables is [var only] ? scratch[$"{only.Name}.csv"] : scratch[""];
    }

    public override string ToString() =>
        string.Join(
            '\n', tables.SelectMany(table => table.Rows.Take(3)).Select(row => string.Join(separator, row.Select(Quoted))));

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private Job MakeJob(int number)
    {
        decimal Duration() => random.Next(1, 200) / (timeStyle == TimeStyle.Clock || Style == TableStyle.Lists ? 1m : 2m);
        IEnumerable<string> Shuffled() => machines.OrderBy(_ => random.Next());
        var steps = Style == TableStyle.Flow
            ? Shuffled().Take(random.Next(1, 5)).OrderBy(machine => Array.IndexOf(machines, machine))
                .Select(machine => new[] { machine })
            : Enumerable.Range(0, random.Next(1, 5)).Select(_ => Shuffled().Take(HasAlternatives ? random.Next(1, 4) : 1));
        return new Job($"{Pick(["A", "WO-", "J"])}{number}")
        {
            Operations = [.. steps.Select(
                step => new Operation { Durations = step.ToDictionary(machine => machine, _ => Duration()) })],
            Release = random.Next(3) * 30,
            Due = dateShape is null ? random.Next(500) : (random.Next(1, 20) * 1440) - 360,
            Weight = random.Next(1, 4),
        };
    }

    private string Timed(string header) =>
        timeStyle == TimeStyle.UnitInHeader ? $"{header} ({words[Say.Minutes]})" : header;

    private object Time(decimal minutes) => timeStyle switch
    {
        TimeStyle.UnitInCell =>
            minutes % 30 == 0 ? $"{Text(minutes / 60)} {words[Say.Hours]}" : $"{Text(minutes)} {words[Say.Minutes]}",
        TimeStyle.Clock => TimeSpan.FromMinutes((int)minutes),
        _ => minutes,
    };

    private object[] Terms(Job job) => dateShape is null ? [job.Release, job.Due!, job.Weight]
        : [Start.AddMinutes((double)job.Release), DateOnly.FromDateTime(Start.AddMinutes((double)job.Due! - 1)),
            job.Weight];

    private void WriteTables()
    {
        object[] terms = [words[Say.Release], words[Say.Due], words[Say.Weight]];
        var (job, step, machine, time) = (words[Say.Job], words[Say.Step], words[Say.Machine], Timed(words[Say.Duration]));
        var steps = (from each in Jobs
                     from operation in each.Operations.Index()
                     select (Job: each, Number: 10 * (operation.Index + 1), operation.Item.Durations)).ToList();
        var ways = steps.SelectMany(
            each => each.Durations.Select(way => (each.Job, each.Number, Machine: way.Key, Minutes: way.Value))).ToList();
        int[] positions = [.. Enumerable.Range(1, Math.Max(2, Jobs.Max(each => each.Operations.Count)))];
        IEnumerable<object?> Along(Job each, Func<string, decimal, object[]> cells, int width = 1) =>
            positions.SelectMany(position =>
            each.Operations.ElementAtOrDefault(position - 1)?.Durations.Single() is { } way
                ? cells(way.Key, way.Value)
                : new object?[width]);
        IEnumerable<object?> Across(IEnumerable<KeyValuePair<string, decimal>> durations) =>
            machines.Select(id => durations.Where(way => way.Key == id).Select(way => Time(way.Value)).FirstOrDefault());
        void ByJob(string name, IEnumerable<object> header, Func<Job, IEnumerable<object?>> cells) =>
            Add(name, [job, .. header, .. terms], Jobs.Select(
                each => (object?[])[each.Id, .. cells(each), .. Terms(each)]));

        switch (Style)
        {
            case TableStyle.Long:
                Add("shop", [machine, job, step, time, .. terms], ways.Select(
                    way => (object?[])[way.Machine, way.Job.Id, way.Number, Time(way.Minutes), .. Terms(way.Job)]));
                break;
            case TableStyle.Rows:
                Add("shop", [job, machine, time, .. terms], ways.Select(
                    way => (object?[])[way.Job.Id, way.Machine, Time(way.Minutes), .. Terms(way.Job)]));
                break;
            case TableStyle.Lists:
                Add("shop", [job, step, machine, time, .. terms], steps.Select(each => (object?[])[
                    each.Job.Id, each.Number, string.Join('|', each.Durations.Keys), string.Join(
                        '|', each.Durations.Values.Select(way => Text(Time(way)))), .. Terms(each.Job)]));
                break;
            case TableStyle.Wide:
                Add("shop", [job, step, .. machines, .. terms], steps.Select(
                    each => (object?[])[each.Job.Id, each.Number, .. Across(each.Durations), .. Terms(each.Job)]));
                break;
            case TableStyle.Flow:
                ByJob("shop", machines, each => Across(each.Operations.SelectMany(operation => operation.Durations)));
                break;
            case TableStyle.ColumnPairs:
                ByJob("shop", positions.SelectMany(
                    at => new[] { $"{machine} {at}", Timed($"{words[Say.Duration]} {at}") }), each =>
                        Along(each, (id, minutes) => [id, Time(minutes)], width: 2));
                break;
            case TableStyle.Tuples:
                ByJob("shop", positions.Select(at => $"{step} {at}"), each =>
                    Along(each, (id, minutes) => [$"({id}; {Text(Time(minutes))})"]));
                break;
            case TableStyle.Route:
                ByJob("shop", [words[Say.Route]], each =>
                    [string.Join(" -> ", Along(each, (id, minutes) => [$"{id}[{Text(Time(minutes))}]"]).OfType<string>())]);
                break;
            case TableStyle.Matrices:
                ByJob("first", positions.Select(at => $"{step} {at}"), each =>
                    Along(each, (_, minutes) => [Time(minutes)]));
                Add("second", [job, .. positions.Select(at => $"{step} {at}")], Jobs.Select(
                    each => (object?[])[each.Id, .. Along(each, (id, _) => [id])]));
                break;
            case TableStyle.Linked:
                ByJob("first", [], _ => []);
                Add("second", [job, "op_id", "op_seq"], steps.Select(
                    each => new object[] { each.Job.Id, $"{each.Job.Id}-{99 - each.Number}", each.Number }));
                Add("third", ["op_id", machine, time], ways.Select(
                    way => new[] { $"{way.Job.Id}-{99 - way.Number}", way.Machine, Time(way.Minutes) }));
                break;
            default:
                ByJob("first", [words[Say.Product], words[Say.Quantity]], each =>
                    [$"P{each.Id}", timeStyle == TimeStyle.Clock ? 1 : 2]);
                Add("second", [words[Say.Product], step, machine, Timed(words[Say.PerPiece])], ways.Select(
                    way => new[] { $"P{way.Job.Id}", way.Number, way.Machine, Time(way.Minutes / (timeStyle == TimeStyle.Clock ? 1 : 2)) }));
                break;
        }

        tables.AddRange(dateShape is null ? [] : [("fourth", [[words[Say.PlanStart], Start]])]);
    }

    private void Add(string name, object?[] header, IEnumerable<object?[]> rows) => tables.Add((name, [header, .. rows]));

    private string Text(object? value) => value switch
    {
        decimal number => number.Text().Replace('.', separator == ";" ? ',' : '.'),
        TimeSpan length => $"{(int)length.TotalHours}:{length.Minutes:00}",
        DateOnly day => day.ToString(dateShape, CultureInfo.InvariantCulture),
        DateTime time =>
            time.ToString($"{dateShape} {(dateShape is ['M', ..] ? "h:mm tt" : "HH:mm")}", CultureInfo.InvariantCulture),
        _ => $"{value}",
    };

    private string Quoted(object? value) =>
        Text(value) is var text && text.Contains(separator, StringComparison.Ordinal) ? $"\"{text}\"" : text;

    private void SaveWorkbook(string path)
    {
        using var book = new XLWorkbook();
        foreach (var (name, rows) in tables)
        {
            var sheet = book.AddWorksheet(name);
            foreach (var (row, column, value) in rows.SelectMany(
                (cells, row) => cells.Select((value, column) => (row, column, value))))
            {
                var cell = sheet.Cell(row + 1, column + 1);
                cell.Value = XLCellValue.FromObject(
                    value is DateOnly day ? day.ToDateTime(default) : value, CultureInfo.InvariantCulture);
                if (value is DateTime)
                {
                    // Otherwise a time at midnight would be shown as a day.
                    cell.Style.NumberFormat.Format = "yyyy-mm-dd hh:mm";
                }
            }
        }

        book.SaveAs(path);
    }
}

internal enum TableStyle
{
    Long,

    /// <summary>Long, without an operation column.</summary>
    Rows,
    Lists,
    Wide,
    Flow,
    ColumnPairs,
    Tuples,
    Route,
    Matrices,
    Linked,
    Routings,
}
