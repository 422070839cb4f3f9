using FjsspNfa.Replanning;

namespace FjsspNfa.Tests.Replanning;

/// <summary>Two machines, on each of which Ann or Bob does one order after another.</summary>
public sealed class ReplanPeopleTests
{
    private static readonly Instance Shop = new()
    {
        Resources = [new("Ann"), new("Bob"), new("Cem")],
        Machines =
            [new("M") { Needs = [Need.For("Ann", "Bob", "Cem")] }, new("N") { Needs = [Need.For("Ann", "Bob", "Cem")] }],
        Jobs = [Order("A", "M"), Order("B", "N"), Order("C", "M"), Order("D", "N")],
    };

    /// <summary>The two change machines halfway.</summary>
    private static readonly Schedule Plan = new()
    {
        Operations = [Entry("A", "M", 0, "Cem"), Entry("B", "N", 0, "Bob"), Entry("C", "M", 10, "Bob"),
            Entry("D", "N", 10, "Cem")],
    };

    [Fact]
    public void Replan_AnAbsence_GivesOnlyThatPersonsWorkToAnother()
    {
        var result = Replanner.Replan(Shop, Plan, At(5) with { Down = [new("Bob", new(10, 99))] }).Result;

        var change = Assert.Single(result.Changes!);
        Assert.Equal(("C", 10m, "Bob", "Ann"),
            (change.Job, change.To!.Start, change.From!.Resources[0][0], change.To.Resources[0][0]));
    }

    [Fact]
    public void Replan_ARushOrder_LeavesEverybodyWhereTheyWere()
    {
        var result = Replanner.Replan(Shop with { Jobs = [.. Shop.Jobs, Order("E", "M")] }, Plan, At(0)).Result;

        Assert.Equal(30, result.Objective);
        Assert.Equal(Plan.Operations.Select(entry => entry.Chosen), result.Schedule!.Operations.Take(4)
            .Select(entry => entry.Chosen));
    }

    [Fact]
    public void Replan_AnOverrunThatNamesNobody_HoldsThePlannedPersonAndSlidesTheirNextWork()
    {
        var late = Shop.Jobs[0] with { Operations = [Shop.Jobs[0].Operations[0] with { Fixed = new("M", 0, 13) }] };

        var (today, result) = Replanner.Replan(Shop with { Jobs = [late, .. Shop.Jobs.Skip(1)] }, Plan, At(15));

        Assert.Equal([["Cem"]], today.Jobs[0].Operations[0].Fixed!.Resources);
        Assert.Equal(new FixedWork("N", 13, 23) { Resources = [["Cem"]] }, today.Jobs[3].Operations[0].Fixed);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Replan_RunningWorkOnAnotherMachineThatNamesNobody_SaysWhomItAssumes()
    {
        var moved = new Job("A") { Operations = [Operation.On(("M", 10), ("N", 10)) with { Fixed = new("N", 0, 10) }] };

        var result = Replanner.Replan(Shop with { Jobs = [moved, .. Shop.Jobs.Skip(1)] }, Plan, At(5)).Result;

        Assert.Contains("so it is taken to hold \"Ann\"", Assert.Single(result.Warnings));
    }

    private static ReplanOptions At(decimal now) => new() { Now = now, Search = Given.AmpleTime };

    private static Job Order(string id, string machine) => new(id) { Operations = [Operation.On((machine, 10))] };

    private static ScheduledOperation Entry(string job, string machine, int start, string person) =>
        new() { Job = job, Operation = 1, Machine = machine, Start = start, End = start + 10, Resources = [[person]] };
}
