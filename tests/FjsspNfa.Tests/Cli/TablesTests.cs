using ClosedXML.Excel;
using FjsspNfa.Formats;
using FjsspNfa.Reports;

namespace FjsspNfa.Tests.Cli;

public sealed class TablesTests : IDisposable
{
    private const string WithPriority = "Job,Step,Machine,Time (h),<b>Priority\nA,1,Saw,2,1";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Inspect_ShowsRolesCountsAndTheFirstJob()
    {
        string text = Fjssp.Pipe(WithPriority, "inspect", "-").Exits(0).Output;

        Assert.All(
            ["long layout", "duration, in hours", "ignored", "1 job, 1 operation", "1. 2 on \"Saw\"", "1 warning"],
            word => Assert.Contains(word, text));
    }

    [Fact]
    public void Inspect_AsJson_EqualsTheLibrarysReading()
    {
        string path = scratch.Write("shop.csv", WithPriority);

        var (json, reading) = (Fjssp.Run("inspect", path, "--json").Exits(0).Json, InstanceFile.Inspect(path));

        string[] roles = ["job", "operation", "machine", "duration", "ignore"];
        Assert.Equal(roles, reading.Tables.Single().Columns.Select(column => column.Role));
        Assert.Equal(roles, json.GetProperty("tables")[0].GetProperty("columns").EnumerateArray()
            .Select(column => column.GetProperty("role").GetString()));
        Assert.Equal((TableLayout.Long, ClockUnit.Hour), (reading.Tables[0].Layout, reading.Unit));
        Assert.Equal(reading.Instance.Warnings.Single(), json.GetProperty("warnings")[0].GetString());
        Assert.Equal(2, json.GetProperty("firstJob").GetProperty("operations")[0].GetProperty("durations")
            .GetProperty("Saw").GetInt32());
    }

    [Fact]
    public void Solve_WithAnIgnoredColumn_SaysSoWhereverItSaysOptimal()
    {
        string[] outputs =
            ["--output", scratch["plan.json"], "--output", scratch["plan.html"], "--output", scratch["plan.xlsx"]];

        string text = Fjssp.Pipe(WithPriority, ["solve", "-", .. outputs]).Exits(0).Output;

        using var book = new XLWorkbook(scratch["plan.xlsx"]);
        Assert.StartsWith(
            "Read operations (long: job, operation, machine, duration), in hours; ignored \"<b>Priority\".\n", text);
        Assert.Contains("optimal, for the shop as it was read (1 warning)", text);
        Assert.Contains("Priority", Assert.Single(ResultFile.Read(scratch["plan.json"]).Warnings));
        Assert.Contains("&lt;b&gt;Priority", File.ReadAllText(scratch["plan.html"]));
        Assert.Contains(book.Worksheet("Summary").CellsUsed(), cell =>
            cell.GetString().Contains("<b>Priority", StringComparison.Ordinal));
    }

    [Fact]
    public void Template_SolvesAsItIs_AndHasHelpOnEachSheet()
    {
        Fjssp.Run("template", scratch["shop.xlsx"]).Exits(0);

        var outcome = Fjssp.Run("solve", scratch["shop.xlsx"], "--json", "--quiet", "--time-limit", "120").Exits(0);

        using var book = new XLWorkbook(scratch["shop.xlsx"]);
        Assert.Equal(("optimal", ""), (outcome.Text("status"), outcome.Error));
        Assert.Equal(book.Worksheets.Count, WorkbookFile.Inspect(scratch["shop.xlsx"]).Tables.DistinctBy(
            table => table.Kind).Count());
        Assert.All(book.Worksheets, sheet => Assert.EndsWith(".", sheet.Cell("A1").GetString()));
        Fjssp.Run("template", scratch["shop.xlsx"]).IsRefusedWith("the file exists");
    }

    [Fact]
    public void Solve_AFolder_KeepsItsTablesAndPassesOverItsPlan()
    {
        scratch.Write("operations.csv", "Job,Step,Machine,Time\nA,1,Saw,2");
        string orders = scratch.Write("orders.csv", "Job,Due\nA,1");

        Fjssp.Run("solve", scratch[""], "--output", orders).IsRefusedWith("never overwritten");
        Fjssp.Run("solve", scratch[""], "--output", scratch["plan.xlsx"]).Exits(0);

        var again = Fjssp.Run("check", scratch[""], scratch["plan.xlsx"], "--json").Exits(0);
        Assert.Equal(102, again.Number("objective"));
        Assert.Contains("this is a plan", again.Error);
    }

    [Theory]
    [InlineData("due=Promised", "no table has the header \"Promised\"")]
    [InlineData("dues=Job", "Did you mean \"due\"")]
    [InlineData("Job", "ROLE=HEADER")]
    public void Solve_ABadColumnFlag_IsRefused(string flag, string cause) =>
        Fjssp.Pipe(WithPriority, "solve", "-", "--column", flag).IsRefusedWith("--column", cause);

    [Fact]
    public void Convert_OrdersToCsv_ReadsBackTheSame()
    {
        string csv = scratch.Write(
            "in.csv", "Job,Operation,Machine,Duration,Wait,Release,Due,Weight,After\nA,1,S,2,3,1,-4,2,\nB,1,S,1,,,,,A");

        Fjssp.Run("convert", csv, "--output", scratch["out.csv"]).Exits(0);

        Assert.Equal(File.ReadAllLines(csv), File.ReadAllLines(scratch["out.csv"]));
    }
}
