using FjsspNfa.Certificates;
using FjsspNfa.Certifying;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Certifying;

public sealed class CertifierTests : IDisposable
{
    private readonly Scratch scratch = new();

    private CertificateOptions Request => new(scratch["proof"]);

    public void Dispose() => scratch.Dispose();

    [Needs("cadical")]
    public void VerifyClaim_ThePapersResults_EachVerdictIsCertified()
    {
        (string Size, int Makespan, int Max, int Total, CertifiedClaim Verdict)[] printed =
        [
            ("4x5", 16, 9, 40, CertifiedClaim.Suboptimal), ("8x8", 18, 16, 103, CertifiedClaim.Optimal),
            ("8x8", 17, 15, 105, CertifiedClaim.Suboptimal), ("8x8", 13, 13, 73, CertifiedClaim.Impossible),
            ("10x10", 9, 7, 60, CertifiedClaim.Impossible), ("10x10", 8, 7, 61, CertifiedClaim.Optimal),
            ("15x10", 16, 13, 107, CertifiedClaim.Suboptimal), ("15x10", 12, 12, 109, CertifiedClaim.Suboptimal),
        ];
        Assert.All(printed, row =>
        {
            var claim = new Claim { Makespan = row.Makespan, MaxWorkload = row.Max, TotalWorkload = row.Total };
            var certified = Certifier.VerifyClaim(Given.Paper(row.Size), claim, Request, Given.AmpleTime);

            Assert.Null(certified.Shortfall);
            Assert.Equal(row.Verdict, Checked(Given.Paper(row.Size), certified).Claim);
        });
    }

    [Needs("cadical")]
    public void Solve_TinyShops_CertifiesTheOptimumOrThatThereIsNone() => Assert.All(TinyShops.Seeds(60), seed =>
    {
        var plain = TinyShops.Make(seed);
        var instance = seed % 2 == 0 ? plain : RandomOrders.AddTo(plain, seed) with { Weights = plain.Weights };
        decimal? optimum =
            new BruteForce(instance).Reach().Min(criteria => (decimal?)instance.Weights!.ObjectiveOf(criteria));

        var report = Checked(instance, Certifier.Solve(instance, Request, Given.AmpleTime));

        Assert.Equal((optimum is null ? CertifiedClaim.Infeasible : CertifiedClaim.Optimal, optimum),
            (report.Claim, report.LowerBound));
    });

    [Needs("cadical")]
    public void Solve_SearchProvesLess_TakesTheCertifiedBound()
    {
        var shop = Given.Paper("8x8");
        var best = Solver.Solve(shop, Given.AmpleTime).Schedule;

        var result = Certifier.Solve(
            shop, Request, Given.AmpleTime with { Method = Method.Grasp, Iterations = 1, Start = best }).Answer;

        Assert.Equal(
            (SolveStatus.Optimal, 59.9m, "certificate"), (result.Status, result.LowerBound, result.Run.BoundSource));
    }

    [Needs("cadical")]
    public void Solve_PoorSchedule_ClimbsToTheOptimumAsABound() => Assert.All([1, 2], threads =>
    {
        var shop = Given.Paper("8x8");
        var options = Given.AmpleTime with { Method = Method.PaperGrasp, Iterations = 1, Threads = threads };

        var certified = Certifier.Solve(shop, Request, options);

        Assert.True(certified.Answer.Objective > 59.9m);
        Assert.Equal((CertifiedClaim.LowerBound, 59.9m), (Checked(shop, certified).Claim, certified.Answer.LowerBound));
    });

    [Fact]
    public void Bound_ArithmeticOnly_ReplacesAnOlderCertificateWhole_AndLeavesOtherFiles()
    {
        Array.ForEach(["proof.drat", "formula.cnf", "witness.json", "notes.txt"], name =>
            scratch.Write($"proof/{name}", "old"));

        var certified = Certifier.Bound(Given.Paper("8x8"), Request with { ArithmeticOnly = true }, Given.AmpleTime);

        Assert.Equal(59.9m, certified.Answer.LowerBound);
        Assert.InRange(Checked(Given.Paper("8x8"), certified).LowerBound!.Value, 55, 59.8m);
        Assert.NotNull(certified.Shortfall);
        Assert.Equal(
            ["certificate.json", "notes.txt"], Directory.GetFiles(Request.Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void VerifyClaim_TooLargeForAFormula_NeedsNoneWhereArithmeticSettlesIt()
    {
        var shop = Given.Parse("2 1\n1 1 1 100000000\n1 1 1 99999999\n");

        var report =
            Checked(shop, Certifier.VerifyClaim(shop, new Claim { Makespan = 199_999_999 }, Request, Given.AmpleTime));

        Assert.Equal((CertifiedClaim.Optimal, ProofKind.Arithmetic), (report.Claim, report.Argument));
    }

    [Fact]
    public void Solve_MaintenanceThatCannotFit_UnderHugeWeights_StillGetsACertificate()
    {
        var shop = Given.Parse("1 1\n1 1 1 1000000\n2 5000000 0 5000000 5000000 0 5000000")
            with
        { Weights = new() { Makespan = 1_000_000_000 } };

        var certified = Certifier.Solve(shop, Request with { ArithmeticOnly = true }, Given.AmpleTime);

        Assert.Equal(SolveStatus.Infeasible, certified.Answer.Status);
        Assert.True(Checked(shop, certified).IsValid);
    }

    private CertificateReport Checked<T>(Instance instance, Certified<T> certified)
    {
        var report = CertificateChecker.Check(instance, Request.Folder);
        Assert.Equal(certified.Certificate, report);
        return report;
    }
}
