using System.Text;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Replanning;
using FjsspNfa.Reports;
using FjsspNfa.Reports.Excel;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Formats;

public sealed class UpkeepFormatTests
{
    private static readonly SolverOptions Quick =
        new() { Method = Method.Grasp, Iterations = 1, Threads = 1, Soft = true };

    private static IEnumerable<Instance> Shops => TinyShops.Maintained(24, mostOperations: 8).Append(Given.Serviced);

    [Fact]
    public void Shop_WrittenAndRead_IsTheSameAndMatchesItsSchema() =>
        Assert.All(TinyShops.Maintained(40).Append(Given.Serviced), shop =>
        {
            string text = Given.Content(shop);

            Assert.Equal(RuleSets.Of(shop), RuleSets.Of(Given.Parse(text)));
            Assert.Equal(text, Given.Content(Given.Parse(text)));
            Assert.True(Given.MatchesSchema("instance", text));
        });

    [Fact]
    public void Plan_InEveryFormat_IsDrawnAndReadBackWhole() => Assert.All(Shops, shop =>
    {
        using var scratch = new Scratch();
        var first = Solver.Solve(shop, Quick);
        if (first.Schedule is null)
        {
            return;
        }

        var (today, result) = Replanner.Replan(
            shop, first.Schedule,
            new() { Now = Math.Max(shop.Now ?? 0, decimal.Floor(first.Criteria!.Makespan / 2)), Search = Quick });
        AtomicFile.Write(scratch["plan.json"], stream => ResultFile.WriteTo(stream, result));
        Assert.All(["html", "svg", "csv", "xlsx"], kind => ReportFile.Write(scratch[$"plan.{kind}"], today, result));

        Assert.True(Given.MatchesSchema("result", File.ReadAllText(scratch["plan.json"])));
        Assert.Equal(result.Breaches, ResultFile.Read(scratch["plan.json"]).Breaches);
        Assert.All(["json", "csv", "xlsx"], kind =>
        {
            var options = new ReadOptions { Clock = shop.Clock, OpenWorkbook = WorkbookReader.Read };
            Assert.Equal(UpkeepOf(result.Schedule!), UpkeepOf(
                ScheduleFile.Parse(InputFile.Read(scratch[$"plan.{kind}"]), options)));
        });
    });

    [Fact]
    public void Chart_HasTheServicesAndARowForTheCrew()
    {
        using var stream = new MemoryStream();
        var result = Solver.Solve(Given.Serviced, Given.AmpleTime);

        ReportFile.WriteTo(stream, ReportFormat.Svg, Given.Serviced, result);

        string chart = Encoding.UTF8.GetString(stream.ToArray());
        Assert.All([">Fitter<", "Service 1 (Oil) of Mill", "Maintenance 1, occurrence 2 (Weekly) of Mill"], text =>
            Assert.Contains(text, chart));
        Assert.All(result.Schedule!.Maintenance, entry => Assert.InRange(entry.WindowUsed!.Value, 0, 1));
    }

    [Theory]
    [InlineData("\"maintenance\": [{\"duration\": 5, \"earliestEnd\": 5, \"latestEnd\": 9, \"every\": 4}]", "",
        "maintenance task 1: \"every\" is 4, which is below its duration of 5")]
    [InlineData("\"maintenance\": [{\"duration\": 0, \"earliestEnd\": 5, \"latestEnd\": 9, \"every\": 0}]", "",
        "must be above 0")]
    [InlineData("\"maintenance\": [{\"duration\": 1, \"earliestEnd\": 5, \"latestEnd\": 9, \"done\": 2}]", "",
        "needs \"every\"")]
    [InlineData(
        "\"maintenance\": [{\"duration\": 1, \"earliestEnd\": 5, \"latestEnd\": 9, \"every\": 9, \"done\": -1}]", "",
        "-1 is negative")]
    [InlineData("\"maintenance\": [{\"duration\": 1, \"earliestEnd\": 5, \"latestEnd\": 9, \"every\": 9,"
        + " \"fixed\": {\"start\": 0, \"end\": 1}}]", "", "a recurring task cannot be \"fixed\"")]
    [InlineData(
        "\"services\": [{\"duration\": 1, \"every\": 9, \"used\": -3}]", "", "line 1: \"used\": -3 is negative")]
    [InlineData("\"services\": [{\"duration\": 1, \"every\": 9, \"needs\": [{\"oneOf\": [\"Fritz\"]}]}]", "",
        "service 1: in need 1, \"Fritz\" is not one of the resources")]
    [InlineData(
        "\"unlimited\": true, \"services\": [{\"duration\": 1, \"every\": 9}]", "", "it cannot have maintenance")]
    [InlineData("\"family\": null", ", \"pinned\": {\"machine\": \"N\"}",
        "job \"J\", operation 1: it is pinned to \"N\", which cannot run it")]
    public void Shop_WithAFault_IsRefusedWithItsPlace(string ofMachine, string ofOperation, string words)
    {
        string text = $$"""{"machines": [{"id": "M", {{ofMachine}} }, {"id": "N"}],"""
            + $$""" "jobs": [{"id": "J", "operations": [{"durations": {"M": 1}{{ofOperation}} }]}]}""";

        Assert.Contains(words, Assert.Throws<InputException>(() => Given.Parse(text)).Message);
    }

    private static List<string> UpkeepOf(Schedule schedule)
    {
        static string Text(string kind, int position, int? occurrence, Placement place) =>
            $"{kind} {position} {occurrence} {place.Machine} {place.Start.Text()} {place.End.Text()} "
            + string.Join(',', place.Chosen.All);
        return
        [
            .. schedule.Maintenance.Select(each => Text("task", each.Task, each.Occurrence, each.Place))
                .Concat(
                    schedule.PastMaintenance.Select(each => Text("past task", each.Task, each.Occurrence, each.Place)))
                .Concat(schedule.Services.Select(each => Text("service", each.Service, null, each.Place)))
                .Concat(schedule.PastServices.Select(each => Text("past service", each.Service, null, each.Place)))
                .Order(StringComparer.Ordinal),
        ];
    }
}
