using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>The clock as a Settings table gives it: in rows of a name and a value, or in one row under headers.</summary>
internal sealed class Settings
{
    private const int MostRows = 50;
    private const Concept Beside = Concept.Plan | Concept.Date | Concept.Time | Concept.Filler;

    private readonly Dictionary<Concept, Field> values = [];

    public Field? Start => this[Concept.Start];

    public Field? Now => this[Concept.Now];

    public Field? Zone => this[Concept.Zone];

    public ClockUnit? Unit => this[Concept.Unit] is not { } unit ? null
        : Phrase.UnitNamed(unit.Cell.Text) ?? throw unit.Error($"{unit.Quoted} is not seconds, minutes, hours or days.");

    private Field? this[Concept setting] => values.TryGetValue(setting, out var value) ? value : null;

    /// <summary>
    /// "Start" and "Unit" may be any table's words, so they need the table's name or a surer setting beside them.
    /// </summary>
    public static bool Recognises(Table table)
    {
        List<Phrase> names = table.Rows.Count > MostRows ? [] : [.. NamesIn(table).Select(each => new Phrase(each.Text))];
        return names.Exists(name => SettingOf(name) is { } setting && (new Phrase(table.Title).Has(Concept.Settings)
            || (setting == Concept.Start && name.Has(Concept.Plan)
                && (IsAcross(table) || table.Rows.All(row => row.FilledCount <= 3)))));
    }

    public TableReading Add(Table source, ReadOptions options)
    {
        bool isAcross = IsAcross(source);
        var table = isAcross ? source.Turned(source.Rows.Count - 2) : source;

        // The first row may be a setting already, so the header is one of our own.
        int first = table.Rows.Min(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank));
        var headed = new HeadedTable(
            new Heading(table with { Rows = [new Row(0, []), .. table.Rows] }, 0, options), new Dictionary<Role, int>());
        List<ColumnReading> used = [];
        foreach (var name in table.Rows.Select(row => headed.At(row, first)))
        {
            var value = headed.At(name.Row, first + 1);
            if (SettingOf(new Phrase(name.Cell.Text)) is not { } setting)
            {
                WarnOfUnknown(name, isTop: !isAcross && used.Count == 0);
            }
            else if (!value.IsBlank)
            {
                values[setting] = !values.TryGetValue(setting, out var earlier) || earlier.Cell == value.Cell ? value
                    : throw value.Error($"{name.Quoted} is set already, in {earlier.Place}.");
                string role =
                    setting switch { Concept.Start => "plan-start", Concept.Zone => "time-zone", _ => setting.Keyword() };
                used.Add(new() { Place = table.NameOf(name.Row), Header = name.Cell.Text, Role = role });
            }
        }

        return new() { Source = source.Source, Kind = TableKind.Settings, Rows = used.Count, Columns = used };
    }

    private static void WarnOfUnknown(Field name, bool isTop)
    {
        bool isHeader = isTop
            && (name.Row.FilledCount == 1 || new Phrase(name.Cell.Text).Has(Concept.Settings | Concept.Name | Concept.Id)
            || new Phrase(name.Row[name.Column + 1].Text).Has(Concept.Other));
        if (!isHeader)
        {
            name.Warn($"{name.Quoted} is not Plan start, Unit, Time zone or Now, and is ignored.");
        }
    }

    private static bool IsAcross(Table table) => table.Rows is [.., var names, var last]
        && names.Cells.Count(cell => SettingOf(new Phrase(cell.Text)) is not null) >= Math.Max(1, names.FilledCount - 1)
        && !Array.Exists(last.Cells, cell => SettingOf(new Phrase(cell.Text)) is not null) && table.Rows.Count <= 3
        && !Array.Exists(names.Cells, cell => CellDates.LooksLikeDate(cell) || Phrase.UnitNamed(cell.Text) is not null);

    private static IEnumerable<Cell> NamesIn(Table table) =>
        IsAcross(table) ? table.Rows[^2].Cells : table.Rows.Select(row => Array.Find(row.Cells, cell => !cell.IsBlank));

    private static Concept? SettingOf(Phrase name) =>
        Array.Find([Concept.Start, Concept.Unit, Concept.Zone, Concept.Now], setting =>
            name.Has(setting) && name.IsOnly(setting | Beside))
            is not Concept.None and var found ? found : null;
}
