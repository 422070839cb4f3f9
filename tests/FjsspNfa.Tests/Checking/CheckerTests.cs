using FjsspNfa.Checking;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Checking;

public sealed class CheckerTests
{
    private static readonly Schedule Valid = ScheduleFile.Read(Given.Sample("shop.schedule.json"));

    [Fact]
    public void Check_ValidSchedule_MeasuresTheCriteria() =>
        Assert.Equal(new Criteria { Makespan = 11, MaxWorkload = 11, TotalWorkload = 26 }, Checker.Check(Given.Shop, Valid).Criteria);

    [Fact]
    public void Check_BrokenSample_ListsBothViolations()
    {
        var report = Checker.Check(Given.Shop, ScheduleFile.Read(Given.Sample("shop.broken-schedule.json")));

        Assert.Null(report.Criteria);
        Assert.Collection(
            report.Violations,
            violation => Assert.Matches("M3's maintenance task 2 ends at .* after its window", violation.Message),
            violation => Assert.Matches("J2's operation 2 .* overlaps M1's maintenance task 1", violation.Message));
    }

    [Theory]
    [InlineData(0, "M1", -1, 2, ViolationKind.NegativeStart)]
    [InlineData(0, "M1", 0, 2, ViolationKind.Duration)]
    [InlineData(1, "M2", 5, 9, ViolationKind.Ineligible)]
    [InlineData(2, "M2", 5, 7, ViolationKind.Precedence)]
    [InlineData(1, "M3", 4, 8, ViolationKind.Overlap)]
    public void Check_OneOperationMoved_FindsTheOneBrokenRule(int index, string machine, int start, int end, ViolationKind expected)
    {
        var operations = Valid.Operations.ToList();
        operations[index] = operations[index] with { Machine = machine, Start = start, End = end };

        Assert.Equal([expected], Kinds(Valid with { Operations = operations }));
    }

    [Fact]
    public void Check_WrongSetOfEntries_IsReported()
    {
        Assert.Equal([ViolationKind.Missing], Kinds(Valid with { Maintenance = [.. Valid.Maintenance.Skip(1)] }));
        Assert.Equal([ViolationKind.Duplicate], Kinds(Valid with { Operations = [.. Valid.Operations, Valid.Operations[0]] }));
        Assert.Equal([ViolationKind.Unknown], Kinds(Valid with { Operations = [.. Valid.Operations, Valid.Operations[0] with { Operation = 9 }] }));
    }

    [Fact]
    public void Check_MaintenanceAfterLastJob_DoesNotExtendMakespan()
    {
        var late = Valid with { Maintenance = [.. Valid.Maintenance.SkipLast(1), Valid.Maintenance[^1] with { Start = 13, End = 14 }] };

        Assert.Equal(11, Checker.Check(Given.Shop, late).Criteria?.Makespan);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(2, false)]
    [InlineData(4, true)]
    public void Check_ZeroDuration_MayTouchAnotherButNotLieInside(int at, bool isValid)
    {
        var schedule = new Schedule
        {
            Operations =
            [
                new() { Job = "J1", Operation = 1, Machine = "M1", Start = 0, End = 4 },
                new() { Job = "J2", Operation = 1, Machine = "M1", Start = at, End = at },
            ],
        };

        Assert.Equal(isValid, Checker.Check(Given.Parse("2 1\n0 4\n0 0"), schedule).IsValid);
    }

    private static IEnumerable<ViolationKind> Kinds(Schedule schedule) => Checker.Check(Given.Shop, schedule).Violations.Select(violation => violation.Kind);
}
