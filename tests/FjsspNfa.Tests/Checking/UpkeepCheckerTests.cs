using FjsspNfa.Checking;

namespace FjsspNfa.Tests.Checking;

public sealed class UpkeepCheckerTests
{
    private static readonly Instance Shop = Given.Parse("""
        {"resources": [{"id": "Crew", "closed": [{"start": 12, "end": 14}]}],
         "machines": [
           {"id": "M", "closed": [{"start": 4, "end": 6}],
            "maintenance": [{"duration": 2, "earliestEnd": 5, "latestEnd": 7, "every": 9,
                             "needs": [{"oneOf": ["Crew"]}]}]},
           {"id": "N", "services": [{"duration": 1, "every": 5, "used": 3, "needs": [{"oneOf": ["Crew"]}]}]}],
         "jobs": [{"id": "J", "deadline": 15, "operations": [
           {"durations": {"M": 3}, "release": 1},
           {"durations": {"M": 4, "N": 4}, "pinned": {"machine": "N", "start": 10}}]}]}
        """);

    /// <summary>The first occurrence ignores the machine's calendar, and the second pauses for the crew's.</summary>
    private static readonly Schedule Valid = new()
    {
        Operations =
        [
            new() { Job = "J", Operation = 1, Machine = "M", Start = 1, End = 4 },
            new() { Job = "J", Operation = 2, Machine = "N", Start = 10, End = 14 },
        ],
        Maintenance = [Task(1, 4, 6), Task(2, 11, 15)],
        Services = [new() { Machine = "N", Service = 1, Start = 0, End = 1, Resources = [["Crew"]] }],
    };

    private static readonly Dictionary<string, (Schedule Schedule, string Kinds)> Broken = new()
    {
        ["no service"] = (Valid with { Services = [] }, "Service"),
        ["another service"] =
            (Valid with { Services = [.. Valid.Services, Valid.Services[0] with { Service = 2 }] }, "Unknown"),
        ["two at once"] = (Valid with { Services = [Valid.Services[0] with { Start = 5, End = 6 }] }, "Capacity"),
        ["crew away"] = (Valid with { Maintenance = [Task(1, 4, 6), Task(2, 13, 15)] }, "Absent"),
        ["nobody"] = (Valid with { Services = [Valid.Services[0] with { Resources = [] }] }, "Need"),
        ["too short"] = (Valid with { Maintenance = [Task(1, 4, 6), Task(2, 11, 14)] }, "Duration"),
        ["occurrence missing"] = (Valid with { Maintenance = [Task(1, 4, 6)] }, "Missing"),
        ["occurrence not due"] = (Valid with { Maintenance = [.. Valid.Maintenance, Task(3, 21, 23)] }, "Unknown"),
        ["late occurrence"] = (Valid with { Maintenance = [Task(1, 4, 6), Task(2, 15, 17)] }, "Window"),
        ["before its release"] = (Moved(0, by: -1), "Release"),
        ["off its pin"] = (Moved(1, by: 1), "Pin"),
        ["past its deadline"] = (Moved(1, by: 2), "Pin Deadline"),
    };

    public static TheoryData<string> Cases => [.. Broken.Keys];

    [Fact]
    public void Check_AValidSchedule_CountsNoOccurrenceOrServiceAsWorkload() =>
        Assert.Equal(7, Checker.Check(Shop, Valid).Criteria!.TotalWorkload);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Check_OneThingWrong_NamesJustThat(string name) => Assert.Equal(
        Broken[name].Kinds,
        string.Join(' ', Checker.Check(Shop, Broken[name].Schedule).Violations.Select(each => each.Kind)));

    [Fact]
    public void Check_ABreach_SaysByHowMuchAndGivesNoCriteria()
    {
        var report = Checker.Check(Shop, Moved(1, by: 3));

        Assert.Equal([3m, 2m], report.Violations.Select(violation => violation.Breach!.By));
        Assert.Null(report.Criteria);
    }

    private static ScheduledMaintenance Task(int occurrence, int start, int end) =>
        new() { Machine = "M", Task = 1, Occurrence = occurrence, Start = start, End = end, Resources = [["Crew"]] };

    private static Schedule Moved(int operation, int by) => Valid with
    {
        Operations = [.. Valid.Operations.Select(
            (entry, index) =>
                index == operation ? entry with { Start = entry.Start + by, End = entry.End + by } : entry)],
    };
}
