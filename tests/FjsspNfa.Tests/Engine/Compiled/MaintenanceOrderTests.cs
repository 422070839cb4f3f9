using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Tests.Engine.Compiled;

public sealed class MaintenanceOrderTests
{
    [Fact]
    public void Find_RandomWindows_GivesAnOrderThatFitsOrAMinimalClash()
    {
        int clashes = 0, orders = 0;
        foreach (var random in TinyShops.Seeds(1500).Select(seed => new Random(seed)))
        {
            var tasks = Enumerable.Range(0, random.Next(2, 8))
                .Select(_ => (Duration: random.Next(6), End: random.Next(16)))
                .Select(task => new MaintenanceTask { Duration = task.Duration, EarliestEnd = task.End, LatestEnd = task.End + random.Next(14) }).ToList();
            var shop = new Instance { Machines = [new("M") { Maintenance = tasks }], Jobs = [new("J") { Operations = [Operation.On(("M", 1))] }] };

            var (order, clash) = MaintenanceOrder.Find(new Problem(shop), CancellationToken.None);

            Assert.Equal(order.Fits, clash.Length == 0);
            if (order.Fits)
            {
                orders++;
                Assert.Equal(Enumerable.Range(1, tasks.Count), order.Tasks[0].Order());
                Assert.NotNull(order.Tasks[0].Aggregate((decimal?)0, (free, node) => EndAfter(free, tasks[node - 1])));
                continue;
            }

            clashes++;
            var clashing = clash.Select(node => tasks[node - 1]).ToList();
            Assert.False(Fits(clashing, 0));
            Assert.All(clashing.Index(), each => Assert.True(Fits(Without(clashing, each.Index), 0)));
        }

        Assert.True(clashes > 100 && orders > 100, "Both answers must be exercised.");
    }

    private static decimal? EndAfter(decimal? free, MaintenanceTask task) =>
        free is { } time && Math.Max(time + task.Duration, task.EarliestEnd) is var end && end <= task.LatestEnd ? end : null;

    private static List<MaintenanceTask> Without(List<MaintenanceTask> tasks, int index) => [.. tasks[..index], .. tasks[(index + 1)..]];

    private static bool Fits(List<MaintenanceTask> tasks, decimal free) =>
        tasks.Count == 0 || tasks.Index().Any(first => EndAfter(free, first.Item) is { } end && Fits(Without(tasks, first.Index), end));
}
