using FjsspNfa.Formats;
using FjsspNfa.Reports.Excel;

namespace FjsspNfa.Tests.Formats;

/// <summary>Cells and files that were once misread, or passed over, in silence.</summary>
public sealed class CellFaultTests
{
    private const string Routes = "Job,Operation,Machine,Duration (min)\nA,1,Saw,60\n";

    private static readonly ReadOptions FromMonday = new() { PlanStart = "2027-01-04T07:00" };

    [Fact]
    public void Read_ATimeOfDayPastMidnight_IsAsItIsShown()
    {
        var shift = Read("night-shift-past-24h.xlsx").Machines.Single(machine => machine.Id == "Mill").Shifts.Single();

        Assert.Equal((new TimeOnly(22, 0), new TimeOnly(6, 0)), (shift.From, shift.To));
    }

    [Theory]
    [InlineData("quoted-h.xlsx", "2.5 1 3")]
    [InlineData("strict-duration.xlsx", "90 1560 20")]
    public void Read_Durations_AreAsTheyAreShown(string name, string expected) => Assert.Equal(
        expected, string.Join(' ', Read(name).Operations.Select(operation => operation.Durations.Values.Single().Text())));

    [Theory]
    [InlineData("strict-midnight.xlsx", 42 * 60)]
    [InlineData("strict-long-fraction.xlsx", 56 * 60)]
    public void Read_AStrictDate_IsAsItsFormatShowsIt(string name, int due)
    {
        var shop = Read(name);

        Assert.Equal([42 * 60, due], shop.Jobs.Select(job => job.Due));
        Assert.Empty(shop.Warnings);
    }

    [Theory]
    [InlineData("2027-01-06T23:59:59.99999999", "yyyy-mm-dd hh:mm", "2027-01-07 00:00")]
    [InlineData("2027-01-06T00:00:00Z", "yyyy-mm-dd", "2027-01-06")]
    [InlineData("9999-12-31", "yyyy-mm-dd", "9999-12-31")]
    [InlineData("05:59:59.999999999", "h:mm", "6:00:00")]
    [InlineData("P1DT2H", "[h]:mm", "26:00:00")]
    [InlineData("PT90M", "General", "1:30:00")]
    public void CellOfIso_AnySpelling_IsTheCellOfItsDays(string iso, string format, string expected) =>
        Assert.Equal(expected, DateFormats.CellOfIso(iso, DateFormats.OfCustom(format)).Text);

    [Theory]
    [InlineData("closed-day-at-midnight.xlsx", 0)]
    [InlineData("holiday-at-midnight.xlsx", 14)]
    public void Read_AClosedDayAtMidnight_IsTheWholeDay(string name, int day) => Assert.Equal(
        new Period((day * 1440) - 420, (day * 1440) + 1020), Read(name, FromMonday).Machines[0].Closed.Single());

    [Fact]
    public void Read_AnEmptySpan_IsWarnedOf() => Assert.Contains(
        "changes nothing",
        Assert.Single(Given.Parse(Workbooks.Of(Routes, "Machine,Start,End,Kind\nSaw,5,5,closed")).Warnings));

    [Theory]
    [InlineData(null, -420, 1)]
    [InlineData(MidnightMeaning.Instant, -420, 0)]
    [InlineData(MidnightMeaning.Day, 1020, 0)]
    public void Read_DueDatesAtMidnight_AreInstantsUnlessSaidOtherwise(MidnightMeaning? meaning, int due, int warnings)
    {
        var shop = Read("due-at-midnight.xlsx", FromMonday with { Midnight = meaning });

        Assert.Equal((due, warnings), (shop.Jobs[0].Due, shop.Warnings.Count));
    }

    [Fact]
    public void Read_HiddenRowsAndColumns_AreReadWithAWarning()
    {
        var (filtered, narrowed) =
            (Read("filtered-rows.xlsx"), Given.Parse(Workbooks.Edited(sheet => sheet.Columns(4, 9).Hide(), Routes)));

        Assert.Equal((2, "Saw=60"), (filtered.Jobs.Count, Given.RouteOf(narrowed.Jobs[0])));
        Assert.Contains("row 4 is hidden", Assert.Single(filtered.Warnings));
        Assert.Contains("column D is hidden", Assert.Single(narrowed.Warnings));
    }

    [Theory]
    [InlineData("folder-with-ods", "Maintenance.ods: this kind of file is not read")]
    [InlineData("max-wait.csv", "A maximum wait is not planned")]
    public void Read_WhatIsNotUsed_IsNamedAndOfferedNoRole(string name, string words)
    {
        string warning = Assert.Single(Read(name).Warnings);

        Assert.Contains(words, warning);
        Assert.DoesNotContain("--column", warning);
    }

    [Theory]
    [InlineData("Maintenance", "Machine,Duration (min),Days,From,To\nSaw,60,Fri,12:00,15:00")]
    [InlineData("Sheet2", "Machine,Service (min),Days,From,To\nSaw,60,Fri,12:00,15:00")]
    public void Read_WeeklyMaintenance_IsATaskThatRecurs(string title, string table)
    {
        const int FridayNoon = (4 * 1440) + 300;
        var saw = TextTables.Read($"@ops\n{Routes}@{title}\n{table}", FromMonday).Machines.Single();

        Assert.Empty(saw.Shifts);
        Assert.Equal(
            new MaintenanceTask { Duration = 60, EarliestEnd = FridayNoon + 60, LatestEnd = FridayNoon + 180, Every = 10080 },
            saw.Maintenance.Single());
    }

    [Theory]
    [InlineData("Closed", "Machine,Days,From,To\nSaw,Fri,12:00,15:00")]
    [InlineData("Breaks", "Days,From,To\nMon-Fri,12:00,12:30")]
    public void Read_WeeklyStops_AreNeverShifts(string title, string table) => Assert.Contains(
        "name the table Shifts",
        Assert.Throws<InputException>(() => TextTables.Read($"@ops\n{Routes}@{title}\n{table}", FromMonday)).Message);

    [Theory]
    [InlineData("9999-12-31")]
    [InlineData("31.12.9999 24:00")]
    [InlineData("99991231")]
    public void Read_TheYear9999_IsNoDueDateAndNoOtherDate(string date)
    {
        Instance With(string header) =>
            Given.Parse($"Job,Operation,Machine,Duration (min),{header} date\nA,1,Saw,60,{date}", FromMonday);

        Assert.Null(With("Due").Jobs[0].Due);
        Assert.Contains("years 1 to 9998", Assert.Throws<InputException>(() => With("Release")).Message);
    }

    [Fact]
    public void Read_TheYear9999InJson_IsNoDueDate() => Assert.Equal(
        [false, true], InstanceFile.Read(Given.Fixture("faults/limits/due-in-9999.json"))
            .Jobs.Select(job => job.Due is not null));

    private static Instance Read(string name, ReadOptions? options = null) => InstanceFile.Read(
        Given.Fixture($"faults/cells/{name}"), (options ?? new()) with { OpenWorkbook = WorkbookReader.Read });
}
