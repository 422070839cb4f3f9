using FjsspNfa.Formats;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Solving;

public sealed class LeastLatenessTests
{
    /// <summary>Alone, Lost ends at 7 after the break. Unlucky would be on time, but Urgent counts for more.</summary>
    private static readonly Instance Shop = new()
    {
        Machines = [new("Saw") { Closed = [new(2, 5)] }, new("Mill")],
        Jobs =
        [
            new("Lost") { Due = 4, Operations = [Operation.On(("Saw", 4))] },
            new("Unlucky") { Due = 3, Operations = [Operation.On(("Mill", 3))] },
            new("Urgent") { Due = 3, Weight = 5, Operations = [Operation.On(("Mill", 3))] },
        ],
    };

    [Fact]
    public void Solve_TinyShops_NoPlanHasAJobLessLate_AndOftenOneHasJustThat()
    {
        List<(decimal Least, decimal Best)> pairs = [];
        var shops = TinyShops.Solved(60).Concat(TinyShops.Maintained(30).Select(TinyShops.Remembered));
        foreach (var shop in shops.Where(tiny => tiny.IsFeasible).Select(tiny => tiny.Instance))
        {
            var late = Solver.Solve(shop, Given.AmpleTime).Jobs.Where(job => job.Tardiness > 0);
            pairs.AddRange(late.Take(2).Select(job => (job.LeastTardiness!.Value, LeastByBruteForce(shop, job.Job))));
        }

        Assert.All(pairs, pair => Assert.InRange(pair.Least, 0, pair.Best));
        Assert.InRange(pairs.Count(pair => pair.Least > 0 && pair.Least == pair.Best), pairs.Count / 2, pairs.Count);
    }

    [Fact]
    public void Solve_SaysItInJsonTextAndPage_AndAReportOfTheSavedResultSaysWhence()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("shop.json", Shop);

        var solved = Fjssp.Run("solve", path, "--output", scratch["plan.json"], "--output", scratch["plan.html"]);
        Fjssp.Run("report", path, scratch["plan.json"], "--output", scratch["saved.html"]).Exits(0);

        Assert.Equal([3, 0, null], ResultFile.Read(scratch["plan.json"]).Jobs.Select(job => job.LeastTardiness));
        Assert.All(
            [solved.Exits(0).Output, File.ReadAllText(scratch["plan.html"])],
            text => Assert.Contains("No plan can save Lost (at least 3 late).", text));
        Assert.Contains("By the saved bound, no plan can save Lost", File.ReadAllText(scratch["saved.html"]));
    }

    [Fact]
    public void Replan_SaysItToo_UnlessWorkIsFrozen()
    {
        var earlier = Solver.Solve(Shop, Given.AmpleTime).Schedule!;
        var options = new ReplanOptions { Now = 0, Search = Given.AmpleTime };
        decimal? LeastAfter(ReplanOptions asked) => Replanner.Replan(Shop, earlier, asked).Result.Jobs[0].LeastTardiness;

        Assert.Equal((3, null), (LeastAfter(options), LeastAfter(options with { Freeze = 2 })));
    }

    private static decimal LeastByBruteForce(Instance shop, string job) =>
        new BruteForce(shop with { Jobs = [.. shop.Jobs.Select(each => each.Id == job ? each : each with { Due = null })] })
            .Reach().Min(criteria => criteria.MaxTardiness!.Value);
}
