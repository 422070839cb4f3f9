using System.Text.Json;
using FjsspNfa.Checking;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Board;

/// <summary>A planner who does anything at all, one step on top of the other.</summary>
public sealed class RandomDaysTests
{
    private const int Steps = 25;

    [Theory]
    [InlineData("instances/examples/serviced.json")]
    [InlineData("instances/examples/workshop.json")]
    [InlineData("instances/examples/cycles.json")]
    [InlineData("instances/examples/shop.json")]
    [InlineData("tests/FjsspNfa.Tests/Fixtures/plants/joinery.xlsx")]
    public async Task AnyCommand_GivesACheckedPlan_OrIsRefusedAndChangesNothing(string file)
    {
        foreach (int seed in TinyShops.Seeds(2))
        {
            await using var board = await ServedBoard.Of(Given.InRepository(file));
            var (random, done) = (new Random(seed), 0);
            var (shop, result) = await board.Checked();
            for (int step = 0; step < Steps; step++)
            {
                var (command, before) = (AnyCommand(shop, result, random), await board.Client.StepId());
                string told = $"Seed {seed}, step {step}: {JsonSerializer.Serialize(command)}";
                string? refusal = command is null
                    ? await LoadAgain(board, file)
                    : await board.Client.Try(command);
                var state = await board.Client.Idle();
                Assert.False(state.Has("fault"), told);
                Assert.True(refusal is null || state.Text("step", "id") == before, told);
                (shop, result) = await HandedOut(board, told);
                done += refusal is null ? 1 : 0;
            }

            Assert.InRange(done, Steps / 3, Steps);
        }
    }

    private static async Task<string?> LoadAgain(ServedBoard board, string file)
    {
        Assert.Null(await board.Client.Upload(Given.InRepository(file)));
        return await board.Client.Try(new { type = "accept", goesOn = true });
    }

    /// <summary>A plan may break only the rules that it says it does.</summary>
    private static async Task<(Instance, Result)> HandedOut(ServedBoard board, string told)
    {
        var shop = InstanceFile.Read(await board.Client.Download("shop.json", board.Scratch));
        var result = ResultFile.Read(await board.Client.Download("plan.json", board.Scratch));
        var found = Checker.Check(shop, result.Schedule!).Violations.Select(violation => violation.Message);
        Assert.True(found.Order().SequenceEqual(result.Breaches.Select(breach => breach.Message).Order()), told);
        return (shop, result);
    }

    /// <summary>Null stands for a fresh export.</summary>
    private static object? AnyCommand(Instance shop, Result result, Random random)
    {
        T Any<T>(IEnumerable<T> all) => random.GetItems([.. all], 1)[0];
        var (schedule, now) = (result.Schedule!, shop.Now ?? 0);
        var (entry, reach) = (Any(schedule.Operations), Math.Max(3, (int)result.Criteria!.Makespan / 6));
        var (job, position) = (entry.Job, entry.Operation);
        string Near(decimal time) => (decimal.Ceiling(time) + random.Next(-reach / 2, reach)).Text();
        decimal from = decimal.Ceiling(now) + random.Next(reach);
        string name = Any(shop.KeepersOfHours).Id, to = (from + random.Next(1, reach)).Text();
        string machine = Any(shop.Jobs.First(each => each.Id == job).Operations[position - 1].Durations.Keys);
        string? person = shop.Resources.Count > 0 ? Any(shop.Resources).Id : null;
        var task = schedule.Maintenance.Count > 0 ? Any(schedule.Maintenance) : null;
        return random.Next(15) switch
        {
            0 or 1 => new { type = "move", job, position, machine, start = Near(entry.Start) },
            2 => new { type = "move", job, position, machine, person },
            3 => new { type = "unpin", job, position },
            4 or 5 when task is not null => new
            {
                type = "moveTask",
                machine = task.Machine,
                task = task.Task,
                occurrence = task.Occurrence,
                start = (task.Start + random.Next(-2, 3)).Text(),
            },
            6 when task is not null => new { type = "unpinTask", machine = task.Machine, task = task.Task },
            7 => new { type = "away", name, from = from.Text(), to, movesRunning = random.Next(2) == 0 },
            8 => new { type = "overtime", names = new[] { name }, from = from.Text(), to },
            9 => new { type = "setNow", now = (now + random.Next(reach / 2)).Text() },
            10 => new { type = "report", job, position, status = Any(["open", "running", "done"]) },
            11 => new { type = "setDue", job, due = Near(entry.End) },
            12 => new { type = "addOrder", order = new { id = $"Rush {random.Next()}", like = job } },
            13 => random.Next(2) == 0 ? new { type = "back", name } : new { type = "improve" },
            _ => null,
        };
    }
}
