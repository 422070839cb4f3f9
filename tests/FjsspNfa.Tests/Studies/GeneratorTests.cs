using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Studies;

public sealed class GeneratorTests
{
    [Fact]
    public void Generate_CrowdedMaintenance_IsAlwaysFeasible() => Assert.All(TinyShops.Seeds(100), seed => Assert.True(TinyShops.Prepare(RandomShop.Generate(
        new ShopRecipe { Jobs = 1 + (seed % 5), MaintenanceTasks = new(0, 30), MaintenanceDurations = new(0, 40), WindowSlack = new(0, seed), Seed = seed })).IsFeasible));

    [Fact]
    public void Generate_FollowsItsOptionsAndItsSeed()
    {
        static string Generate(string seed) => Fjssp.Run(
            "generate", "--jobs", "200", "--machines", "8", "--operations", "3-6", "--flexibility", "2.5", "--durations", "4-9", "--maintenance-tasks", "2", "--window-slack", "7", "--seed", seed).Exits(0).Output;

        var shop = Given.Parse(Generate("5"));
        Assert.Equal((200, 8, 16), (shop.Jobs.Count, shop.Machines.Count, shop.Tasks.Count()));
        Assert.Equal([3, 4, 5, 6], shop.Jobs.Select(job => job.Operations.Count).Distinct().Order());
        Assert.Equal([4, 5, 6, 7, 8, 9], shop.Operations.SelectMany(operation => operation.Durations.Values).Distinct().Order());
        Assert.Equal(2.5, shop.Operations.Average(operation => operation.Durations.Count), tolerance: 0.1);
        Assert.All(shop.Tasks, task => Assert.Equal(7, task.LatestEnd - task.EarliestEnd));
        Assert.Equal(Generate("5"), Generate("5"));
        Assert.NotEqual(Given.Content(shop), Given.Content(Given.Parse(Generate("6"))));
    }

    /// <summary>The first job's work is 10/3 + 20/3, which rounded means would put just below 10.</summary>
    [Fact]
    public void DueFactor_FollowsTheRule()
    {
        const string Five = "5 3\n2 3 1 3 2 3 3 4 3 1 6 2 7 3 7\n1 1 1 1\n1 1 1 7\n1 2 1 3 2 4\n1 1 1 20";

        var shop = DueDates.AddTo(Given.Parse(Five) with { Name = "five" }, 1.3m);

        Assert.Equal("five-f1.3", shop.Name);
        Assert.Equal([(13m, 4m), (1, 2), (9, 2), (4, 2), (26, 1)], shop.Jobs.Select(job => (job.Due!.Value, job.Weight)));
    }

    /// <summary>The shortest durations add up to 19 over 7 operations and 3 machines, and the longest job is 7: span 7, unit 3.</summary>
    [Fact]
    public void Staggered_FollowsTheRule()
    {
        var shop = Given.Parse(Fjssp.Run("generate", "--from", Given.Sample("plain.fjs"), "--maintenance-pattern", "staggered").Exits(0).Output);
        Assert.Equal("plain-pm", shop.Name);
        Assert.Equal(
            [(2m, 2m), (3, 5), (5, 10), (3, 4), (5, 8), (2, 7), (5, 6), (2, 6), (3, 9)],
            shop.Tasks.Select(task => (task.Duration, task.EarliestEnd)));
        Assert.All(shop.Tasks, task => Assert.Equal(task.EarliestEnd + 3, task.LatestEnd));
    }
}
