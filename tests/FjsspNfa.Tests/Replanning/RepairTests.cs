using FjsspNfa.Checking;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;
using static FjsspNfa.Tests.Support.TextPlans;

namespace FjsspNfa.Tests.Replanning;

public sealed class RepairTests
{
    private static readonly SolverOptions Quick = new() { Method = Method.Grasp, Iterations = 1, Threads = 1, Gap = 1 };

    /// <summary>The converter throws unless the checker agrees with a plan, so each way to repair is held to it.</summary>
    [Fact]
    public void Repairs_AfterAnyDisruptionOrPin_AllPassTheChecker()
    {
        var shops = TinyShops.OfEachKind(150, mostOperations: 14).Concat(TinyShops.Staffed(100, 14))
            .Concat(TinyShops.Maintained(100, 14));
        int count = 0;
        foreach (var (seed, shop) in shops.Index())
        {
            var (random, plan) = (new Random(seed), Solver.Solve(shop, Quick).Schedule);
            if (plan is null)
            {
                continue;
            }

            var moments = Disruptions.Moments(shop, plan);
            decimal now = Math.Max(
                moments[random.Next(1 + (moments.Length / 3))], shop.Operations.Max(step => step.Fixed?.Start ?? 0));
            var (changed, down) = Disruptions.Any(shop, plan, now, random);
            StepPin[] pins = seed % 3 > 0 ? [] : [.. plan.Operations
                .Where(entry => entry.Start > now
                    && changed.Jobs.Any(job => job.Id == entry.Job && shop.Jobs.Contains(job))).TakeLast(1)
                .Select(entry => new StepPin(entry.Job, entry.Operation.Text(), new(entry.Machine, entry.End)))];
            var options =
                new ReplanOptions { Now = now, Down = down, Pins = pins, MoveRunning = seed % 2 == 0, Search = Quick };
            var situation = new Situation(changed, plan, options, CancellationToken.None);
            var prepared = Situation.Prepare(situation.Shop, Quick, new(), CancellationToken.None);

            var valid = new Groundwork(situation, prepared, progress: null).Plans.FindAll(each => each.Breach == 0);

            Assert.All(valid, each =>
                Assert.True(Checker.Check(situation.Shop, prepared.Converter.ToSchedule(each).Schedule).IsValid));
            count += valid.Count;
        }

        Assert.InRange(count, 400, int.MaxValue);
    }

    [Fact]
    public void Repair_WorkThatIsPutOff_DoesNotHoldUpThoseBehindIt()
    {
        const string Tables = "@ops\nJob,Step,Machine,Time,Due\nA,1,Saw,4,30\nA,2,Mill,2,\nB,1,Mill,3,9\nC,1,Mill,3,12\n";
        var options = new ReplanOptions { Now = 0, Down = [new("Saw", new(0, 10))] };

        var replan = Replanner.Repair(
            ShopOf(Tables), ScheduleOf("A 1 Saw 0 4, A 2 Mill 4 6, B 1 Mill 6 9, C 1 Mill 9 12"), options);

        Assert.Equal((0, 16), (replan.Result.Criteria!.Tardiness, replan.Result.Criteria.Makespan));
    }

    [Fact]
    public void Repair_APinInTheMiddleOfOtherWork_IsKeptWithoutASearch()
    {
        const string Tables = "@ops\nJob,Step,Machine,Time\nA,1,Saw,6\nB,1,Mill,2\nB,2,Saw,3\nC,1,Mill,5\n";
        var options = new ReplanOptions { Now = 0, Pins = [new("B", "2", new("Saw", 2))] };

        var replan = Replanner.Repair(
            ShopOf(Tables), ScheduleOf("A 1 Saw 0 6, B 1 Mill 5 7, B 2 Saw 7 10, C 1 Mill 0 5"), options);

        Assert.Equal("A 1 Saw 5 11, B 1 Mill 0 2, B 2 Saw 2 5, C 1 Mill 2 7", TextOf(replan));
        Assert.Empty(replan.Result.Run.Strategy);
    }

    [Fact]
    public void TuckAway_AWindowThatOpensOnASunday_FreesMondayForWorkFromBehindALateOrder()
    {
        var shop = Given.Parse("""
            {"clock": {"start": "2027-01-03T06:00", "unit": "hour"},
             "machines": [{"id": "Saw", "shifts": [{"days": ["mon", "tue"], "from": "06:00", "to": "14:00"}],
                           "maintenance": [{"duration": 8, "earliestEnd": 8, "latestEnd": 32}]}],
             "jobs": [{"id": "A", "release": 48, "operations": [{"durations": {"Saw": 4}}]},
                      {"id": "B", "operations": [{"durations": {"Saw": 4}}]}]}
            """);
        var plan = ScheduleOf("A 1 Saw 48 52, B 1 Saw 52 56") with
        {
            Maintenance = [new() { Machine = "Saw", Task = 1, Start = 24, End = 32 }],
        };
        var prepared = Situation.Prepare(shop, Quick, new(), CancellationToken.None);
        var refit = new Refit(EarlierPlan.Of(prepared, plan), prepared.Problem);

        refit.TuckAway(task: 2);
        refit.CloseUp();

        var closed = prepared.Converter.ToSchedule(refit.ToPlan()).Schedule;
        Assert.Equal(8, closed.Maintenance[0].End);
        Assert.Equal([("A", 52m), ("B", 28m)], closed.Operations.Select(entry => (entry.Job, entry.End)));
    }
}
