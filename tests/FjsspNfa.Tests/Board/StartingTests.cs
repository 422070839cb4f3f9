namespace FjsspNfa.Tests.Board;

public sealed class StartingTests(Chromium chromium) : PageTests(chromium)
{
    [Needs(Chromium.Program)]
    public async Task Example_FromNothing_IsPlannedLive_AndStopKeepsTheBest()
    {
        await using var board = new ServedBoard { Search = ServedBoard.Quick with { Iterations = int.MaxValue } };
        await board.Start();
        await using var planner = await Visit(board);
        Assert.Contains("Drop a workbook, CSV files or JSON here", await planner.Read(".start"));

        await planner.Click("Open the example");
        await planner.Until("document.querySelector('canvas[data-plan]')");
        string first = await planner.Page.EvaluateExpressionAsync<string>("document.querySelector('canvas').dataset.plan");
        await planner.Until($"document.querySelector('canvas').dataset.plan !== '{first}'");
        Assert.Matches(@"Late orders\s+\d+ of 60[\s\S]+Gap\s+\d+\.\d%", await planner.Text(".figures"));
        var (_, shown) = await board.Checked();

        await planner.Do("Stop");
        var (_, kept) = await board.Checked();
        Assert.Equal(StopReason.Cancelled, kept.Run.StoppedBy);
        Assert.InRange(kept.Objective!.Value, kept.LowerBound!.Value, shown.Objective!.Value);
        await planner.Do("Undo");
        Assert.Contains("Plan your shop", await planner.Read(".start"));
    }

    [Needs(Chromium.Program)]
    public async Task Tables_AreReadByMenus_AndNextTimeByTheRecipe()
    {
        await using var board = await ServedBoard.Of();
        await using var planner = await Visit(board);
        var (export, shifts) = (ServedBoard.Example("export.csv"), ServedBoard.Example("shifts.csv"));

        await planner.Drop(export, shifts);
        Assert.Contains("2 questions to answer", await planner.Read(".reading aside"));
        Assert.DoesNotContain("--", await planner.Text(".reading"));
        await planner.Choose(".question select", "0");
        await planner.Fill(("own", "2027-01-04T07:00"));
        await planner.Do("Set");
        await planner.Choose("[data-column$=Description]", "release");
        Assert.Contains("export.csv, line 2", await planner.Read(".reading aside .notice"));
        await planner.Choose("[data-column$=Description]", "");
        await planner.Choose("[data-column$=Priority]", "weight");
        Assert.Matches(@"4711[\s\S]+Weight\s+2[\s\S]+10 Cut\s+1 h 15 min on Laser", await planner.Text(".first-order"));
        await planner.Do("Plan");
        Assert.Equal([2, 1, 3, 2, 1], (await board.Checked()).Shop.Jobs.Select(job => job.Weight));
        string recipe = await board.Client.Download("recipe.json", board.Scratch);
        Fjssp.Run("check", export, board.Scratch["plan.json"], "--table", shifts, "--recipe", recipe).Exits(0);

        await planner.Click("Change", "Add a rush order…");
        await planner.Fill(("product", "Cover"), ("quantity", "100"));
        await planner.Do("Add order");
        Assert.Equal(15 + (100 * 0.9m), (await board.Checked()).Shop.Jobs[^1].Operations[0].Durations["Laser"]);

        string more = File.ReadAllText(export) + "4716;Stand;10;Cut;Saw;5;10;3;07/01/2027;4\n";
        await planner.Drop(board.Scratch.Write("tuesday.csv", more), shifts);
        Assert.Contains("By the recipe that was kept", await planner.Read(".reading"));
        Assert.Contains("replaces what was set on the board: the order Rush 1", await planner.Text(".reading aside"));
        await planner.Fill(("now", "2027-01-04T09:00"));
        await planner.Do("Go on from the plan on the board");
        var (shop, result) = await board.Checked();
        Assert.Equal(("4716", 4, 120), (shop.Jobs[^1].Id, shop.Jobs[^1].Weight, shop.Now));
        Assert.InRange(result.Assumed!.Value, 1, 15);
    }

    [Needs(Chromium.Program)]
    public async Task File_ThatCannotBeRead_GetsTheReadersMessage_AndLeavesThePlan()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        string? before = await board.Client.StepId();

        await planner.Drop(board.Scratch.Write("week.csv", "Job,Operation,Machine,Duration\nA,1,Saw,5\nA,2,Saw,-3\n"));

        Assert.StartsWith("week.csv, line 3", await planner.Read(".refusal"));
        Assert.Equal("Saw\nMill 1\nMill 2", await planner.Text(".row-name"));
        Assert.Equal(before, await board.Client.StepId());
        Assert.Single(Directory.GetDirectories(Path.Combine(board.State, "sources")));
    }

    [Needs(Chromium.Program)]
    public async Task Page_WhoseServerGoesAway_SaysSo_AndGoesOnWhenItIsBack()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        await planner.Select("Axle", 2);
        await planner.Drag(widths: 0.25m);

        await board.Stop();
        Assert.Contains("stopped answering", await planner.Read(".offline"));
        await board.Start(ThreeOrders);
        await planner.Until("!document.querySelector('.offline')");

        await planner.Drag(widths: 0.25m);
        Assert.Equal(At(11), Entry((await board.Checked()).Result, "Axle", 2).Start);
        await planner.Page.ReloadAsync();
        await planner.Do("Undo");
        Assert.Equal(At(10), Entry((await board.Checked()).Result, "Axle", 2).Start);
    }

    [Needs(Chromium.Program)]
    public async Task SecondTab_FollowsTheFirst_AndCannotOverwriteWhenItIsStale()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using Planner first = await Visit(board), second = await Visit(board);
        var network = await second.Page.CreateCDPSessionAsync();
        await network.SendAsync("Network.enable");
        await first.Select("Axle", 2);

        await network.SendAsync("Network.setBlockedURLs", new { urls = new List<string> { "*/board?*" } });
        await first.Drag(widths: 0.25m);
        await second.Until("!state.isConnected");
        await first.Drag(widths: 0.25m);
        await second.Do("Undo");

        Assert.Contains("changed in another window", await second.Read(".refusal"));
        Assert.Equal(At(11), Entry((await board.Checked()).Result, "Axle", 2).Start);
        await network.SendAsync("Network.setBlockedURLs", new { urls = new List<string>() });
        await second.Sees(".last-step", "Mill 2 at Mon 2027-01-04 11:00");
    }

    [Needs(Chromium.Program)]
    public async Task Dates_AcrossAChangeOfTheClocks_AreTheShops()
    {
        await using var board = await ServedBoard.Of(Given.PlantFile("night-shift"));
        await using var planner = await Visit(board);
        await planner.Page.EmulateTimezoneAsync("America/Los_Angeles");
        await planner.Page.ReloadAsync();

        Assert.Contains("Sun 28 Mar 23:00", await planner.Read(".orders li"));
    }
}
