using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Shops;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing;

/// <summary>Settles a shop's unit and the order of its dates from all of its times, and asks for its start.</summary>
internal sealed class ClockGuess(ShopTables tables, Instance? basis)
{
    /// <summary>For shifts without any date, where only the day of the week matters.</summary>
    private const string SomeMonday = "2024-01-01";

    private readonly Settings settings = new(tables.Recipe, tables[TableKind.Settings]);
    private readonly Dictionary<ClockUnit, Field> stated = [];
    private readonly Dictionary<string, Field> dates = [];

    /// <summary>The first of each column. The machines of a wide table count as one.</summary>
    private readonly OrderedDictionary<(HeadedTable, int), Field> bare = [], clocks = [];

    private Field? firstWithUnit;
    private Field? firstWeekly;

    public Recipe Complete()
    {
        tables.All.ToList().ForEach(Survey);
        var cellDates = new CellDates(tables.Recipe.DateOrder, dates.Keys.Append(settings.Start ?? ""));
        var recipe = tables.Recipe with { DateOrder = cellDates.Order };
        if (cellDates.Order is null)
        {
            dates.Values.ToList().ForEach(date => cellDates.Read(date));
        }

        if (basis?.Clock is not null)
        {
            return recipe;
        }

        var dated = dates.Count > 0 ? dates.Values.First() : firstWeekly;
        return settings.Start is null && dated is { } field ? throw AskForStart(field, cellDates)
            : settings.Unit is null ? recipe with { Unit = InferUnit(dated) }
            : recipe;
    }

    /// <summary>The times in a cell that may list several, or have machines beside them.</summary>
    private static IEnumerable<Field> TimesIn(Field field)
    {
        string text = field.Cell.Text;
        if (field.Rule!.Role == Role.Route)
        {
            return RouteCells.ItemsIn(text) is null ? [] : RouteCells.PairsIn(field).Select(pair => pair.Time);
        }

        static string[] Parts(string step) => RouteCells.IsTime(step) ? [step] : CellLists.Split(step);
        bool isOne = field.Cell.Kind != CellKind.Text || RouteCells.IsTime(text) || !field.Table.Rule.HoldsSteps;
        return isOne ? [field] : CellLists.StepsIn(text).SelectMany(Parts).Select(field.Part);
    }

    private static void WarnOfBare(ClockUnit? unit, IEnumerable<Field> fields)
    {
        foreach (var field in fields.Take(1))
        {
            field.Warn(
                $"plain numbers such as {field.Quoted} are read as {unit?.Keyword()}s. If they are not, give --unit.");
        }
    }

    private void Survey(HeadedTable table)
    {
        bool isWeekly = table.Has(Role.Days) && table.Rule.Kind != TableKind.Maintenance;
        firstWeekly ??= table.Rows.Where(row => table.At(row, isWeekly ? Role.Start : Role.Days).HasValue)
            .Take(table.Has(Role.Days) ? 1 : 0).Select(row => (Field?)table.At(row, Role.Days)).FirstOrDefault();
        firstWithUnit ??= table.Rule.Constants.Where(each => each.Key.IsLength() && CellLengths.HasUnit(each.Value))
            .Select(each => (Field?)table.At(table.Header, each.Key)).FirstOrDefault();
        foreach (int column in Enumerable.Range(0, table.Width))
        {
            var role = table.RoleOf(column) ?? Role.Ignore;
            bool isTimeOfDay = role is Role.Start or Role.End && (isWeekly || table.Has(Role.Date));
            if (role.IsLength() || (role == Role.Route && !table.HasAny(ShopRoles.Times)))
            {
                NoteLengths(table, column);
            }
            else if (role == Role.Date || (role.IsPoint() && !isTimeOfDay))
            {
                NotePoints(table, column, isWeekly);
            }
        }
    }

    /// <summary>A job's due date stands on each of its rows, and is noted once.</summary>
    private void NotePoints(HeadedTable table, int column, bool isWeekly)
    {
        Cell? noted = null;
        foreach (var row in table.Rows)
        {
            if (row[column] != noted && table.At(row, column) is { HasValue: true } field
                && (isWeekly || !field[Role.Days].HasValue))
            {
                Note(field, isPoint: true);
                noted = table.Has(Role.Unit) ? null : field.Cell;
            }
        }
    }

    private void NoteLengths(HeadedTable table, int column)
    {
        // Most cells only say again what the one above said. A time per piece counts only where no duration stands.
        bool hasSeenPlain = false;
        bool mayYield = table.RoleOf(column) is Role.PerPiece or Role.Rate && table.RuleOf(column)!.Position is null;
        foreach (var row in table.Rows)
        {
            var cell = row[column];
            if (cell.IsBlank || (hasSeenPlain && CellNumbers.IsDigits(cell)))
            {
                continue;
            }

            var field = table.At(row, column);
            if (field.HasValue && !(mayYield && Alternatives.TimeIn(field).Column != column))
            {
                hasSeenPlain |= CellNumbers.IsDigits(cell) && cell.Text != "0" && !table.Has(Role.Unit);
                TimesIn(field).ToList().ForEach(time => Note(time, isPoint: false));
            }
        }
    }

    private void Note(Field field, bool isPoint)
    {
        var column = (field.Table, field.Rule!.Role == Role.Stage ? -1 : field.Column);
        if (isPoint && (dates.ContainsKey(field.Cell.Text) || CellDates.IsDate(field)))
        {
            dates.TryAdd(field.Cell.Text, field);
        }
        else if (CellNumbers.LooksLikeNumber(field.Cell))
        {
            _ = ShopTimes.UnitOf(field) is { } unit ? stated.TryAdd(unit, field)
                : field.Cell.Text != "0" && bare.TryAdd(column, field);
        }
        else if (!isPoint && (CellLengths.IsClock(field.Cell) || (column.Item2 < 0 && CellLengths.HasUnit(field.Cell))))
        {
            clocks.TryAdd(column, field);
        }
        else if (CellLengths.HasUnit(field.Cell)
            || (field.Rule.Role == Role.Every && Repeats.DaysIn(field.Meant.Cell.Text) is not null))
        {
            firstWithUnit ??= field;
        }
    }

    private InputException AskForStart(Field field, CellDates cellDates)
    {
        var earliest = dates.Values.Select(cellDates.Read).Where(date => !date.IsPlaceholder)
            .OrderBy(date => date.Local).ToList();
        var start = earliest is [var first, ..]
            ? new Answer($"It starts on {first.DayText}, the earliest date in the tables", "--plan-start", first.DayText)
            : new Answer("It starts on a Monday, and the date does not matter", "--plan-start", SomeMonday);
        return field.Error(
            $"{(dates.Count == 0 ? "shifts" : $"{field.Quoted} is a date, and dates")} need the start of the plan. Give"
            + " --plan-start DATE, or a Settings table with a row Plan start.",
            start);
    }

    private ClockUnit? InferUnit(Field? dated)
    {
        bool hasUnitsInCells = clocks.Count > 0 || firstWithUnit is not null;
        if (dated is null && !hasUnitsInCells && stated.Count < 2)
        {
            var unit = stated.Count == 0 ? (ClockUnit?)null : stated.Keys.First();
            WarnOfBare(unit, bare.Values.Where(field => field.Rule!.Role is not (Role.Due or Role.Release or Role.Deadline)
                && stated.Values.Any(other => other.Table == field.Table)));
            return unit;
        }

        if (clocks.FirstOrDefault(clock => bare.ContainsKey(clock.Key)) is { Value: { Table: not null } beside } found)
        {
            throw beside.Error(
                $"cell {Table.CellName(beside.Row.Number, beside.Column)} under {Words.Quote(beside.Header)} has"
                + $" {beside.Quoted}, and clock times or units stand beside plain numbers without one, such as"
                + $" {bare[found.Key].Quoted}.",
                ShopTimes.UnitAnswers);
        }

        bool isSure = stated.Keys.All(unit => unit == ClockUnit.Minute) && (stated.Count > 0 || hasUnitsInCells);
        if (basis is not null || (bare.Count > 0 && !isSure))
        {
            var field = bare.Count > 0 ? bare.GetAt(0).Value
                : dated ?? firstWithUnit ?? stated.Values.Concat(clocks.Values).First();
            throw field.Error(
                "there are dates or units, and also plain numbers whose unit nothing states.", ShopTimes.UnitAnswers);
        }

        WarnOfBare(ClockUnit.Minute, bare.Values);
        return ClockUnit.Minute;
    }
}
