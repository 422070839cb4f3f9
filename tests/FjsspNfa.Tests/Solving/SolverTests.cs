using FjsspNfa.Checking;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Solving;

public sealed class SolverTests
{
    [Theory]
    [InlineData("4x5", 25.3, 25.7)]
    [InlineData("8x8", 59.9, 60.1)]
    [InlineData("10x10", 34.2, 34.3)]
    [InlineData("15x10", 58.0, 58.0)]
    public void Solve_PaperInstance_IsProvedUnderBothWeightings(string size, decimal first, decimal second)
    {
        AssertProved(first, Solver.Solve(Given.Paper(size), Given.AmpleTime));
        AssertProved(second, Solver.Solve(Given.Paper(size), Given.AmpleTime with { Weights = new() { Makespan = 0.3m, MaxWorkload = 0.2m, TotalWorkload = 0.5m } }));
    }

    [Theory]
    [InlineData(Method.Hybrid, 300)]
    [InlineData(Method.Cpsat, 100)]
    [InlineData(Method.CpsatPlain, 100)]
    public void Solve_TinyShops_AgreesWithBruteForce(Method method, int count) =>
        Assert.All(TinyShops.OfEachKind(count), instance =>
    {
        var tiny = TinyShops.Remembered(instance);

        var result = Solver.Solve(tiny.Instance, Given.AmpleTime with { Method = method });

        if (!tiny.IsFeasible)
        {
            Assert.Equal(SolveStatus.Infeasible, result.Status);
            return;
        }

        AssertProved(tiny.Optimum, result);
        Assert.Equal(result.Criteria, Checker.Check(tiny.Instance, result.Schedule!).Criteria);
    });

    [Theory]
    [InlineData(Method.Hybrid)]
    [InlineData(Method.Cpsat)]
    [InlineData(Method.CpsatPlain)]
    public void Solve_ListedShops_ProvesTheirOptima(Method method) => Assert.All(Given.Listed, listed =>
    {
        var result = Solver.Solve(listed.Instance, Given.AmpleTime with { Method = method });

        Assert.Equal((listed.Optimum, listed.Optimum), (result.Objective, result.LowerBound));
        Assert.Equal(listed.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
    });

    [Fact]
    public void BruteForce_ListedShops_FindsTheirOptima() => Assert.All(Given.Listed, listed =>
        Assert.Equal(listed.Optimum, new SolvedShop(listed.Instance) is { IsFeasible: true } tiny ? tiny.Optimum : null));

    [Theory]
    [InlineData(Method.Grasp, 120)]
    [InlineData(Method.PaperGrasp, 40)]
    public void Solve_ListedShopsByAHeuristic_BracketsTheirOptima(Method method, int count) => Assert.All(
        Given.Listed.Take(count).Where(listed => listed.Optimum is not null),
        listed =>
        {
            var result = Solver.Solve(listed.Instance, Given.AmpleTime with { Method = method, Iterations = 10 });

            Assert.InRange(listed.Optimum!.Value, result.LowerBound!.Value, result.Objective!.Value);
            Assert.Equal(result.Criteria, Checker.Check(listed.Instance, result.Schedule!).Criteria);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(32)]
    public void Solve_AnyNumberOfThreads_ProvesTheSameOptima(int threads)
    {
        AssertProved(59.9m, Solver.Solve(Given.Paper("8x8"), Given.AmpleTime with { Threads = threads }));
        AssertProved(16, Solver.Solve(Given.Paper("8x8"), Given.AmpleTime with { Threads = threads, Weights = Weights.MakespanOnly }));
    }

    [Fact]
    public async Task Solve_SeveralAtOnce_DoNotDisturbEachOther()
    {
        string[] sizes = ["4x5", "8x8", "10x10", "15x10"];

        var results = await Task.WhenAll(sizes.Select(size => Task.Run(() => Solver.Solve(Given.Paper(size), Given.AmpleTime))));

        Assert.All(results.Zip([25.3m, 59.9m, 34.2m, 58m]), pair => AssertProved(pair.Second, pair.First));
    }

    [Theory]
    [InlineData(Method.Hybrid)]
    [InlineData(Method.Cpsat)]
    public void Solve_CpSatCannotLoad_ReturnsGraspsScheduleWithAWarningAndNoProof(Method method) =>
        AssertUnproved(method, FaultyEngine.Unloadable, "no native library");

    [Fact]
    public void Solve_CpSatBoundsAboveASchedule_SaysSoAndClaimsNoProof() => AssertUnproved(Method.Hybrid, FaultyEngine.Overbounding, "contradicts");

    [Fact]
    public void Solve_WeightsThatWouldOverflow_AreRefused()
    {
        var weights = new Weights { Makespan = 999_999_999, TotalWorkload = 0.000001m };

        Assert.Contains("2^53", Assert.Throws<InputException>(() => Solver.Solve(Given.Shop, new() { Weights = weights })).Message);
    }

    [Fact]
    public void Solve_TimesNearTheHorizonLimit_DoesNotOverflow()
    {
        var shop = Given.Parse("2 2\n2 1 1 200000001 2 1 100000000 2 150000000\n1 2 1 200000000 2 200000000\n1 100000000 0 400000000\n0");

        // The first job cannot stay on M1, whose maintenance would then end one tick late.
        AssertProved(350_000_001, Solver.Solve(shop, Given.AmpleTime));
    }

    private static void AssertUnproved(Method method, FaultyEngine engine, string warning)
    {
        var shop = TinyShops.Prepare(Given.Paper("8x8"), Given.AmpleTime with { Method = method }, engine);

        var result = Solver.SolvePrepared(shop, progress: null, engine.Struck);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.Contains(warning, Assert.Single(result.Warnings));
        Assert.All(result.Trace, point => Assert.InRange(point.LowerBound, 0, 59.9m));
        Assert.True(Checker.Check(shop.Instance, result.Schedule!).IsValid);
    }

    private static void AssertProved(decimal optimum, Result result)
    {
        Assert.Empty(result.Warnings);
        Assert.Equal((SolveStatus.Optimal, StopReason.Proof, optimum, optimum), (result.Status, result.Run.StoppedBy, result.Objective, result.LowerBound));
    }
}
