using FjsspNfa.Checking;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;
using static FjsspNfa.Tests.Support.TextPlans;

namespace FjsspNfa.Tests.Replanning;

public sealed class PromiserTests
{
    private const string Tables = "@ops\nJob,Step,Machine,Time,Due\nA,1,Saw,4,4\nB,1,Saw,3,12\nN,1,Saw,2,\n";
    private const string Plan = "A 1 Saw 0 4, B 1 Saw 4 7";

    private static readonly SolverOptions Quick = new() { Method = Method.Grasp, Iterations = 1, Threads = 1 };

    [Fact]
    public void Promise_OnTinyShops_MatchesBruteForce()
    {
        var (count, held) = (0, 0);
        var shops = TinyShops.OfEachKind(70, mostOperations: 6).Concat(TinyShops.Staffed(40, 5))
            .Concat(TinyShops.Maintained(40, 5));
        foreach (var (shop, plan) in Asked(shops))
        {
            var order = shop.Jobs[^1];
            var (today, result) = Promiser.Promise(shop, plan, order.Id, new() { Now = 0, Search = Given.AmpleTime });
            if (SoonestIn(shop, job => LimitOf(job, plan)) is not { } soonest)
            {
                Assert.Null(result.Promise);
                continue;
            }

            var promise = result.Promise!;
            Assert.True(Checker.Check(today, result.Schedule!).IsValid, shop.Name);
            Assert.Equal((shop.Name, soonest, soonest), (shop.Name, promise.Completion, promise.LowerBound));
            Assert.Equal((shop.Name, SoonestIn(shop, _ => null)), (shop.Name, promise.Soonest ?? promise.Completion));
            Assert.Equal(promise.Soonest is null, promise.Harmed.Count == 0);
            Assert.All(shop.Jobs.Zip(result.Jobs).SkipLast(1), each =>
                Assert.False(each.Second.Completion > LimitOf(each.First, plan)));
            Assert.False(result.LowerBound > new BruteForce(shop).Reach().Min(result.Weights.ObjectiveOf), shop.Name);
            (count, held) = (count + 1, held + (promise.Soonest is null ? 0 : 1));
        }

        Assert.InRange(count, 60, int.MaxValue);
        Assert.InRange(held, 8, int.MaxValue);
    }

    [Fact]
    public void Promise_OnLargerShops_HarmsNobodyAndIsNoLaterThanInTheGaps()
    {
        var shops = TinyShops.Larger(6, 150).Concat(TinyShops.LargerMaintained(6, 150)).Select(each => each.Shop.Instance)
            .Append(Given.MachineShop);
        var asked = Asked(shops).Where(each => each.Shop.Operations.Count() > 64).ToList();
        Assert.InRange(asked.Count, 4, int.MaxValue);
        Assert.All(asked, each =>
        {
            var options = new ReplanOptions { Now = 0, Search = new() { TimeLimit = TimeSpan.FromSeconds(0.7) } };

            var (today, result) = Promiser.Promise(each.Shop, each.Plan, each.Shop.Jobs[^1].Id, options);

            Assert.True(Checker.Check(today, result.Schedule!).IsValid);
            Assert.InRange(result.Promise!.Completion, result.Promise.LowerBound, result.Promise.Trace[0].Completion);
            Assert.All(each.Shop.Jobs.Zip(result.Jobs).SkipLast(1), job =>
                Assert.False(job.Second.Completion > LimitOf(job.First, each.Plan)));
        });
    }

    [Fact]
    public void Promise_AnOrder_GoesAheadOfSlackAndNamesWhoWouldPayForMore()
    {
        var promise = Promise(new() { Now = 0 }).Result.Promise!;

        Assert.Equal((6, 6, 2), (promise.Completion, promise.LowerBound, promise.Soonest));
        Assert.Equal([("A", 2)], promise.Harmed);
    }

    [Fact]
    public void Promise_AfterABreakdown_HoldsOthersToWhatTheyCanStillDo()
    {
        var replan = Promise(new() { Now = 0, Down = [new("Saw", new(0, 3))] });

        Assert.Equal("A 1 Saw 3 7, B 1 Saw 9 12, N 1 Saw 7 9", TextOf(replan));
    }

    [Fact]
    public void Promise_BesideAPinThatCannotBeKept_StillGivesADate()
    {
        var result = Promise(
            new() { Now = 0, Pins = [new("A", "1", new("Saw", 0)), new("B", "1", new("Saw", 3))] }).Result;

        Assert.Equal((SolveStatus.Breached, 9), (result.Status, result.Promise!.Completion));
    }

    private static Replan Promise(ReplanOptions options) =>
        Promiser.Promise(ShopOf(Tables), ScheduleOf(Plan), "N", options with { Search = Given.AmpleTime });

    /// <summary>Each shop without a past, and a plan of all but its last job.</summary>
    private static IEnumerable<(Instance Shop, Schedule Plan)> Asked(IEnumerable<Instance> shops) =>
        from given in shops
        where given is { Jobs.Count: > 1, HasFixedWork: false }
            && !given.Jobs.Any(job => job.After.Contains(given.Jobs[^1].Id))
        let shop = given with { Now = 0, Jobs = [.. given.Jobs.SkipLast(1), given.Jobs[^1] with { Deadline = null }] }
        let plan = Solver.Solve(shop with { Jobs = [.. shop.Jobs.SkipLast(1)] }, Quick with { Gap = 1 }).Schedule
        where plan is not null
        select (shop, plan);

    private static decimal? LimitOf(Job job, Schedule plan) => job.Due is { } due
        ? plan.Operations.Where(entry => entry.Job == job.Id).Select(entry => entry.End).Append(due).Max()
        : null;

    private static decimal? SoonestIn(Instance shop, Func<Job, decimal?> limitOf)
    {
        var others = shop.Jobs.SkipLast(1)
            .Select(job => job with { Weight = 0, Deadline = new[] { job.Deadline, limitOf(job) }.Min() });
        return shop.Jobs[^1].Release
            + new BruteForce(shop with { Jobs = [.. others, shop.Jobs[^1] with { Weight = 1 }] }).Reach()
            .Min(criteria => (decimal?)criteria.FlowTime);
    }
}
