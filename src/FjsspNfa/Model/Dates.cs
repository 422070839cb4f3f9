using NodaTime;

namespace FjsspNfa.Model;

/// <summary>Which end of its day a date alone stands for.</summary>
internal enum DayEdge
{
    Start,
    End,
}

/// <summary>Converts between a clock's numbers and local dates.</summary>
internal sealed class Dates
{
    public const string UseSmallerUnit = "Use a smaller unit for the clock.";

    private static readonly long LastTicks = DateTime.MaxValue.AddYears(-1).AddDays(-1).Ticks;

    /// <summary>Null if the clocks never change.</summary>
    private readonly Zone? zone;

    private readonly TimeSpan? fixedOffset;
    private readonly long unitTicks;

    /// <summary>Time 0 in UTC, as the ticks of a <see cref="DateTime"/>.</summary>
    private readonly long origin;

    /// <exception cref="InputException">The clock is malformed.</exception>
    public Dates(Clock clock, string place = "The clock")
    {
        Clock = clock;
        unitTicks = TicksOf(clock.Unit) ?? throw new InputException(place, "the unit is not known.");
        zone = clock.TimeZone is { } name ? new Zone(name, place) : null;
        fixedOffset = clock.StartOffset;
        origin = clock.Start.Year is < 1900 or > 9000
            ? throw new InputException(place, "the start must lie in the years 1900 to 9000.")
            : UtcOf(new IsoDate(clock.Start, clock.StartOffset), () => place);
    }

    public Clock Clock { get; }

    public bool ChangesClocks => zone is not null && ClockChanges.Any();

    /// <summary>By how much the clocks differ from those of time 0, at any time in the next decades.</summary>
    public IEnumerable<TimeSpan> ClockChanges =>
        zone?.OffsetsFrom(origin).Select(offset => offset - OffsetAt(origin)).Where(change => change.Ticks != 0) ?? [];

    public static Dates? Of(Clock? clock) => clock is null ? null : new Dates(clock);

    public static long? TicksOf(ClockUnit unit) => unit switch
    {
        ClockUnit.Second => TimeSpan.TicksPerSecond,
        ClockUnit.Minute => TimeSpan.TicksPerMinute,
        ClockUnit.Hour => TimeSpan.TicksPerHour,
        ClockUnit.Day => TimeSpan.TicksPerDay,
        _ => null,
    };

    /// <summary>Exact if the unit can express the length.</summary>
    public decimal InUnits(TimeSpan length) => Numbers.Trim((decimal)length.Ticks / unitTicks);

    public bool CanExpress(TimeSpan length) => length.Ticks % (unitTicks / 1000) == 0;

    public decimal Read(string text, DayEdge edge, Func<string> place) => IsoDate.Parse(text) is { } date
        ? TimeOf(date, edge, place)
        : throw new InputException(place(), $"{Words.Quote(text)} is not a date and time, {IsoDate.Example}.");

    public TimeSpan ElapsedAt(IsoDate date, DayEdge edge, Func<string> place)
    {
        if (date.IsPlaceholder)
        {
            throw new InputException(
                place(), $"{date.Text()} is not in the years 1 to 9998. Only a due date may say \"none\" by 9999.");
        }

        var day = date.Local.AddDays(edge == DayEdge.End ? 1 : 0);
        return TimeSpan.FromTicks((date.IsDateAlone ? LenientUtcOf(day) : UtcOf(date, place)) - origin);
    }

    public decimal TimeOf(IsoDate date, DayEdge edge, Func<string> place)
    {
        var elapsed = ElapsedAt(date, edge, place);
        return CanExpress(elapsed) ? InUnits(elapsed) : throw new InputException(
            place(),
            $"{date.Text()} is not a number of {Clock.Unit.Keyword()}s from the clock's start with at most three decimals."
            + $" {UseSmallerUnit}");
    }

    /// <summary>
    /// For shifts: a time that is skipped counts by the old clock, and one that occurs twice is the first.
    /// </summary>
    public decimal LenientTimeOf(DateTime local) => InUnits(TimeSpan.FromTicks(LenientUtcOf(local) - origin));

    /// <summary>The clocks do not change from one local time until this one. It may be earlier.</summary>
    public DateTime SteadyUntil(DateTime local) => zone?.SteadyUntil(local) ?? DateTime.MaxValue;

    /// <summary>With an offset only where the local time occurs twice. Null outside the years that dates have.</summary>
    public IsoDate? LocalAt(decimal time)
    {
        decimal utc = Math.Abs(time) > Limits.Time.Most ? -1 : origin + decimal.Round(time * unitTicks);
        if (utc < TimeSpan.TicksPerDay || utc > LastTicks)
        {
            return null;
        }

        var (offset, isSteady) = zone?.Around((long)utc) ?? (OffsetAt(0), true);
        var local = new DateTime((long)utc + offset.Ticks);
        return new IsoDate(local, !isSteady && zone!.OffsetsOf(local).Length > 1 ? offset : null);
    }

    /// <summary>The same clock with another time 0. Opening hours are known only from time 0 on.</summary>
    public Clock CountedFrom(decimal origin) =>
        Clock with { Start = LocalAt(origin)?.Local ?? default, StartOffset = LocalAt(origin)?.Offset };

    private TimeSpan OffsetAt(long utc) => zone?.OffsetAt(utc) ?? fixedOffset ?? TimeSpan.Zero;

    private long LenientUtcOf(DateTime local) => local.Ticks - (zone?.LenientOffsetOf(local) ?? OffsetAt(0)).Ticks;

    private long UtcOf(IsoDate date, Func<string> place)
    {
        if (date.Offset is { } offset)
        {
            return zone is not null || fixedOffset is not null ? date.Local.Ticks - offset.Ticks : throw new InputException(
                place(), $"{date.Text()} has an offset from UTC, but the clock has no time zone. Give it one.");
        }

        return zone?.OffsetsOf(date.Local) switch
        {
            [] => throw new InputException(
                place(), $"{date.Text()} does not exist in {Clock.TimeZone}: the clocks go forward past it."),
            [var first, var second] => throw new InputException(
                place(),
                $"{date.Text()} occurs twice in {Clock.TimeZone}, because the clocks go back."
                + $" Write {(date with { Offset = first }).Text()} or {(date with { Offset = second }).Text()}."),
            _ => LenientUtcOf(date.Local),
        };
    }

    /// <summary>Noda Time brings its own rules, so a plan is the same on every system. Only a zone loads it.</summary>
    private sealed class Zone(string name, string place)
    {
        private const int DaysAhead = 40 * 366;

        private readonly DateTimeZone rules = DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) ?? throw new InputException(
            place,
            $"{Words.Quote(name)} is not a known time zone. Give an IANA name, such as Europe/Berlin."
            + Words.Suggestion(name, DateTimeZoneProviders.Tzdb.Ids));

        public TimeSpan OffsetAt(long utc) => rules.GetUtcOffset(InstantOf(utc)).ToTimeSpan();

        public TimeSpan LenientOffsetOf(DateTime local) =>
            rules.MapLocal(LocalDateTime.FromDateTime(local)).EarlyInterval.WallOffset.ToTimeSpan();

        /// <summary>A day to spare on each side covers any offset from UTC.</summary>
        public DateTime SteadyUntil(DateTime local) =>
            rules.GetZoneInterval(InstantOf(local.AddDays(-1).Ticks)) is { HasEnd: true } interval
                ? interval.End.ToDateTimeUtc().AddDays(-1)
                : DateTime.MaxValue;

        /// <summary>The offset at an instant, and whether every change of the clocks is more than a day away.</summary>
        public (TimeSpan Offset, bool IsSteady) Around(long utc)
        {
            var (instant, day) = (InstantOf(utc), Duration.FromDays(1));
            var interval = rules.GetZoneInterval(instant);
            return (interval.WallOffset.ToTimeSpan(), interval.Contains(instant - day) && interval.Contains(instant + day));
        }

        public TimeSpan[] OffsetsOf(DateTime local)
        {
            var mapping = rules.MapLocal(LocalDateTime.FromDateTime(local));
            TimeSpan[] both = [mapping.EarlyInterval.WallOffset.ToTimeSpan(), mapping.LateInterval.WallOffset.ToTimeSpan()];
            return both[..mapping.Count];
        }

        public IEnumerable<TimeSpan> OffsetsFrom(long utc) => rules
            .GetZoneIntervals(InstantOf(utc), InstantOf(utc) + Duration.FromDays(DaysAhead))
            .Select(interval => interval.WallOffset.ToTimeSpan()).Distinct();

        private static Instant InstantOf(long utc) => Instant.FromDateTimeUtc(new DateTime(utc, DateTimeKind.Utc));
    }
}
