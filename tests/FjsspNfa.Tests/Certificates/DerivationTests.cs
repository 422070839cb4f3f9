using System.Text;
using FjsspNfa.Certificates;
using FjsspNfa.Certifying;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Learning;
using FjsspNfa.Solving;
using FjsspNfa.Tests.Engine.Learning;

namespace FjsspNfa.Tests.Certificates;

public sealed class DerivationTests : IDisposable
{
    private readonly Scratch scratch = new();

    /// <summary>With releases and every edge case, each with its least makespan in ticks.</summary>
    private static IEnumerable<(Instance Instance, int Optimum)> Tiny =>
        from tiny in TinyShops.Both(200).Select(TinyShops.Remembered)
            .Concat(TinyShops.Seeds(200).Select(seed => new SolvedShop(new DegenerateShops(seed).Make())))
        where tiny.IsFeasible
        let optimum = new Problem(tiny.Instance).ToTicks(tiny.Reached.Min(criteria => criteria.Makespan))
        where optimum > 0
        select (tiny.Instance, optimum);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Fault_TheEnginesSteps_RuleOutTheTickBeforeTheOptimum_ButNeverTheOptimum()
    {
        var larger = TinyShops.Seeds(16).Select(RefuterTests.Sized).Select(instance =>
            (instance, new Problem(instance).ToTicks(Solver.Solve(instance, Given.AmpleTime).Objective!.Value)));
        int longest = 0;
        foreach (var (instance, optimum) in Tiny.Concat(larger))
        {
            string steps = StepsAgainst(instance, optimum - 1);

            Assert.Null(FaultOf(instance, optimum - 1, steps));
            Assert.NotNull(FaultOf(instance, optimum, steps));
            longest = Math.Max(longest, steps.Count('\n'));
        }

        Assert.True(longest > 200, $"{longest} lines are too few to tell.");
    }

    /// <summary>
    /// A forger keeps each step that passes, with every hint that there is, and so gets as far as the rules allow.
    /// </summary>
    [Fact]
    public void Fault_AnyStepsThatPass_NeverRuleOutTheOptimum_ButOftenTheTickBefore()
    {
        var shops = Tiny.Where(each => new Problem(each.Instance).NodeCount <= 6).Take(TinyShops.Seeds(120).Count()).ToList();
        var beyondTheStart = shops.FindAll(each => FaultOf(each.Instance, each.Optimum - 1, "") is not null);

        Assert.All(shops, each => Assert.False(Forges(each.Instance, each.Optimum)));
        int refuted = beyondTheStart.Count(each => Forges(each.Instance, each.Optimum - 1));
        Assert.InRange(refuted, (beyondTheStart.Count / 2) + 1, shops.Count);
    }

    [Theory]
    [InlineData("", "it ends without a contradiction")]
    [InlineData("0 0", "its step 1 does not follow")]
    [InlineData("99999 0 0", "its step 1 does not follow")]
    [InlineData("0 -99999 99999 0", "its step 1 does not follow")]
    [InlineData("1 0", "its step 1 does not follow")]
    [InlineData("1 x", "cut short or malformed")]
    public void Fault_BrokenFile_SaysWhy(string steps, string words) =>
        Assert.Contains(words, FaultOf(Given.Parse("2 1\n1 1 1 3\n1 1 1 4"), deadline: 6, steps));

    [Fact]
    public void Solve_OnTheMakespan_NeedsNoSatSolver_AndTheClaimIsHeldToTheSteps()
    {
        string shop = Given.Fixture("certificates/job-shop.fjs"), path = scratch["proof/certificate.json"];
        Fjssp.RunWithoutPath("solve", shop, "--certificate", scratch["proof"]).Exits(0);
        string honest = File.ReadAllText(path);
        Outcome CheckWith(params (string Old, string New)[] edits)
        {
            File.WriteAllText(path, edits.Aggregate(honest, (text, edit) => text.Replace(edit.Old, edit.New)));
            return Fjssp.Run("check-certificate", shop, scratch["proof"]);
        }

        Assert.True(Given.MatchesSchema("certificate", honest));
        Assert.Contains("The proof is a derivation", CheckWith().Exits(0).Output);
        File.Delete(scratch["proof/witness.json"]);
        (string, string)[] higher = [("optimal", "lower-bound"), ("\"objective\": 53", "\"objective\": 54")];
        Assert.Contains("falls short", CheckWith(higher).Exits(1).Output);
        Assert.Contains("does not rule its deadline out", CheckWith([.. higher, (": 52", ": 53")]).Exits(1).Output);
        CheckWith(("\"derivation\"", "\"arithmetic\"")).IsRefusedWith("a derivation needs a deadline");
    }

    private static string? FaultOf(Instance instance, int deadline, string steps) =>
        Derivation.Fault(new TickShop(instance), deadline, new MemoryStream(Encoding.ASCII.GetBytes(steps)), default);

    private static bool Forges(Instance instance, int deadline)
    {
        var (problem, random, steps) = (new Problem(instance), new Random(deadline), "");
        int variables = problem.NodeCount * (problem.NodeCount + problem.MachineCount);
        for (int tries = 0, kept = 0; tries < 80 && FaultOf(instance, deadline, steps) is not null; tries++)
        {
            int[] all =
                [.. Enumerable.Range(-variables, (2 * variables) + problem.MachineCount + kept + 1).Where(each => each != 0)];
            int[] clause = tries % 10 == 9 ? [] : random.GetItems(all[..(2 * variables)], random.Next(1, 3));
            string more = $"{steps}{string.Join(' ', clause)} 0 {string.Join(' ', [.. all, .. all])} 0\n";
            (steps, kept) = FaultOf(instance, deadline, more)?.Contains("step") == true ? (steps, kept) : (more, kept + 1);
        }

        return FaultOf(instance, deadline, steps) is null;
    }

    private string StepsAgainst(Instance instance, int deadline)
    {
        var (problem, proof) = (new Problem(instance), new ProofLog());
        var model = new OrderModel(problem);
        Assert.Equal(Finding.Refuted, new Refuter(model, deadline, proof).Run(int.MaxValue));
        DerivationWriter.Write(scratch.Write("steps.txt", ""), problem, model, proof, default);
        return File.ReadAllText(scratch["steps.txt"]);
    }
}
