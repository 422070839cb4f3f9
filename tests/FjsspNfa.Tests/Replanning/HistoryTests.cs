using FjsspNfa.Checking;
using FjsspNfa.Formats;
using FjsspNfa.Replanning;
using FjsspNfa.Reports;
using FjsspNfa.Solving;
using static FjsspNfa.Tests.Support.TextPlans;

namespace FjsspNfa.Tests.Replanning;

/// <summary>What a plan carries to the next day, when the shop's own files say nothing of it.</summary>
public sealed class HistoryTests
{
    private const string Routes = "@ops\nJob,Step,Machine,Time\nA,10,Saw|Laser,40\nA,20,Mill,20\nB,10,Saw,30\n";
    private const string Plan = "A 1 Saw 0 40, A 2 Mill 40 60, B 1 Saw 40 70";

    public static TheoryData<string> Formats => [".json", ".csv", ".xlsx"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Replan_FromASavedPlan_RemembersReportsBreakdownsAndPins(string format)
    {
        var options = new ReplanOptions
        {
            Now = 10,
            Down = [new("Mill", new(50, 100))],
            Pins = [new("B", "10", new("Saw", 200))],
        };
        var monday = Replan(Routes + "@progress\nJob,Step,Machine,Actual start\nA,10,Saw,5", Plan, options);

        var tuesday = Replan(Routes, Saved(monday, format), new() { Now = 20 });

        Assert.Equal("A 1 Saw 5 45, A 2 Mill 45 115, B 1 Saw 200 230", TextOf(tuesday));
        Assert.Equal(Given.Content(monday.Instance with { Now = 20 }), Given.Content(tuesday.Instance));
        Assert.Equal(
            Given.Content(monday.Instance), Given.Content(Replanner.ShopOf(ShopOf(Routes), Saved(monday, format))));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Replan_APinThatIsMissedOrLifted_IsRememberedAsItWasMeant(string format)
    {
        const string Pinned = "@ops\nJob,Step,Machine,Time,Pinned start\nA,10,Saw,40,\nA,20,Mill,20,\nB,10,Saw,30,500\n";
        var monday = Replan(
            Pinned, Plan, new() { Now = 1, Pins = [new("A", "20", new("Mill", 30)), new("B", "10", null)] });

        var tuesday = Replan(Pinned, Saved(monday, format), new() { Now = 2 });

        Assert.Equal(Plan, TextOf(tuesday));
        Assert.Equal(10, Assert.Single(tuesday.Result.Breaches).By);
    }

    [Fact]
    public void Replan_AMachineThatIsBackEarly_IsOpenFromNow()
    {
        var monday = Replan(Routes, Plan, new() { Now = 10, Down = [new("Mill", new(10, 500))] });
        var options = new ReplanOptions { Now = 20, Back = ["Mill"], Search = Given.AmpleTime };

        var tuesday = Replan(Routes, monday.Result.Schedule!, options);

        Assert.Equal(Plan, TextOf(tuesday));
        Assert.Equal([new("Mill", new(10, 20))], tuesday.Result.Schedule!.Down);
        Assert.Equal(Plan, TextOf(Replanner.Replan(monday.Instance, monday.Result.Schedule!, options)));
    }

    [Fact]
    public void Replan_AWorkCentreThatIsDown_ClosesEachOfItsMachines()
    {
        const string Tables = Routes + "@machines\nMachine,Work centre\nSaw,Cut\nLaser,Cut\nMill,Milling";

        var replan = Replan(Tables, Plan, new() { Now = 0, Down = [new("Cut", new(0, 100))] });

        Assert.Equal(["Saw", "Laser"], replan.Result.Schedule!.Down.Select(each => each.Name));
        Assert.Equal(160, replan.Result.Objective);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Replan_AfterAnOrderHasLeft_KeepsItsFamilyAndItsWear(string format)
    {
        static Job JobOf(string id, decimal release, string family) =>
            new(id) { Release = release, Operations = [Operation.On(("Saw", 40)) with { Family = family }] };
        var saw = new Machine("Saw")
        {
            Setups = [new() { From = "red", To = "white", Duration = 7 }],
            Services = [new() { Duration = 5, Every = 100 }],
        };
        var shop =
            new Instance { Machines = [saw], Jobs = [JobOf("A", 0, "white"), JobOf("B", 40, "red"), JobOf("C", 200, "white")] };
        var replan = new Replan(shop, Solver.Solve(shop, Given.AmpleTime));

        shop = shop with { Jobs = [shop.Jobs[0], shop.Jobs[2]] };
        foreach (decimal now in (decimal[])[80, 80])
        {
            replan = Replanner.Replan(shop, Saved(replan, format), new() { Now = now, Search = Given.AmpleTime });

            Assert.Equal(80, replan.Instance.Machines[0].Services[0].Used);
            Assert.Equal(7, replan.Result.Criteria!.SetupTime);
            Assert.Empty(replan.Result.Warnings);
            Assert.True(Checker.Check(Given.Parse(Given.Content(replan.Instance)), replan.Result.Schedule!).IsValid);
        }
    }

    [Fact]
    public void Replan_RowsAboutAnOrderThatHasLeft_AreNoError()
    {
        const string Left = "@ops\nJob,Step,Machine,Time,After\nB,10,Saw,30,A\n@progress\nJob,Step,Status\nA,10,done";
        var plan = ScheduleOf("A 1 Saw 0 40, B 1 Saw 40 70");

        var again = Replan(Left, Replan(Left, plan, new() { Now = 41 }).Result.Schedule!, new() { Now = 42 });

        Assert.Equal("B 1 Saw 40 70", TextOf(again));
        Assert.Contains(
            "\"A\" is", Assert.Throws<InputException>(() => Replan(Left, "B 1 Saw 0 30", new() { Now = 1 })).Message);
    }

    [Fact]
    public void Replan_RunningWorkOnAMachineThatIsDown_WaitsAndNamesTheFlag()
    {
        var replan = Replan(Routes, Plan, new() { Now = 10, Down = [new("Saw", new(10, 500))] });

        Assert.StartsWith("A 1 Saw 0 530,", TextOf(replan));
        Assert.Contains(replan.Result.Warnings, each =>
            each.Contains("Step 10 of \"A\"") && each.Contains("--move-running"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Replan_TheRestOfRunningWork_MovesInProportionWithItsSetupAndStaysMoved(string format)
    {
        const string Tables = "@ops\nJob,Step,Machine,Time,Family\nA,10,Saw,40,red\nA,10,Laser,80,red\nA,20,Mill,20,\n"
            + "@setups\nMachine,To,Time\nLaser,red,5\n@progress\nJob,Step,Machine,Actual start\nA,10,Saw,0";
        const string Moved = "A 1 Laser 15 75, A 2 Mill 75 95";
        var options = new ReplanOptions { Now = 10, Down = [new("Saw", new(10, 500))], MoveRunning = true };

        var monday = Replan(Tables, "A 1 Saw 0 40, A 2 Mill 40 60", options);
        var tuesday = Replan(Tables, Saved(monday, format), new() { Now = 30 });
        var fromSaved = Replanner.Replan(
            monday.Instance, Saved(monday, format), new() { Now = 30, Search = Given.AmpleTime });

        Assert.Equal([Moved, Moved, Moved], new[] { monday, tuesday, fromSaved }.Select(TextOf));
        Assert.Equal(Given.Content(tuesday.Instance), Given.Content(fromSaved.Instance));
        Assert.Equal(Moved, TextOf(Replan(Tables, Saved(tuesday, format), new() { Now = 80 })));
    }

    [Fact]
    public void Replan_APinOnWorkThatIsOnlyAssumed_PlansItAnew() => Assert.StartsWith(
        "A 1 Laser 10 50,", TextOf(Replan(Routes, Plan, new() { Now = 10, Pins = [new("A", "10", new("Laser"))] })));

    [Theory]
    [InlineData("C", "10", "Saw", null, "\"C\" is no job")]
    [InlineData("A", "1", "Saw", null, "\"1\" is not one step of \"A\". Its steps are 10 and 20.")]
    [InlineData("A", "20", "Saw", null, "It can run on \"Mill\"")]
    [InlineData("A", "20", "Mill", 3, "before now")]
    [InlineData("A", "10", "Laser", null, "it began on \"Saw\" at 5")]
    public void Replan_ABadPin_IsRefusedWithItsCause(string job, string step, string machine, int? start, string cause)
    {
        const string Tables = Routes + "@progress\nJob,Step,Machine,Actual start\nA,10,Saw,5";
        var options = new ReplanOptions { Now = 10, Pins = [new(job, step, new(machine, start))] };

        Assert.Contains(cause, Assert.Throws<InputException>(() => Replan(Tables, Plan, options)).Message);
    }

    private static Schedule Saved(Replan replan, string format)
    {
        using var scratch = new Scratch();
        string path = scratch["plan" + format];
        if (format == ".json")
        {
            using var file = File.Create(path);
            ResultFile.WriteTo(file, replan.Result);
        }
        else
        {
            ReportFile.Write(path, replan.Instance, replan.Result);
        }

        return WorkbookFile.ReadSchedule(path, replan.Instance, new() { Warn = Assert.Fail });
    }
}
