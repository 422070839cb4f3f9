using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

public sealed class LinkedTablesTests
{
    /// <summary>Every kind of table. The plan starts on a Monday.</summary>
    public const string Plant = """
        @orders
        Order,Product,Qty,Release,Due,After
        1,Door,2,,15/01/2027,
        2,Door,1,05/01/2027 08:00,Jan 6 2027,1
        @routings
        Product,Step,Work centre,Time per piece (h),Setup (min),Family,Pausable
        Door,10,Sawing,5,30,,yes
        Door,20,Booth,0.5,15,red,no
        @centres
        Work centre,Count
        Sawing,2
        Booth,1
        @changeovers Booth
        From/To,red,blue
        red,-,5
        blue,7,-
        @shifts
        Machine,Days,From,To
        ,Mon-Fri,6:00 AM,2:00 PM
        Sawing,"Sat, Sun",22:00,06:00
        @exceptions
        Machine,Date,From,To,Kind
        Booth,09/01/2027,06:00,10:00,Overtime
        ,06/01/2027,,,Holiday
        @maintenance
        Machine,Duration (min),Earliest start,Latest end
        Booth,20,04/01/2027,05/01/2027
        @progress
        Order,Step,Machine,Actual start,Actual end
        1,10,Sawing 2,01/01/2027 12:00,
        ,1,Booth,04/01/2027 07:00,
        @settings
        Plan start,04/01/2027 06:00
        Unit,minutes
        Now,04/01/2027 06:10
        """;

    private const string Routing = "@routings\nProduct,Step,Work centre,Time per piece\nDoor,1,Saw,3\n";
    private const string Operations = "@ops\nJob,Step,Machine,Time\nA,1,Saw,3\nB,1,Mill,2\n";

    [Fact]
    public void Read_EveryKindOfTable_GivesThePlant()
    {
        var plant = TextTables.Read(Plant);

        var (first, second, saw, booth) = (plant.Jobs[0], plant.Jobs[1], plant.Machines[0], plant.Machines[2]);
        Assert.Equal("1: Sawing 1=630|Sawing 2=630 > Booth=60; 2: Sawing 1=330|Sawing 2=330 > Booth=30", plant.Routes());
        Assert.Equal(
            (16920, 1560, 3960, "1", 10), (first.Due, second.Release, second.Due, second.After.Single(), plant.Now));
        Assert.Equal([(null, "red", 15), ("red", "blue", 5), ("blue", "red", 7m)], booth.Setups.Select(
            setup => (setup.From, setup.To, setup.Duration)));
        Assert.Equal((0, 2, 1), (saw.Setups.Count, saw.Shifts.Count, booth.Shifts.Count));
        Assert.Equal((new Period(2520, 3960), new Period(7200, 7440)), (saw.Closed.Single(), booth.Overtime.Single()));
        var task = new MaintenanceTask { Duration = 20, EarliestEnd = 0, LatestEnd = 2520, Fixed = new(60, 80) };
        Assert.Equal(task with { Assumed = Assumption.End }, booth.Maintenance.Single());
        Assert.False(first.Operations[1].Pausable);

        // Two hours on Friday, eight in Saturday's night, and half an hour in Sunday's: it should have ended before now.
        Assert.Equal(new FixedWork("Sawing 2", -3960, 10), first.Operations[0].Fixed);
    }

    [Fact]
    public void Read_RunningWork_EndsByTheCalendar() => Assert.Equal(
        1440 + 150, TextTables.Read(
            Plant.Replace("01/01/2027 12:00", "04/01/2027 06:00")).Jobs[0].Operations[0].Fixed!.End);

    [Theory]
    [InlineData(
        "@ops\nJob,Op,Time\nA,1,3\nA,2,4\n@eligible\nJob,Op,Machine\nA,1,M1\nA,1,M2\nA,2,M2", "A: M1=3|M2=3 > M2=4")]
    [InlineData("@a\ntask_id,job_id,sequence\nT2,A,2\nT1,A,1\n@b\ntask_id,M1,M2\nT1,3,\nT2,4,5", "A: M1=3 > M1=4|M2=5")]
    [InlineData("@a\nJob,M1,M2\nA,1,2\nB,4,5\n@b\nJob,Op1,Op2\nA,M2,M1\nB,M1,M2", "A: M2=2 > M1=1; B: M1=4 > M2=5")]
    [InlineData("@a\nProduct,Qty\nD,2\nD,3\n@b\nProduct,Saw (min/pc),Paint (min/pc)\nD,1,2",
        "D: Saw=2 > Paint=4; D (2): Saw=3 > Paint=6")]
    [InlineData(Routing + "@orders\nOrder,Item,Qty\n7,Door,2\n@m\nWork centre,Machines\nSaw,\"S1, S2\"", "7: S1=6|S2=6")]
    public void Read_OtherLinks_GiveTheirRoutes(string tables, string routes) =>
        Assert.Equal(routes, TextTables.Read(tables).Routes());

    [Fact]
    public void Read_SetupsBetweenJobs_MakeEachJobAFamily()
    {
        var shop = TextTables.Read(Operations + "@x\nmachine_id,from_job,to_job,setup_time\nSaw,B,A,4");

        Assert.Equal(["A", "B"], shop.Operations.Select(operation => operation.Family));
        Assert.Equal(
            new Setup { From = "B", To = "A", Duration = 4 }, shop.Machines.SelectMany(machine => machine.Setups).Single());
    }

    [Theory]
    [InlineData(
        Routing + "@orders\nOrder,Product,Qty\n1,Dor,3", "orders, line 2, column B", "no routing", "Did you mean \"Door\"")]
    [InlineData(Routing + "@orders\nOrder,Product,Qty\n1,Door,0", "orders, line 2, column C", "is 0", "remove")]
    [InlineData(Routing + "@orders\nOrder,Product,Qty\n1,Door,", "orders, line 2, column C", "is missing", "remove")]
    [InlineData(Routing + "@orders\nOrder,Product\n1,Door\n1,Door", "orders, line 3, column A", "has a row already")]
    [InlineData(
        Routing + "@centres\nWork centre,Count\nSaw,0", "routings, line 2, column C", "has no machines", "input/centres")]
    [InlineData(Routing + "@machines\nMachine,Work centre\nS1,Sawing", "routings, line 2, column C", "has no machines")]
    [InlineData(Operations + "@orders\nJob,Due\nA,2027-01-05", "orders, line 2, column B", "--plan-start")]
    [InlineData(
        Operations + "@orders\nJob,Due\nA,2027-01-05\n@s\nPlan start,2027-01-04", "ops, line 2, column D", "--unit")]
    [InlineData(Operations + "@orders\nJob,Due\nA,5/1/27\n@s\nPlan start,2027-01-04\nUnit,h",
        "5 January 2027 or 1 May 2027", "--date-order")]
    [InlineData(Operations + "@orders\nJob,After\nA,C", "orders, line 2, column B", "is no job")]
    [InlineData(Operations + "@spans\nMachine,Start,End\nSaw,1,2", "spans, line 2", "closed time or overtime")]
    [InlineData(Operations + "@closed\nMachine,Start,End\nSaw,3,2", "closed, line 2, column C", "before it starts")]
    [InlineData(Operations + "@closed\nMachine,Start,End\nSew,1,2", "closed, line 2, column A", "Did you mean \"Saw\"")]
    [InlineData(Operations + "@shifts\nDays,From,To\nMon,6:00,14:00", "shifts, line 2", "--plan-start")]
    [InlineData(Operations + "@setups\nTo,Time\nA,1\nA,2", "setups, line 3, column B", "Make them agree")]
    [InlineData(
        Operations + "@progress\nJob,Step,Machine,Actual start\nA,1,Mill,0", "progress, line 2, column C", "cannot run")]
    [InlineData(Operations + "@more\nJob,Step,Machine,Time\nC,1,Saw,1", "has operations too", "--kind operations=more")]
    [InlineData("@a\nJob,1,2\nA,1,2\nB,2,1\n@b\nJob,1,2\nA,2,1\nB,1,2", "\"b\" has the machines: --kind operations=b")]
    [InlineData("@a\njob,op_id,seq\nA,x,1\nA,y,2\n@b\nop_id,machine,time\nx,M,1", "a, line 3, column B", "has no row")]
    public void Read_AFaultInALink_IsRefusedWithItsCellAndTheWayOut(string tables, params string[] words)
    {
        string message = Assert.Throws<InputException>(() => TextTables.Read(tables)).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }

    [Theory]
    [InlineData(Routing + "Shelf,1,Saw,1\n@orders\nOrder,Product,Qty\n1,Door,3", "no order is for \"Shelf\"")]
    [InlineData(Operations + "@orders\nJob,Due\nA,5", "the orders do not list \"B\"")]
    [InlineData(Operations + "@notes\nCall,Ann\nabout,it", "notes: the table is ignored")]
    [InlineData(Operations + "@machines\nMachine\nSaw\nMil", "\"Mill\" is not in input/machines")]
    [InlineData(Operations + "@settings\nSetting,Value\nUnit,h\nColour,red", "\"Colour\" is not Plan start")]
    [InlineData("@a\njob,op_id,seq\nA,x,1\n@b\nop_id,machine,time\nx,M,1\nz,M,1", "\"z\" is no operation")]
    public void Read_RowsThatAreNotUsed_AreNamedInAWarning(string tables, string warning)
    {
        List<string> warnings = [];
        TextTables.Read(tables, new() { Warn = warnings.Add });
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Fact]
    public void Read_TablesBesideAnotherFormat_AddToIt()
    {
        using var scratch = new Scratch();
        var options = new ReadOptions
        {
            TablePaths = [scratch.Write("orders.csv", "Job,Due\n2,2027-01-04"), scratch.Write(
                "closed.csv", "Machine,Start,End\n1,2,3")],
            PlanStart = "2027-01-04",
            Unit = ClockUnit.Hour,
        };

        var shop = InstanceFile.Read(Given.Sample("plain.fjs"), options);

        Assert.Equal((24, new Period(2, 3)), (shop.Jobs[1].Due, shop.Machines[0].Closed.Single()));
    }
}
