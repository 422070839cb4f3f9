using FjsspNfa.Checking;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Replanning;

public sealed class ReplanPropertyTests
{
    private static readonly SolverOptions Proving = Given.AmpleTime with { Threads = 1 };
    private static readonly SolverOptions Quick = new() { Method = Method.Grasp, Iterations = 1, Threads = 1 };

    [Fact]
    public void Replan_AnUnchangedShopWithAnOptimalPlan_ChangesNothingAtAnyNow() => Assert.All(Planned(25), each =>
        Assert.All(Disruptions.Moments(each.Shop, each.Plan), now =>
        {
            var result = Replanner.Replan(
                each.Shop, each.Plan, new() { Now = now, Tolerance = 0, Search = Proving }).Result;

            Assert.Empty(result.Changes!);
            Assert.Equal(SolveStatus.Optimal, result.Status);
            Assert.Equal(each.Plan.Maintenance, result.Schedule!.Maintenance);
        }));

    [Fact]
    public void Replan_DayAfterDay_KeepsEveryRuleAndThePast() => Assert.All(
        Planned(40).Append(Planned(Given.Plant("joinery"), Quick)), each => Roll(each.Shop, each.Plan, rounds: 8));

    /// <summary>The floor's reports skip steps, overlap and come out of order. The checker throws on a broken rule.</summary>
    [Fact]
    public void Replan_AnyReportsAtAll_KeepsThemAndSettlesTheRestForGood() => Assert.All(
        TinyShops.OfEachKind(150, mostOperations: 12).Select(shop => Planned(shop, Quick))
            .Where(each => each.Plan is not null).Index(),
        each =>
        {
            var ((shop, plan), random) = (each.Item, new Random(each.Index));
            var moments = Disruptions.Moments(shop, plan);
            decimal AnyTime() => moments[random.Next(moments.Length)];
            decimal now = AnyTime();
            Operation MaybeReported(Operation step) => Math.Min(now, AnyTime()) is var start && random.Next(4) == 0
                ? step with { Fixed = new(step.Durations.Keys.Last(), start, Math.Max(start, AnyTime())) }
                : step;
            var reported = shop with
            {
                Jobs = [.. shop.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(MaybeReported)] })],
            };
            var options = new ReplanOptions { Now = now, Freeze = random.Next(2) * now, Tolerance = 100, Search = Quick };

            var (today, result) = Replanner.Replan(reported, plan, options);

            Assert.All(reported.Operations.Zip(today.Operations).Where(step => step.First.Fixed is not null), step =>
                Assert.Equal(
                    (step.First.Fixed!.Resources is []
                        ? step.First.Fixed with { Resources = step.Second.Fixed!.Resources }
                        : step.First.Fixed, Assumption.None),
                    (step.Second.Fixed, step.Second.Assumed)));
            Assert.Null(FixedOrder.FirstFault(today));
            if (result.Schedule is { } next)
            {
                Assert.Empty(Replanner.Replan(today, next, options).Result.Changes!);
            }
        });

    [Fact]
    public void Replan_ATinyShop_ChangesAsFewMachinesAsBruteForce()
    {
        List<(int Ours, int Least)> counts = [];
        Assert.All(Planned(200).Index(), each =>
        {
            var ((shop, plan), random) = (each.Item, new Random(each.Index));
            decimal now = Disruptions.Moments(shop, plan)[..2][random.Next(2)], tolerance = random.Next(3) * 0.05m;
            var (disrupted, down) = Disruptions.Any(shop, plan, now, random);

            var (today, result) = Replanner.Replan(
                disrupted, plan, new() { Now = now, Down = down, Tolerance = tolerance, Search = Proving });

            if (new SolvedShop(today) is { IsFeasible: true })
            {
                decimal optimum = BestOf(today);
                Assert.InRange(result.Objective!.Value, optimum, optimum * (1 + tolerance));
                Assert.Equal(
                    (optimum, result.Objective == optimum), (result.LowerBound, result.Status == SolveStatus.Optimal));
                counts.Add((MovesIn(today, result).Count(), LeastMoves(today, result, optimum * (1 + tolerance))));
            }
        });

        Assert.All(counts, count => Assert.InRange(count.Ours, count.Least, count.Least + 1));
        Assert.InRange(counts.Count(count => count.Least > 0), 20, int.MaxValue);
        Assert.InRange(counts.Count(count => count.Ours > count.Least), 0, counts.Count / 100);
    }

    private static IEnumerable<(Instance Shop, Schedule Plan)> Planned(int count) =>
        TinyShops.OfEachKind(count, mostOperations: 6).Select(shop => Planned(shop, Proving))
            .Where(each => each.Plan is not null);

    private static (Instance Shop, Schedule Plan) Planned(Instance shop, SolverOptions options) =>
        (shop, Solver.Solve(shop, options).Schedule!);

    private static void Roll(Instance shop, Schedule plan, int rounds)
    {
        var random = new Random(plan.Operations.Sum(entry => (int)entry.End));
        for (int round = 0; round < rounds; round++)
        {
            var moments = Disruptions.Moments(shop, plan);
            decimal now = moments[random.Next(1 + (moments.Length / 4))];
            var (disrupted, down) = Disruptions.Any(shop, plan, now, random);
            var options =
                new ReplanOptions { Now = now, Down = down, Freeze = random.Next(2) * (moments[^1] - now), Search = Quick };

            var (today, result) = Replanner.Replan(disrupted, plan, options);

            if (result.Schedule is not { } next)
            {
                // Only work that cannot pause may find no room.
                Assert.Contains(today.Operations, operation => !operation.Pausable);
                return;
            }

            Assert.True(Checker.Check(today, next).IsValid);
            Assert.InRange(result.LowerBound!.Value, 0, result.Objective!.Value);
            AssertPastIsKept(disrupted, plan, next, now);
            Assert.All(next.Operations.Where(entry => (entry.SetupStart ?? entry.Start) < now), entry => Assert.Contains(
                plan.Operations, earlier =>
                    (earlier.Job, earlier.Machine, earlier.Start) == (entry.Job, entry.Machine, entry.Start)));
            (shop, plan) = (today, next);
        }
    }

    /// <summary>
    /// All that the shop had as fixed stays, and so does every job's finished work if its routing is the same.
    /// </summary>
    private static void AssertPastIsKept(Instance shop, Schedule earlier, Schedule next, decimal now)
    {
        foreach (var job in shop.Jobs)
        {
            var (before, after) = (earlier.Operations.Where(entry => entry.Job == job.Id)
                .ToList(), next.Operations.Where(entry => entry.Job == job.Id).ToList());
            bool isSame = job.After.Count == 0 && before.Count == after.Count
                && before.Zip(job.Operations, CanHaveRun).All(can => can);
            foreach (var (was, stays, operation) in before.Zip(after, job.Operations))
            {
                if ((operation.Fixed is not null || isSame) && was.End <= now && was.Start < now)
                {
                    Assert.Equal((was.Machine, was.Start, was.End), (stays.Machine, stays.Start, stays.End));
                }
            }
        }
    }

    /// <summary>
    /// Work that took no time may lie where its machine is closed, so it cannot have run if it now takes some.
    /// </summary>
    private static bool CanHaveRun(ScheduledOperation entry, Operation operation) =>
        operation.Pausable && operation.Durations.TryGetValue(entry.Machine, out decimal duration)
            && (duration == 0 || entry.End > entry.Start);

    private static decimal BestOf(Instance shop) =>
        new BruteForce(shop).Reach().Select(shop.WeightsOr(null).ObjectiveOf).DefaultIfEmpty(decimal.MaxValue).Min();

    /// <summary>The changes of machine that the shop does not force.</summary>
    private static IEnumerable<PlanChange> MovesIn(Instance shop, Result result) => result.Changes!.Where(change =>
        change is { From: { } from, To: { } to } && from.Machine != to.Machine
        && shop.Jobs.Single(job => job.Id == change.Job).Operations[change.Operation - 1].Durations.ContainsKey(
            from.Machine));

    /// <summary>Tries ever larger sets of operations that may leave their earlier machines.</summary>
    private static int LeastMoves(Instance shop, Result result, decimal cap)
    {
        var changes = result.Changes!.Where(change => change.To is not null)
            .ToDictionary(change => (change.Job, change.Operation));
        var entries = result.Schedule!.Operations.Select(entry => (entry.Job, entry.Operation,
            Home: changes.TryGetValue((entry.Job, entry.Operation), out var change)
                ? change.From?.Machine
                : entry.Machine)).ToList();
        Operation Pinned(Operation operation, int index, int free) =>
            (free >> index & 1) == 0 && operation.Fixed is null && entries[index].Home is { } home
                && operation.Durations.TryGetValue(home, out decimal duration)
                ? operation with { Durations = new Dictionary<string, decimal> { [home] = duration } }
                : operation;
        Instance With(int free) => shop with
        {
            Jobs = [.. shop.Jobs.Select(job => job with
            {
                Operations = [.. job.Operations.Select((operation, step) =>
                    Pinned(operation, entries.FindIndex(entry => (entry.Job, entry.Operation) == (job.Id, step + 1)),
                        free))],
            })],
        };
        return int.PopCount(
            Enumerable.Range(0, 1 << entries.Count).OrderBy(int.PopCount).First(free => BestOf(With(free)) <= cap));
    }
}
