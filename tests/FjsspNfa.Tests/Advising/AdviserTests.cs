using FjsspNfa.Advising;
using FjsspNfa.Checking;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Advising;

public sealed class AdviserTests
{
    private const string Clock = """ "clock": {"start": "2027-01-04T06:00", "unit": "hour"} """;
    private const string Days = """ "shifts": [{"days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "14:00"}] """;

    [Theory]
    [InlineData(
        AdviceKind.Overtime, "Mill", 1828, 12, $$$"""
        {{{{Clock}}}, "machines": [{"id": "Saw"}, {"id": "Mill", {{{Days}}}}],
         "jobs": [{"id": "A", "due": 10, "operations": [{"durations": {"Mill": 10}}]},
                  {"id": "B", "due": 26, "operations": [{"durations": {"Mill": 2}}]}]}
        """)]
    [InlineData(
        AdviceKind.Person, "Ann", 510, 5, """
        {"resources": [{"id": "Ann"}],
         "machines": [{"id": "Saw", "needs": [{"oneOf": ["Ann"]}]}, {"id": "Mill", "needs": [{"oneOf": ["Ann"]}]}],
         "jobs": [{"id": "A", "due": 5, "operations": [{"durations": {"Saw": 5}}]},
                  {"id": "B", "due": 5, "operations": [{"durations": {"Mill": 5}}]}]}
        """)]
    [InlineData(
        AdviceKind.Window, "Saw", 816, 8, $$$"""
        {{{{Clock}}}, "machines": [{"id": "Saw", "maintenance": [{"duration": 4, "earliestEnd": 8, "latestEnd": 8}]}],
         "jobs": [{"id": "A", "due": 8, "operations": [{"durations": {"Saw": 8}}]}]}
        """)]
    [InlineData(
        AdviceKind.Release, "A", 535, 11, $$$"""
        {{{{Clock}}}, "machines": [{"id": "Saw"}],
         "jobs": [{"id": "A", "release": 30, "due": 30, "operations": [{"durations": {"Saw": 5}}]}]}
        """)]
    public void Advise_AShopWithOneBottleneck_NamesItWithWhatItGains(
        AdviceKind kind, string subject, decimal baseline, decimal objective, string json)
    {
        var report = Advise(Given.Parse(json));

        Assert.Equal(baseline, report.Baseline.Objective);
        Assert.Equal((kind, subject, objective),
            (report.Advice[0].Kind, report.Advice[0].Subject, report.Advice[0].Result.Objective));
    }

    [Fact]
    public void Advise_APlanThatIsMerelyPoor_CreditsNoChange()
    {
        var shop = TextTables.Read("@ops\nJob,Step,Machine,Time,Due\nA,1,Saw,4,4\nB,1,Saw,3,7\n");

        var report = Adviser.Advise(
            shop, TextPlans.ScheduleOf("B 1 Saw 0 3, A 1 Saw 3 7"), new() { Now = 0, Search = Given.AmpleTime });

        Assert.Equal(7, report.Baseline.Objective);
        Assert.Empty(report.Advice);
    }

    [Fact]
    public void Advise_OnTinyShops_GivesCheckedPlansThatBeatTheOptimumAsItIs()
    {
        var shops = TinyShops.Plants(25, 6).Concat(TinyShops.Staffed(20, 5)).Concat(TinyShops.Maintained(20, 5))
            .Where(shop => !shop.HasFixedWork && Solver.Solve(shop, Given.AmpleTime).Schedule is not null);
        List<AdviceKind> kinds = [];
        foreach (var report in shops.Select(Advise))
        {
            Assert.Equal(new BruteForce(report.Instance).Reach().Min(report.Baseline.Weights.ObjectiveOf),
                report.Baseline.Objective);
            Assert.Equal(report.Advice.OrderBy(each => each.Result.Objective), report.Advice);
            Assert.All(report.Advice, advice => Assert.InRange(
                report.Baseline.Weights.ObjectiveOf(Checker.Check(advice.Instance, advice.Result.Schedule!).Criteria!),
                advice.Result.Objective!.Value,
                Math.Min(advice.Result.Objective.Value, report.Baseline.Objective!.Value - 0.000001m)));
            kinds.AddRange(report.Advice.Select(each => each.Kind));
        }

        Assert.InRange(kinds.Distinct().Count(), 3, 4);
    }

    private static AdviceReport Advise(Instance shop) =>
        Adviser.Advise(
            shop, Solver.Solve(shop, Given.AmpleTime).Schedule!, new() { Now = shop.Now ?? 0, Search = Given.AmpleTime });
}
