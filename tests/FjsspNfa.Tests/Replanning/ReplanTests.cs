using FjsspNfa.Replanning;
using static FjsspNfa.Tests.Support.TextPlans;

namespace FjsspNfa.Tests.Replanning;

public sealed class ReplanTests
{
    private const string Routes = "@ops\nJob,Step,Machine,Time\nA,1,Saw,4\nA,2,Mill,2\nB,1,Saw,3\n";
    private const string Progress = "@progress\nJob,Step,Machine,Actual start,Actual end\n";

    /// <summary>The best plan of <see cref="Routes"/>.</summary>
    private const string Plan = "A 1 Saw 0 4, A 2 Mill 4 6, B 1 Saw 4 7";

    [Theory]
    [InlineData(Routes + "@closed\nMachine,Start,End\nSaw,2,5", 2, "A 1 Saw 0 7, A 2 Mill 7 9, B 1 Saw 7 10")]
    [InlineData(Routes + "@closed\nMachine,Start,End\nSaw,4,5", 6, "A 1 Saw 0 4, A 2 Mill 4 6, B 1 Saw 5 8")]
    [InlineData(Routes + Progress + "A,1,Saw,1,5", 6, "A 1 Saw 1 5, A 2 Mill 5 7, B 1 Saw 5 8")]
    [InlineData(Routes + Progress + "A,1,Saw,0,7", 7, "A 1 Saw 0 7, A 2 Mill 7 9, B 1 Saw 7 10")]
    [InlineData(Routes + Progress + "A,1,Saw,0,5", 20, "A 1 Saw 0 5, A 2 Mill 5 7, B 1 Saw 5 8")]
    [InlineData(Routes + "@progress\nJob,Step,Actual end\nA,1,5", 20, "A 1 Saw 1 5, A 2 Mill 5 7, B 1 Saw 5 8")]
    [InlineData(Routes + Progress + "A,1,Saw,,5", 20, "A 1 Saw 1 5, A 2 Mill 5 7, B 1 Saw 5 8")]
    [InlineData(Routes + Progress + "B,1,Saw,3,6", 20, "A 1 Saw 0 3, A 2 Mill 4 6, B 1 Saw 3 6")]
    [InlineData(Routes + Progress + "B,1,Saw,0,3", 20, "A 1 Saw 3 7, A 2 Mill 7 9, B 1 Saw 0 3")]
    [InlineData(Routes + Progress + "A,2,Mill,3,5", 3, "A 1 Saw 0 3, A 2 Mill 3 5, B 1 Saw 3 6")]
    [InlineData(Routes + Progress + "A,2,Mill,9,11", 20, "A 1 Saw 0 4, A 2 Mill 9 11, B 1 Saw 4 7")]
    [InlineData(Routes + Progress + "A,2,Mill,3,5\nB,1,Saw,0,3", 20, "A 1 Saw 3 3, A 2 Mill 3 5, B 1 Saw 0 3")]
    [InlineData(
        "@ops\nJob,Step,Machine,Time\nA,1,Saw,6\nA,2,Mill,2\nB,1,Saw,3", 3, "A 1 Saw 0 6, A 2 Mill 6 8, B 1 Saw 6 9")]
    [InlineData(
        "@ops\nJob,Step,Machine,Time,Pausable\nA,1,Saw,4,no\nA,2,Mill,2,\nB,1,Saw,3,\n@closed\n"
        + "Machine,Start,End\nSaw,2,5", 2,
        "A 1 Saw 5 9, A 2 Mill 9 11, B 1 Saw 9 12")]
    public void Replan_WhatHasHappened_IsFixedOrSlides(string tables, decimal now, string expected) =>
        Assert.Equal(expected, TextOf(Replan(tables, Plan, new() { Now = now })));

    [Fact]
    public void Replan_ASetupThatHasBegun_FixesItsOperationAndWhatItWaitsFor()
    {
        const string Tables =
            "@ops\nJob,Step,Machine,Time,Family\nA,1,Saw,1,\nA,2,Mill,2,red\nB,1,Saw,2,\n@setups\nTo,Time\nred,3";

        var (today, result) = Replan(Tables, "B 1 Saw 0 2, A 1 Saw 2 3, A 2 Mill 3 5", new() { Now = 1 });

        Assert.Empty(result.Changes!);
        Assert.All(today.Operations, operation => Assert.NotNull(operation.Fixed));
        Assert.Empty(Replanner.Replan(today, result.Schedule!).Result.Changes!);
    }

    [Fact]
    public void Replan_ABreakdownUnderReportedWork_DelaysItsEnd() => Assert.Equal(
        "A 1 Saw 0 7, A 2 Mill 7 9, B 1 Saw 7 10",
        TextOf(Replan(Routes + Progress + "A,1,Saw,0,", Plan, new() { Now = 2, Down = [new("Saw", new(2, 5))] })));

    [Theory]
    [InlineData("A,1,Saw,0,6", 3, 5, 8)]
    [InlineData("A,1,Saw,0,6", 1, 2, 6)]
    [InlineData("A,1,Saw,0,", 1, 2, 5)]
    [InlineData("A,1,Saw,0,3", 1, 2, 3)]
    public void Replan_ABreakdown_DelaysOnlyAnEndThatDoesNotAllowForIt(string report, int from, int to, int end)
    {
        var options = new ReplanOptions { Now = 3, Down = [new("Saw", new(from, to))] };

        Assert.Equal(end, Replan(Routes + Progress + report, Plan, options).Result.Schedule!.Operations[0].End);
    }

    [Fact]
    public void Replan_ASetupThatOnlyABreakdownMovesBeforeNow_HasNotBegun()
    {
        const string Tables = "@ops\nJob,Step,Machine,Time,Family\nA,1,Saw,2,red\n@setups\nTo,Time\nred,5";

        var replan = Replan(Tables, "A 1 Saw 18 20", new() { Now = 12, Down = [new("Saw", new(12, 16))] });

        Assert.Equal("A 1 Saw 21 23", TextOf(replan));
    }

    [Theory]
    [InlineData(5, 5)]
    [InlineData(9, 7)]
    [InlineData(13, 9)]
    public void Replan_Maintenance_KeepsItsTurnAndIsAChange(int planned, int start)
    {
        var shop = TextTables.Read(
            "@ops\nJob,Step,Machine,Time\nA,1,Saw,2\nB,1,Saw,2\nC,1,Mill,40\n"
            + "@maintenance\nMachine,Duration,Earliest end,Latest end\nSaw,1,1,30");
        var earlier = ScheduleOf("A 1 Saw 6 8, B 1 Saw 10 12, C 1 Mill 5 45") with
        {
            Maintenance = [new() { Machine = "Saw", Task = 1, Start = planned, End = planned + 1 }],
        };

        var result = Replanner.Replan(
            shop, earlier, new() { Now = 5, Down = [new("Mill", new(5, 6))], Search = Given.AmpleTime }).Result;

        Assert.Equal(start, result.Schedule!.Maintenance[0].Start);
        Assert.Equal(
            planned == start ? [] : [new Period(start, start + 1)], result.MaintenanceChanges.Select(change => change.To));
    }

    [Fact]
    public void Replan_MaintenanceThatHasMissedItsWindow_IsFixedAtOnceWithAWarning()
    {
        var (today, result) = Replan(
            Routes + "@maintenance\nMachine,Duration,Earliest end,Latest end\nSaw,1,3,4", Plan, new() { Now = 2 });

        Assert.Equal(new Period(4, 5), today.Tasks.Single().Fixed);
        Assert.Contains("no longer fits", Assert.Single(result.Warnings));
        Assert.Equal(8, result.Objective);
    }

    [Theory]
    [InlineData(0, 7, SolveStatus.Optimal, null)]
    [InlineData(1, 9, SolveStatus.Feasible, 1)]
    public void Replan_WithAFreeze_KeepsItsWorkAndClaimsNoOptimum(
        decimal freeze, decimal makespan, SolveStatus status, int? until)
    {
        var (today, result) = Replan(Routes, "B 1 Saw 0 3, A 1 Saw 3 7, A 2 Mill 7 9", new() { Now = 0, Freeze = freeze });

        Assert.Equal(
            (makespan, makespan, status, until), (result.Objective, result.LowerBound, result.Status, result.FrozenUntil));
        Assert.All(today.Operations, operation => Assert.Null(operation.Fixed));
    }

    [Fact]
    public void Replan_AValidPlanWithinTheTolerance_ComesBackAsItWasAndIsNotCalledOptimal()
    {
        const string Idle = "A 1 Saw 0 4, A 2 Mill 5 7, B 1 Saw 5 8";

        var replan = Replan(Routes, Idle, new() { Now = 1, Tolerance = 0.2m });

        Assert.Equal((Idle, SolveStatus.Feasible, 7), (TextOf(replan), replan.Result.Status, replan.Result.LowerBound));
    }

    [Fact]
    public void Replan_AChangedRouting_IsMatchedByNameAndReported()
    {
        const string Tables = "@ops\nJob,Step,Machine,Time\nA,cut,Saw,4\nA,file,Bench,1\nA,mill,Mill,2";

        var result = Replan(Tables, "A 1 Saw 0 4 cut, A 2 Mill 4 6 mill, B 1 Saw 4 7", new() { Now = 1 }).Result;

        PlanChange[] changes =
        [
            new() { Job = "A", Operation = 2, To = new("Bench", 4, 5) },
            new() { Job = "A", Operation = 3, From = new("Mill", 4, 6), To = new("Mill", 5, 7) },
            new() { Job = "B", Operation = 1, From = new("Saw", 4, 7) },
        ];
        Assert.Equal(changes, result.Changes!);
        Assert.Equal(2, result.Warnings.Count);
    }

    [Fact]
    public void Replan_WorkThatCanKeepItsOrder_KeepsIt()
    {
        string jobs = string.Concat(Enumerable.Range(1, 8).Select(job => $"J{job},1,Saw,{job}\n"));
        string reversed = string.Join(
            ", ", Enumerable.Range(1, 8).Select(job => $"J{job} 1 Saw {90 - (10 * job)} {90 - (9 * job)}"));

        var result = Replan("@ops\nJob,Step,Machine,Time\n" + jobs, reversed, new() { Now = 1 }).Result;

        Assert.Equal(37, result.Objective);
        Assert.Equal("J8J7J6J5J4J3J2J1", string.Concat(
            result.Schedule!.Operations.OrderBy(entry => entry.Start).Select(entry => entry.Job)));
    }

    [Theory]
    [InlineData(Routes, "X 1 Saw 0 4", 1, "a plan of another shop")]
    [InlineData(Routes, "A 1 P 0 4, A 2 Q 4 6", 1, "a plan of another shop")]
    [InlineData(Routes, Plan + ", B 1 Saw 8 9", 1, "listed twice")]
    [InlineData(Routes + Progress + "A,1,Saw,3,7", Plan, 2, "reported as begun at 3")]
    [InlineData(Routes, Plan, -1, "before the plan's start")]
    [InlineData(Routes, Plan, null, "--now")]
    public void Replan_BadInput_IsRefusedWithItsCause(string tables, string plan, int? now, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Replan(tables, plan, new() { Now = now })).Message);
}
