using FjsspNfa.Checking;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Solving;

public sealed class PlantTests
{
    /// <summary>Open for 8 hours on each weekday, and for 12 on the first Tuesday.</summary>
    private static readonly Instance Oven = new()
    {
        Clock = new() { Start = new(2027, 1, 4), Unit = ClockUnit.Hour },
        Machines =
        [
            new("Oven")
            {
                Shifts = [new() { Days = Enum.GetValues<DayOfWeek>()[1..6], From = new(6, 0), To = new(14, 0) }],
                Overtime = [new(38, 42)],
            },
        ],
        Jobs = [],
    };

    [Theory]
    [InlineData("cabin", 1560, 1560)]
    [InlineData("night-shift", 1440, 1440)]
    [InlineData("joinery", 51153, 5853)]
    public void Solve_ListedPlant_ProvesItsAnswer(string name, decimal objective, decimal makespan) => Assert.All(
        [Method.Hybrid, Method.Cpsat, Method.CpsatPlain],
        method =>
        {
            var result = Solver.Solve(Given.Plant(name), Given.AmpleTime with { Method = method });

            Assert.Equal(
                (SolveStatus.Optimal, objective, makespan), (result.Status, result.Objective, result.Criteria!.Makespan));
        });

    [Fact]
    public void Solve_Cabin_SetsUpBeforeTheNight()
    {
        var cab = Solver.Solve(Given.Plant("cabin"), Given.AmpleTime).Schedule!.Operations[1];

        Assert.Equal((435, 1440), (cab.SetupStart, cab.Start));
    }

    [Fact]
    public void Solve_WorkThatFitsOnlyOvertime_GoesThere() =>
        Assert.Equal(40, Solver.Solve(Baking((10, 0)), Given.AmpleTime).Objective);

    [Theory]
    [InlineData(13, 0)]
    [InlineData(10, 33)]
    public void Solve_WorkThatFitsNoStretch_IsNamed(int hours, int release)
    {
        var result = Solver.Solve(Baking((1, 0), (hours, release)), Given.AmpleTime with { Method = Method.Grasp });

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.StartsWith("J2's operation 1 cannot pause", result.Reason);
    }

    [Fact]
    public void Everything_TwoLoadsForOneRareStretch_IsProvedInfeasibleOrLeftOpen()
    {
        var shop = Baking((10, 0), (10, 0));

        var unproved = Solver.Solve(shop, new() { Method = Method.Grasp, Iterations = 3 });

        Assert.Equal(SolveStatus.Unknown, unproved.Status);
        Assert.Contains("No schedule was found", Assert.Single(unproved.Warnings));
        Assert.All(
            [
                Solver.Solve(shop, Given.AmpleTime).Reason,
                LowerBounds.Compute(shop, Given.AmpleTime).Reason,
                Pareto.Find(shop, Given.AmpleTime).Reason,
            ],
            reason => Assert.Contains("J1's operation 1 and J2's operation 1 cannot pause", reason));
        Assert.Equal(Verdict.Impossible, Verifier.VerifyClaim(shop, new() { Makespan = 999_999 }, Given.AmpleTime).Verdict);
    }

    /// <summary>Only the night on which the clocks go back is nine hours long.</summary>
    [Fact]
    public void Solve_WorkThatFitsOneNightAYear_IsNotCalledInfeasible()
    {
        var kiln = Given.Plant("night-shift");
        var firing = new Job("Tiles") { Operations = [Operation.On(("Kiln", 9 * 60)) with { Pausable = false }] };

        var result = Solver.Solve(kiln with { Jobs = [firing] }, Given.AmpleTime);

        Assert.Equal((SolveStatus.Optimal, new DateTime(2027, 10, 31, 6, 0, 0)),
            (result.Status, kiln.Clock!.DateOf(result.Objective!.Value)));
    }

    [Fact]
    public void Solve_MaintenanceWhoseWindowHasPassed_SaysSo()
    {
        var shop = Given.Parse("1 1\n1 1 1 4\n1 2 0 5") with { Now = 4 };

        Assert.Contains("must lie within 0 to 5, but cannot start before 4. With --soft", Solver.Solve(shop).Reason);
    }

    [Fact]
    public void Solve_FromItsOwnSchedule_IsNoWorse() => Assert.All(TinyShops.LargerPlants(100, mostOperations: 25), each =>
    {
        var quick = new SolverOptions { Method = Method.Grasp, Iterations = 1, Threads = 1 };
        var first = Solver.Solve(each.Shop.Instance, quick);

        var again = Solver.Solve(each.Shop.Instance, quick with { Start = first.Schedule, Seed = 2 });

        Assert.InRange(again.Objective!.Value, again.LowerBound!.Value, first.Objective!.Value);
    });

    [Fact]
    public void Solve_GeneratedPlant_HasEveryRuleAndACheckedPlan()
    {
        var plant = RandomPlant.Generate(ShopRecipe.OfPlant(jobs: 200));

        var result = Solver.Solve(plant, new() { Iterations = 1 });

        Assert.Equal(["assemblies", "waits", "setups", "calendars"], RuleSets.Paper.MissedIn(plant));
        Assert.Equal(Given.Content(plant), Given.Content(RandomPlant.Generate(ShopRecipe.OfPlant(jobs: 200))));
        Assert.Equal(result.Criteria, Checker.Check(plant, result.Schedule!).Criteria);
        Assert.Empty(result.Warnings);
    }

    private static Instance Baking(params (int Hours, int Release)[] loads) => Oven with
    {
        Jobs = [.. loads.Select((load, index) => new Job($"J{index + 1}")
        {
            Release = load.Release,
            Operations = [Operation.On(("Oven", load.Hours)) with { Pausable = false }],
        })],
    };
}
