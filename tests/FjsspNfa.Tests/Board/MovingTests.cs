namespace FjsspNfa.Tests.Board;

public sealed class MovingTests(Chromium chromium) : PageTests(chromium)
{
    [Needs(Chromium.Program)]
    public async Task Drag_InTimeAndToAnotherMachine_PinsItAndShowsTheCost()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        await planner.Select("Axle", 2);

        await planner.Carry(widths: 0.25m, row: "Mill 1");
        Assert.Equal("Mill 1\nMill 2", await planner.Text(".row-name.takes"));
        await planner.LetGo();

        Assert.Equal(
            "Pinned Axle step 2 to Mill 1 at Mon 2027-01-04 10:00. 1 order is late (1 more), by 1 h in all (1 h more).",
            await planner.Text(".last-step p"));
        var (shop, result) = await board.Checked();
        Assert.Equal(new Pin("Mill 1", At(10)), shop.Jobs[0].Operations[1].Pinned);
        Assert.Equal((At(7), At(14)), (Entry(result, "Base", 2).Start, Entry(result, "Cam", 2).Start));
    }

    [Needs(Chromium.Program)]
    public async Task Drag_ThatCannotBe_SaysWhyAndChangesNothing()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        string? before = await board.Client.StepId();
        await planner.Select("Cam", 1);

        await planner.Drag(widths: 0, row: "Mill 2");
        Assert.Equal("Mill 2 cannot do Cam step 1. It can run on Saw.", await planner.Read(".plot .refusal p"));

        await planner.Carry(widths: 1);
        await planner.Press("Escape");
        await planner.LetGo();

        await planner.Select("Axle", 2);
        await planner.Drag(widths: -0.5m);
        Assert.Contains("07:00: its material or its earlier steps cannot be ready", await planner.Read(".plot .refusal"));
        Assert.Equal(before, await board.Client.StepId());

        await planner.Do("Start at Mon 2027-01-04 08:00");
        var (_, result) = await board.Checked();
        Assert.Equal((At(6), At(8)), (Entry(result, "Axle", 1).Start, Entry(result, "Axle", 2).Start));
    }

    [Needs(Chromium.Program)]
    public async Task Drag_OfARecurringTask_PinsThatOccurrenceWithinItsWindow()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        await planner.Select("Cam", 1);
        await planner.Press("ArrowRight");
        Assert.Equal("Blade", await planner.Text(".panel h2"));

        await planner.Drag(widths: 2);
        Assert.Equal(At(16), Assert.Single((await board.Checked()).Result.Schedule!.Maintenance).Start);

        await planner.Drag(widths: 7);
        var (shop, result) = await board.Checked();
        Assert.Equal(At(20), Assert.Single(result.Schedule!.Maintenance).End);
        Assert.Equal((1, 10080), (shop.Machines[0].Maintenance[0].Done, shop.Machines[0].Maintenance[0].Every));

        await planner.Do("Unpin");
        var freed = (await board.Checked()).Shop.Machines[0].Maintenance[1];
        Assert.Equal((At(15), At(20)), (freed.EarliestEnd, freed.LatestEnd));
    }

    [Needs(Chromium.Program)]
    public async Task Keyboard_Alone_SelectsMovesStaffsPinsAndUndoes()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        while (!await planner.Page.EvaluateExpressionAsync<bool>("document.activeElement.matches('.plot')"))
        {
            await planner.Press("Tab");
        }

        await planner.Press("ArrowRight", "ArrowDown", "ArrowDown");
        Assert.StartsWith("Axle, step 2 on Mill 2; Mon 4 Jan 09:00 to 13:00", await planner.Text("[aria-live]"));
        await planner.Press("p");
        Assert.Equal(new Pin("Mill 2", At(9)), (await board.Checked()).Shop.Jobs[0].Operations[1].Pinned);

        await planner.Until("document.querySelector('[name=person]')");
        await planner.Press("Enter", "ArrowUp");
        await planner.Fill(("start", "2027-01-04T11:00"));
        await planner.Page.FocusAsync("[name=person]");
        await planner.Press("B", "Tab", "Tab", "Enter");
        var (shop, result) = await board.Checked();
        Assert.Equal(new Pin("Mill 1", At(11)) { Person = "Bob" }, shop.Jobs[0].Operations[1].Pinned);
        Assert.Equal([["Bob"]], Entry(result, "Axle", 2).Resources);

        await planner.Press("Escape", "Control+z", "Control+z", "Control+y");
        Assert.Equal(new Pin("Mill 2", At(9)), (await board.Checked()).Shop.Jobs[0].Operations[1].Pinned);
    }

    [Needs(Chromium.Program)]
    public async Task Progress_OfAnOverrun_DelaysWhatFollows()
    {
        await using var board = await ServedBoard.Of(ThreeOrders);
        await using var planner = await Visit(board);
        await planner.Select("Base", 1);
        await planner.Click("Progress");
        await planner.Fill(("status", "done"), ("ends", "2027-01-04T07:20"));
        await planner.Do("Report");
        Assert.Contains("Set now first", await planner.Read(".progress .refusal"));

        await planner.Click("Change", "Set now…");
        await planner.Fill(("now", "2027-01-04T07:30"));
        await planner.Do("Set now");
        await planner.Fill(("status", "done"), ("ends", "2027-01-04T07:20"));
        await planner.Do("Report");

        Assert.Contains("Base step 1 is done. 2 orders are late (2 more), by 40 min", await planner.Text(".last-step p"));
        var (shop, result) = await board.Checked();
        Assert.Equal((80, 80), (shop.Jobs[1].Operations[0].Fixed!.End, Entry(result, "Base", 2).Start));
    }
}
