using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads each of a shop's times in its unit.</summary>
internal sealed class ShopTimes(ClockUnit? shopUnit, Dates? dates, CellDates cellDates)
{
    private const int Decimals = 3;
    private const int DatesToSample = 20;
    private const decimal BeyondNotice = 1e-12m;

    private readonly Dictionary<string, IsoDate> knownDates = [];
    private readonly Dictionary<(HeadedTable, int), bool> midnightColumns = [];
    private bool hasRounded;
    private bool hasWarnedOfMidnight;

    /// <summary>Null if nothing states one.</summary>
    public ClockUnit? Unit => shopUnit;

    public Dates? Dates => dates;

    public static Answer[] UnitAnswers =>
    [
        .. new[] { ClockUnit.Minute, ClockUnit.Hour, ClockUnit.Second, ClockUnit.Day }
            .Select(unit => new Answer($"Plain numbers are {unit.Keyword()}s", "--unit", unit.Keyword())),
    ];

    /// <summary>Not rounded, since it may yet be multiplied.</summary>
    public decimal Length(Field field) => Signed(field) is var length && length < 0
        ? throw field.Error($"{field.Number().Text()} is negative.")
        : length;

    public decimal RoundedLength(Field field) => Round(Length(field), field);

    /// <summary>A length in some unit, in the shop's.</summary>
    public decimal Convert(decimal length, ClockUnit? unit, Field field) =>
        unit is not { } from || from == Unit ? length
        : Unit is { } to ? length * CellLengths.SecondsIn(from) / CellLengths.SecondsIn(to)
        : throw field.Error("this time has a unit, and the recipe gives the shop none.", UnitAnswers);

    /// <summary>A date or a number. It may lie before time 0.</summary>
    public decimal Point(Field field, DayEdge edge)
    {
        if (IsDate(field))
        {
            var date = DateIn(field);
            bool isDay = date.ShowsMidnight && field.Table.Recipe.Midnight == MidnightMeaning.Day
                && AreAllAtMidnight(field.Table, field.Column);
            return Point(isDay ? date with { IsDateAlone = true } : date, edge, field);
        }

        if ((Dates is not null || field.Rule?.Format == CellFormat.Date) && UnitOf(field) is null
            && IsCountOfDays(field)
            && field.Table.ValuesIn(field.Column).Take(DatesToSample).All(IsCountOfDays))
        {
            throw field.Error(
                $"{field.Quoted} may be a date that has lost its format. Format the column as dates, or if these are plain"
                + " times, put their unit in its header.");
        }

        return Round(CellLengths.IsClock(field.Cell) ? field.Number() : Signed(field), field);
    }

    /// <summary>Null for a placeholder.</summary>
    public decimal? Due(Field field)
    {
        var date = IsDate(field) ? DateIn(field) : (IsoDate?)null;
        if (date is { ShowsMidnight: true, IsPlaceholder: false } && field.Cell.Kind == CellKind.Date && !hasWarnedOfMidnight
            && field.Table.Recipe.Midnight is null && AreAllAtMidnight(field.Table, field.Column))
        {
            hasWarnedOfMidnight = true;
            field.Warn(
                "every due date is at 00:00, so an order that ends on that day is late. If it may take the whole day,"
                + " give --midnight day. If not, give --midnight instant.");
        }

        return date is { IsPlaceholder: true } ? null : Point(field, DayEdge.End);
    }

    /// <summary>Whether a column has only dates that show the time 00:00.</summary>
    public bool AreAllAtMidnight(HeadedTable table, int column) =>
        midnightColumns.TryGetValue((table, column), out bool known) ? known
        : midnightColumns[(table, column)] =
            table.ValuesIn(column).All(field => IsDate(field) && DateIn(field).ShowsMidnight);

    public decimal Point(IsoDate date, DayEdge edge, Field field) =>
        Round(DatesFor(field).InUnits(Dates!.ElapsedAt(date, edge, () => field.Place)), field);

    public IsoDate DateIn(Field field) =>
        knownDates.TryGetValue(field.Cell.Text, out var known) ? known
            : knownDates[field.Cell.Text] = cellDates.Read(field);

    /// <summary>The clock, for a cell that cannot be read without one.</summary>
    public Dates DatesFor(Field field) => Dates ?? throw field.Error(
        $"{field.Quoted} needs the start of the plan. Give --plan-start DATE, or a Settings table with a row Plan start.");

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

    public static ClockUnit? UnitOf(Field field) => field.Table.UnitOf(field.Column)
        ?? (field.Table.Has(Role.Unit)
            && field.Table.RoleOf(field.Column) is not (Role.Due or Role.Release or Role.Deadline)
            ? Phrase.UnitNamed(field[Role.Unit].Cell.Text)
            : null);

    /// <summary>Digits alone are a date only in some columns.</summary>
    private bool IsDate(Field field) =>
        (!CellNumbers.IsDigits(field.Cell) && knownDates.ContainsKey(field.Cell.Text)) || CellDates.IsDate(field);

    private decimal Signed(Field field)
    {
        if (!CellNumbers.IsDigits(field.Cell) && CellLengths.Seconds(field) is { } seconds)
        {
            return Convert(seconds, ClockUnit.Second, field);
        }

        static string? TooLarge(decimal number) =>
            Math.Abs(number) > Limits.Time.Most ? InstanceRules.SignedTimeFault(number) : null;
        return Convert(field.Number(TooLarge), UnitOf(field), field);
    }
}
