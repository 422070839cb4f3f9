using FjsspNfa.Checking;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Solving;

public sealed class PromiseTests
{
    private static readonly SolverOptions Proving = Given.AmpleTime with { Threads = 1 };

    /// <summary>Those that have a plan without their deadlines, pins and tasks.</summary>
    private static IEnumerable<Instance> ListedWithoutAPlan =>
        from listed in Given.ListedIn("tiny-maintained.jsonl")
        where listed.Optimum is null
        let services = Commitment.AllOf(listed.Instance).Where(each => each.Kind == CommitmentKind.Service)
        where Solver.Solve(new LesserShops(listed.Instance, tick: 1).Keeping(services), Proving).Schedule is not null
        select listed.Instance;

    [Fact]
    public void Soft_ListedShopsWithoutAPlan_BreachExactlyWhatTheCheckerFinds()
    {
        var shops = ListedWithoutAPlan.ToList();

        Assert.InRange(shops.Count, 35, 37);
        Assert.All(shops, shop =>
        {
            var result = Solver.Solve(shop, Proving with { Soft = true });

            Assert.Equal((shop.Name, SolveStatus.Breached, null), (shop.Name, result.Status, result.LowerBound));
            Assert.NotEmpty(result.Breaches);
            Assert.Equal(Checker.Check(shop, result.Schedule!).Violations.Select(each => each.Breach), result.Breaches);
            UpkeepTests.AssertNoServiceToSpare(shop, result.Schedule!);
        });
    }

    [Fact]
    public void Soft_AShopWithAPlan_IsSolvedAsEver() =>
        Assert.Equal(Solver.Solve(Given.Serviced, Proving).Objective,
            Solver.Solve(Given.Serviced, Proving with { Soft = true }).LowerBound);

    /// <summary>Giving up the long job saves both short ones, though it then misses by more than they would.</summary>
    [Fact]
    public void Soft_OneBreachOrTwo_TakesTheOne()
    {
        static Job JobOf(string id, int duration, int deadline) =>
            new(id) { Deadline = deadline, Operations = [Operation.On(("M", duration))] };
        var shop = new Instance
        {
            Machines = [new("M")],
            Jobs = [JobOf("Long", 10, 10), JobOf("A", 3, 12), JobOf("B", 3, 12), JobOf("C", 3, 13)],
        };

        var breach = Assert.Single(Solver.Solve(shop, Proving with { Soft = true }).Breaches);

        Assert.Equal((BreachedRule.Deadline, "Long", 9), (breach.Rule, breach.Job, breach.By));
    }

    [Fact]
    public void Soft_ClashingTasksInAPlainShop_MissesOneWindow()
    {
        var outcome = Fjssp.Run("solve", Given.Sample("clashing-maintenance.json"), "--soft", "--json").Exits(1);

        Assert.Equal("breached", outcome.Text("status"));
        Assert.Equal("window", Assert.Single(outcome.Json.GetProperty("breaches").EnumerateArray()).GetProperty("rule")
            .GetString());
        Assert.True(Given.MatchesSchema("result", outcome.Output));
    }

    /// <summary>
    /// Brute force must find no plan with what the reason names, and one without any single part of it.
    /// </summary>
    [Fact]
    public void Reason_RandomShops_NamesAClashWithNothingToSpare()
    {
        var clashes = (
            from shop in TinyShops.Maintained(200)
            where !shop.HasRecurringTasks && shop.Operations.Any(each => each.Fixed is null)
            let reason = Solver.Solve(shop, Proving).Reason
            let named =
                Commitment.AllOf(shop).FindAll(each => reason?.Contains(each.InWords(shop, new(shop.Clock))) == true)
            where named.Count > 0
            select (Lesser: new LesserShops(shop, tick: 1), Named: named)).ToList();

        Assert.Contains(clashes, each => each.Named.Count > 1);
        Assert.All(clashes, clash =>
        {
            Assert.False(new SolvedShop(clash.Lesser.Keeping(clash.Named)).IsFeasible);
            Assert.All(clash.Named, spare =>
                Assert.True(new SolvedShop(clash.Lesser.Keeping(clash.Named.Except([spare]))).IsFeasible));
        });
    }

    /// <summary>Only the quick job between them spares the long changeover, so the two alone would clash.</summary>
    [Fact]
    public void LesserShop_WithoutAJobThatShortensASetup_StillHasAPlan()
    {
        var shop = Given.Parse("""
            {"machines": [{"id": "M", "setups": [
               {"from": "a", "to": "c", "duration": 50}, {"from": "c", "to": "a", "duration": 50}]}],
             "jobs": [{"id": "A", "deadline": 5, "operations": [{"durations": {"M": 2}, "family": "a"}]},
                      {"id": "B", "operations": [{"durations": {"M": 1}, "family": "b"}]},
                      {"id": "C", "deadline": 5, "operations": [{"durations": {"M": 2}, "family": "c"}]}]}
            """);

        Assert.True(new SolvedShop(new LesserShops(shop, tick: 1).Only(Commitment.AllOf(shop))).IsFeasible);
    }

    /// <summary>Each deadline is a plan's completion, so no time is to spare. One job at a time is left out.</summary>
    [Fact]
    public void Only_AnyJobsOfAShopWithAPlan_HaveOneToo()
    {
        var lesser = (
            from seed in TinyShops.Seeds(300)
            let shop = WithDetours(new Random(seed))
            let plan = Solver.Solve(shop, Proving with { Method = Method.Grasp, Iterations = 2 })
            let tight =
                shop with { Jobs = [.. shop.Jobs.Zip(plan.Jobs, (job, end) => job with { Deadline = end.Completion })] }
            from dropped in Commitment.AllOf(tight).Where(each => each.IsOfJob)
            select new LesserShops(tight, tick: 1).Only([.. Commitment.AllOf(tight).Except([dropped])])).ToList();

        Assert.All(lesser, shop => Assert.True(new SolvedShop(shop).IsFeasible, Given.Content(shop)));
        Assert.InRange(lesser.Count(shop => shop.HasSetups), lesser.Count / 4, lesser.Count);
    }

    [Fact]
    public void Solve_DeadlinesThatClashOnlyByTheirSetups_NamesThem()
    {
        static Job JobOf(int number) => new($"J{number}")
        {
            Deadline = number < 3 ? 35 : null,
            Operations = [Operation.On(("M", 10)) with { Family = $"F{number % 3}" }],
        };
        var machine = new Machine("M")
        {
            Setups = [.. Enumerable.Range(0, 3).Select(to => new Setup { To = $"F{to}", Duration = 2 })],
        };

        var shop =
            TinyShops.Prepare(new() { Machines = [machine], Jobs = [.. Enumerable.Range(0, 200).Select(JobOf)] });

        Assert.True(shop.Clashes.TryProve(nearest: null, CancellationToken.None));
    }

    [Fact]
    public void Solve_ThreeDeadlinesThatClashInAPlant_NamesThoseThree()
    {
        var plant = RandomPlant.Generate(ShopRecipe.OfPlant(jobs: 60));
        Job Rush(string id) => new(id) { Deadline = 250, Operations = [Operation.On(("Press", 100))] };
        var shop = plant with
        {
            Machines = [.. plant.Machines, new("Press")],
            Jobs = [.. plant.Jobs.Select(job => job with { Deadline = 1_000_000 }), Rush("Red"), Rush("Green"),
                Rush("Blue")],
        };

        var result = Solver.Solve(shop, Given.AmpleTime);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Matches("^These cannot hold together: the deadline of Red at [^,]*, the deadline of Green [^,]*"
            + " and the deadline of Blue [^,]* With --soft", result.Reason);
    }

    /// <summary>A heuristic's failure proves nothing.</summary>
    [Fact]
    public void Grasp_DeadlinesThatClashOnlyTogether_IsUnknownAndNamesTheWayOut()
    {
        static Job JobOf(string id) => new(id) { Deadline = 3, Operations = [Operation.On(("M", 2))] };

        var result =
            Solver.Solve(new() { Machines = [new("M")], Jobs = [JobOf("A"), JobOf("B")] },
                new() { Method = Method.Grasp, Iterations = 2 });

        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.Contains("--soft", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Solve_WorkLongerThanTheTimeBetweenOccurrences_IsInfeasibleWhateverTheHorizon()
    {
        var shop = new Instance
        {
            Machines = [new("M") { Maintenance = [new() { Duration = 1, EarliestEnd = 3, LatestEnd = 4, Every = 6 }] }],
            Jobs = [new("J") { Operations = [Operation.On(("M", 7))] }],
        };

        Assert.StartsWith("No plan can keep M's maintenance task 1", Solver.Solve(shop, Proving).Reason);
        Assert.Equal(9,
            Solver.Solve(shop with { Jobs = [new("J") { Operations = [Operation.On(("M", 6))] }] }, Proving).Objective);
    }

    /// <summary>One machine, on which a short operation of a third family often saves a long changeover.</summary>
    private static Instance WithDetours(Random random)
    {
        string?[] families = ["A", "B", "C", null];
        Operation NewStep() => Operation.On(("M", random.Next(4))) with
        {
            Family = families[random.Next(11) / 3],
            Release = random.Next(2) * random.Next(16),
        };
        var machine = new Machine("M")
        {
            Setups =
            [
                .. from before in families
                   from after in families.OfType<string>()
                   where random.Next(6) > 0
                   select new Setup { From = before, To = after, Duration = random.Next(2) == 0 ? 12 : random.Next(3) },
            ],
            Maintenance = random.Next(3) > 0 ? [] : [new() { Duration = 1, EarliestEnd = 5, LatestEnd = 6 }],
        };
        return new()
        {
            Weights = new() { FlowTime = 1 },
            Machines = [machine],
            Jobs = [.. Enumerable.Range(1, 4).Select(number => new Job($"J{number}") { Operations = [NewStep()] })],
        };
    }
}
