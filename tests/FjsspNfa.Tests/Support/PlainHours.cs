namespace FjsspNfa.Tests.Support;

/// <summary>
/// A machine's calendar for brute force: it asks of each instant at which something may change whether it is open.
/// </summary>
/// <remarks>It knows no time zones, and looks no further than some weeks past the last span.</remarks>
internal sealed class PlainHours
{
    private const int DaysAhead = 140;

    private readonly List<(decimal Start, decimal End)> open = [];

    public PlainHours(IKeepsHours machine, Clock? clock)
    {
        var shifts = machine.Shifts.SelectMany(shift => Occurrences(shift, clock!)).Concat(machine.Overtime).ToList();
        static bool Holds(IEnumerable<Period> spans, decimal time) =>
            spans.Any(span => span.Start <= time && time < span.End);
        decimal[] changes =
        [
            .. shifts.Concat(machine.Closed).SelectMany(span => new[] { span.Start, span.End })
                .Append(0).Append(1e15m).Where(time => time >= 0).Distinct().Order(),
        ];
        foreach (var (start, end) in changes.Zip(changes.Skip(1)))
        {
            if ((machine.Shifts.Count == 0 || Holds(shifts, start)) && !Holds(machine.Closed, start))
            {
                bool continues = open.Count > 0 && open[^1].End == start;
                open.Add((continues ? open[^1].Start : start, end));
                open.RemoveRange(open.Count - (continues ? 2 : 1), continues ? 1 : 0);
            }
        }
    }

    public IReadOnlyList<(decimal Start, decimal End)> Stretches => open;

    /// <summary>The earliest start and end of an operation; null if it fits nowhere.</summary>
    public (decimal Start, decimal End)? Run(decimal free, decimal setup, decimal ready, decimal duration, bool isPausable)
    {
        if (duration == 0)
        {
            return (Math.Max(free, ready), Math.Max(free, ready));
        }

        decimal earliest = Math.Max(ready, After(free, setup));
        foreach (var stretch in open)
        {
            decimal start = Math.Max(earliest, stretch.Start);
            if (isPausable ? start < stretch.End : start + duration <= stretch.End)
            {
                return (start, After(start, duration));
            }
        }

        return null;
    }

    private static IEnumerable<Period> Occurrences(Shift shift, Clock clock)
    {
        decimal minutes = clock.Unit == ClockUnit.Hour ? 60 : clock.Unit == ClockUnit.Minute
            ? 1
            : throw new NotSupportedException();
        decimal Number(DateTime time) => (decimal)(time - clock.Start).TotalMinutes / minutes;
        return
            from offset in Enumerable.Range(-1, DaysAhead)
            let day = clock.Start.Date.AddDays(offset)
            where shift.Days.Contains(day.DayOfWeek)
            select new Period(Number(day + shift.From.ToTimeSpan()), Number(
                day.AddDays(shift.To > shift.From ? 0 : 1) + shift.To.ToTimeSpan()));
    }

    private decimal After(decimal time, decimal work)
    {
        foreach (var stretch in open.Where(stretch => stretch.End > time).TakeWhile(_ => work > 0))
        {
            decimal start = Math.Max(time, stretch.Start);
            time = Math.Min(stretch.End, start + work);
            work -= time - start;
        }

        return work == 0
            ? time
            : throw new InvalidOperationException("The shop runs past the weeks that brute force knows.");
    }
}
