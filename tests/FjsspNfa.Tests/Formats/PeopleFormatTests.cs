using FjsspNfa.Formats;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Formats;

public sealed class PeopleFormatTests
{
    [Fact]
    public void Bench_AShopWithWorkers_IsHeldAgainstItsBestKnownValue()
    {
        using var folder = new Scratch();
        string shop = folder.Write("crew.fjs", "1 1 2\n1 1 1 2 1 5 2 7\n");
        string list = folder.Write("list.csv", "instance,lower_bound,upper_bound\ncrew,6,6\n");

        // The optimum is 5, which contradicts the list.
        Fjssp.Run("bench", shop, "--format", "fjsw", "--best-known", list, "--output", folder["study"]).Exits(1);
    }

    private static readonly string Workers = File.ReadAllText(Given.Sample("workers.fjs"));

    [Fact]
    public void Json_AnyShopWithPeople_ReadsBackTheSameAndMatchesTheSchema() =>
        Assert.All(TinyShops.Staffed(80).Append(Given.Workshop), shop =>
        {
            string json = Given.Content(shop);
            var copy = Given.Parse(json);

            Assert.Equal(json, Given.Content(copy));
            Assert.Equal(shop.Operations.Select(step => step.Fixed), copy.Operations.Select(step => step.Fixed));
            Assert.True(Given.MatchesSchema("instance", json));
        });

    [Theory]
    [InlineData("\"Bob\"]}]},", "\"Bobb\"]}]},",
        "machine \"Mill\", need 1: \"Bobb\" is not one of the resources. Did you mean \"Bob\"?")]
    [InlineData("\"Bob\": 45", "\"Rob\": 45",
        "job \"Cover\", operation 2: on \"Bench\", \"Rob\" is not one of the resources. Did you")]
    [InlineData("[\"Cem\"]", "[]", "machine \"Lathe\", need 1: \"oneOf\" is empty")]
    [InlineData("[\"Vice\"]}", "[\"Vice\"], \"amount\": 3}",
        "operation 1: in need 1, the amount 3 is above the capacity of \"Vice\"")]
    [InlineData("\"first\": 10", "\"amount\": 0", "the amount must be at least 1")]
    [InlineData("\"first\": 10", "\"amount\": 0.5", "line 12: \"amount\" must be a whole number")]
    [InlineData("\"id\": \"Lathe\"", "\"id\": \"Lathe\", \"unlimited\": true",
        "machine \"Lathe\": an unlimited machine does any number")]
    [InlineData("\"capacity\": 2", "\"capacity\": 0", "resource \"Vice\": the capacity must be at least 1")]
    [InlineData("\"id\": \"Cem\"", "\"id\": \"Ann\"", "two resources have the id \"Ann\"")]
    [InlineData("{\"Ann\": 30, \"Bob\": 45}", "{}", "line 19: durations by person need at least one person")]
    [InlineData("\"Mill\": 600}", "\"Mill\": {\"Ann\": 6}}, \"fixed\": {\"machine\": \"Mill\", \"start\": 0, \"end\": 6}",
        "must name exactly one")]
    [InlineData(
        "\"Mill\": 600}",
            "\"Mill\": 6}, \"fixed\": {\"machine\": \"Mill\", \"start\": 0, \"end\": 6, \"resources\": [\"Ann\"]}",
                "a list of ids for each need")]
    public void Json_BadInput_IsRefusedWithItsPlace(string good, string bad, string message)
    {
        string text = File.ReadAllText(Given.InRepository("instances/examples/workshop.json")).Replace(good, bad);

        Assert.Contains(message, Assert.Throws<InputException>(() => Given.Parse(text)).Message);
    }

    [Theory]
    [InlineData("resources", """{"id": "R"}""", 2_001, "limit of 2,000 resources")]
    [InlineData("needs", """{"oneOf": ["R"]}""", 9, "limit of 8 needs")]
    public void Json_PastALimit_IsRefusedBeforeTheRestIsRead(string field, string item, int count, string message)
    {
        string list = $"\"{field}\": [{string.Join(',', Enumerable.Repeat(item, count))}], \"unknown\": 1";
        string text = field == "needs" ? $"{{\"machines\": [{{{list}}}]}}" : $"{{{list}}}";

        Assert.Contains(message, Assert.Throws<InputException>(() => Given.Parse(text)).Message);
    }

    [Fact]
    public void Fjsw_ByItsContent_HasDurationsByWorker()
    {
        var shop = Given.Parse(Workers);

        Assert.Equal(Given.Content(shop), Given.Content(Given.Parse(Workers, new() { Format = InstanceFormat.Fjsw })));
        Assert.Equal(["W1", "W2", "W3"], shop.Resources.Select(resource => resource.Id));
        Assert.Equal("M1=4 > M1=7|M2=6", Given.RouteOf(shop.Jobs[0]));
        Assert.Equal(new Dictionary<string, decimal> { ["W1"] = 5, ["W3"] = 4 },
            shop.Jobs[0].Operations[0].DurationsByPerson["M1"]);
        Assert.Equal(10, Solver.Solve(shop, Given.AmpleTime).Objective);
    }

    [Theory]
    [InlineData("2 3 3 4\n", "2 3 4 4\n", "line 3: there is no worker 4")]
    [InlineData("2 3 3 4\n", "2 3 3\n", "line 3: the line ends where a duration should be")]
    [InlineData("2 3 3 4\n", "2 3 3 4\n1 1 1 1 1 1\n", "line 4: there is more after the last job")]
    public void Fjsw_AFaultAfterItsFirstJob_IsToldInItsOwnWords(string good, string bad, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Given.Parse(Workers.Replace(good, bad))).Message);

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void Plan_WithHostileNamesOfPeople_IsReadBackAndValid(string format)
    {
        using var scratch = new Scratch();
        string[] names = [.. Given.HostileNames, "-", "a; b", "1,5"];
        Job JobOf(string name) => new(name)
        {
            Operations = [Operation.On(
                ("M", 5)) with { Needs = [Need.For(name) with { First = 0 }, Need.For(name), Need.For("1,5x")] }],
        };
        string shop = scratch.Write("shop.json", new Instance
        {
            Resources = [.. names.Append("1,5x").Select(name => new Resource(name))],
            Machines = [new("M")],
            Jobs = [.. names.Select(JobOf)],
        });

        var solved = Fjssp.Run("solve", shop, "--json", "--output", scratch[$"plan.{format}"]).Exits(0);

        Assert.True(Given.MatchesSchema("result", solved.Output));
        Assert.Equal(5 * names.Length, Fjssp.Run("check", shop, scratch[$"plan.{format}"], "--json")
            .Exits(0).Number("makespan"));
    }

    [Fact]
    public void Tables_AddedToAShopWithPeople_KeepThem()
    {
        using var scratch = new Scratch();
        var options =
            new ReadOptions { TablePaths = [scratch.Write("orders.csv", "Order,Due\nCover,900\nShaft,900\nBush,900\n")] };
        Instance WithoutDue(Instance shop) => shop with { Jobs = [.. shop.Jobs.Select(job => job with { Due = null })] };

        var shop = InstanceFile.Read(scratch.Write("shop.json", Given.Workshop), options);

        Assert.True(shop.HasDueDates);
        Assert.Equal(Given.Content(Given.Workshop), Given.Content(WithoutDue(shop)));
    }
}
