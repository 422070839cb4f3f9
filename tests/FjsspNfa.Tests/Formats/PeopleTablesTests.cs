namespace FjsspNfa.Tests.Formats;

public sealed class PeopleTablesTests
{
    private const string Work = "@ops\nJob,Step,Work centre,Minutes\nA,1,Cut,30\nA,2,Turn,40\n";
    private const string Park = "@machines\nMachine,Work centre\nSaw,Cut\nL1,Turn\nL2,Turn\n";
    private const string Monday = "@settings\nPlan start,2027-01-04 06:00\n";

    [Theory]
    [InlineData("Name,Skills\nP1,\"Saw, L1\"\nP2,Turn")]
    [InlineData("Operator,Saw,L1,L2\nP1,x,x,\nP2,,x,x")]
    [InlineData("Operator,Skill\nP1,Cut\nP1,L1\nP2,Turn")]
    public void Read_SkillsInAnyShape_GiveEachMachineItsPeople(string people) =>
        Assert.Equal("Saw: P1; L1: P1|P2; L2: P2", NeedsOfMachines($"{Work}{Park}@people\n{people}"));

    [Fact]
    public void Read_AHeadcount_IsAResourceForEachSkillAndPattern()
    {
        var shop = TextTables.Read(
            $"{Work}{Park}{Monday}@crew\nSkill,Shift pattern,Count\nTurn,Early,2\nTurn,Late,1\n"
            + "@shifts\nPattern,Days,From,To\nEarly,Mon-Fri,06:00,14:00\nLate,Mon-Fri,14:00,22:00");

        Assert.Equal([("Turn Early", 2), ("Turn Late", 1)], shop.Resources.Select(each => (each.Id, each.Capacity)));
        Assert.NotEqual(Assert.Single(shop.Resources[0].Shifts), Assert.Single(shop.Resources[1].Shifts));
        Assert.Equal("Saw: ; L1: Turn Early|Turn Late; L2: Turn Early|Turn Late", NeedsOfMachines(shop));
    }

    [Fact]
    public void Read_TheSkillThatAMachineAsksFor_FindsItsPeople() => Assert.Equal(
        "X: P1; Y: P1|P2",
        NeedsOfMachines(
            "@ops\nJob,Machine,Time\nA,X,3\nA,Y,4\n@stations\nStation,Qualification required\nX,weld\nY,check\n"
            + "@operators\nOperator,Qualifications\nP1,weld;check\nP2,check"));

    [Fact]
    public void Read_AttendedForTheSetupOrNotAtAll_HoldsThePersonOnlyThatLong()
    {
        var shop = TextTables.Read(
            "@ops\nJob,Machine,Setup,Time\nA,X,5,30\nA,Y,5,40\n@machines\nMachine,Attended\nX,setup\nY,no\n"
            + "@people\nName,Skills\nP1,\"X, Y\"");

        Assert.Equal((0, 5), (shop.Machines[0].Needs[0].First, shop.Machines[0].Setups[0].Duration));
        Assert.Empty(shop.Machines[1].Needs);
        Assert.Equal("A: X=30 > Y=45", shop.Routes());
    }

    [Fact]
    public void Read_AStepsOwnOperatorSkillAndTool_AreItsNeeds()
    {
        var shop = TextTables.Read(
            "@ops\nJob,Machine,Time,Operator,Skill,Tool\nA,X,3,P2,,Jig\nA,Y,4,,weld,\n"
            + "@people\nName,Skills\nP1,weld\nP2,weld\n@tools\nTool,Count\nJig,2");

        Assert.Equal(["P2 + Jig", "P1|P2"], shop.Operations.Select(step => Spelt(step.Needs)));
        Assert.Equal(2, shop.Resources.Single(each => each.Id == "Jig").Capacity);
    }

    [Fact]
    public void Read_RowsOfOneStepForSeveralPeople_AreEachOnesDuration() => Assert.Equal(
        [("P1", 3), ("P2", 5)],
        TextTables.Read("@ops\nJob,Step,Machine,Worker,Time\nA,1,X,P1,3\nA,1,X,P2,5").Jobs[0].Operations[0]
            .DurationsByPerson["X"].Select(each => (each.Key, each.Value)));

    [Fact]
    public void Read_ClosedTime_IsAPersonsIfItNamesOneAndEverybodysIfItNamesNone()
    {
        var shop = TextTables.Read(
            $"{Work}{Park}{Monday}@people\nName,Skills\nP1,Cut\nP2,Turn\n"
            + "@closed\nMachine,Start,End\nP1,2027-01-04 07:00,2027-01-04 08:00\n,2027-01-04 09:00,2027-01-04 10:00");

        Assert.Equal([new Period(60, 120), new Period(180, 240)], shop.Resources[0].Closed);
        Assert.All([shop.Resources[1].Closed, shop.Machines[0].Closed], closed =>
            Assert.Equal([new Period(180, 240)], closed));
    }

    [Theory]
    [InlineData("@ops\nJob,Machine,Time,Tool\nA,X,3,Jig\nA,Y,3,Jiig\n@tools\nTool,Count\nJig,1", "ops, line 3, column D",
        "\"Jig\"?")]
    [InlineData("@ops\nJob,Machine,Time,Tool\nA,X,3,Jig\n@tools\nTool,Count\nJig,1.5", "tools, line 2, column B", "whole")]
    [InlineData(
        "@ops\nJob,Machine,Minutes\nA,X,3\n" + Monday + "@people\nName,Skills,Shift pattern\nP1,X,Early\nP2,X,Erly\n"
        + "@shifts\nPattern,Days,From,To\nEarly,Mon,06:00,14:00",
        "people, line 3, column C", "\"Early\"?")]
    public void Read_AnUnknownNameOrAWrongCount_IsRefusedAtItsCell(string tables, string place, string hint)
    {
        string message = Assert.Throws<InputException>(() => TextTables.Read(tables)).Message;
        Assert.All([place, hint], words => Assert.Contains(words, message));
    }

    [Fact]
    public void Read_AMistypedSkill_IsWarnedOf() => Assert.Contains(
        "\"Trun\" is no machine or work centre",
        Assert.Single(TextTables.Read($"{Work}{Park}@people\nName,Skills\nP1,Cut\nP2,\"Saw, Trun\"").Warnings));

    private static string Spelt(IEnumerable<Need> needs) =>
        string.Join(" + ", needs.Select(need => string.Join('|', need.OneOf)));

    private static string NeedsOfMachines(string tables) => NeedsOfMachines(TextTables.Read(tables));

    private static string NeedsOfMachines(Instance shop) =>
        string.Join("; ", shop.Machines.Select(machine => $"{machine.Id}: {Spelt(machine.Needs)}"));
}
