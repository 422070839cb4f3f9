using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

/// <summary>Single tables of operations, in shapes beyond the published cases.</summary>
public sealed class LayoutTests
{
    [Theory]
    [InlineData("Job,Machine sequence,Times\nA,M1-M2,\"3,4\"\nB,M2,1", "A: M1=3 > M2=4; B: M2=1")]
    [InlineData("Job,Machines,Times\nA,Saw > Mill,3 > 4", "A: Saw=3 > Mill=4")]
    [InlineData("Job,Operations\nA,\"[(0, 3), (1, 12)]\"", "A: M0=3 > M1=12")]
    [InlineData("Job,Operations\nA,\"[[(0, 3), (1, 2)], [(2, 12)]]\"", "A: M0=3|M1=2 > M2=12")]
    [InlineData("Job,Op 1,Op 2\nA,\"(8, 1)\",\"(5, 2)\"", "A: M1=8 > M2=5")]
    [InlineData("Job,Op 2,Op 1\nA,M3(2),M1(3)/M2(4)\nB,-,M2(1)", "A: M1=3|M2=4 > M3=2; B: M2=1")]
    [InlineData("Job,Operation,Alternatives\nA,1,M1:3;M2:4\nA,2,\"M1:2, M3:2.5\"", "A: M1=3|M2=4 > M1=2|M3=2.5")]
    [InlineData("Job,Op1_Machine,Op1_Time,Op2_Machine,Op2_Time\nA,1,3,2,4", "A: M1=3 > M2=4")]
    [InlineData("Job,Step 1,Step 1 time,Step 2,Step 2 time\nA,Saw,3,Mill,4\nB,Mill,1,,", "A: Saw=3 > Mill=4; B: Mill=1")]
    [InlineData("Job,Step,Machine,Time,Alt machine,Alt time\nA,1,Saw,3,Laser,2\nA,2,Mill,3,,", "A: Laser=2|Saw=3 > Mill=3")]
    [InlineData("Job,Step,Time,Saw,Mill\nA,1,3,x,x\nA,2,4,,x", "A: Mill=3|Saw=3 > Mill=4")]
    [InlineData("Operation,Machine,Time\nO11,M1,3\nO11,M2,4\nO12,M1,2\nO21,M2,5", "J1: M1=3|M2=4 > M1=2; J2: M2=5")]
    [InlineData("Machine,J1,J2\nCutting,3,4\nSewing,1,2", "J1: Cutting=3 > Sewing=1; J2: Cutting=4 > Sewing=2")]
    [InlineData(",Cutting,Finish\n,min,h\nA,4,1\nB,3,\nTotal,7,1", "A: Cutting=4 > Finish=60; B: Cutting=3")]
    [InlineData("Product,Cut (min/pc),Sew (min/pc),Qty\nA,4,1,10", "A: Cut=40 > Sew=10")]
    [InlineData("Order,Product,Step,Machine,Time\n1,Door,1,Saw,3\n1,Frame,1,Saw,2", "1 Door: Saw=3; 1 Frame: Saw=2")]
    [InlineData("序号,订单号,工序名称,可选设备,工时\n1,A,车,车1、车2,2\n2,A,铣,铣,3\n3,B,车,车1,2", "A: 车1=2|车2=2 > 铣=3; B: 车1=2")]
    [InlineData("Job;Operation;Machine;Duration\nA;1;M1/M2;3/4\nA;2;M2;1,5", "A: M1=3|M2=4 > M2=1.5")]
    [InlineData("job,task,machine,duration,unit\nA,cut,Saw,30,min\nA,mill,Mill,1.5,h", "A: Saw=30 > Mill=90")]
    [InlineData("Job,Machine,Time\nA,S,1h30\nA,S,45 min\nA,S,1 d 2 h\nA,S,PT2H5M", "A: S=90 > S=45 > S=1560 > S=125")]
    [InlineData("Job,M1,M2,Sequence\nA,3,4,M2-M1\nB,5,,M1", "A: M2=4 > M1=3; B: M1=5")]
    [InlineData("Job,Step,M1,M2,M3\nA,1,3,X,∞", "A: M1=3")]
    [InlineData("Part,Seq,Work center ID,Work center name,Pcs/hr,Lot size\nA,1,100,Saw,50,75", "A: 100=1.5")]
    [InlineData("Job,Machine,Time (mm:ss)\nA,S,1:30", "A: S=1.5")]
    [InlineData("Job,Machine,Setup (h),Time per piece (s),Qty\nA,S,0.5,10,7", "A: S=31.167")]
    public void Parse_AnotherShape_GivesItsRoutes(string csv, string routes) =>
        Assert.Equal(routes, Given.Parse(csv).Routes());

    [Theory]
    [InlineData("Job,M1,M2\nA,1,2", "--layout flow", "--layout wide")]
    [InlineData("Job,Machines,Times\nA,\"[0, 1]\",\"[3, 2]\"", "--layout pairs", "--layout long")]
    [InlineData("Job,Op 1,Op 2\nA,\"(1, 2)\",\"(2, 1)\"", "line 2, column B", "--layout pairs")]
    [InlineData("Job,Op 1,Op 2\nA,M1(2),soon", "line 2, column C", "not a machine with its time")]
    [InlineData("Job,Vorg.,Machine,Time\nA,2,S,3\nA,1,M,4\nB,1,S,3", "--column operation=", "--column ignore=")]
    [InlineData("Zlecenie,Operacja,Maszyna,Czas\nA,1,1,5\nA,2,2,6", "\"Maszyna\" and \"Czas\"", "no machine column")]
    [InlineData("Job,Cut,Sew\nA,1,2\nB,1,\nA,3,4", "line 4, column A", "has a row already")]
    [InlineData("Job 1,Job 2,Job 3\n3,4,5", "\"Job 1\"", "no job column")]
    [InlineData("Job;Step;Machines;Time\nA;1;M1|M2;3,4", "one time or two", "--decimal-mark")]
    [InlineData("Job,Step,Machines,Time\nA,1,M1|M2,3|4|5", "line 2, column D", "3 times for 2 machines")]
    [InlineData("Job,Step,Machines,Time\nA,1,[],3", "line 2, column C", "the machine is missing")]
    [InlineData("Job,Step,Machines,Time\nA,1,[1],[]", "line 2, column D", "0 times")]
    [InlineData("Job,M1,M2,M3,Route\nA,3,4,5,M2-M1", "line 2, column E", "each machine that has a time")]
    [InlineData("Job,Machine 1,Machine 2\nA,5 (2),6 (1)", "a time and a turn", "--layout pairs")]
    [InlineData("Job,Step,Machine,Min time,Max time\nA,1,S,3,5", "no duration column")]
    [InlineData("Job,Machine,Time (min)\nA,S,1:30", "(h:mm)", "(mm:ss)")]
    [InlineData(
        "Trabajo,Tarea,Máquina,Tiempo,Predecesora\nA,a,S,3,\nA,b,S,3,a\nA,c,S,3,a", "line 4, column E", "two steps follow")]
    [InlineData("Trabajo,Tarea,Máquina,Tiempo,Predecesora\nA,a,S,3,b\nA,b,S,3,a", "column E", "circle")]
    [InlineData("Job,Machine,Time,Due\nA,S,1,5\nA,S,1,6", "line 3, column D", "--column ignore=Due")]
    [InlineData("Job,Machine,Time,Due date\nA,S,1,46402", "line 2, column D", "lost its format")]
    public void Parse_TwoReadingsOrNone_IsRefusedWithTheWayOut(string csv, params string[] words)
    {
        string message = Assert.Throws<InputException>(() => Given.Parse(csv)).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }

    [Theory]
    [InlineData("Job,M1,M2\nA,1,2", "--layout flow", "A: M1=1 > M2=2")]
    [InlineData("Job,M1,M2\nA,1,2", "--layout wide", "A: M1=1|M2=2")]
    [InlineData("Job,Machines,Times\nA,\"[0, 1]\",\"[3, 2]\"", "--layout pairs", "A: M0=3 > M1=2")]
    [InlineData("Job,Machines,Times\nA,\"[0, 1]\",\"[3, 2]\"", "--layout long", "A: M0=3|M1=2")]
    [InlineData("Job,Time\nA,4", "--layout flow", "A: Time=4")]
    [InlineData("Job,Step,M1,M2\nA,1,0,2", "--zero duration", "A: M1=0|M2=2")]
    [InlineData("Job,Step,M1,M2\nA,1,0,2\nA,2,,1", "--zero ineligible", "A: M2=2 > M2=1")]
    [InlineData("Job,Step,M1,Cost centre\nA,1,1,2", "--column stage=costcentre", "A: Cost centre=2|M1=1")]
    [InlineData("Job,Step,Machine,Time\nA,1,\"Saw, Mill\",2", "--column eligible=Machine", "A: Mill=2|Saw=2")]
    [InlineData("Job,Step,Machine,Time,Qty\nA,1,S,2,10", "--column per-piece=time", "A: S=20")]
    [InlineData("Job,Step,Machine,Time (h)\nA,1,S,2", "--unit minutes", "A: S=120")]
    [InlineData("Z,M,C\nA,S,5", "--column job=Z --column machine=M --column duration=C", "A: S=5")]
    public void Convert_WithTheFlag_GivesThatReading(string csv, string flags, string routes)
    {
        using var scratch = new Scratch();

        Fjssp.Pipe(csv, ["convert", "-", "--output", scratch["shop.json"], .. flags.Split(' ')]).Exits(0);

        Assert.Equal(routes, InstanceFile.Read(scratch["shop.json"]).Routes());
    }

    [Theory]
    [InlineData("Job,Step,Machine,Time,Priority\nA,1,S,2,1", "--column weight=Priority")]
    [InlineData("Job,Step,Machine,Time,Weight (kg)\nA,1,S,2,9", "\"Weight (kg)\") is ignored")]
    [InlineData("Job,Step,Machine,Time,Qty\nA,1,S,2,9", "--column per-piece=Time")]
    [InlineData("Job,Step,Machine,Time per piece\nA,1,S,2", "each job is one piece")]
    [InlineData("Job,Step,Machine,Minutes needed\nA,1,S,2", "is taken for the duration")]
    [InlineData("Job,Step,Machine,Time,Note\nA,1,S,2,\n,,,,call Ann", "line 3: the row has no job")]
    public void Parse_SomethingLeftOrAssumed_HasAWarningThatTravels(string csv, string warning)
    {
        var shop = Given.Parse(csv);

        Assert.Equal("A: S=2", shop.Routes());
        Assert.Contains(shop.Warnings, each => each.Contains(warning, StringComparison.Ordinal));
    }

    [Fact]
    public void Parse_PredecessorsInOtherJobs_MakeAnAssembly() => Assert.Equal(
        [[], ["A"], ["A", "B"]],
        Given.Parse("Task,Machine,Duration,Predecessor\nA,S,3,\nB,M,3,A\nC,M,3,\"A,B\"").Jobs.Select(job => job.After));

    [Fact]
    public void Parse_ALargeSheetWithMergedCells_LosesNoRowAtItsMiddle()
    {
        var rows = Enumerable.Range(0, 24_000).Select(row => $"J{row / 4},{row % 4},M{row % 7},{row}");
        byte[] workbook = Workbooks.Edited(
            sheet => sheet.Range("C2:C3").Merge(), string.Join('\n', rows.Prepend("Job,Step,Machine,Time")));

        var operations = Given.Parse(workbook).Operations.Select(operation => operation.Durations.Single()).ToList();

        Assert.Equal(Enumerable.Range(0, 24_000).Select(row => (decimal)row), operations.Select(way => way.Value));
        Assert.Equal("M0", operations[1].Key);
    }
}
