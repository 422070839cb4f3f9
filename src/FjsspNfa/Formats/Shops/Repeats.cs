using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads how often a task recurs, and finds its first window in the plan.</summary>
internal sealed class Repeats(ShopTimes times)
{
    private const int Week = 7;

    /// <summary>For "weekly" or "2 weeks". Null for any other text.</summary>
    public static int? DaysIn(string text) =>
        Vocabulary.Means(text, Term.Daily) ? 1
        : Vocabulary.Means(text, Term.Weekly) ? Week
        : Vocabulary.Means(text, Term.Fortnightly) ? 2 * Week
        : string.Concat(text.TakeWhile(char.IsAsciiDigit)) is { Length: > 0 and < 4 } count
            && Vocabulary.Means(text[count.Length..], Term.Weeks) && Numbers.TryParse(count, out decimal weeks)
            ? Week * (int)weeks
        : null;

    public decimal PeriodIn(Field every)
    {
        var field = every.Meant;
        decimal period = DaysIn(field.Cell.Text) is { } days ? times.Convert(days, ClockUnit.Day, field)
            : CellNumbers.LooksLikeNumber(field.Cell) || CellLengths.LooksLikeLength(field.Cell)
                ? times.RoundedLength(field)
            : throw field.Error($"{field.Quoted} is not a period of one length, such as weekly, 2 weeks or 30 d.");
        return period > 0 ? period : throw field.Error("a period must be above 0.");
    }

    /// <summary>A task for each of a row's days, within its times of day.</summary>
    public IEnumerable<MaintenanceTask> OnDays(Field row, decimal? every)
    {
        var dates = times.DatesFor(row[Role.Days]);
        var (from, to) = (row[row.Table.Has(Role.Start) ? Role.Start : Role.EarliestStart], row[Role.LatestEnd]);
        decimal? stated = row[Role.Duration].IsBlank && !to.IsBlank ? null : times.RoundedLength(row[Role.Duration]);
        var opens = from.IsBlank ? TimeSpan.Zero : CellWeeks.TimeOfDay(from);
        var closes = !to.IsBlank ? CellWeeks.TimeOfDay(to) : from.IsBlank ? TimeSpan.FromDays(1) : (TimeSpan?)null;
        closes += closes <= opens ? TimeSpan.FromDays(1) : TimeSpan.Zero;
        foreach (var weekday in CellWeeks.DaysIn(row[Role.Days]))
        {
            decimal At(DateTime local) => times.Round(dates.LenientTimeOf(local), row);
            MaintenanceTask On(DateTime day)
            {
                decimal duration = stated ?? (At(day + closes!.Value) - At(day + opens));
                decimal earliest = At(day + opens) + duration;
                decimal latest = closes is { } end ? At(day + end) : earliest;
                return new() { Duration = duration, EarliestEnd = earliest, LatestEnd = latest };
            }

            var yesterday = dates.Clock.Start.Date.AddDays(dates.Clock.Start.Year > 1 ? -1 : 0);
            var first = yesterday.AddDays((weekday - yesterday.DayOfWeek + Week) % Week);
            var task = On(first) is var near && near.LatestEnd >= near.Duration ? near : On(first.AddDays(Week));
            foreach (var each in FromPlanStart(
                task with { Every = every ?? times.Convert(Week, ClockUnit.Day, row) }, row))
            {
                yield return each;
            }
        }
    }

    /// <summary>
    /// Moves a window that lies in the past on to the first that the plan can still meet. One that is open at the plan's
    /// start becomes a task of its own, since cutting it short would cut all later ones too.
    /// </summary>
    public IEnumerable<MaintenanceTask> FromPlanStart(MaintenanceTask task, Field row)
    {
        if (task.EarliestEnd >= 0)
        {
            return [task];
        }

        decimal past = Math.Max(0, Math.Ceiling((task.Duration - task.LatestEnd) / task.Every!.Value));
        var next = Moved(task, past, row);
        if (past > 0)
        {
            row.Table.Warn(row.Row, "the windows that close before the plan's start are taken as done.");
        }

        List<MaintenanceTask> tasks = [];
        for (; next.EarliestEnd < 0; next = Moved(task, ++past, row))
        {
            tasks.Add(next with { Every = null });
            Limits.TasksPerMachine.Enforce(tasks.Count, row.Place);
        }

        return [.. tasks, next];
    }

    /// <summary>Whole days follow the local clock.</summary>
    private MaintenanceTask Moved(MaintenanceTask task, decimal periods, Field row)
    {
        decimal shift = periods * task.Every!.Value;
        decimal days = shift / times.Convert(1, ClockUnit.Day, row);
        decimal Later(decimal time) => times.Round(
            decimal.IsInteger(days) && times.Dates?.LocalAt(time + shift) is not null
                && times.Dates.LocalAt(time) is { } date
                ? times.Dates.LenientTimeOf(date.Local.AddDays((double)days))
                : time + shift,
            row);
        return task with { EarliestEnd = Later(task.EarliestEnd), LatestEnd = Later(task.LatestEnd) };
    }
}
