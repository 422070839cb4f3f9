using FjsspNfa.Checking;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Solving;

public sealed class StopRulesTests
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(100);

    [Fact]
    public void Solve_EachRule_EndsTheSearchAndIsNamed()
    {
        Assert.Equal(StopReason.TimeLimit, Solve(new() { TimeLimit = Moment }).Run.StoppedBy);
        Assert.Equal(StopReason.Stall, Solve(Given.AmpleTime with { Stall = Moment }).Run.StoppedBy);
        Assert.Equal(StopReason.Iterations, Solve(new() { Iterations = 3 }).Run.StoppedBy);
        Assert.True(Solve(Given.AmpleTime with { Gap = 0.25 }) is { Run.StoppedBy: StopReason.Gap, Gap: <= 0.25 });
        Assert.True(Solve(Given.AmpleTime with { Target = 1500 }) is { Run.StoppedBy: StopReason.Target, Objective: <= 1500 });
    }

    [Theory]
    [InlineData(Method.Hybrid)]
    [InlineData(Method.PaperGrasp)]
    [InlineData(Method.Cpsat)]
    [InlineData(Method.CpsatPlain)]
    public void Solve_FromAStart_IsNeverWorse(Method method)
    {
        var start = Solve(new() { Method = Method.Grasp, Iterations = 4 });

        Assert.InRange(Solve(new() { Method = method, Start = start.Schedule, TimeLimit = Moment }).Objective!.Value, 0, start.Objective!.Value);
    }

    [Fact]
    public void Solve_CancelledFromProgress_ReturnsTheBestSoFar()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new CancelOnFirstSchedule(cancellation);

        var result = Solver.Solve(Given.HardShop, Given.AmpleTime, progress, cancellation.Token);

        Assert.Equal((SolveStatus.Feasible, StopReason.Cancelled), (result.Status, result.Run.StoppedBy));
        Assert.True(Checker.Check(Given.HardShop, progress.First!.Schedule!).IsValid);
        Assert.InRange(result.Objective!.Value, result.LowerBound!.Value, progress.First.Objective!.Value);
    }

    private static Result Solve(SolverOptions options) => Solver.Solve(Given.HardShop, options);

    private sealed class CancelOnFirstSchedule(CancellationTokenSource cancellation) : IProgress<SolveProgress>
    {
        public Result? First { get; private set; }

        public void Report(SolveProgress value)
        {
            if (value.Latest.Objective is not null)
            {
                First ??= value.ToResult();
                cancellation.Cancel();
            }
        }
    }
}
