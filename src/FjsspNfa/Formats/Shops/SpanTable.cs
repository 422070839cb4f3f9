using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads closed time and overtime: Machine, Start and End, or a Date with or without times of day.</summary>
internal sealed class SpanTable(ShopTimes times, Workforce workforce)
{
    private long count;

    /// <summary>Null for a word that says neither.</summary>
    public static TableKind? KindIn(string text) =>
        (new Phrase(text).Meanings & (Concept.Closed | Concept.Overtime | Concept.Maintenance)) switch
        {
            Concept.Overtime => TableKind.Overtime,
            var meanings => meanings == 0 || meanings.HasFlag(Concept.Overtime) ? null : TableKind.Closed,
        };

    public void Read(HeadedTable table)
    {
        bool areDays = !table.Has(Role.Date) && AreDays(table);
        foreach (var row in table.Rows.Select(row => table.At(row, Role.Kind)))
        {
            bool isOvertime = TableKind.Overtime == (row.Meant.Text is not { } word ? table.Rule.Kind
                : KindIn(word) ?? throw row.Error(
                    $"{row.Quoted} could be closed time or overtime.",
                    new Answer("It is closed time", "--word", $"{word}=closed"),
                    new Answer("It is overtime", "--word", $"{word}=overtime")));
            var span = table.Has(Role.Date) ? OnDate(row[Role.Date])
                : areDays ? Days(row[Role.Start], row[Role.End].IsBlank ? row[Role.Start] : row[Role.End])
                : Between(row[Role.Start], row[Role.End]);
            if (span.Length == 0)
            {
                table.Warn(row.Row, "the span ends when it starts, so it changes nothing.");
            }

            foreach (var owner in workforce.KeepersIn(
                row, isOvertime ? "overtime" : "closed time", withPeople: !isOvertime))
            {
                (isOvertime ? owner.Overtime : owner.Closed).Add(span);
                Limits.Spans.Enforce(++count, table.Table.Source);
            }
        }
    }

    public static InputException Reversed(Field start, Field end) =>
        end.Error($"the span ends at {end.Quoted}, before it starts at {start.Quoted}.");

    private static Period InOrder(Period span, Field start, Field end) =>
        span.End >= span.Start ? span : throw Reversed(start, end);

    /// <summary>A span of dates includes both days, and a date without an end is that day.</summary>
    private Period Between(Field start, Field end)
    {
        end = end.IsBlank && CellDates.IsDate(start) && times.DateIn(start).IsDateAlone ? start : end;
        return InOrder(new Period(times.Point(start, DayEdge.Start), times.Point(end, DayEdge.End)), start, end);
    }

    private Period Days(Field first, Field last) => InOrder(
        new Period(times.Point(DayOf(first), DayEdge.Start, first), times.Point(DayOf(last), DayEdge.End, last)), first, last);

    private IsoDate DayOf(Field field) => new(times.DateIn(field).Local.Date, IsDateAlone: true);

    /// <summary>
    /// Dates that are all at midnight may be days whose format shows a time. They are, if a span would else be nothing.
    /// </summary>
    private bool AreDays(HeadedTable table)
    {
        var starts = table.ValuesIn(table[Role.Start]).ToList();
        return table.Recipe.Midnight != MidnightMeaning.Instant && starts.Count == table.Rows.Count
            && times.AreAllAtMidnight(table, table[Role.Start]) && times.AreAllAtMidnight(table, table[Role.End])
            && starts.Exists(start => start[Role.End] is var end
                && (end.IsBlank || (end.HasValue && times.DateIn(end) == times.DateIn(start))));
    }

    private Period OnDate(Field date)
    {
        var (from, to) = (date[Role.Start], date[Role.End]);
        if (!CellDates.IsDate(date))
        {
            throw date.Error($"{date.Quoted} is not a date, {IsoDate.Example}.");
        }

        if (from.IsBlank && to.IsBlank)
        {
            return times.DateIn(date).Local.TimeOfDay == TimeSpan.Zero ? Days(date, date) : throw date.Error(
                $"{date.Quoted} has a time of day, but nothing says when the span ends. Give the date alone, or a Start"
                + " and an End.");
        }

        var (day, begins, ends) = (DayOf(date).Local, CellWeeks.TimeOfDay(from), CellWeeks.TimeOfDay(to));
        return new Period(
            times.Point(new IsoDate(day + begins), DayEdge.Start, from),
            times.Point(new IsoDate(day.AddDays(ends > begins ? 0 : 1) + ends), DayEdge.End, to));
    }
}
