using FjsspNfa.Engine;
using FjsspNfa.Proofs;

namespace FjsspNfa.Tests.Proofs;

public sealed class LowerBoundsTests
{
    [Fact]
    public void Compute_TinyShops_NoSourceExceedsBruteForceAndTheLastMeetsIt() => Assert.All(TinyShops.Solved(80), tiny =>
    {
        var report = LowerBounds.Compute(tiny.Instance, Given.AmpleTime);

        Assert.Empty(report.Warnings);
        bool isPriced =
            tiny.Instance.Weights is { Makespan: > 0 } or { Tardiness: > 0 } or { LateJobs: > 0 } or { FlowTime: > 0 };
        string[] priced = isPriced && tiny.HasOpenWork ? ["time-prices"] : [];
        var shop = TinyShops.Prepare(tiny.Instance);
        var strategy = new BoundStrategy(shop.Problem, shop.Goal);
        string[] queued = strategy.Queues ? ["bottleneck"] : [], learnt = strategy.Learns(mostMakespan: 0) ? ["learning"] : [];
        Assert.Equal(
            ["longest-job", "machine-load", .. queued, .. priced, .. learnt, "routing-relaxation", "cpsat"],
            report.Bounds.Select(bound => bound.Source));
        Assert.Equal((tiny.Optimum, tiny.Optimum), (report.LowerBound, report.Bounds[^1].Value));
    });
}
