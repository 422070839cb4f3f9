using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Settles the shop's unit and clock from all of its times, and then reads each in that unit.</summary>
internal sealed class ShopTimes(ReadOptions options, Settings settings, Instance? basis)
{
    private const int Decimals = 3;
    private const int DatesToSample = 20;
    private const decimal BeyondNotice = 1e-12m;
    private const string GiveUnit = "Give --unit minute, hour, second or day for them, or put a unit in each header.";

    private readonly Dictionary<ClockUnit, Field> stated = [];
    private readonly List<string> dateTexts = [];

    /// <summary>The first of each column. The machines of a wide table count as one.</summary>
    private readonly OrderedDictionary<(HeadedTable, int), Field> bare = [], clocks = [];

    private Field plainColumn;
    private Field? firstWithUnit;
    private Field? firstDate;
    private CellDates? cellDates;
    private bool hasRounded;

    /// <summary>Null if nothing states one.</summary>
    public ClockUnit? Unit { get; private set; }

    public Dates? Dates { get; private set; }

    public static bool IsDate(Field field) => CellDates.LooksLikeDate(field.Cell) || IsPackedDate(field);

    public void Note(Field field, bool isPoint)
    {
        // Most cells only say again what the one above said.
        if (!field.HasValue
            || (plainColumn.Table == field.Table && plainColumn.Column == field.Column && CellNumbers.IsDigits(field.Cell)))
        {
            return;
        }

        var column = (field.Table, field.Table.RoleOf(field.Column) == Role.Stage ? -1 : field.Column);
        if (isPoint && IsDate(field))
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
    public void Settle(Field? shifts)
    {
        if (basis?.Clock is { } own)
        {
            (Unit, Dates) = (own.Unit, new Dates(own));
            cellDates = new CellDates(options.DateOrder, dateTexts);
            RefuseSecondClock();
            return;
        }

        string? start = options.PlanStart ?? settings.Start?.Cell.Text;
        cellDates = new CellDates(options.DateOrder, dateTexts.Append(start ?? ""));
        if (start is null && (firstDate ?? shifts) is { } dated)
        {
            throw dated.Error(
                $"{(firstDate is null ? "shifts" : $"{dated.Quoted} is a date, and dates")} need the start of the"
                + " plan. Give --plan-start DATE, or a Settings table with a row Plan start.");
        }

        Unit = options.Unit ?? settings.Unit ?? InferUnit(needsMinutes: (firstDate ?? shifts) is not null);
        Dates = start is not null ? ClockFrom(start)
            : (options.TimeZone ?? settings.Zone?.Cell.Text) is null ? null
            : throw new InputException(settings.Zone?.Place ?? "--time-zone", "a time zone needs --plan-start DATE.");
    }

    /// <summary>Not rounded, since it may yet be multiplied.</summary>
    public decimal Length(Field field) => Signed(field) is var length && length < 0
        ? throw field.Error($"{field.Number().Text()} is negative.")
        : length;

    public decimal RoundedLength(Field field) => Round(Length(field), field);

    /// <summary>A length in some unit, in the shop's.</summary>
    public decimal Convert(decimal length, ClockUnit? unit) =>
        unit is { } from && Unit is { } to && from != to
            ? length * CellLengths.SecondsIn(from) / CellLengths.SecondsIn(to)
            : length;

    /// <summary>A date or a number. It may lie before time 0.</summary>
    public decimal Point(Field field, DayEdge edge)
    {
        if (IsDate(field))
        {
            return Point(DateIn(field), edge, field);
        }

        if ((Dates is not null || field.Table.Heading[field.Column].Has(Concept.Date)) && UnitOf(field) is null
            && IsCountOfDays(field)
            && field.Table.ValuesIn(field.Column).Take(DatesToSample).All(IsCountOfDays))
        {
            throw field.Error(
                $"{field.Quoted} may be a date that has lost its format. Format the column as dates, or if these are plain"
                + " times, put their unit in its header.");
        }

        return Round(CellLengths.IsClock(field.Cell) ? field.Number() : Signed(field), field);
    }

    public decimal Point(IsoDate date, DayEdge edge, Field field) =>
        Round(Dates!.InUnits(Dates.ElapsedAt(date, edge, () => field.Place)), field);

    public IsoDate DateIn(Field field) =>
        cellDates!.Read(IsPackedDate(field) ? field.Part(field.Cell.Text.Insert(6, "-").Insert(4, "-")) : field);

    public decimal Round(decimal time, Field field)
    {
        decimal rounded = time.Scale <= Decimals ? time : decimal.Round(time, Decimals, MidpointRounding.AwayFromZero);
        if (!hasRounded && Math.Abs(rounded - time) > BeyondNotice)
        {
            hasRounded = true;
            field.Warn($"times are rounded to three decimals, here {decimal.Round(time, 12).Text()} to {rounded.Text()}.");
        }

        return InstanceRules.SignedTimeFault(rounded) is { } fault ? throw field.Error(fault) : Numbers.Trim(rounded);
    }

    /// <summary>A spreadsheet counts the days from 1900, which gives these numbers in our decades.</summary>
    private static bool IsCountOfDays(Field field) =>
        Numbers.TryParse(field.Cell.Text.Replace(',', '.'), out decimal days) && days is > 43_000 and < 55_000;

    private static bool IsPackedDate(Field field) =>
        field.Cell.Text is ['2', '0', _, _, '0' or '1', _, _, _] text && CellNumbers.IsDigits(field.Cell)
        && field.Table.Heading[field.Column].Has(Concept.Date)
        && IsoDate.Parse(text.Insert(6, "-").Insert(4, "-")) is not null;

    private static ClockUnit? UnitOf(Field field) => field.Table.UnitOf(field.Column)
        ?? (field.Table.Has(Role.Unit) && field.Table.RoleOf(field.Column) is not (Role.Due or Role.Release)
            ? Phrase.UnitNamed(field[Role.Unit].Cell.Text)
            : null);

    private void NoteNumber(Field field, (HeadedTable, int) column, bool isPoint)
    {
        if (UnitOf(field) is { } unit)
        {
            stated.TryAdd(unit, field);
        }
        else if (field.Cell.Text != "0")
        {
            bare.TryAdd(column, field);
        }

        plainColumn = isPoint || field.Table.Has(Role.Unit) || field.Cell.Text == "0" ? default : field;
    }

    private decimal Signed(Field field)
    {
        if (!CellNumbers.IsDigits(field.Cell) && CellLengths.Seconds(field) is { } seconds)
        {
            return Convert(seconds, ClockUnit.Second);
        }

        return Convert(
            field.Number(number => Math.Abs(number) > Limits.Time.Most ? InstanceRules.SignedTimeFault(number) : null),
                UnitOf(field));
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

    private Dates ClockFrom(string start)
    {
        string place = options.PlanStart is null ? settings.Start!.Value.Place : "--plan-start";
        var date = cellDates!.Read(start, problem => new InputException(place, problem));
        var clock = new Clock
        {
            Start = date.Local,
            StartOffset = date.Offset,
            Unit = Unit
                ?? throw new InputException(place, $"a plan with a start needs the unit of its numbers. {GiveUnit}"),
            TimeZone = options.TimeZone ?? settings.Zone?.Text,
        };
        return new Dates(
            clock, clock.TimeZone is null ? place : options.TimeZone is null ? settings.Zone!.Value.Place : "--time-zone");
    }

    private void RefuseSecondClock()
    {
        string? place = options.PlanStart is not null ? "--plan-start"
            : options.Unit is { } unit && unit != Unit ? "--unit"
            : options.TimeZone is not null ? "--time-zone"
            : (settings.Start ?? settings.Zone)?.Place;
        if (place is not null || (settings.Unit ?? Unit) != Unit)
        {
            throw new InputException(place ?? "The settings", "the instance has a clock already. Change it there.");
        }
    }
}
