using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>The clock, as the recipe gives it or else the tables of settings.</summary>
internal sealed class Settings(Recipe recipe, IEnumerable<HeadedTable> tables)
{
    public Field? Now => this[Role.Now];

    public string? Start => recipe.PlanStart ?? this[Role.PlanStart]?.Cell.Text;

    public ClockUnit? Unit => recipe.Unit ?? (this[Role.Unit] is not { } unit ? null
        : Phrase.UnitNamed(unit.Cell.Text) ?? throw unit.Error($"{unit.Quoted} is not seconds, minutes, hours or days."));

    private string StartPlace =>
        recipe.PlanStart is null ? this[Role.PlanStart]!.Value.Place : recipe.ClockPlace ?? "--plan-start";

    private string? Zone => recipe.TimeZone ?? this[Role.TimeZone]?.Text;

    private string ZonePlace =>
        recipe.TimeZone is null ? this[Role.TimeZone]!.Value.Place : recipe.ClockPlace ?? "--time-zone";

    private Field? this[Role setting]
    {
        get
        {
            List<Field> given = [.. tables.SelectMany(table => table.Rows.Take(1).Select(row => table.At(row, setting)))
                .Where(value => !value.IsBlank)];
            return given.Find(value => value.Cell != given[0].Cell) is { Table: not null } other
                ? throw other.Error($"{Words.Quote(other.Header)} is set already, in {given[0].Place}.")
                : given.Count > 0 ? given[0] : null;
        }
    }

    /// <param name="own">The clock of the instance to which the tables add.</param>
    public ShopTimes ToTimes(Clock? own)
    {
        var cellDates = new CellDates(recipe.DateOrder, []);
        if (own is not null)
        {
            string? place = Start is not null ? StartPlace
                : Zone is not null ? ZonePlace
                : (Unit ?? own.Unit) != own.Unit ? (recipe.Unit is null ? this[Role.Unit]!.Value.Place : "--unit")
                : null;
            return place is null ? new ShopTimes(own.Unit, new Dates(own), cellDates)
                : throw new InputException(place, "the instance has a clock already. Change it there.");
        }

        var dates = Start is { } start ? ClockFrom(start, cellDates)
            : Zone is null ? null
            : throw new InputException(ZonePlace, "a time zone needs --plan-start DATE.");
        return new ShopTimes(Unit, dates, cellDates);
    }

    private Dates ClockFrom(string start, CellDates cellDates)
    {
        var date = cellDates.Read(start, (problem, answers) => new InputException(StartPlace, problem, answers));
        var clock = new Clock
        {
            Start = date.Local,
            StartOffset = date.Offset,
            Unit = Unit ?? throw new InputException(
                StartPlace, "a plan with a start needs the unit of its numbers.", ShopTimes.UnitAnswers),
            TimeZone = Zone,
        };
        return new Dates(clock, Zone is null ? StartPlace : ZonePlace);
    }
}
