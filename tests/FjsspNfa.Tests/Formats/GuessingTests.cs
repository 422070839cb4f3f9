using System.Text.RegularExpressions;

namespace FjsspNfa.Tests.Formats;

/// <summary>Shapes that published tables have, each in a small case of our own.</summary>
public sealed class GuessingTests
{
    private const string TwoJobs = "@ops\nJob,Step,Machine,Time\nJ1,1,M1,3\nJ1,2,M2,4\nJ2,1,M2,5\nJ2,2,M1,6\n";
    private const string Grid = "@times\n,M1,M2\nj0101,3,4\nj0102,5,\nj0201,,6\n";

    [Theory]
    [InlineData(Grid, "j1: M1=3|M2=4 > M1=5; j2: M2=6")]
    [InlineData("@a\n,Job,Machine,Time\n0,A,X,3\n1,A,Y,4\n2,B,Y,5\n3,B,X,6", "A: X=3 > Y=4; B: Y=5 > X=6")]
    [InlineData("@a\nJob,Step,Usable machines,Time\nA,1,[1 2],3\nA,2,[2],4", "A: M1=3|M2=3 > M2=4")]
    [InlineData(TwoJobs + "@bill\nJob,Part,Quantity\nJ1,Bolt,4\nJ1,Nut,8\nJ2,Bolt,2\nJ2,Pin,1",
        "J1: M1=3 > M2=4; J2: M2=5 > M1=6")]
    [InlineData(
        TwoJobs + "@links\nJob,Previous op,Lag\nJ1,1,0\nJ1,2,0\nJ2,1,0\nJ2,2,0", "J1: M1=3 > M2=4; J2: M2=5 > M1=6")]
    [InlineData(TwoJobs + "@pool\nMachine,M1,M2\nParallel,2,1", "J1: M1 1=3|M1 2=3 > M2=4; J2: M2=5 > M1 1=6|M1 2=6")]
    public void Read_AShapeThatItsValuesSettle_AsksNothing(string tables, string routes) =>
        Assert.Equal(routes, TextTables.Read(tables).Routes());

    [Theory]
    [InlineData("@a\nid,p_j,r_j,temp_c,oven_id\nA,5,1,160,1\nB,6,0,180,2", "one machine", "A: M1=5; B: M1=6")]
    [InlineData("@a\nStampo,Pressa,Durata\nA,[1],5\nB,\"[1, 2]\",6", "lists the machines", "A: M1=5; B: M1=6|M2=6")]
    [InlineData("@a\nJob,Step,Shed,Time\nA,1,X,3\nA,2,Y,4\nB,1,X,5", "\"Shed\" is the machine", "A: X=3 > Y=4; B: X=5")]
    [InlineData("@a\nMachine_1,Machine_2\n3,4\n5,6", "left to right",
        "J1: Machine_1=3 > Machine_2=4; J2: Machine_1=5 > Machine_2=6")]
    [InlineData("@m\n1,2\n2,1\n@t\n30,40\n50,60", "in the other", "J1: M1=30 > M2=40; J2: M2=50 > M1=60")]
    [InlineData("@a\n1,2,3,4\n0,30,1,40\n1,50,0,60", "for each step", "J1: M0=30 > M1=40; J2: M1=50 > M0=60")]
    [InlineData("@A\nStep,Machine,Time\n1,X,3\n2,Y,4\n@B\nStep,Machine,Time\n1,Y,5", "Each table is one job",
        "A: X=3 > Y=4; B: Y=5")]
    [InlineData(
        "@a\nStep,Machine,Time per piece\n1,X,3\n2,Y,4\n@b\nOrder,Quantity\nA,2\nB,3", "Every order has these steps",
        "A: X=6 > Y=8; B: X=9 > Y=12")]
    [InlineData(
        "@a\nJob,Time\nA,3\nB,4\n@machines\nMachine\nX\nY", "of the listed machines", "A: X=3|Y=3; B: X=4|Y=4")]
    [InlineData(
        "@a\nJob,Step,Machine,Quantity\nA,1,X,60\nA,2,Y,60\n@machines\nMachine,Run speed\nX,20\nY,30", "divided by",
        "A: X=3 > Y=2")]
    [InlineData(
        "@a\nMachine,Product,Time\nX,P,3\nY,P,4\nY,Q,5\nZ,Q,6\n@b\nOrder,Product\nA,P\nB,Q", "only one",
        "A: X=3|Y=4; B: Y=5|Z=6")]
    [InlineData(
        "@a\nProduct,Machine,Pieces per minute\nP,X,2\nP,Y,4\nQ,Y,4\nQ,Z,8\nR,X,1\nR,Z,2\n@b\nOrder,Product,Qty\nA,P,8",
        "only one",
        "A: X=4|Y=2")]
    [InlineData(
        "@a\nProduct,Step,Machine,Duration\nP,1,X,0.02\nP,2,Y,0.05\n@b\nOrder,Product,Qty\nA,P,100", "each piece",
        "A: X=2 > Y=5")]
    [InlineData(
        "@a\nProduct,Step,Machine,Time\nP,1,X,3\n@b\nOrder,Product\nA,Bought\nB,P\nC,Hired",
        "without the orders", "B: X=3")]
    [InlineData(
        "@a\nJob,Step,Machine,Time,Setup,Family\nA,1,X,3,1,F\nB,1,X,4,2,F", "part of its own step", "A: X=4; B: X=6")]
    [InlineData(
        "@Machine order\nJob,O1,O2\nA,1,2\nB,2,1\n@Times\nJob,O1,O2\nA,30,40\nB,50,60\n@Machine"
            + " grades\nJob,O1,O2\nA,11,12\nB,21,11",
        "\"Machine order\" and \"Times\"", "A: M1=30 > M2=40; B: M2=50 > M1=60")]
    public void Read_AShapeThatLeavesADoubt_OffersTheRightShop(string tables, string answer, string routes) =>
        Assert.Equal(routes, TextTables.Answering(tables, answer).Routes());

    [Theory]
    [InlineData("2,3\n0,5,1,6,2,7\n2,8,1,9,0,4", "J1: M0=5 > M1=6 > M2=7; J2: M2=8 > M1=9 > M0=4")]
    [InlineData(
        "0,5,1,6,2,7\n2,8,1,9,0,4\n1,1,0,2,2,3", "J1: M0=5 > M1=6 > M2=7; J2: M2=8 > M1=9 > M0=4; J3: M1=1 > M0=2 > M2=3")]
    [InlineData("5;6;7\n8;9;4\n1;2;3\n3;2;1", "J1: M0=5 > M1=6 > M2=7; J2: M2=8 > M1=9 > M0=4")]
    public void Read_AClassicJobShopWithSeparators_IsThatShop(string text, string routes)
    {
        string Numbered(Instance shop) => Regex.Replace(shop.Routes(), "M[0-9]", name =>
            $"M{shop.Machines.Select(machine => machine.Id).ToList().IndexOf(name.Value)}");
        Assert.Equal(routes, Numbered(Given.Parse(text)));
    }

    [Fact]
    public void Read_RowsThatCouldBeAlternatives_AreStepsWithAWarning()
    {
        const string Table = "@a\nProduct,Machine,Time\nP,X,2\nP,Y,4\nQ,Y,4\nQ,Z,8\nR,X,1\nR,Z,2";
        Assert.Contains("--constant operation=1", Assert.Single(TextTables.Read(Table).Warnings));
        Assert.StartsWith("P: X=2|Y=4;", TextTables.With(Table, "--constant", "operation=1").Routes());
    }

    [Theory]
    [InlineData("@s\n,j1,j2\nj1,0,7\nj2,9,0\nj0,2,3", "M1: j1>j1 0, j1>j2 7, j2>j1 9, j2>j2 0, >j1 2, >j2 3")]
    [InlineData("@plant_s\n,j01,j02\nj01,0,7\nj02,9,0", "M1: j1>j1 0, j1>j2 7, j2>j1 9, j2>j2 0")]
    [InlineData("@Machine 1 times\n,j1,j2\nj1,,7\nj2,9,\n@Machine 2 times\n,j1,j2\nj1,,1\nj2,2,", "M1: j1>j2 7, j2>j1 9")]
    [InlineData("@likeness\n,j1,j2\nj1,1,0.25\nj2,0.5,1", "M1: ")]
    public void Read_AMatrixOfTheJobs_IsTheirSetupsUnlessItHoldsShares(string matrix, string setups)
    {
        var shop = TextTables.Read(Grid + matrix);
        var listed = shop.Machines[0].Setups.Select(setup => $"{setup.From}>{setup.To} {setup.Duration.Text()}");
        Assert.Equal(setups, $"{shop.Machines[0].Id}: {string.Join(", ", listed)}");
        Assert.Equal(shop.HasSetups ? "j1" : null, shop.Jobs[0].Operations[0].Family);
    }

    [Fact]
    public void Read_TheSchedulingLiteraturesLetters_AreTheJobsTerms()
    {
        var job = TextTables.With("@a\njob,p_j,r_j,d_j,w_j\nA,5,1,9,2", "--constant", "machine=M").Jobs[0];
        Assert.Equal(("M=5", 1, 9, 2), (Given.RouteOf(job), job.Release, job.Due, job.Weight));
    }

    [Fact]
    public void Read_AnExportLinkedByRowNumbers_KeepsTheNamesAsLabels()
    {
        var shop = TextTables.Read(
            "@Operations\nId,Sequence,WorkCentreId,RunTime,JobId\n1,10,2,3,1\n2,20,1,4,1\n3,10,1,5,2\n"
            + "@Jobs\nId,JobNo,DateRequired\n1,W-77,40\n2,W-78,50\n@Work Centres\nRowId,WorkCentreNo\n1,SAW\n2,MILL");

        Assert.Equal("1: 2=3 > 1=4; 2: 1=5", shop.Routes());
        Assert.Equal((40, "W-77"), (shop.Jobs[0].Due, shop.Jobs[0].Labels["JobNo"]));
        Assert.Equal("MILL", shop.Machines[1].Labels["WorkCentreNo"]);
    }

    [Fact]
    public void Read_AnswersThatLeadNowhere_AreNotOffered()
    {
        var fault = Assert.Throws<InputException>(() =>
            TextTables.Read("@a\nJob,Step,Shed,Time\nA,1,X,3\nA,2,Y,-4\nB,1,X,5"));
        Assert.DoesNotContain("machine=Shed", fault.Message);
    }
}
