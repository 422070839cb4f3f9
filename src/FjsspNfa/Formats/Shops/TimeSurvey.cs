using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Settles a shop's unit and clock from all of its times.</summary>
internal sealed class TimeSurvey(ReadOptions options, Settings settings, Instance? basis)
{
    private const string GiveUnit = "Give --unit minute, hour, second or day for them, or put a unit in each header.";

    private readonly Dictionary<ClockUnit, Field> stated = [];
    private readonly List<string> dateTexts = [];

    /// <summary>The first of each column. The machines of a wide table count as one.</summary>
    private readonly OrderedDictionary<(HeadedTable, int), Field> bare = [], clocks = [];

    private Field plainColumn;
    private Field? firstWithUnit;
    private Field? firstDate;

    public void Note(Field field, bool isPoint)
    {
        // Most cells only say again what the one above said.
        if (!field.HasValue
            || (plainColumn.Table == field.Table && plainColumn.Column == field.Column && CellNumbers.IsDigits(field.Cell)))
        {
            return;
        }

        var column = (field.Table, field.Table.RoleOf(field.Column) == Role.Stage ? -1 : field.Column);
        if (isPoint && ShopTimes.IsDate(field))
        {
            firstDate ??= field;
            dateTexts.Add(field.Cell.Text);
        }
        else if (CellNumbers.LooksLikeNumber(field.Cell))
        {
            NoteNumber(field, column, isPoint);
        }
        else if (!isPoint && (CellLengths.IsClock(field.Cell) || (column.Item2 < 0 && CellLengths.HasUnit(field.Cell))))
        {
            clocks.TryAdd(column, field);
        }
        else if (CellLengths.HasUnit(field.Cell))
        {
            firstWithUnit ??= field;
        }
    }

    /// <param name="shifts">A cell of a table of shifts, which need a clock as dates do.</param>
    public ShopTimes Settle(Field? shifts)
    {
        if (basis?.Clock is { } own)
        {
            RefuseSecondClock(own.Unit);
            return new ShopTimes(own.Unit, new Dates(own), new CellDates(options.DateOrder, dateTexts));
        }

        string? start = options.PlanStart ?? settings.Start?.Cell.Text;
        var cellDates = new CellDates(options.DateOrder, dateTexts.Append(start ?? ""));
        if (start is null && (firstDate ?? shifts) is { } dated)
        {
            throw dated.Error(
                $"{(firstDate is null ? "shifts" : $"{dated.Quoted} is a date, and dates")} need the start of the"
                + " plan. Give --plan-start DATE, or a Settings table with a row Plan start.");
        }

        var unit = options.Unit ?? settings.Unit ?? InferUnit(needsMinutes: (firstDate ?? shifts) is not null);
        var dates = start is not null ? ClockFrom(start, unit, cellDates)
            : (options.TimeZone ?? settings.Zone?.Cell.Text) is null ? null
            : throw new InputException(settings.Zone?.Place ?? "--time-zone", "a time zone needs --plan-start DATE.");
        return new ShopTimes(unit, dates, cellDates);
    }

    private void NoteNumber(Field field, (HeadedTable, int) column, bool isPoint)
    {
        if (ShopTimes.UnitOf(field) is { } unit)
        {
            stated.TryAdd(unit, field);
        }
        else if (field.Cell.Text != "0")
        {
            bare.TryAdd(column, field);
        }

        plainColumn = isPoint || field.Table.Has(Role.Unit) || field.Cell.Text == "0" ? default : field;
    }

    private ClockUnit? InferUnit(bool needsMinutes)
    {
        bool hasUnitsInCells = clocks.Count > 0 || firstWithUnit is not null;
        if (!needsMinutes && !hasUnitsInCells && stated.Count < 2)
        {
            var unit = stated.Count == 0 ? (ClockUnit?)null : stated.Keys.First();
            WarnOfBare(unit, bare.Values.Where(field => field.Table.RoleOf(field.Column) is not (Role.Due or Role.Release)
                && stated.Values.Any(other => other.Table == field.Table)));
            return unit;
        }

        if (clocks.FirstOrDefault(clock => bare.ContainsKey(clock.Key)) is { Value: { Table: not null } beside } found)
        {
            throw beside.Error(
                $"cell {Table.CellName(beside.Row.Number, beside.Column)} under {Words.Quote(beside.Header)} has"
                + $" {beside.Quoted}, and clock times or units stand beside plain numbers without one, such as"
                + $" {bare[found.Key].Quoted}. {GiveUnit}");
        }

        bool isSure = stated.Keys.All(unit => unit == ClockUnit.Minute) && (stated.Count > 0 || hasUnitsInCells);
        if (basis is not null || (bare.Count > 0 && !isSure))
        {
            var field = bare.Count > 0
                ? bare.GetAt(0).Value
                : firstDate ?? firstWithUnit ?? stated.Values.Concat(clocks.Values).FirstOrDefault();
            const string Problem = "there are dates or units, and also plain numbers whose unit nothing states. "
                + GiveUnit;
            throw field.Table is null ? new InputException("--plan-start", Problem) : field.Error(Problem);
        }

        WarnOfBare(ClockUnit.Minute, bare.Values);
        return ClockUnit.Minute;
    }

    private static void WarnOfBare(ClockUnit? unit, IEnumerable<Field> fields)
    {
        foreach (var field in fields.Take(1))
        {
            field.Warn(
                $"plain numbers such as {field.Quoted} are read as {unit?.Keyword()}s. If they are not, give --unit.");
        }
    }

    private Dates ClockFrom(string start, ClockUnit? unit, CellDates cellDates)
    {
        string place = options.PlanStart is null ? settings.Start!.Value.Place : "--plan-start";
        var date = cellDates.Read(start, problem => new InputException(place, problem));
        var clock = new Clock
        {
            Start = date.Local,
            StartOffset = date.Offset,
            Unit = unit
                ?? throw new InputException(place, $"a plan with a start needs the unit of its numbers. {GiveUnit}"),
            TimeZone = options.TimeZone ?? settings.Zone?.Text,
        };
        return new Dates(
            clock, clock.TimeZone is null ? place : options.TimeZone is null ? settings.Zone!.Value.Place : "--time-zone");
    }

    private void RefuseSecondClock(ClockUnit own)
    {
        string? place = options.PlanStart is not null ? "--plan-start"
            : options.Unit is { } unit && unit != own ? "--unit"
            : options.TimeZone is not null ? "--time-zone"
            : (settings.Start ?? settings.Zone)?.Place;
        if (place is not null || (settings.Unit ?? own) != own)
        {
            throw new InputException(place ?? "The settings", "the instance has a clock already. Change it there.");
        }
    }
}
