namespace FjsspNfa.Model;

/// <summary>When a machine or a resource is open, as its shifts, overtime and closed spans define it.</summary>
internal sealed class OpeningHours
{
    /// <summary>The end of a stretch that has none.</summary>
    public const decimal Forever = 1e20m;

    public const int WeeksInAYear = 54;

    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    private readonly Dates? dates;
    private readonly List<Period> overtime;
    private readonly List<Period> closed;

    /// <summary>
    /// From the midnight that begins a week; in order and apart. Empty if the machine works around the clock.
    /// </summary>
    private readonly List<(TimeSpan From, TimeSpan To)> weekly = [];

    private readonly DateTime firstWeek;

    /// <param name="machine">A well-formed machine or resource.</param>
    /// <param name="dates">Null if the shop has no clock, and so no shifts.</param>
    public OpeningHours(IKeepsHours machine, Dates? dates)
    {
        this.dates = dates;
        closed = [.. Merged(machine.Closed.OrderBy(span => span.Start))];
        overtime = [.. machine.Overtime.OrderBy(span => span.Start)];
        firstWeek = dates is null ? default : dates.Clock.Start.Date.AddDays(-7 - (int)dates.Clock.Start.DayOfWeek);
        JoinShifts(machine.Shifts);
        SettlesAt = closed.Concat(HasShifts ? overtime : []).Select(span => span.End).Append(0).Max();
    }

    /// <summary>False also if the shifts leave no time out.</summary>
    public bool HasShifts => weekly.Count > 0;

    /// <summary>From then on the shifts alone decide.</summary>
    public decimal SettlesAt { get; }

    /// <summary>Nothing is known of the hours after this.</summary>
    public decimal KnownUntil => HasShifts ? dates!.InUnits(Week) * (Limits.Weeks.Most - 3) : Forever;

    /// <summary>In whole weeks, with one to spare. For a machine with shifts.</summary>
    public decimal Year => dates!.InUnits(Week) * WeeksInAYear;

    /// <summary>Of an ordinary week's time.</summary>
    public double OpenShare => HasShifts ? weekly.Sum(shift => (shift.To - shift.From) / Week) : 1;

    /// <summary>In an ordinary week.</summary>
    public decimal LongestStretch => HasShifts ? dates!.InUnits(weekly.Max(shift => shift.To - shift.From)) : Forever;

    /// <summary>About how many stretches the shifts make in a unit of time.</summary>
    public double Density => HasShifts ? weekly.Count / (double)dates!.InUnits(Week) : 0;

    /// <summary>By machine, and then by resource. Those with the same hours share them.</summary>
    public static OpeningHours[] Of(Instance instance)
    {
        var dates = Dates.Of(instance.Clock);
        Dictionary<IKeepsHours, OpeningHours> known = new(EqualityComparer<IKeepsHours>.Create(HaveSameHours, HashOfHours));
        return [.. instance.KeepersOfHours.Select(machine =>
            known.TryGetValue(machine, out var hours) ? hours : known[machine] = new OpeningHours(machine, dates))];
    }

    /// <summary>
    /// The least share of an ordinary week for which any combination of these hours is open, if it ever is.
    /// </summary>
    public static double LeastJointShare(IEnumerable<OpeningHours> hours)
    {
        var edges = hours.Distinct()
            .SelectMany((each, index) => each.weekly.SelectMany(shift => new[] { shift.From, shift.To })
                .Select(time => (Time: time.Ticks % Week.Ticks, Owner: index)))
            .Order().ToList();

        // Moments at which the same hours are open have the same parity of edges before them. A sum of random marks
        // tells those sets apart.
        var random = new Random(1);
        var marks = edges.Select(edge => edge.Owner).Distinct().ToDictionary(owner => owner, _ => random.NextInt64());
        Dictionary<long, long> lengths = [];
        long mark = 0;
        foreach (var (index, (time, owner)) in edges.Index())
        {
            long until = index + 1 < edges.Count ? edges[index + 1].Time : edges[0].Time + Week.Ticks;
            mark ^= marks[owner];
            lengths[mark] = lengths.GetValueOrDefault(mark) + until - time;
        }

        return (double)lengths.Values.Where(length => length > 0).DefaultIfEmpty(Week.Ticks).Min() / Week.Ticks;
    }

    /// <summary>The open stretches from time 0 on: in order, none empty, and no two touching.</summary>
    public IEnumerable<Period> Stretches()
    {
        int next = 0;
        foreach (var open in HasShifts ? Merged(ShiftsAndOvertime()) : [new Period(0, Forever)])
        {
            decimal start = Math.Max(0, open.Start);
            for (; next < closed.Count && closed[next].Start < open.End && start < open.End; next++)
            {
                if (start < closed[next].Start)
                {
                    yield return new Period(start, closed[next].Start);
                }

                start = Math.Max(start, closed[next].End);
                if (closed[next].End > open.End)
                {
                    break;
                }
            }

            if (start < open.End)
            {
                yield return new Period(start, open.End);
            }
        }
    }

    private static bool HaveSameHours(IKeepsHours? one, IKeepsHours? other) =>
        one!.Closed.SequenceEqual(other!.Closed) && one.Overtime.SequenceEqual(other.Overtime)
        && HoursOf(one.Shifts).SequenceEqual(HoursOf(other.Shifts));

    private static int HashOfHours(IKeepsHours machine) => machine.Closed.Concat(machine.Overtime).Aggregate(
        HoursOf(machine.Shifts).Aggregate(0, HashCode.Combine), HashCode.Combine);

    private static IEnumerable<(TimeSpan From, TimeSpan To)> HoursOf(IEnumerable<Shift> shifts) =>
        from shift in shifts
        from day in shift.Days
        let begins = TimeSpan.FromDays((int)day) + shift.From.ToTimeSpan()
        select (begins, begins + shift.Length);

    private static IEnumerable<Period> Merged(IEnumerable<Period> byStart)
    {
        Period? held = null;
        foreach (var span in byStart.Where(span => span.End > span.Start))
        {
            if (span.Start > held?.End)
            {
                yield return held;
                held = null;
            }

            held = held is null ? span : held with { End = Math.Max(held.End, span.End) };
        }

        if (held is not null)
        {
            yield return held;
        }
    }

    private void JoinShifts(IReadOnlyList<Shift> shifts)
    {
        // Shifts join across the turn of a week, so three weeks are joined and the middle one is kept.
        var joined = Merged(
            from week in new[] { -Week, TimeSpan.Zero, Week }
            from hours in HoursOf(shifts).Order()
            select new Period((week + hours.From).Ticks, (week + hours.To).Ticks));
        weekly.AddRange(joined.Where(span => span.Start >= 0 && span.Start < Week.Ticks && span.Length < Week.Ticks)
            .Select(span => (TimeSpan.FromTicks((long)span.Start), TimeSpan.FromTicks((long)span.End))));
    }

    private IEnumerable<Period> ShiftsAndOvertime()
    {
        int next = 0;
        foreach (var shift in Shifts())
        {
            for (; next < overtime.Count && overtime[next].Start <= shift.Start; next++)
            {
                yield return overtime[next];
            }

            yield return shift;
        }
    }

    /// <summary>Until the clocks change, a week is the one before it, moved. That spares the dear look at the zone.</summary>
    private IEnumerable<Period> Shifts()
    {
        decimal length = dates!.InUnits(Week);
        var (shifts, steadyUntil) = (Array.Empty<Period>(), DateTime.MinValue);
        for (int week = 0; week < Limits.Weeks.Most; week++)
        {
            var begins = firstWeek + (week * Week);
            if (begins + (2 * Week) < steadyUntil)
            {
                shifts = Array.ConvertAll(shifts, shift => new Period(shift.Start + length, shift.End + length));
            }
            else
            {
                Period TimesOf((TimeSpan From, TimeSpan To) hours) =>
                    new(dates.LenientTimeOf(begins + hours.From), dates.LenientTimeOf(begins + hours.To));
                (shifts, steadyUntil) = ([.. weekly.Select(TimesOf).OrderBy(shift => shift.Start)], dates.SteadyUntil(begins));
            }

            foreach (var shift in shifts)
            {
                yield return shift;
            }
        }
    }
}
