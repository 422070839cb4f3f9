using FjsspNfa.Analysis;
using FjsspNfa.Checking;
using FjsspNfa.Formats;
using FjsspNfa.Reports;
using FjsspNfa.Reports.Charts;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Reports;

public sealed class PlanViewTests
{
    [Theory]
    [InlineData(10, false, "No plan can finish before 10; this one finishes at 11.")]
    [InlineData(11, false, "This plan finishes at 11. No plan can finish sooner.")]
    [InlineData(11, true, "This plan finishes at 11. By the saved bound, no plan can finish sooner.")]
    public void Verdict_SaysHowGoodThePlanIs(decimal bound, bool isSaved, string sentence)
    {
        var schedule = ScheduleFile.Read(Given.Sample("shop.schedule.json"));
        var plan = new PlanView(Given.Shop, schedule, Checker.Check(Given.Shop, schedule).Criteria!, Weights.MakespanOnly) { LowerBound = bound, IsBoundSaved = isSaved };
        Assert.Equal(sentence, plan.Verdict);
    }

    [Fact]
    public void CriticalChain_RunsWithoutAGapFromAReleaseToTheMakespan()
    {
        var result = Solver.Solve(Given.HardShop, new() { Method = Method.Grasp, Iterations = 1 });
        var chain = CriticalChain.Of(new Timeline(Given.HardShop, result.Schedule!)).OrderBy(bar => bar.Start).ToList();
        Assert.Equal((chain[0].Task?.EarliestStart ?? 0, result.Criteria!.Makespan), (chain[0].Start, chain[^1].End));
        Assert.All(chain.Zip(chain.Skip(1)), pair => Assert.Equal(pair.First.End, pair.Second.Start));
    }
}
