namespace FjsspNfa.Tests.Board;

/// <summary>Tests of the board in a browser. Unless one says otherwise, the shop is three-orders.json.</summary>
/// <remarks>
/// Its only best plan saws Base, Axle and Cam from 06:00. Base is milled on Mill 1 until 10:00 and Axle on Mill 2 from
/// 09:00 to 13:00, each just in time. Cam is on Mill 1 from 13:00 until 07:00 on Tuesday.
/// </remarks>
public abstract class PageTests(Chromium chromium) : IClassFixture<Chromium>
{
    protected static string ThreeOrders => Given.PlantFile("three-orders");

    /// <summary>An hour of the first day, in the shop's minutes.</summary>
    protected static decimal At(decimal hour) => 60 * (hour - 6);

    protected static ScheduledOperation Entry(Result result, string job, int position) =>
        result.Schedule!.Operations.Single(entry => (entry.Job, entry.Operation) == (job, position));

    private protected async Task<Planner> Visit(ServedBoard board) => await Planner.At(board.Url, await chromium.Browser);
}
