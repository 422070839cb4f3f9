using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>Reads the times that a user types in a flag, as a table's cells are read.</summary>
internal sealed class TypedTimes(Dates? dates, DateOrder? order, string flag)
{
    public decimal Point(string text, DayEdge edge) =>
        Numbers.TryParse(text, out decimal number) ? number
        : dates?.TimeOf(new CellDates(order, [text]).Read(text, Error), edge, () => flag)
            ?? throw Error($"{Words.Quote(text)} is not a number, and dates need a shop with a plan start.");

    public decimal Length(string text) =>
        Numbers.TryParse(text, out decimal number) ? number
        : CellLengths.SecondsIn(text) is not { } seconds
            ? throw Error($"{Words.Quote(text)} is not a length of time, such as 90 or 8h.")
        : dates is null
            ? throw Error($"{Words.Quote(text)} has a unit, but the shop has no plan start. Give a plain number.")
        : decimal.Round(seconds / CellLengths.SecondsIn(dates.Clock.Unit), 3);

    private InputException Error(string problem, params Answer[] answers) => new(flag, problem, answers);
}
