namespace FjsspNfa.Tests.Board;

public sealed class DayTests(Chromium chromium) : PageTests(chromium)
{
    [Needs(Chromium.Program)]
    public async Task News_GivesARepairedPlanAtOnce_WithWhatGotWorseAndBetter()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);

        await planner.Click("Change", "Change a due date…");
        await planner.Fill(("job", "Cam"), ("due", "2027-01-04T23:00"));
        await planner.Do("Change due date");
        Assert.Contains("Cam is finished at Tue 2027-01-05 07:00, 8 h late.", await planner.Text(".last-step"));
        Assert.Equal(At(23), (await board.Checked()).Shop.Jobs[2].Due);

        await planner.Click("Change", "Add overtime…");
        await planner.Fill(("name", "Mill 1"));
        await planner.Do("Add overtime");
        Assert.Contains("Now on time: Cam was late by 8 h.", await planner.Text(".last-step"));
        Assert.Equal(At(23), Entry((await board.Checked()).Result, "Cam", 2).End);

        await planner.Click("Mill 2");
        await planner.Fill(("from", "2027-01-04T12:00"), ("to", "2027-01-04T11:00"));
        await planner.Do("Mark as away");
        Assert.Equal("The end must be after the start.", await planner.Read(".panel .refusal p"));
        await planner.Fill(("to", "2027-01-04T12:30"));
        await planner.Do("Mark as away");
        Assert.Contains("Now late: Axle by 30 min.", await planner.Text(".last-step"));
        Assert.Equal([new(At(12), At(12.5m))], (await board.Checked()).Shop.Machines[2].Closed);

        await planner.Do("Mill 2", "Back now");
        await planner.Fill(("name", "Ann"));
        await planner.Do("Mark as away");
        Assert.Equal([new(At(6), At(14))], (await board.Checked()).Shop.Resources[0].Closed);

        await planner.Click("Change", "Add a rush order…");
        await planner.Fill(("like", "Base"), ("due", "2027-01-05T22:00"));
        await planner.Do("Add order");
        var (shop, repaired) = await board.Checked();
        Assert.Equal(["Axle", "Base", "Cam", "Rush 1"], shop.Jobs.Select(job => job.Id));
        Assert.Contains("Improve finds a bound", await planner.Text(".verdict"));

        await planner.Do("Improve");
        var (_, improved) = await board.Checked();
        Assert.InRange(improved.Objective!.Value, improved.LowerBound!.Value, repaired.Objective!.Value);
        Assert.StartsWith("Improved the plan.", await planner.Text(".last-step p"));
    }

    [Needs(Chromium.Program)]
    public async Task Ask_ForADateAndForAdvice_ChangesNothingUntilApplied()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await board.Client.Do(new { type = "setDue", job = "Cam", due = "2027-01-04T23:00" });
        await using var planner = await Visit(board);

        await planner.Click("Ask", "What would help most?");
        Assert.Contains("overtime on Mill 1", await planner.Read(".offer h3"));
        Assert.Equal(480, (await board.Checked()).Result.Criteria!.Tardiness);
        await planner.Page.ClickAsync(".offer article .primary");
        await planner.Sees(".orders h2", "Every order is on time");
        Assert.NotEmpty((await board.Checked()).Shop.Machines[1].Overtime);

        await planner.Click("Ask", "When could a new order be done?");
        await planner.Fill(("like", "Axle"));
        await planner.Click("When could it be done?");
        Assert.Contains("Rush 1 can be finished by Mon 2027-01-04 19:00 without harm", await planner.Read(".offer"));
        Assert.Equal(3, (await board.Checked()).Shop.Jobs.Count);
        await planner.Do("Apply");
        var (shop, result) = await board.Checked();
        Assert.Equal((At(19), 0), (shop.Jobs[3].Due, result.Criteria!.Tardiness));
    }

    [Needs(Chromium.Program)]
    public async Task Scenarios_StandSideBySide_AndAdoptingOneCanBeUndone()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        await planner.Click("Scenarios");
        await planner.Fill(("name", "Axle later"));
        await planner.Do("New scenario");
        await planner.Select("Axle", 2);
        await planner.Drag(widths: 0.5m);

        await planner.Choose("[aria-label=Scenario]", "Main plan");
        Assert.Equal(0, (await board.Checked()).Result.Criteria!.Tardiness);
        await planner.Click("Scenarios");
        await planner.Sees(".scenarios tr", "Axle\ton time\t2 h late");
        await planner.Sees(".scenarios tr", "Late orders\t0 of 3\t1 of 3");

        await planner.Do("Adopt");
        await planner.Do("Delete");
        Assert.Equal(10 * 120, (await board.Checked()).Result.Criteria!.Tardiness);
        await planner.Do("Undo");
        Assert.Equal(0, (await board.Checked()).Result.Criteria!.Tardiness);
        await planner.Do("Redo");
        Assert.StartsWith("Adopted Axle later. 1 order is late (1 more)", await planner.Text(".last-step p"));
    }

    [Needs(Chromium.Program)]
    public async Task Look_ShowsRowsLoadSearchAndWhyAnOrderIsLate()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await board.Client.Do(new { type = "setDue", job = "Cam", due = "2027-01-04T20:00" });
        await using var planner = await Visit(board);
        Assert.Equal("Saw\nMill 1\nMill 2", await planner.Read(".row-name"));

        await planner.Do("People");
        Assert.Equal("Ann\nBob", await planner.Text(".row-name"));
        await planner.Do("Orders");
        await planner.Press("/");
        await planner.Page.Keyboard.TypeAsync("northw");
        await planner.Sees(".orders h2", "2 orders found");
        Assert.Equal("Axle\nCam", await planner.Text(".row-name"));

        await planner.Press("Enter", "Enter");
        await planner.Sees(".why", "11 h late. It waits most for machine Saw");
        Assert.Contains("Mon 4 Jan 13:00 to Tue 5 Jan 07:00", await planner.Text(".chain"));

        // On Monday the saw has seven hours of work and one of maintenance, and is open for sixteen.
        await planner.Click("Load");
        await planner.Sees(".loads tr", "Saw\t50\t0");
        await board.Checked();
    }

    [Needs(Chromium.Program)]
    public async Task Chart_ZoomedAndPanned_MovesItsBars()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        await planner.Select("Axle", 2);
        var before = await planner.Box(".selected");

        await planner.Press("+");
        var zoomed = await planner.Box(".selected");
        Assert.Equal(2 * (double)before.Width, (double)zoomed.Width, tolerance: 1);

        await planner.Page.Mouse.MoveAsync(700, 600);
        await planner.Page.Mouse.DownAsync();
        await planner.Page.Mouse.MoveAsync(640, 600, new() { Steps = 4 });
        await planner.LetGo();
        Assert.Equal((double)zoomed.X - 60, (double)(await planner.Box(".selected")).X, tolerance: 1);
    }

    [Needs(Chromium.Program)]
    public async Task HandOut_PrintsASpan_AndDownloadsFilesThatTheCommandLineReads()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await board.Client.Do(new { type = "move", job = "Axle", position = 2, machine = "Mill 2", person = "Ann" });
        await using var planner = await Visit(board);
        string folder = Directory.CreateDirectory(board.Scratch["downloads"]).FullName;
        await (await planner.Page.CreateCDPSessionAsync()).SendAsync(
            "Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = folder, browserContextId = planner.Window.Id });
        var (shop, plan) = (Path.Combine(folder, "three-orders-shop.json"), Path.Combine(folder, "three-orders-plan.xlsx"));

        await planner.Click("Hand out", "The shop as JSON", "Hand out", "The plan as a workbook");
        while (!File.Exists(shop) || !File.Exists(plan))
        {
            await Task.Delay(20);
        }

        Fjssp.Run("check", shop, plan).Exits(0);
        var tomorrow = Fjssp.Run("replan", ThreeOrders, plan, "--now", "30", "--iterations", "1", "--json").Exits(0);
        Assert.Equal("Ann", tomorrow.Json.At("operations")[1].Text("pinned", "person"));

        await planner.Click("Hand out", "Print…");
        await planner.Fill(("from", "2027-01-04T13:30"), ("to", "2027-01-04T22:00"));
        var opened = planner.Page.Browser.WaitForTargetAsync(
            target => target.Url.StartsWith($"{board.Url}print", StringComparison.Ordinal));
        await planner.Click("Print");
        string sheet = await board.Client.Http.GetStringAsync((await opened).Url);
        string lists = sheet[sheet.IndexOf("class=\"list", StringComparison.Ordinal)..];
        Assert.Contains("Cam", lists);
        Assert.DoesNotContain("Axle", lists);
    }

    [Needs(Chromium.Program)]
    public async Task Names_WithMarkup_StayText()
    {
        using var scratch = new Scratch();
        string script = Given.HostileNames[0];
        var overdue = Given.HostileShop.Jobs.Select(job => job with { Due = 0 });
        var shop = Given.HostileShop with { Name = script, Jobs = [.. overdue] };
        await using var board = await ServedBoard.Of(scratch.Write("shop.json", shop));
        await using var planner = await Visit(board);

        await planner.Select(script, 1);
        await planner.Drag(widths: 0.2m);
        Assert.StartsWith($"Pinned {script} step 1 to {script} at 2.", await planner.Text(".last-step p"));
        await planner.Click("Scenarios");
        await planner.Fill(("name", "<img src=x onerror=alert(1)>"));
        await planner.Do("New scenario");
        foreach (string view in (string[])["Orders", "Load", "Scenarios"])
        {
            await planner.Do(view);
            await planner.Sees(".stage", view == "Scenarios" ? "<img src=x" : script);
            Assert.Empty(await planner.Page.QuerySelectorAllAsync("body :is(script, img)"));
        }

        await planner.Drop(scratch.Write("<img src=x>.csv", $"Job,Machine,Duration,<img src=x>\n{script},M,3,x\n"));
        Assert.Contains(script, await planner.Read(".first-order h2"));
        Assert.Empty(await planner.Page.QuerySelectorAllAsync("body :is(script, img)"));
        await board.Checked();
    }
}
