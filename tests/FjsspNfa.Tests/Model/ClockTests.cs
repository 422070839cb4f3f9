namespace FjsspNfa.Tests.Model;

public sealed class ClockTests
{
    private static readonly Clock Berlin =
        new() { Start = new(2027, 1, 1), Unit = ClockUnit.Hour, TimeZone = "Europe/Berlin" };

    /// <summary>In 2027 the clocks go forward on day 86 and back on day 303, both counted from 0.</summary>
    [Theory]
    [InlineData("2027-01-02", 24)]
    [InlineData("2027-01-01 06:30", 6.5)]
    [InlineData("2026-12-31T24:00", 0)]
    [InlineData("2027-01-01T00:00Z", 1)]
    [InlineData("2027-03-28T03:00", (86 * 24) + 2)]
    [InlineData("2027-10-31T02:30+02:00", (303 * 24) + 1.5)]
    [InlineData("2027-10-31T02:30+01:00", (303 * 24) + 2.5)]
    public void TimeOf_LocalTime_IsElapsedTime(string text, decimal expected) =>
        Assert.Equal(expected, Berlin.TimeOf(text));

    [Theory]
    [InlineData("2027-03-28T02:30", "does not exist in Europe/Berlin")]
    [InlineData("2027-10-31T02:30", "Write 2027-10-31T02:30+02:00 or 2027-10-31T02:30+01:00")]
    [InlineData("2027-01-01T00:20", "Use a smaller unit")]
    [InlineData("2027-02-30", "is not a date and time")]
    [InlineData("4.1.2027", "is not a date and time")]
    public void TimeOf_BadTime_SaysWhy(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Berlin.TimeOf(text)).Message);

    [Fact]
    public void LocalAt_EveryHalfHourOfAYear_ReadsBack()
    {
        var dates = new Dates(Berlin);

        Assert.All(
            Enumerable.Range(0, 2 * 24 * 365).Select(half => half / 2m),
            time => Assert.Equal(time, dates.Read(dates.LocalAt(time)!.Value.Text(), DayEdge.End, () => "")));
        Assert.Equal(new DateTime(2027, 3, 28, 3, 0, 0), Berlin.DateOf((86 * 24) + 2));
    }

    [Fact]
    public void Stretches_NightShifts_LastSevenOrNineHoursWhenTheClocksChange()
    {
        var night = new Machine(
            "Kiln")
        { Shifts = [new() { Days = [DayOfWeek.Saturday], From = new(22, 0), To = new(6, 0) }] };

        var lengths = new OpeningHours(night, new Dates(Berlin)).Stretches().Take(52).Select(stretch => stretch.Length)
            .Index();

        Assert.Equal([(12, 7m), (43, 9m)], lengths.Where(week => week.Item != 8));
    }

    [Fact]
    public void Stretches_ShiftsAroundTheClock_AreOne()
    {
        Shift From(int hour) =>
            new() { Days = Enum.GetValues<DayOfWeek>(), From = new(hour, 0), To = new((hour + 12) % 24, 0) };
        var machine = new Machine("M") { Shifts = [From(6), From(18)], Closed = [new(-5, 3)] };

        Assert.Equal([new Period(3, OpeningHours.Forever)], new OpeningHours(machine, new Dates(Berlin)).Stretches());
    }
}
