using FjsspNfa.Proofs;

namespace FjsspNfa.Tests.Proofs;

public sealed class LowerBoundsTests
{
    [Fact]
    public void Compute_TinyShops_NoSourceExceedsBruteForceAndTheLastMeetsIt() => Assert.All(TinyShops.Solved(80), tiny =>
    {
        var report = LowerBounds.Compute(tiny.Instance, Given.AmpleTime);

        Assert.Empty(report.Warnings);
        string[] ofSums =
            tiny is { HasOpenWork: true, Instance.Weights: { Tardiness: > 0 } or { LateJobs: > 0 } or { FlowTime: > 0 } }
                ? ["time-prices"]
                : [];
        Assert.Equal(
            ["longest-job", "machine-load", .. ofSums, "routing-relaxation", "cpsat"],
            report.Bounds.Select(bound => bound.Source));
        Assert.Equal((tiny.Optimum, tiny.Optimum), (report.LowerBound, report.Bounds[^1].Value));
    });
}
