using FjsspNfa.Analysis;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Analysis;

public sealed class PlanAnalysisTests
{
    private const string Header = "@ops\nJob,Step,Machine,Time\n";

    [Fact]
    public void DelayOf_ALongWaitThatOnlyLeadsToAnother_IsNoCause()
    {
        var delay = DelayOf(
            Header + "A,1,Saw,1\nA,2,Mill,1\nB,1,Saw,10\nC,1,Mill,13",
            "A 1 Saw 10 11, A 2 Mill 13 14, B 1 Saw 0 10, C 1 Mill 0 13");

        Assert.Equal(
            (DelayKind.Machine, "Mill", 2, "C"), (delay.Kind, delay.Machine, delay.Gain, Assert.Single(delay.Behind)));
    }

    [Fact]
    public void DelayOf_AWaitThatMadeItMissAGap_IsTheCause()
    {
        var delay = DelayOf(
            Header + "A,1,Saw,1\nA,2,Mill,1\nB,1,Saw,10\nC,1,Mill,10",
            "A 1 Saw 10 11, A 2 Mill 13 14, B 1 Saw 0 10, C 1 Mill 3 13");

        Assert.Equal((DelayKind.Machine, "Saw", 12), (delay.Kind, delay.Machine, delay.Gain));
    }

    [Fact]
    public void DelayOf_ALateOrderThatStandsBackEverywhere_HasNoOneCause()
    {
        var delay = DelayOf(
            "@ops\nJob,Step,Machine,Time,Due\nA,1,Saw,1,2\nA,2,Mill,1,2\nB,1,Saw,100,\nC,1,Mill,100,",
            "A 1 Saw 100 101, A 2 Mill 101 102, B 1 Saw 0 100, C 1 Mill 0 100");

        Assert.Equal((DelayKind.Several, 100), (delay.Kind, delay.Gain));
    }

    [Fact]
    public void DelayOf_APartThatWaited_NamesWhere() => Assert.Equal(
        "Saw",
        DelayOf(
            "@ops\nJob,Step,Machine,Time,After\nA,1,Mill,1,P\nP,1,Saw,1,\nB,1,Saw,10,",
            "A 1 Mill 11 12, P 1 Saw 10 11, B 1 Saw 0 10").Machine);

    [Theory]
    [InlineData("Mill", DelayKind.Resource)]
    [InlineData("Saw", DelayKind.MachineAndResource)]
    public void DelayOf_WorkThatWaitedForAPerson_NamesHer(string machine, DelayKind kind)
    {
        var shop = Given.Parse($$$"""
            {"resources": [{"id": "Ann"}], "machines": [{"id": "Saw"}, {"id": "Mill"}], "jobs": [
              {"id": "B", "due": 5, "operations": [{"durations": {"Saw": 5}, "needs": [{"oneOf": ["Ann"]}]}]},
              {"id": "A", "operations": [{"durations": {"{{{machine}}}": 2}, "needs": [{"oneOf": ["Ann"]}]}]}]}
            """);

        var delay = new PlanAnalysis(shop, Solver.Solve(shop, Given.AmpleTime).Schedule!).DelayOf("A")!;

        Assert.Equal((kind, machine, "Ann", 5), (delay.Kind, delay.Machine, delay.Resource, delay.Gain));
    }

    [Fact]
    public void LoadsBy_DayAndWeek_AreSharesOfOpenTime()
    {
        var shop = Given.Parse("""
            {"clock": {"start": "2027-01-08T06:00", "unit": "hour"}, "resources": [{"id": "Vice", "capacity": 2}],
             "machines": [{"id": "Mill", "shifts": [{"days": ["mon", "fri"], "from": "06:00", "to": "14:00"}]}],
             "jobs": [{"id": "A", "operations": [{"durations": {"Mill": 10}, "needs": [{"oneOf": ["Vice"]}]}]}]}
            """);
        var analysis = new PlanAnalysis(shop, Solver.Solve(shop, Given.AmpleTime).Schedule!);
        decimal?[] SharesOf(string id, LoadPeriod period) =>
            [.. analysis.LoadsBy(period, new(0, 90)).Where(load => load.Id == id).Select(load => load.Share)];

        Assert.Equal([1, null, null, 0.25m], SharesOf("Mill", LoadPeriod.Day));
        Assert.Equal([1, 0.25m], SharesOf("Mill", LoadPeriod.Week));
        Assert.Equal([0.5m, 8m / 48], SharesOf("Vice", LoadPeriod.Week));
    }

    [Fact]
    public void Analysis_OfAnyPlan_GainsNoMoreThanAnOrderWaitsAndLoadsNothingAboveItsTime() => Assert.All(
        TinyShops.OfEachKind(100, 12).Concat(TinyShops.Staffed(100, 12)).Concat(TinyShops.Maintained(100, 12)), shop =>
    {
        var result = Solver.Solve(shop, new() { Method = Method.Grasp, Iterations = 1, Threads = 1, Gap = 1 });
        var analysis = result.Schedule is { } plan ? new PlanAnalysis(shop, plan) : null;
        Assert.All(result.Jobs, job =>
            Assert.InRange(analysis!.DelayOf(job.Job)?.Gain ?? 0, 0, Math.Max(0, job.Completion)));
        Assert.All(shop.HasFixedWork ? [] : analysis?.LoadsBy(LoadPeriod.Day) ?? [], load =>
            Assert.InRange(load.Busy, 0, load.Open));
    });

    private static Delay DelayOf(string tables, string plan) =>
        new PlanAnalysis(TextTables.Read(tables), TextPlans.ScheduleOf(plan)).DelayOf("A")!;
}
