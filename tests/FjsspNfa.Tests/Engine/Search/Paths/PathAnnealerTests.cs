using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Paths;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Engine.Search.Paths;

public sealed class PathAnnealerTests
{
    /// <summary>The checker throws on an invalid plan.</summary>
    [Fact]
    public void Advance_HotThenCold_HasACheckedPlanNoLongerThanItsBest() => Assert.All(Shops(60, jobs: 8), instance =>
    {
        var shop = TinyShops.Prepare(instance);
        var (start, random) = (TinyShops.SomePlan(shop.SpaceFor(shop.Goal)), new Rng(1));
        var annealer = new PathAnnealer(shop.Problem, new PathShop(shop.Problem));
        annealer.Begin(start.NodesInOrder(), _ => start);
        Assert.Equal(start.Score.Makespan, annealer.BestMakespan);

        foreach (double heat in new[] { 100, 3, 0.3, 0.001 })
        {
            annealer.Advance(sweeps: 51, new Climate(heat, Blur: heat, WorkPrice: 0.1), random);
            Assert.InRange(shop.Converter.ToSchedule(annealer.Best).Criteria.Makespan, 1,
                shop.Problem.ToTime(annealer.BestMakespan));
        }
    });

    [Fact]
    public void Added_AnywhereInAList_IsWhatWeighingAllPathsAgainGives() => Assert.All(Shops(20, jobs: 4), instance =>
    {
        var prepared = TinyShops.Prepare(instance);
        var (problem, plan) = (prepared.Problem, TinyShops.SomePlan(prepared.SpaceFor(prepared.Goal)));
        var shop = new PathShop(problem);
        var list = new PathList(problem, shop);
        list.Load(plan.NodesInOrder(), _ => plan);
        double TotalOf(IEnumerable<Visit> visits)
        {
            var lines = Enumerable.Repeat(new Line(1, 1), shop.LineCount).ToArray();
            visits.ToList().ForEach(visit => new Cut(lines).Append(visit.Job, visit.Machine, visit.Unit, 1 + visit.Node));
            return lines.Sum(line => line.Head);
        }

        for (int rank = 0; rank < list.Visits.Length; rank++)
        {
            var cut = new Cut(Enumerable.Repeat(new Line(1, 1), shop.LineCount).ToArray());
            var visit = list.Visits[rank];
            foreach (var before in list.Visits[..rank])
            {
                cut.Append(before.Job, before.Machine, before.Unit, 1 + before.Node);
            }

            foreach (var after in Enumerable.Reverse(list.Visits[(rank + 1)..]))
            {
                var weighed = after with { Growth = 1 + after.Node };
                cut.Prepend(ref weighed, after.Unit);
            }

            double all = TotalOf(list.Visits), others = TotalOf(list.Visits.Where((_, other) => other != rank));
            Assert.Equal(
                all - others, cut.Added(visit.Job, visit.Machine, visit.Unit, 1 + visit.Node), tolerance: 1e-9 * all);
        }
    });

    [Fact]
    public void Grasp_SmallShops_ReachesTheProvedOptimumAndRepeats() => Assert.All(Shops(8, jobs: 4), instance =>
    {
        var options = new SolverOptions { Method = Method.Grasp, Iterations = 100, Threads = 2 };

        var found = Solver.Solve(instance, options);

        Assert.Contains("annealing-paths", found.Run.Strategy);
        Assert.Equal(Solver.Solve(instance, Given.AmpleTime with { Method = Method.Cpsat }).Objective, found.Objective);
        Assert.Equal(found.Objective, Solver.Solve(instance, options).Objective);
    });

    /// <summary>With durations by person, or with a team that some machines need; and some with releases.</summary>
    private static IEnumerable<Instance> Shops(int count, int jobs) => TinyShops.Seeds(count).Select(seed =>
    {
        var shop =
            RandomShop.Generate(
                new ShopRecipe { Jobs = jobs, Machines = 4, Operations = new(2, 4), MaintenanceTasks = default, Seed = seed });
        shop =
            shop with { Jobs = [.. shop.Jobs.Select((job, index) => job with { Release = seed % 3 == 0 ? 4 * index : 0 })] };
        return seed % 2 == 0 ? new RandomStaff(shop, people: 3, seed).WithDurationsByPerson() : shop with
        {
            Resources = [new("Team") { Capacity = 2 }],
            Machines = [.. shop.Machines.Select((machine, index) =>
                machine with { Needs = index > 0 ? [Need.For("Team")] : [] })],
        };
    });
}
