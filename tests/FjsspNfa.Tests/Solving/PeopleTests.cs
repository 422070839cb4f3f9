using FjsspNfa.Checking;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Solving;

public sealed class PeopleTests
{
    private static readonly SolverOptions Quick = new() { Method = Method.Grasp, Iterations = 1, Threads = 1 };

    [Theory]
    [InlineData(Method.Hybrid)]
    [InlineData(Method.Cpsat)]
    public void Solve_ListedShops_ProvesTheirAnswers(Method method) =>
        Assert.All(Given.ListedIn("tiny-staffed.jsonl"), listed =>
    {
        var result = Solver.Solve(listed.Instance, Given.AmpleTime with { Method = method });
        Assert.Equal(
            (listed.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, listed.Optimum),
                (result.Status, result.Objective));
    });

    /// <summary>The other property tests pass over shops without a plan.</summary>
    [Fact]
    public void Solve_RandomShops_IsInfeasibleExactlyWhereBruteForceFindsNothing()
    {
        var relays = TinyShops.Staffed(250, mostOperations: 4, mostHorizon: int.MaxValue)
            .Where(shop => shop is { Clock: not null, Resources.Count: > 1 }).Select(RandomPeople.InRelays);
        var results = TinyShops.Staffed(120).Concat(relays).AsParallel()
            .Select(shop =>
                (Tiny: new SolvedShop(shop), Result: Solver.Solve(shop, Given.AmpleTime with { Threads = 1 }))).ToList();

        Assert.All(results, each => Assert.Equal(
            (each.Tiny.Instance.Name, each.Tiny.IsFeasible
                ? (SolveStatus.Optimal, each.Tiny.Optimum)
                : (SolveStatus.Infeasible, (decimal?)null)),
            (each.Tiny.Instance.Name, (each.Result.Status, each.Result.Objective))));
        var lists = results.SelectMany(each => each.Result.Schedule?.Operations ?? [])
            .SelectMany(entry => entry.Resources).ToList();
        Assert.Contains(lists, ids => ids.Count > 1);
        Assert.Contains(lists, ids => ids.Count == 0);
        Assert.Contains(results, each => each.Result.Reason?.Contains("can never run") == true);
    }

    /// <summary>
    /// Waits of half a unit make a schedule that is valid without them too, has idle time, and is off the ticks.
    /// </summary>
    [Fact]
    public void Solve_WherePeopleSeldomMeet_HasTheOptimumBetweenItsBoundAndItsPlan() => Assert.All(
        TinyShops.Staffed(100, mostHorizon: int.MaxValue).Where(shop => shop.Clock is not null), shop =>
        {
            var (tiny, result) =
                (new SolvedShop(shop), Solver.Solve(shop, new() { Method = Method.Grasp, Iterations = 2, Threads = 1 }));
            Assert.Equal(tiny.IsFeasible, result.Schedule is not null);
            if (tiny.IsFeasible)
            {
                Assert.InRange(tiny.Optimum, result.LowerBound!.Value, result.Objective!.Value);
            }
        });

    [Fact]
    public void ToPlan_AScheduleWithIdleTime_EndsNothingLaterAndKeepsEveryPerson() => Assert.All(
        TinyShops.Staffed(300, mostOperations: 24, mostTasks: 4).Index(),
        each =>
        {
            var (shop, random) = (each.Item, new Random(each.Index));
            Operation Delayed(Operation step) => step with { Wait = step.Wait + (random.Next(8) / 2m) };
            var slow =
                shop with { Jobs = [.. shop.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(Delayed)] })] };
            if (Solver.Solve(slow, Quick).Schedule is not { } schedule)
            {
                return;
            }

            var converter = TinyShops.Prepare(shop).Converter;
            var shifted = converter.ToSchedule(converter.ToPlan(schedule, "It")).Schedule;
            Assert.All(schedule.Operations.Zip(shifted.Operations), step =>
            {
                Assert.InRange(step.Second.End, decimal.MinValue, step.First.End);
                Assert.Subset(step.First.Chosen.All.ToHashSet(), step.Second.Chosen.All.ToHashSet());
            });
        });

    [Fact]
    public void Solve_WorkLongerThanAShift_IsHandedOn()
    {
        var shop = Given.Workshop;
        var cover = Solver.Solve(shop with { Jobs = [shop.Jobs[0]] }, Given.AmpleTime).Schedule!.Operations;

        Assert.Equal([["Ann", "Bob"], ["Vice"]], cover[0].Resources);
        Assert.Equal([(0m, 600m), (600, 645), (645, 1365)], cover.Select(step => (step.Start, step.End)));
    }

    [Theory]
    [InlineData("""[{"oneOf": ["Ann"]}, {"oneOf": ["Bob"]}]""", 5, "needs Ann and also Bob, who from when it can start are not there")]
    [InlineData("""[{"oneOf": ["Ann"]}, {"oneOf": ["Ann"], "first": 1}]""", 5, "more than the capacities allow")]
    [InlineData("""[{"oneOf": ["Ann", "Bob"]}]""", 1000, "cannot pause, but they and Bench are never there together for 16 h 40 min")]
    public void Solve_AnOperationThatCanNeverRun_IsNamedWithTheReason(string needs, int duration, string reason)
    {
        var job = Given.Parse($$"""
            {"resources": [{"id": "Ann"}, {"id": "Bob"}], "machines": [{"id": "Bench"}],
             "jobs": [{"id": "Odd", "operations": [{"durations": {"Bench": {{duration}} }, "pausable": false, "needs": {{needs}} }]}]}
            """).Jobs[0];

        var result = Solver.Solve(Given.Workshop with { Jobs = [.. Given.Workshop.Jobs, job] }, Quick);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.StartsWith("Odd's operation 1 can never run: on Bench it", result.Reason);
        Assert.Contains(reason, result.Reason);
    }

    [Fact]
    public void Bound_AlikeOperators_IsTheWorkOverTheirCount()
    {
        var shop = new Instance
        {
            Resources = [new("Operators") { Capacity = 3 }],
            Machines = [new("Floor") { Unlimited = true, Needs = [Need.For("Operators")] }],
            Jobs = [.. Enumerable.Range(1, 20)
                .Select(size => new Job($"J{size}") { Operations = [Operation.On(("Floor", size))] })],
        };

        Assert.Equal(70, Solver.Solve(shop, Quick).LowerBound);
    }

    [Fact]
    public void Solve_GeneratedPlant_HasPeopleAndACheckedPlan()
    {
        string[] generate = ["generate", "--plant", "--jobs", "150", "--machines", "14", "--people", "16"];
        var plant = Given.Parse(Fjssp.Run(generate).Exits(0).Output);

        var result = Solver.Solve(plant, new() { Iterations = 1 });

        Assert.Equal(Given.Content(plant), Given.Content(Given.Parse(Fjssp.Run(generate).Output)));
        Assert.Contains(result.Schedule!.Operations, entry => entry.Resources is [[_, _], ..]);
        Assert.Equal(result.Criteria, Checker.Check(plant, result.Schedule).Criteria);
        Assert.Empty(result.Warnings);
    }
}
