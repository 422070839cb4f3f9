using FjsspNfa.Checking;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Engine.Timing;

public sealed class KernelTests
{
    /// <summary>The converter throws on a plan whose criteria are not the checker's.</summary>
    [Fact]
    public void ToPlan_AnyList_BreachesExactlyWhereTheCheckerObjects()
    {
        var breaches = Lists().Select(each =>
        {
            var (shop, kernel, slots) = each;
            kernel.Tasks.Follow(Array.ConvertAll(slots, slot => slot.Node));
            var plan = kernel.ToPlan(slots);

            var faults = Checker.Check(shop.Instance, shop.Converter.ToSchedule(plan).Schedule).Violations;

            Assert.Equal(plan.Breach > 0, faults.Count > 0);
            Assert.All(faults, fault => Assert.Equal(BreachedRule.Window, fault.Breach?.Rule));
            kernel.Reset();
            var passages = Array.ConvertAll(slots, slot => kernel.Place(slot));
            Assert.Equal(
                (plan.Breach, plan.Score.SetupTime), (passages.Sum(one => one.Breach), passages.Sum(one => one.Setup)));
            return plan.Breach > 0 ? 1 : 0;
        });

        Assert.InRange(breaches.Average(), 0.05, 0.95);
    }

    [Fact]
    public void ToPlan_AnyListWithoutTasks_SlipsThemInWithoutBreach() => Assert.All(Lists(), each =>
    {
        var plan = each.Kernel.ToPlan(Array.FindAll(each.Slots, slot => !slot.IsTask));

        Assert.Equal(0, plan.Breach);
        Assert.True(Checker.Check(each.Shop.Instance, each.Shop.Converter.ToSchedule(plan).Schedule).IsValid);
    });

    [Fact]
    public void InOrder_AnyList_KeepsEachMachinesOrder() => Assert.All(Lists(), each =>
    {
        var (problem, slots) = (each.Kernel.Problem, each.Slots);
        int[] choice = [.. slots.OrderBy(slot => slot.Node).Select(slot => slot.AlternativeIn(problem))];

        var plan = each.Kernel.InOrder(choice, slots.Select(slot => slot.Node), each.Kernel.ToPlan(slots).CrewOf);

        Assert.All(
            slots.Where(slot => !problem.IsUnlimited[slot.Machine]).GroupBy(slot => slot.Machine, slot => slot.Node)
                .SelectMany(nodes => nodes.Zip(nodes.Skip(1))),
            pair => Assert.InRange(plan.SetupStartOf(pair.Second), plan.EndOf(pair.First), int.MaxValue));
    });

    /// <summary>
    /// Red waits for its release at 20. White needs a setup of 2 and its 10, and leaves red a setup of so much.
    /// </summary>
    [Theory]
    [InlineData(8, 2)]
    [InlineData(9, 27)]
    public void ToPlan_WorkOfAnotherFamily_FillsAGapIfBothSetupsFit(int whiteToRed, int start)
    {
        Job Painted(string family, int release, int duration) =>
            new(family) { Release = release, Operations = [Operation.On(("M", duration)) with { Family = family }] };
        Setup[] setups =
        [
            new() { To = "white", Duration = 2 },
            new() { To = "red", Duration = 3 },
            new() { From = "white", To = "red", Duration = whiteToRed },
        ];
        Job[] jobs = [Painted("red", 20, 5), Painted("white", 0, 10)];
        var problem = new Problem(new Instance { Machines = [new("M") { Setups = setups }], Jobs = jobs });

        var plan = Kernel.For(problem).ToPlan([Slot.Of(problem, 0, 0), Slot.Of(problem, 1, 1)]);

        Assert.Equal([20, start], plan.Start);
    }

    [Fact]
    public void For_AShop_IsCompiledForItsRulesAlone()
    {
        string TypeFor(Instance instance) => Kernel.For(new Problem(instance)).GetType().ToString();
        var plain = new Instance { Machines = [new("M")], Jobs = [new("J") { Operations = [Operation.On(("M", 1))] }] };
        string[] rules = ["Assembly", "Calendar", "Maintenance", "Setup", "Wait"];

        Assert.All(rules, rule => Assert.DoesNotContain($"{rule}Rule", TypeFor(plain)));
        Assert.All(rules, rule => Assert.Contains($"{rule}Rule", TypeFor(Given.Plant("joinery"))));
    }

    /// <summary>Otherwise a random machine may put an operation after the calendars' end.</summary>
    private static bool FitsEverywhere(Problem problem) => Enumerable.Range(0, problem.OperationCount).All(operation =>
        problem.AlternativesOf(operation).All(each => problem.IsStaffed(each)
            ? problem.Viability.Lasting(ByTheFastest(problem, operation, each), setup: 1) is not null
            : problem.Hours.CanPause[operation]
                || problem.DurationOf[each] <= problem.Hours[problem.MachineOf[each]].UsualStretch));

    private static Piece ByTheFastest(Problem problem, int operation, int alternative) =>
        problem.PieceOf(operation, alternative) with { Person = problem.NeedsOf(alternative)!.Person?.Candidates[0] ?? -1 };

    /// <summary>Random machines, and a random order that respects the jobs.</summary>
    private static IEnumerable<(PreparedShop Shop, Kernel Kernel, Slot[] Slots)> Lists() =>
        TinyShops.Larger(100, mostOperations: 30).Concat(TinyShops.LargerPlants(400, mostOperations: 30))
            .Where(each => FitsEverywhere(each.Space.Problem))
            .Select((each, seed) =>
    {
        var (problem, random) = (each.Space.Problem, new Random(seed));
        var keys = new double[problem.NodeCount];
        for (int node = 0; node < keys.Length; node++)
        {
            keys[node] = random.NextDouble() + problem.Links.Before(node).ToArray().Select(before => keys[before])
                .DefaultIfEmpty().Max();
        }

        Slot SlotOf(int node) =>
            Slot.Of(problem, node, random.Next(problem.AlternativeStart[node], problem.AlternativeStart[node + 1]));
        return (each.Shop, Kernel.For(each.Space), Enumerable.Range(0, keys.Length).OrderBy(node => keys[node])
            .Select(SlotOf).ToArray());
    });
}
