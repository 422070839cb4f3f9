namespace FjsspNfa.Tests.Formats;

/// <summary>What tables can say of machines, of their upkeep and of orders.</summary>
public sealed class RuleTablesTests : IDisposable
{
    private const string Work = "@ops\nJob,Step,Machine,Minutes\nA,1,X,60\nA,1,Y,60\n";
    private const string Monday = "@settings\nPlan start,2027-01-04 06:00\n";
    private const int Day = 1440;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Machine,Status\nX,Down\nY,Running", "A: Y=60")]
    [InlineData("Machine,Active\nX,yes\nY,no", "A: X=60")]
    [InlineData("Machine,Speed\nX,2\nY,0.5", "A: X=30|Y=120")]
    [InlineData("Machine,Efficiency\nX,80%\nY,120%", "A: X=75|Y=50")]
    [InlineData("Machine,Efficiency (%)\nX,80\nY,100", "A: X=75|Y=60")]
    public void Read_AMachinesStatusOrSpeed_ChangesWhatItCanDo(string machines, string routes) =>
        Assert.Equal(routes, TextTables.Read($"{Work}@machines\n{machines}").Routes());

    [Fact]
    public void Read_ASpeedBesideTimesByMachine_IsLeftToTheUser()
    {
        const string Tables = "@ops\nJob,Step,Machine,Time\nA,1,X,30\nA,1,Y,60\n@machines\nMachine,Speed\nX,2\nY,1";
        var shop = TextTables.Read(Tables);

        Assert.Equal("A: X=30|Y=60", shop.Routes());
        Assert.Contains("--column speed=Speed", Assert.Single(shop.Warnings));
        Assert.Equal("A: X=15|Y=60", TextTables.With(Tables, "--column", "speed=Speed").Routes());
    }

    [Fact]
    public void Read_AnUnknownStatus_IsAsked() =>
        Assert.Equal(
            "A: X=60", TextTables.Answering($"{Work}@machines\nMachine,Status\nX,Running\nY,Sold", "does not").Routes());

    [Fact]
    public void Read_WorkThatOnlyADownMachineCanDo_IsRefused() => Assert.Contains(
        "machines, line 2",
        Assert.Throws<InputException>(() => TextTables.Read($"{Work}@machines\nMachine,Status\nX,Down\nY,Down")).Message);

    [Theory]
    [InlineData("Capacity\nX,unlimited\nY,1")]
    [InlineData("Outsourced\nX,yes\nY,no")]
    public void Read_OutsideWork_IsUnlimited(string column) => Assert.Equal(
        [true, false],
        TextTables.Read($"{Work}@machines\nMachine,{column}").Machines.Select(machine => machine.Unlimited));

    [Fact]
    public void Read_DatedAvailability_ClosesAMachineBeforeAndBetween()
    {
        var shop = TextTables.Read(
            $"{Work}{Monday}@machines\nMachine,Available from,Available until\nX,2027-01-04 07:00,2027-01-04 09:00\n"
            + "X,2027-01-04 10:00,2027-01-04 12:00\nY,2027-01-04 06:30,");

        Assert.Equal([new Period(0, 60), new Period(180, 240)], shop.Machines[0].Closed);
        Assert.Equal([new Period(0, 30)], shop.Machines[1].Closed);
        Assert.Contains("after the last span", Assert.Single(shop.Warnings));
    }

    [Theory]
    [InlineData(
        "Machine,Shift\nX,Early\nY,Late\n@shifts\nShift,Days,From,To\nEarly,Mon-Fri,06:00,14:00\nLate,Mon-Fri,14:00,22:00")]
    [InlineData("Machine,Days,From,To\nX,Mon-Fri,06:00,14:00\nY,Mon-Fri,14:00,22:00")]
    public void Read_ShiftsByPatternOrInAMachinesRow_AreItsOwn(string machines) => Assert.Equal(
        Given.Content(TextTables.Read(
            $"{Work}{Monday}@shifts\nMachine,Days,From,To\nX,Mon-Fri,06:00,14:00\nY,Mon-Fri,14:00,22:00")),
        Given.Content(TextTables.Read($"{Work}{Monday}@machines\n{machines}")));

    [Theory]
    [InlineData(
        "Earliest start,Latest end,Every\nX,60,2027-01-05 06:00,2027-01-05 10:00,weekly", Day + 60, Day + 240, 7 * Day)]
    [InlineData(
        "Earliest start,Latest end,Every\nX,60,2027-01-05 06:00,2027-01-05 10:00,14 d", Day + 60, Day + 240, 14 * Day)]
    [InlineData(
        "Earliest start,Latest end,Every\nX,60,2026-12-22 06:00,2026-12-22 10:00,weekly", Day + 60, Day + 240, 7 * Day)]
    [InlineData("Days,From,To\nX,60,Tue,06:00,10:00", Day + 60, Day + 240, 7 * Day)]
    [InlineData("Every\nX,60,2 weeks", 60, 14 * Day, 14 * Day)]
    public void Read_ARecurringTask_HasItsFirstWindowInThePlan(string columns, int earliestEnd, int latestEnd, int every)
    {
        var task = Assert.Single(
            TextTables.Read($"{Work}{Monday}@maintenance\nMachine,Minutes,{columns}").Machines[0].Maintenance);
        Assert.Equal((60, earliestEnd, latestEnd, every), (task.Duration, task.EarliestEnd, task.LatestEnd, task.Every));
    }

    [Fact]
    public void Read_RunningHours_AreAServiceWithItsCrew()
    {
        var shop = TextTables.Read(
            $"{Work}@upkeep\nMachine,Task,Minutes,Running hours,Hours since,Who\nX,Oil,30,100,40,Fitter");
        var service = Assert.Single(shop.Machines[0].Services);

        Assert.Equal(("Oil", 30, 6000, 2400), (service.Name, service.Duration, service.Every, service.Used));
        Assert.Equal(["Fitter"], Assert.Single(service.Needs).OneOf);
    }

    [Fact]
    public void Read_RunningHoursThatAreNoNumber_AreRefusedAtTheirCell() => Assert.Contains(
        "line 2, column C: \"often\"",
        Assert.Throws<InputException>(() =>
            TextTables.Read($"{Work}@upkeep\nMachine,Minutes,Running hours\nX,30,often")).Message);

    [Fact]
    public void Read_AnIntervalInHours_IsAsked() => Assert.Single(TextTables.Answering(
        $"{Work}@maintenance\nMachine,Minutes,Interval (h)\nX,30,100", "running hours").Machines[0].Services);

    [Fact]
    public void Read_AHardDeadline_IsOneAndAPlainDeadlineIsTheDueDate()
    {
        var job = TextTables.Read($"{Work}@orders\nJob,Deadline,Hard deadline\nA,100,200").Jobs[0];
        Assert.Equal((100, 200), (job.Due, job.Deadline));
    }

    [Fact]
    public void Read_PinsAndMaterialDates_AreTheSteps()
    {
        var steps = TextTables.Read(
            "@ops\nJob,Step,Machine,Time,Pinned machine,Pinned start,Material"
                + " date\nA,1,X|Y,3,Y,,\nA,2,X,4,X,20,\nA,3,X,5,,,50")
            .Jobs[0].Operations;

        Assert.Equal([new Pin("Y"), new Pin("X", 20), null], steps.Select(step => step.Pinned));
        Assert.Equal([0, 0, 50], steps.Select(step => step.Release));
    }

    [Theory]
    [InlineData("Low,Normal,High,Urgent", "")]
    [InlineData("niedrig,normal,hoch,dringend", "")]
    [InlineData("Low,Normal,High,AOG", "AOG=4")]
    public void Read_PrioritiesInWords_AreWeights(string words, string meaning)
    {
        string rows = string.Join('\n', words.Split(',').Select((word, job) => $"J{job},X,3,{word}"));
        var shop = TextTables.With(
            $"@ops\nJob,Machine,Time,Priority\n{rows}", meaning.Length > 0 ? ["--word", meaning] : []);
        Assert.Equal([0.5m, 1, 2, 4], shop.Jobs.Select(job => job.Weight));
    }

    [Fact]
    public void Solve_TheMachineShopsExport_NeedsNoFlagAndGivesNoWarning()
    {
        string export = Given.MachineShopFile;

        var outcome = Fjssp.Run(
            "solve", export, "--method", "grasp", "--iterations", "1", "--output", scratch["plan.xlsx"]);

        Assert.DoesNotContain("warning", outcome.Exits(0).Error);
        Assert.Contains("High 2, Normal 1, Low 0.5", outcome.Output + outcome.Error);
        Fjssp.Run("check", export, scratch["plan.xlsx"]).Exits(0);
    }
}
