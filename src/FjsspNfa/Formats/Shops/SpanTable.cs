using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads closed time and overtime: Machine, Start and End, or a Date with or without times of day.</summary>
internal sealed class SpanTable(ShopTimes times, MachinePark park)
{
    private long count;

    public static HeadedTable Open(Heading heading)
    {
        var table = heading.Open(Role.Machine, Role.WorkCentre, Role.Start, Role.End, Role.Date, Role.Kind);
        if (heading.Title.Has(Concept.Closed | Concept.Overtime) && heading.FlagOf(table[Role.Kind]) is null
            && !table.ValuesIn(table[Role.Kind]).Any(kind => KindIn(kind.Cell.Text) is not null))
        {
            table.Drop(Role.Kind);
        }

        // Beside whole dates, another date or a day of the week is only a note.
        if (table.ValuesIn(table[Role.Start]).Any(ShopTimes.IsDate))
        {
            table.Drop(Role.Date);
        }

        return table;
    }

    /// <summary>The cells that are points in time, and not times of day.</summary>
    public static IEnumerable<Field> PointsIn(HeadedTable table) =>
        (table.Has(Role.Date) ? [Role.Date] : (Role[])[Role.Start, Role.End])
            .SelectMany(role => table.ValuesIn(table[role]));

    public void Read(HeadedTable table)
    {
        bool areDays = !table.Has(Role.Date) && AreDays(table);
        foreach (var row in table.Rows.Select(row => table.At(row, Role.Kind)))
        {
            bool isOvertime = Concept.Overtime == (KindIn(row.Text ?? table.Table.Title) ?? throw row.Error(
                "the span could be closed time or overtime. Name the sheet or the file Closed or Overtime, or say"
                + " which in a column Kind."));
            var span = table.Has(Role.Date) ? OnDate(row[Role.Date])
                : areDays ? Days(row[Role.Start], row[Role.End].IsBlank ? row[Role.Start] : row[Role.End])
                : Between(row[Role.Start], row[Role.End]);
            if (span.Length == 0)
            {
                table.Warn(row.Row, "the span ends when it starts, so it changes nothing.");
            }

            foreach (var (machine, _) in park.Named(MachinePark.FieldIn(row), isOvertime ? "overtime" : "closed time"))
            {
                (isOvertime ? machine.Overtime : machine.Closed).Add(span);
                Limits.Spans.Enforce(++count, table.Table.Source);
            }
        }
    }

    private static Concept? KindIn(string text) =>
        (new Phrase(text).Meanings & (Concept.Closed | Concept.Overtime | Concept.Maintenance)) switch
        {
            Concept.Overtime => Concept.Overtime,
            var meanings => meanings == 0 || meanings.HasFlag(Concept.Overtime) ? null : Concept.Closed,
        };

    private static Period InOrder(Period span, Field start, Field end) => span.End >= span.Start
        ? span
        : throw end.Error($"the span ends at {end.Quoted}, before it starts at {start.Quoted}.");

    /// <summary>A span of dates includes both days, and a date without an end is that day.</summary>
    private Period Between(Field start, Field end)
    {
        end = end.IsBlank && ShopTimes.IsDate(start) && times.DateIn(start).IsDateAlone ? start : end;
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
        return table.Options.Midnight != MidnightMeaning.Instant && starts.Count == table.Rows.Count
            && times.AreAllAtMidnight(table, table[Role.Start]) && times.AreAllAtMidnight(table, table[Role.End])
            && starts.Exists(start => start[Role.End] is var end
                && (end.IsBlank || (end.HasValue && times.DateIn(end) == times.DateIn(start))));
    }

    private Period OnDate(Field date)
    {
        var (from, to) = (date[Role.Start], date[Role.End]);
        if (!ShopTimes.IsDate(date))
        {
            throw date.Error($"{date.Quoted} is not a date, {IsoDate.Example}.");
        }

        if (from.IsBlank && to.IsBlank)
        {
            return times.DateIn(date).Local.TimeOfDay == TimeSpan.Zero ? Days(date, date) : throw date.Error(
                $"{date.Quoted} has a time of day, but nothing says when the span ends. Give the date alone, or a Start"
                + " and an End.");
        }

        var (day, begins, ends) = (DayOf(date).Local, ShiftTable.TimeOfDay(from), ShiftTable.TimeOfDay(to));
        return new Period(
            times.Point(new IsoDate(day + begins), DayEdge.Start, from),
            times.Point(new IsoDate(day.AddDays(ends > begins ? 0 : 1) + ends), DayEdge.End, to));
    }
}
