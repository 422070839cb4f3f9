using FjsspNfa.Checking;
using FjsspNfa.Engine;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Proofs;

public sealed class VerifierTests
{
    [Theory]
    [InlineData("4x5", 16, 9, 40, Verdict.Suboptimal, false)]
    [InlineData("8x8", 18, 16, 103, Verdict.Optimal, true)]
    [InlineData("8x8", 17, 15, 105, Verdict.Suboptimal, true)]
    [InlineData("8x8", 13, 13, 73, Verdict.Impossible, null)]
    [InlineData("10x10", 9, 7, 60, Verdict.Impossible, null)]
    [InlineData("10x10", 8, 7, 61, Verdict.Optimal, true)]
    [InlineData("15x10", 16, 13, 107, Verdict.Suboptimal, false)]
    [InlineData("15x10", 12, 12, 109, Verdict.Suboptimal, false)]
    public void VerifyClaim_PrintedInThePaper_GetsItsKnownVerdict(string size, int makespan, int max, int total, Verdict verdict, bool? isOnFront)
    {
        var verification = Verify(Given.Paper(size), new() { Makespan = makespan, MaxWorkload = max, TotalWorkload = total });

        Assert.Equal((verdict, isOnFront), (verification.Verdict, verification.ParetoOptimal));
    }

    [Fact]
    public void VerifyClaim_Impossible_NamesTheValuesThatClashAndTheBestOfEach()
    {
        var conflict = Verify(Given.Paper("10x10"), new() { Makespan = 9, MaxWorkload = 7, TotalWorkload = 60 }).Conflict;

        Assert.Equal([(Criterion.MaxWorkload, 8m, 8m), (Criterion.TotalWorkload, 61m, 61m)], conflict.Select(value => (value.Criterion, value.LowerBound, value.Best ?? 0)));
    }

    [Fact]
    public void VerifyClaim_AroundTheBruteForceOptimum_GivesEachVerdict() => Assert.All(TinyShops.Solved(80), tiny =>
    {
        decimal step = TinyShops.Prepare(tiny.Instance).Goal.Unit;
        (decimal Claimed, Verdict Verdict)[] cases =
        [
            (tiny.Optimum - step, Verdict.Impossible), (tiny.Optimum - (step / 2), Verdict.Impossible), (tiny.Optimum, Verdict.Optimal),
            (tiny.Optimum + (step / 2), Verdict.Suboptimal), (tiny.Optimum + step, Verdict.Suboptimal),
        ];

        Assert.All(cases.Where(each => each.Claimed >= 0), each => Assert.Equal(each.Verdict, Verify(tiny.Instance, new() { Objective = each.Claimed }).Verdict));
    });

    [Fact]
    public void VerifyClaim_CriteriaNearTheFront_AgreesWithBruteForce() => Assert.All(TinyShops.Solved(200).Index(), each =>
    {
        var (random, tiny) = (new Random(each.Index), each.Item);
        var weights = tiny.Instance.Weights!;
        var axes = tiny.Instance.HasDueDates ? RandomOrders.FrontCriteria(random) : Criterions.Classic;
        Criterion[] named = [.. axes.Union(weights.Weighted)];
        var points = tiny.Front(named);
        var (point, scales) = (points[random.Next(points.Count)], TinyShops.Prepare(tiny.Instance).Problem.Scales);
        decimal Near(Criterion criterion) =>
            Math.Max(0, point[criterion] + (scales.StepOf(criterion) * (random.Next(-2, 3) / 2)));
        var claimed = Criteria.From(criterion => named.Contains(criterion) ? Near(criterion) : null);

        var verification = Verify(
            tiny.Instance,
            Claim.From(criterion => claimed.Has(criterion) ? claimed[criterion] : null),
            Given.AmpleTime with { FrontCriteria = axes });

        (Verdict, bool?) expected = points.Exists(other => BruteForce.IsAtMost(other, claimed, named))
            ? (weights.ObjectiveOf(claimed) > tiny.Optimum ? Verdict.Suboptimal : Verdict.Optimal, tiny.Front(axes).Contains(claimed))
            : (Verdict.Impossible, null);
        Assert.Equal(expected, (verification.Verdict, verification.ParetoOptimal));
    });

    [Fact]
    public void VerifyClaim_OutOfTime_IsUndecided()
    {
        decimal bound = Solver.Solve(Given.HardShop, new() { Method = Method.Grasp, Iterations = 1 }).LowerBound!.Value;

        // Some 5% from both the bound and the plan that a long search reaches, so that no machine is fast enough.
        var claim = new Claim { Makespan = bound + 200 };

        var verification = Verifier.VerifyClaim(Given.HardShop, claim, new() { TimeLimit = TimeSpan.FromSeconds(0.3) });

        Assert.Equal(Verdict.Undecided, verification.Verdict);
    }

    [Theory]
    [InlineData(1_000_000)]
    [InlineData(long.MaxValue)]
    public void VerifyClaim_CpSatContradictsASchedule_SaysSoAndClaimsNoProof(long wrongBound)
    {
        using var engine = new FaultyEngine(incumbent =>
        {
            incumbent.RaiseBound(wrongBound, Source.Cpsat);
            return incumbent.Best is not null;
        });
        var shop = TinyShops.Prepare(Given.Paper("8x8"), Given.AmpleTime, engine);

        var verification = new ClaimTrial(shop, new() { Objective = 59.9m }, engine.Struck).Decide();

        Assert.Equal(Verdict.Undecided, verification.Verdict);
        Assert.Contains(verification.Warnings, warning => warning.Contains("contradicts", StringComparison.Ordinal));
        Assert.InRange(verification.LowerBound!.Value, 0, 59.8m);
    }

    [Fact]
    public void VerifyClaim_WithoutAWeightedCriterion_IsRefused() =>
        Assert.Contains("total workload", Assert.Throws<InputException>(() => Verify(Given.Paper("4x5"), new() { Makespan = 13, MaxWorkload = 9 })).Message);

    /// <summary>Also holds the witness to what the verdict says of it.</summary>
    private static Verification Verify(Instance instance, Claim claim, SolverOptions? options = null)
    {
        var verification = Verifier.VerifyClaim(instance, claim, options ?? Given.AmpleTime);
        Assert.Empty(verification.Warnings);
        if (verification.Verdict is Verdict.Optimal or Verdict.Suboptimal)
        {
            decimal objective = instance.Weights!.ObjectiveOf(Checker.Check(instance, verification.Witness!.Schedule!).Criteria!);
            Assert.Equal(verification.Verdict == Verdict.Optimal ? 0 : -1, objective.CompareTo(verification.ClaimedObjective));
        }

        return verification;
    }
}
