using FjsspNfa.Checking;

namespace FjsspNfa.Tests.Checking;

/// <summary>In the workshop Ann is there from 0 to 480, Bob from then to 960, and Cem from 120 to 600.</summary>
public sealed class ResourceCheckerTests
{
    private static readonly Instance Shop = Given.Workshop;

    private static readonly ScheduledOperation[] Plan =
    [
        Entry("Cover", 1, "Mill", 0, 600, "Ann,Bob;Vice"),
        Entry("Cover", 2, "Bench", 600, 645, "Bob"),
        Entry("Cover", 3, "Anodiser", 645, 1365, ""),
        Entry("Shaft", 1, "Lathe", 165, 405, "Cem"),
        Entry("Shaft", 2, "Bench", 450, 540, "Cem;Vice"),
        Entry("Shaft", 3, "Anodiser", 540, 1260, ""),
        Entry("Bush", 1, "Lathe", 435, 855, "Cem"),
        Entry("Bush", 2, "Mill", 1440, 1560, "Ann"),
    ];

    [Fact]
    public void Check_AValidPlan_CountsEachPersonsDurationAndNoUnlimitedMachine()
    {
        var criteria = Check(Shop).Criteria!;

        Assert.Equal((1560m, 720m, 720m + 660 + 135, 720m - 135),
            (criteria.Makespan, criteria.MaxWorkload, criteria.TotalWorkload, criteria.Imbalance!.Value));
    }

    [Theory]
    [InlineData(7, 1440, 1560, "Cem", ViolationKind.Need, "is given Cem for a need that only Ann or Bob can meet")]
    [InlineData(7, 1440, 1560, "", ViolationKind.Need, "needs Ann or Bob, and is given nobody")]
    [InlineData(7, 1440, 1560, "Ann;Vice", ViolationKind.Need, "has 1 need, but is given resources for 2")]
    [InlineData(7, 1440, 1560, "Ann,Ann", ViolationKind.Need, "is given Ann twice")]
    [InlineData(1, 600, 645, "Ann,Bob", ViolationKind.Need, "needs exactly one of Ann or Bob")]
    [InlineData(7, 1440, 1560, "Bob", ViolationKind.Absent, "starts at Tue 2027-01-05 06:00, while Bob is away")]
    [InlineData(
        7, 900, 1500, "Ann,Bob", ViolationKind.Pause, "cannot pause, but Mill, Ann and Bob are not there all through")]
    [InlineData(0, 0, 600, "Ann;Vice", ViolationKind.Duration,
        "must end at Tue 2027-01-05 08:00, after 10 h of work with Mill, Ann and Vice")]
    [InlineData(1, 600, 630, "Bob", ViolationKind.Duration, "must end at Mon 2027-01-04 16:45")]
    [InlineData(4, 440, 530, "Cem;Vice", ViolationKind.Capacity,
        "At Mon 2027-01-04 13:20, 2 of Cem are held, by Shaft's operation 2")]
    [InlineData(3, 150, 390, "Cem", ViolationKind.Setup, "cannot lead straight into it, in the hours of Lathe and Cem")]
    public void Check_BrokenRule_IsNamed(int index, int start, int end, string resources, ViolationKind kind, string words)
    {
        var (job, step, machine) = (Plan[index].Job, Plan[index].Operation, Plan[index].Machine);

        AssertOnly(kind, words, Check(Shop, Entry(job, step, machine, start, end, resources)));
    }

    [Fact]
    public void Check_ASetupBeforeItsJobIsThere_IsNamed() => AssertOnly(
        ViolationKind.Arrival,
        "needs Cem, so it cannot begin at Mon 2027-01-04 08:00: the job is there only at Mon 2027-01-04 08:45",
        Check(Shop with { Jobs = [Shop.Jobs[0], Shop.Jobs[1] with { Release = 165 }, Shop.Jobs[2]] }));

    [Fact]
    public void Check_ACapacityOfOne_IsPassedByTwoHolders() => AssertOnly(
        ViolationKind.Capacity,
        "2 of Vice are held",
        Check(Shop with { Resources = [.. Shop.Resources.Select(resource => resource with { Capacity = 1 })] }));

    /// <summary>Ann is named for both steps on the mill's Monday evening, when she has gone home.</summary>
    [Fact]
    public void Check_HoldsThatMeetWhileTheResourceIsAway_AreValid()
    {
        Job Milled(string id, string machine) =>
            new(id) { Operations = [Operation.On((machine, 60)) with { Needs = [Need.For("Ann", id)] }] };
        var shop = Shop with { Machines = [new("M"), new("N")], Jobs = [Milled("Bob", "M"), Milled("Cem", "N")] };
        Schedule From(int start) =>
            new() { Operations = [Entry("Bob", 1, "M", start, start + 60, "Ann,Bob"), Entry("Cem", 1, "N", start, start + 60, "Ann,Cem")] };

        Assert.True(Checker.Check(shop, From(480)).IsValid);
        AssertOnly(ViolationKind.Capacity, "2 of Ann", Checker.Check(shop, From(479)));
    }

    [Theory]
    [InlineData(50, null)]
    [InlineData(49, ViolationKind.Capacity)]
    public void Check_FixedWork_MayPassACapacityOnlyByItself(int start, ViolationKind? kind)
    {
        var step = Operation.On(("Floor", 9)) with { Needs = [Need.For("Ann")] };
        var begun = step with { Fixed = new("Floor", 0, 50) { Resources = [["Ann"]] } };
        var shop = new Instance
        {
            Resources = [new("Ann")],
            Machines = [new("Floor") { Unlimited = true }],
            Jobs = [new("A") { Operations = [begun] }, new("B") { Operations = [begun] }, new("C") { Operations = [step] }],
        };
        ScheduledOperation[] entries =
            [Entry("A", 1, "Floor", 0, 50, "Ann"), Entry("B", 1, "Floor", 0, 50, ""),
                Entry("C", 1, "Floor", start, start + 9, "Ann")];

        Assert.Equal(kind, Checker.Check(shop, new() { Operations = entries }).Violations.SingleOrDefault()?.Kind);
    }

    private static ScheduledOperation Entry(
        string job, int step, string machine, int start, int end, string resources) => new()
        {
            Job = job,
            Operation = step,
            Machine = machine,
            Start = start,
            End = end,
            Resources = [.. resources.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(ids => ids.Split(','))],
        };

    private static CheckReport Check(Instance shop, ScheduledOperation? instead = null) => Checker.Check(shop, new()
    {
        Operations = [.. Plan.Select(entry => (entry.Job, entry.Operation) == (instead?.Job, instead?.Operation)
            ? instead!
            : entry)],
    });

    private static void AssertOnly(ViolationKind kind, string words, CheckReport report)
    {
        var violation = Assert.Single(report.Violations);
        Assert.Equal(kind, violation.Kind);
        Assert.Contains(words, violation.Message);
    }
}
