using FjsspNfa.Checking;

namespace FjsspNfa.Tests.Checking;

/// <summary>The cabin's booth opens from 0 to 480, and again at 1440. Door has a setup of 20 and Cab one of 45.</summary>
public sealed class PlantCheckerTests
{
    private static readonly Instance Cabin = Given.Plant("cabin");
    private static readonly ScheduledOperation Door =
        new() { Job = "Door", Operation = 1, Machine = "Paint", Start = 60, End = 150 };
    private static readonly ScheduledOperation Cab = Door with { Job = "Cab", Start = 1440, End = 1560 };

    [Fact]
    public void Check_WithOrWithoutSetupStarts_MeasuresTheSame()
    {
        var bare = Check(Cabin, Door, Cab).Criteria!;

        Assert.Equal((1560m, 210m, 65m), (bare.Makespan, bare.TotalWorkload, bare.SetupTime!.Value));
        Assert.Equal(bare, Check(Cabin, Door with { SetupStart = 40 }, Cab with { SetupStart = 435 }).Criteria);
    }

    [Theory]
    [InlineData(60, 150, 300, 420, ViolationKind.Wait, "within the wait of 4 h")]
    [InlineData(1605, 1695, 1440, 1560, ViolationKind.Assembly, "before Door's operation 1 ends at Tue 2027-01-05 10:15")]
    [InlineData(60, 150, 1400, 1560, ViolationKind.Closed, "while Paint is closed")]
    [InlineData(60, 150, 390, 1470, ViolationKind.Pause, "cannot pause, but Paint closes at Mon 2027-01-04 14:00")]
    [InlineData(420, 510, 1800, 1920, ViolationKind.Duration, "must end at Tue 2027-01-05 06:30")]
    [InlineData(380, 470, 1440, 1560, ViolationKind.Setup, "45 min on Paint for Cab's operation 1")]
    public void Check_BrokenRule_IsNamed(
        int doorStart, int doorEnd, int cabStart, int cabEnd, ViolationKind kind, string words) =>
        AssertOnly(kind, words, Check(
            Cabin, Door with { Start = doorStart, End = doorEnd }, Cab with { Start = cabStart, End = cabEnd }));

    [Fact]
    public void Check_WrongSetupStart_GivesTheRightOne() =>
        AssertOnly(
            ViolationKind.Setup, "must start at Mon 2027-01-04 13:15", Check(Cabin, Door, Cab with { SetupStart = 1395 }));

    [Fact]
    public void Check_MaintenanceBetweenASetupAndItsOperation_LeavesTheSetupNoRoom()
    {
        var shop =
            Cabin with { Machines = [Cabin.Machines[0] with { Maintenance = [new() { Duration = 9, EarliestEnd = 0, LatestEnd = 999 }] }] };
        var atNight = new ScheduledMaintenance { Machine = "Paint", Task = 1, Start = 900, End = 909 };

        AssertOnly(ViolationKind.Setup, "has no room after Paint's maintenance", Checker.Check(
            shop, new() { Operations = [Door, Cab], Maintenance = [atNight] }));
    }

    [Theory]
    [InlineData(100, ViolationKind.Past)]
    [InlineData(50, ViolationKind.Setup)]
    public void Check_WorkOrItsSetupBeforeNow_IsNamed(int now, ViolationKind kind) =>
        AssertOnly(kind, "before now", Check(Cabin with { Now = now }, Door, Cab));

    /// <summary>It began before time 0 and its release, took too long and ran through closed time.</summary>
    [Fact]
    public void Check_FixedWork_IsHeldOnlyAgainstItself()
    {
        var door =
            Cabin.Jobs[0] with { Operations = [Cabin.Jobs[0].Operations[0] with { Fixed = new("Paint", -500, 100) }] };
        var begun = Cabin with { Jobs = [door, Cabin.Jobs[1]] };

        var criteria = Check(begun, Door with { Start = -500, End = 100 }, Cab).Criteria!;

        Assert.Equal((210m, 45m), (criteria.TotalWorkload, criteria.SetupTime!.Value));
        AssertOnly(ViolationKind.Fixed, "is fixed: it runs on Paint from Sun 2027-01-03 21:40", Check(begun, Door, Cab));
    }

    private static CheckReport Check(Instance shop, params ScheduledOperation[] entries) =>
        Checker.Check(shop, new() { Operations = entries });

    private static void AssertOnly(ViolationKind kind, string words, CheckReport report)
    {
        var violation = Assert.Single(report.Violations);
        Assert.Equal(kind, violation.Kind);
        Assert.Contains(words, violation.Message);
    }
}
