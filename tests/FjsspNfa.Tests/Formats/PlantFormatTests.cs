using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

public sealed class PlantFormatTests
{
    private static readonly string Graph = File.ReadAllText(Given.Sample("graph.txt"));
    private static readonly string Cabin = File.ReadAllText(Given.PlantFile("cabin"));

    [Fact]
    public void Json_AnyPlant_MatchesTheSchemaAndReadsBack() =>
        Assert.All(TinyShops.Plants(150).Append(Given.Plant("night-shift")), plant =>
    {
        string json = Given.Content(plant);

        var copy = Given.Parse(json);

        Assert.True(Given.MatchesSchema("instance", json));
        Assert.Equal(json, Given.Content(copy));
        Assert.Equal(plant.Operations.Select(each => (each.Wait, each.Family, each.Pausable, each.Fixed)),
            copy.Operations.Select(each => (each.Wait, each.Family, each.Pausable, each.Fixed)));
        Assert.Equal(plant.Machines.SelectMany(each => each.Closed.Concat(each.Overtime)), copy.Machines.SelectMany(
            each => each.Closed.Concat(each.Overtime)));
        Assert.Equal((plant.Clock, plant.Now), (copy.Clock, copy.Now));
    });

    [Fact]
    public void Json_DatesAlone_MeanTheRightEndOfTheirDayWhereverTheClockStands()
    {
        var shop = Given.Parse("""
            {"now": "2027-01-05",
             "machines": [{"id": "M", "closed": [{"start": "2027-01-06", "end": "2027-01-07"}],
               "maintenance": [{"duration": 1, "earliestEnd": "2027-01-08", "latestEnd": "2027-01-08"}]}],
             "jobs": [{"id": "J", "release": "2027-01-05", "due": "2027-01-05", "operations": [{"durations": {"M": 1}}]}],
             "clock": {"start": "2027-01-04", "unit": "hour"}}
            """);

        Assert.Equal((24, 24, 48), (shop.Now, shop.Jobs[0].Release, shop.Jobs[0].Due));
        Assert.Equal((new Period(48, 96), 96, 120),
            (shop.Machines[0].Closed[0], shop.Tasks.First().EarliestEnd, shop.Tasks.First().LatestEnd));
    }

    [Theory]
    [InlineData("\"release\": 60", "\"after\": [\"Cab\"]", "in a cycle: \"Door\" after \"Cab\" after \"Door\"")]
    [InlineData("[\"Door\"]", "[\"Dor\"]",
        "job \"Cab\": it comes after \"Dor\", which is not one of the jobs. Did you mean \"Door\"?")]
    [InlineData(
        "\"minute\"", "\"minute\", \"timeZone\": \"Europe/Berln\"", "line 3: \"Europe/Berln\" is not a known time zone")]
    [InlineData("\"clock\": {\"start\": \"2027-01-04T06:00\", \"unit\": \"minute\"},", "",
        "line 8: \"start\" is a date, which needs a \"clock\"")]
    [InlineData("2027-01-07T00:00", "2027-01-05T00:00",
        "machine \"Paint\", closed span 1: it ends at Tue 2027-01-05 00:00, before")]
    [InlineData("04T06:00\", \"unit\": \"minute\"", "04T06:20\", \"unit\": \"hour\"", "Use a smaller unit")]
    [InlineData(
        "01-04T06:00\",", "03-28T02:30\", \"timeZone\": \"Europe/Berlin\",", "line 3: 2027-03-28T02:30 does not exist")]
    [InlineData("\"tue\"", "\"tus\"", "line 7: \"tus\" is not one of mon")]
    [InlineData("\"14:00\"", "\"25:00\"", "line 7: \"to\": \"25:00\" is not a time of day")]
    [InlineData("\"from\": \"red\", \"to\": \"white\"", "\"to\": \"red\"", "setup 2: the setup to \"red\" is listed twice")]
    [InlineData("false", "\"no\"", "line 13: \"pausable\" must be true or false")]
    [InlineData("false", "false, \"fixed\": {\"machine\": \"Paint\", \"start\": 0, \"end\": 1}",
        "it is fixed, but it comes after \"Door\"")]
    [InlineData("240", "240, \"fixed\": {\"machine\": \"Saw\", \"start\": 0, \"end\": 1}",
        "it is fixed on \"Saw\", which cannot run it")]
    [InlineData(
        "240}", "240}, {\"durations\": {\"Paint\": 1}, \"fixed\": {\"machine\": \"Paint\", \"start\": 0, \"end\": 1}}",
        "operation 2: it is fixed, but operation 1 is not")]
    public void Json_BadPlant_IsRefusedWithPlaceAndCause(string good, string bad, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(
            () => Given.Parse(Cabin.Replace(good, bad, StringComparison.Ordinal))).Message);

    [Fact]
    public void Rules_ShiftsWithoutAClock_AreRefused() => Assert.Contains(
        "machine \"Paint\", shift 1: shifts need a \"clock\"",
        Assert.Throws<InputException>(() => InstanceRules.Enforce(Given.Plant("cabin") with { Clock = null })).Message);

    [Theory]
    [InlineData("setups", "{\"to\":\"\",\"duration\":1}", 2_000_000, "2,000,000 setup entries")]
    [InlineData("closed", "{\"start\":0,\"end\":1}", 500_000, "500,000 calendar spans")]
    public void Json_PastALimit_IsRefusedAsItIsRead(string field, string entry, int most, string limit)
    {
        string json = $"{{\"machines\": [{{\"{field}\": [{string.Join(',', Enumerable.Repeat(entry, most + 1))}]}}]}}";

        Assert.Contains(
            $"line 1: this is over the limit of {limit}", Assert.Throws<InputException>(() => Given.Parse(json)).Message);
    }

    [Fact]
    public void Warnings_FamilyOnlyInATable_IsNamed() => Assert.Equal(
        ["The family \"whit\" appears only in a setup table. Did you mean \"white\"?"],
        Given.Parse(Cabin.Replace("\"to\": \"white\"", "\"to\": \"whit\"", StringComparison.Ordinal)).WarningsAbout([]));

    [Theory]
    [InlineData(null)]
    [InlineData(InstanceFormat.Dag)]
    public void Dag_IsCutIntoChains(InstanceFormat? format) => Assert.Equal(
        ["J1: 0 after ", "J2: 1 after ", "J3: 2 3 4 after J1 J2"],
        Given.Parse(Graph, new() { Format = format }).Jobs.Select(job =>
            $"{job.Id}: {string.Join(' ', job.Operations.Select(each => each.Name))} after {string.Join(' ', job.After)}"));

    [Theory]
    [InlineData("3 4\n", "3 1\n", "the arcs form a cycle: operation 1 after 3 after 2 after 1")]
    [InlineData("3 4\n", "3 5\n", "line 5: there is no operation 5")]
    [InlineData("\n1 1 6", "", "5 operations announced and 4 found")]
    [InlineData("1 1 6", "1 2 6", "line 10: there is no machine 2")]
    public void Dag_Bad_IsRefusedWithPlaceAndCause(string good, string bad, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(
            () => Given.Parse(Graph.Replace(good, bad, StringComparison.Ordinal))).Message);

    [Fact]
    public void Fjs_SetupMatrices_GoFromTheRowToTheColumn() => Assert.Equal(
        [new Setup { From = "J1-1", To = "J2-1", Duration = 3 }, new Setup { From = "J2-1", To = "J1-1", Duration = 4 }],
        InstanceFile.Read(Given.Sample("setup-matrices.fjs")).Machines.SelectMany(machine => machine.Setups));

    [Fact]
    public void Fjs_MatricesThatLackARow_AreRefused() => Assert.Contains(
        "line 5: the data after the jobs is not maintenance",
        Assert.Throws<InputException>(
            () => Given.Parse(File.ReadAllText(Given.Sample("setup-matrices.fjs")).TrimEnd()[..^3])).Message);
}
