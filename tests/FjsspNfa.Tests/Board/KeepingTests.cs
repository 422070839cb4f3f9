using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using FjsspNfa.Board.Keeping;

namespace FjsspNfa.Tests.Board;

public sealed class KeepingTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<Process> servers = [];

    private static string ThreeOrders => Given.PlantFile("three-orders");

    public void Dispose()
    {
        servers.ForEach(Kill);
        servers.ForEach(server => server.Dispose());
        scratch.Dispose();
    }

    [Fact]
    public async Task Kill_InTheMiddleOfASolve_LosesNoPlanThatWasShown()
    {
        string shop = scratch.Write("shop.json", Given.HardShop);
        using var client = await Serve(shop, int.MaxValue);
        string first = (await client.Until(board => board.Has("step"))).Text("step", "id");
        await client.Until(board => board.Text("step", "id") != first);
        var (_, shown) = await client.Checked(scratch);

        Kill(servers[^1]);
        using var again = await Serve(shop, int.MaxValue);

        var (_, kept) = await again.Checked(scratch);
        Assert.Equal(StopReason.Running, kept.Run.StoppedBy);
        Assert.InRange(kept.Objective!.Value, 1, shown.Objective!.Value);
        Assert.False((await again.Board()).Has("search"));
    }

    [Fact]
    public async Task Kill_InTheMiddleOfASave_LosesNoStepThatWasShown()
    {
        string shop = scratch.Write("shop.json", Given.HardShop), steps = scratch["state/steps"];
        List<string> shown = [];
        for (int cutShort = 0; cutShort < 2;)
        {
            using var client = await Serve(shop, iterations: 1);
            await client.Idle();
            shown.Add((await client.Do(new { type = "setDue", job = "J1", due = $"{shown.Count}" })).Text("step", "id"));
            int files = Directory.GetFiles(steps).Length;

            var saving = client.Try(new { type = "setDue", job = "J2", due = "5" });
            while (Directory.GetFiles(steps).Length == files && !saving.IsCompleted)
            {
                Thread.Yield();
            }

            Kill(servers[^1]);
            await Task.WhenAny(saving);
            string ledger = File.ReadAllText(scratch["state/board.json"]);
            bool IsNamed(string file) => ledger.Contains(Path.GetFileNameWithoutExtension(file));
            cutShort += Directory.GetFiles(steps).All(IsNamed) ? 0 : 1;
        }

        using var last = await Serve(shop, iterations: 1);
        List<string> kept = [];
        for (; await last.StepId() is { } step; await last.Do(new { type = "undo" }))
        {
            await last.Checked(scratch);
            kept.Insert(0, step);
        }

        Assert.Equal(shown, kept.Intersect(shown));
        Assert.Equal(kept.Count, Directory.GetFiles(steps).Length);
    }

    [Fact]
    public async Task Step_ThatCannotBeSaved_IsNotShown()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        var before = await board.Client.Board();
        var blocker = Directory.CreateDirectory(Path.Combine(board.State, "board.json.next"));
        var command = new { type = "setNow", now = "60" };

        var response = await board.Client.Http.PostAsJsonAsync($"command?revision={before.Text("revision")}", command);

        Assert.Contains("this step was not taken", await response.Content.ReadAsStringAsync());
        Assert.Equal(before.Text("stamp"), (await board.Client.Board()).Text("stamp"));
        board.ExpectFaults();
        blocker.Delete();
        await board.Client.Do(command);
        Assert.Equal(60, (await board.Checked()).Shop.Now);
    }

    [Fact]
    public async Task Restart_InTheMiddleOfQuestions_KeepsTheAnswers()
    {
        await using var board = await ServedBoard.Of(ServedBoard.Example("export.csv"));
        await board.Client.Do(new { type = "answer", text = "The day first", flags = "--date-order dmy".Split(' ') });

        await board.Stop();
        await board.Start(ServedBoard.Example("export.csv"));

        var reading = (await board.Client.Board()).At("reading");
        Assert.Equal("The day first", Assert.Single(reading.At("answers").EnumerateArray()).GetString());
        Assert.Single(reading.At("questions").EnumerateArray());
    }

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.json")]
    public async Task Start_WithAShopAndItsPlan_ShowsThatPlan_AndWritesNeither(string name)
    {
        string shop = scratch.Write("shop.json", File.ReadAllText(ThreeOrders)), plan = scratch[name];
        decimal objective = Fjssp.Run("solve", shop, "--output", plan, "--json").Exits(0).Number("objective");
        var (shopBytes, planBytes) = (File.ReadAllBytes(shop), File.ReadAllBytes(plan));
        await using var board = new ServedBoard();

        await board.Start(shop, plan);

        var (_, result) = await board.Checked();
        Assert.Equal((objective, SolveStatus.Feasible, null), (result.Objective, result.Status, result.LowerBound));
        Assert.Equal([420, 240, 1500], result.Jobs.Select(job => job.Completion));
        Assert.Empty(result.Changes ?? []);
        await board.Client.Do(new { type = "setDue", job = "Cam" });
        Assert.Equal(shopBytes, File.ReadAllBytes(shop));
        Assert.Equal(planBytes, File.ReadAllBytes(plan));
    }

    [Fact]
    public async Task Upload_OfAShopWithAPlanThatNoLongerFits_RepairsThat()
    {
        Fjssp.Run("solve", ThreeOrders, "--output", scratch["plan.json"]).Exits(0);
        string slower = scratch.Write("shop.json", File.ReadAllText(ThreeOrders).Replace("\"Saw\": 60", "\"Saw\": 70"));
        await using var board = await ServedBoard.Of();

        Assert.Null(await board.Client.Upload(scratch["plan.json"], slower));

        Assert.Equal([430, 250, 1510], (await board.Checked()).Result.Jobs.Select(job => job.Completion));
    }

    [Fact]
    public async Task Export_WithALaterPlanStart_KeepsEveryDateOfThePlan()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await board.Client.Do(new { type = "move", job = "Cam", position = 2, machine = "Mill 1", start = "480" });
        await board.Client.Do(new { type = "away", name = "Mill 2", from = "600", to = "660" });
        string later = File.ReadAllText(ThreeOrders).Replace("2027-01-04T06:00", "2027-01-04T08:00");

        Assert.Null(await board.Client.Upload(scratch.Write("later.json", later)));
        await board.Client.Do(new { type = "accept", goesOn = true, now = "2027-01-04T08:00" });

        var (shop, result) = await board.Checked();
        Assert.Equal(new Pin("Mill 1", 360), shop.Jobs[2].Operations[1].Pinned);
        Assert.Equal([new(480, 540)], shop.Machines[2].Closed);
        Assert.Equal([300, 120, 1440], result.Jobs.Select(job => job.Completion));
    }

    [Fact]
    public async Task Export_AfterAPinnedOccurrenceIsDone_DoesNotPlanItAgain()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await board.Client.Do(
            new { type = "moveTask", machine = "Saw", task = 1, occurrence = 1, start = "2027-01-04T15:00" });
        await board.Client.Do(new { type = "setNow", now = "2027-01-04T17:00" });

        Assert.Null(await board.Client.Upload(ThreeOrders));
        await board.Client.Do(new { type = "accept", goesOn = true });

        Assert.Empty((await board.Checked()).Result.Schedule!.Maintenance);
    }

    /// <summary>Never edit Fixtures/v1.</summary>
    [Fact]
    public async Task Version1State_OpensWhole()
    {
        await using var board = new ServedBoard();
        string stored = Given.Fixture("v1/board");
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(board.State, Path.GetRelativePath(stored, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        await board.Start();

        var opened = await board.Client.Board();
        Assert.Equal("""["Main plan","Trial"]""", opened.Text("scenarios"));
        Assert.Equal("The day first", opened.At("reading", "answers")[0].GetString());
        await board.Client.Do(new { type = "apply", step = opened.At("offer", "options")[0].Text("id") });
        await board.Client.Do(new { type = "unpinTask", machine = "Saw", task = 2 });
        var (shop, result) = await board.Checked();
        Assert.Equal(["Axle", "Base", "Cam", "Rush"], shop.Jobs.Select(job => job.Id));
        Assert.Equal((540, 30), (shop.Machines[0].Maintenance[1].EarliestEnd, result.Schedule!.Now));
        Assert.Equal(new Pin("Mill 2", 240) { Person = "Bob" }, result.Schedule.Operations[1].Pinned);
        Assert.Equal([new("Ann", new(1440, 1500))], result.Schedule.Down);

        await board.Client.Do(new { type = "showScenario", name = "Main plan" });
        Assert.Equal("Cam has no due date", (await board.Client.Do(new { type = "redo" })).Text("step", "title"));
        await board.Checked();
    }

    [Fact]
    public void Ledger_OfTooManySteps_DropsTheOldest()
    {
        var origin = new Origin(new("", ""), [], []);
        var ledger = Enumerable.Range(1, Ledger.MostSteps + 2)
            .Aggregate(Ledger.Empty, (all, number) => all.After(new($"{number}", "", [], origin)));
        Assert.Equal(("3", Ledger.MostSteps), (ledger.Scenario.Steps[0].Id, ledger.Scenario.Done));
    }

    [Fact]
    public async Task Serve_WithAFault_SaysWhichAndTouchesNothing()
    {
        await using var board = await ServedBoard.Of();
        string state = scratch["state"], port = $"{new Uri(board.Url).Port}";
        Outcome Serve(params string[] arguments) => Fjssp.Run(["serve", "--no-open", "--state", .. arguments]);

        Serve(board.State).IsRefusedWith("already open", board.Url);
        Serve(state, "--port", port).IsRefusedWith($"port {port} is in use");
        Serve(state, "--port", "70000").IsRefusedWith("--port", "65535");
        Serve(state, scratch["none.xlsx"]).IsRefusedWith("none.xlsx", "no such file");
        Serve(state, scratch.Write("bad.json", "{\"jobs\": 3}")).IsRefusedWith("bad.json, line 1");
        foreach (var (text, cause) in new[] { ("{\"version\": 2}", "later release"), ("{\"ver", "not the board's state") })
        {
            string ledger = scratch.Write("state/board.json", text);
            Serve(state).IsRefusedWith("board.json", cause);
            Assert.Equal(text, File.ReadAllText(ledger));
        }
    }

    private static void Kill(Process server)
    {
        server.Kill();
        server.WaitForExit();
    }

    private async Task<BoardClient> Serve(string shop, int iterations)
    {
        servers.Add(Fjssp.Start(
            "serve", shop, "--state", scratch["state"], "--no-open", "--json", "--method", "grasp", "--threads", "1",
            "--iterations", $"{iterations}"));
        string line = await servers[^1].StandardOutput.ReadLineAsync() ?? await servers[^1].StandardError.ReadToEndAsync();
        return new(JsonElement.Parse(line).Text("url"));
    }
}
