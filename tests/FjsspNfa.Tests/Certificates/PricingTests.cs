using FjsspNfa.Certificates;
using FjsspNfa.Certifying;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Prices;

namespace FjsspNfa.Tests.Certificates;

public sealed class PricingTests : IDisposable
{
    /// <summary>Split at will, its work fits the two machines by 7. Whole, one of them takes two operations of 4.</summary>
    private static readonly Instance ThreeOnTwo = Given.Parse("4 2\n1 2 1 4 2 4\n1 2 1 4 2 4\n1 2 1 4 2 4\n1 1 1 1");

    private readonly Scratch scratch = new();

    /// <summary>With releases and every edge case, each with its least makespan in ticks.</summary>
    private static IEnumerable<(Instance Instance, Problem Problem, int Optimum)> Shops =>
        from tiny in TinyShops.Both(200).Select(TinyShops.Remembered)
            .Concat(TinyShops.Seeds(100).Select(seed => new SolvedShop(new DegenerateShops(seed).Make())))
        where tiny.IsFeasible
        let problem = new Problem(tiny.Instance)
        let optimum = problem.ToTicks(tiny.Reached.Min(criteria => criteria.Makespan))
        where optimum is > 0 and < 300
        select (tiny.Instance, problem, optimum);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void LeastMakespan_AnyTariffs_NeverRefuteTheOptimum_AndOftenTheTickBefore()
    {
        int refuted = 0;
        foreach (var (index, (instance, problem, optimum)) in Shops.Index())
        {
            var (random, shop) = (new Random(index), new TickShop(instance));
            int[] Some(int count, int most) => [.. Enumerable.Range(0, count).Select(_ => random.Next(most + 1))];
            long LeastBy(int deadline, int mostPrice, int mostFee) => Pricing.LeastMakespan(
                shop,
                [.. instance.Machines.Select(machine => new Tariff(
                    machine.Id, Some(deadline, mostPrice), Some(problem.OperationCount, mostFee), random.Next(2) == 0))],
                default);
            foreach (var (price, fee) in new[] { (0, 1), (1, 0), (1, 9), (0, int.MaxValue - 1), (int.MaxValue - 1, 9) })
            {
                Assert.Equal(0, LeastBy(optimum, price, fee));
                refuted += LeastBy(optimum - 1, price, fee) == optimum ? 1 : 0;
            }
        }

        Assert.True(refuted > 500, $"Only {refuted} were refuted.");
    }

    [Fact]
    public void LeastMakespan_TheEnginesTariffs_ProveAllThatItDoes_AndNoMoreThanBruteForce()
    {
        int raised = 0;
        foreach (var (instance, problem, optimum) in Shops)
        {
            var quick = new QuickBounds(problem, new Goal(problem, Weights.MakespanOnly), default);
            if (new PriceProver(instance, problem, optimum + 2, default).Run(TimeSpan.MaxValue, 2, default) is { } tariffs)
            {
                long least = Pricing.LeastMakespan(new TickShop(instance), tariffs, default);

                Assert.Equal(tariffs[0].Prices.Length + 1, least);
                Assert.InRange(least, quick.Least.Makespan + 1, optimum);
                raised++;
            }
        }

        Assert.True(raised > 50, $"Only {raised} were raised.");
    }

    /// <summary>Prices let a machine take half of one operation twice over.</summary>
    [Fact]
    public void Fees_WorkForEqualMachines_GainAndAreRightWherePricesFallShort()
    {
        int raised = 0;
        foreach (var random in TinyShops.Seeds(60).Select(seed => new Random(seed)))
        {
            int[] lengths = [.. Enumerable.Range(0, 7).Select(_ => random.Next(8, 30))];
            var problem = new Problem(
                Given.Parse($"7 3\n{string.Concat(lengths.Select(each => $"1 3 1 {each} 2 {each} 3 {each}\n"))}"));
            int Least(int next, int one, int other, int third) => next == lengths.Length
                ? Math.Max(one, Math.Max(other, third))
                : new[] { (one, other, third), (other, third, one), (third, one, other) }
                    .Min(loads => Least(next + 1, loads.Item1 + lengths[next], loads.Item2, loads.Item3));
            int optimum = problem.ToTicks(Least(0, 0, 0, 0));
            var prices = new DeadlinePrices(problem, least: 1, optimum + 2, machinePrices: [1, 1, 1], _ => false);
            int BoundAfter(int rounds)
            {
                while (prices.Round < rounds)
                {
                    prices.Step();
                }

                return prices.Bound;
            }

            raised += BoundAfter(1) < BoundAfter(3) ? 1 : 0;
            Assert.InRange(prices.Bound, 1, optimum);
        }

        Assert.NotEqual(0, raised);
    }

    [Fact]
    public void Solve_WithoutASatSolver_CertifiesByPrices_AndAForgedCertificateFails()
    {
        string shop = scratch.Write("shop.json", ThreeOnTwo), path = scratch["proof/certificate.json"];
        Fjssp.Run("solve", shop, "--certificate", scratch["proof"], "--sat-solver", "none").Exits(0);
        var honest = new CertificateFolder(scratch["proof"]).ReadCertificate();
        void Forge(Func<Tariff, Tariff> change) => new CertificateFolder(scratch["proof"]).Write(
            honest with
            {
                Claim = honest.Claim with { Kind = CertifiedClaim.LowerBound },
                Argument = honest.Argument! with { Tariffs = [.. honest.Argument.Tariffs!.Select(change)] },
            },
            witness: null);
        Outcome Check() => Fjssp.Run("check-certificate", shop, scratch["proof"]);

        Assert.Contains("the optimum of makespan is 8", Check().Exits(0).Output);
        Assert.Contains("arithmetic on prices", Check().Output);
        Assert.True(Given.MatchesSchema("certificate", File.ReadAllText(path)));
        Forge(tariff => tariff with { Prices = tariff.Prices[1..] });
        Check().Exits(1);
        Forge(tariff => tariff with { Machine = "Nowhere" });
        Assert.Contains("\"Nowhere\", which is not one of the machines", Check().Exits(1).Output);
        Forge(tariff => tariff with { Fees = [-1] });
        Check().IsRefusedWith("a tariff has a negative price or fee");
    }
}
