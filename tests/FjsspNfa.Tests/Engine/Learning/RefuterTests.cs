using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Learning;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Engine.Learning;

public sealed class RefuterTests
{
    /// <summary>Large enough for restarts, and for clauses to be dropped in the longer form of the tests.</summary>
    public static Instance Sized(int seed) => RandomShop.Generate(new ShopRecipe
    {
        Jobs = 7,
        Machines = 5,
        Operations = new(5, 5),
        Durations = new(seed % 4 == 0 ? 0 : 1, seed % 4 == 0 ? 3 : 30),
        Flexibility = 1 + (seed % 2 * 0.5),
        MaintenanceTasks = new(0, seed % 3),
        Seed = seed,
    });

    [Fact]
    public void Run_TinyShops_MeetsTheLeastMakespanAndRefutesTheTickBefore()
    {
        var shops = TinyShops.Solved(400)
            .Concat(TinyShops.Seeds(300).Select(seed => new SolvedShop(new DegenerateShops(seed).Make())))
            .Concat(TinyShops.Seeds(150).Select(WithPartsAndWaits))
            .Where(tiny => tiny.IsFeasible && Step.Learning.Suits(new Problem(tiny.Instance)) && !tiny.Instance.HasSetups)
            .ToList();

        Assert.All(shops, tiny =>
        {
            var shop = TinyShops.Prepare(tiny.Instance);
            int optimum = shop.Problem.ToTicks(tiny.Reached.Min(criteria => criteria.Makespan));
            Assert.Equal(optimum, LeastMakespan(shop));
            Assert.Equal(Finding.Met, new Refuter(new OrderModel(shop.Problem), optimum).Run(int.MaxValue));
        });
        Assert.Contains(shops, tiny => new Problem(tiny.Instance).Rules.HasFlag(Rules.Assemblies | Rules.Waits | Rules.Now));
    }

    [Fact]
    public void Run_WithSetups_NeverRefutesTheLeastMakespan_AndMostlyTheTickBefore()
    {
        var shops = (
            from tiny in TinyShops.Solved(400)
                .Concat(TinyShops.Seeds(300).Select(QueuedShops.Make).Select(TinyShops.Remembered))
            let problem = new Problem(tiny.Instance)
            where tiny.IsFeasible && problem.Setups.Exist && Step.Learning.Suits(problem)
            select (Model: new OrderModel(problem), Optimum: problem.ToTicks(tiny.Reached.Min(each => each.Makespan)))).ToList();

        Assert.All(shops, each => Assert.Equal(Finding.Met, new Refuter(each.Model, each.Optimum).Run(int.MaxValue)));
        int refuted = shops.Count(each => new Refuter(each.Model, each.Optimum - 1).Run(int.MaxValue) == Finding.Refuted);
        Assert.InRange(refuted, 50, shops.Count);
    }

    [Fact]
    public void Run_ThreeFamiliesOnOneMachine_CountsTwoSetupsWithoutAConflict()
    {
        string[] families = ["A", "B", "C"];
        Job JobOf(int number) =>
            new($"J{number}") { Operations = [Operation.On(("M", 2)) with { Family = families[number % 3] }] };
        var model = new OrderModel(new Problem(new Instance
        {
            Machines = [new("M") { Family = "A", Setups = [.. families.Select(to => new Setup { To = to, Duration = 5 })] }],
            Jobs = [.. Enumerable.Range(0, 12).Select(JobOf)],
        }));
        var refuter = new Refuter(model, deadline: 33);

        Assert.Equal((Finding.Refuted, 0), (refuter.Run(int.MaxValue), refuter.Conflicts));
        Assert.Equal(Finding.Met, new Refuter(model, deadline: 34).Run(int.MaxValue));
    }

    [Fact]
    public void Run_LargerShops_AgreesWithTheTextbookModel() => Assert.All(TinyShops.Seeds(16).Select(Sized), instance =>
    {
        var solved = Solver.Solve(instance, Given.AmpleTime with { Method = Method.CpsatPlain });
        var shop = TinyShops.Prepare(instance);

        Assert.Equal((SolveStatus.Optimal, solved.Objective), (solved.Status, shop.Problem.ToTime(LeastMakespan(shop))));
    });

    [Fact]
    public void Solve_RigidShopBeyondThePrices_IsProvedByLearning()
    {
        var result = Solver.Solve(
            FjsspNfa.Formats.InstanceFile.Read(Given.Fixture("certificates/job-shop.fjs")), Given.AmpleTime);

        Assert.Equal((SolveStatus.Optimal, 53, "learning"), (result.Status, result.Objective, result.Run.BoundSource));
    }

    private static SolvedShop WithPartsAndWaits(int seed)
    {
        var (shop, random) = (TinyShops.Make(seed, mostOperations: 6), new Random(seed));
        Job Joined(Job job, int index) => job with
        {
            After = [.. shop.Jobs.Take(index).Where(_ => random.Next(2) == 0).Select(part => part.Id)],
            Operations = [.. job.Operations.Select(each => each with { Wait = random.Next(2) * each.Durations.Values.Max() })],
        };
        return new(shop with { Now = random.Next(2), Jobs = [.. shop.Jobs.Select(Joined)] });
    }

    /// <summary>
    /// One search goes from plan to plan, each of which passes the checker, until it refutes a better one.
    /// </summary>
    private static long LeastMakespan(PreparedShop shop)
    {
        var (refuter, least) = (new Refuter(new OrderModel(shop.Problem), shop.Problem.Horizon), -1L);
        while (refuter.Run(int.MaxValue) == Finding.Met)
        {
            var (choice, start) = refuter.Solution();
            var plan = new Plan(shop.Problem, choice, start);
            Assert.Equal(0, plan.Breach);
            least = shop.Problem.ToTicks(shop.Converter.ToSchedule(plan).Criteria.Makespan);
            refuter.Tighten((int)least - 1);
        }

        return least;
    }
}
