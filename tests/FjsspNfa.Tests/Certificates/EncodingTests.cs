using FjsspNfa.Certificates;
using FjsspNfa.Certifying;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Tests.Certificates;

public sealed class EncodingTests
{
    /// <summary>Plain, with releases, and all edge cases. Some are infeasible.</summary>
    private static IEnumerable<Instance> Shops(int count) =>
        from seed in TinyShops.Seeds(count)
        let plain = TinyShops.Make(seed, mostOperations: 6, mostTasks: 3)
        from shop in new[] { plain, RandomOrders.AddTo(plain, seed) with { Weights = plain.Weights },
            new DegenerateShops(seed).Make() }
        select shop;

    [Fact]
    public void Formula_IsSatisfiableExactlyWhenBruteForceFindsABetterSchedule()
    {
        int refuted = 0, satisfied = 0;
        foreach (var (index, instance) in Shops(60).Index())
        {
            var reached = new BruteForce(instance).Reach();
            var random = new Random(index);
            foreach (var claim in ClaimsAbout(instance, reached, random))
            {
                bool isContradicted = reached.Any(criteria => Contradicts(criteria, claim));
                foreach (var weighings in new[] { [], OwnWeighings(instance), RandomWeighings(instance, random) })
                {
                    var shop = new TickShop(instance);
                    var region = Arithmetic.Narrow(shop, claim, weighings);
                    bool isSatisfiable = !region.IsEmpty
                        && PlainSat.Refute(ShopEncoding.Build(shop, region, weighings)!.Literals) is null;
                    Assert.True(isSatisfiable == isContradicted,
                        $"{claim} with {weighings.Count} weighings on\n{Given.Content(instance)}");
                    (refuted, satisfied) =
                        (refuted + (region.IsEmpty || isSatisfiable ? 0 : 1), satisfied + (isSatisfiable ? 1 : 0));
                }
            }
        }

        Assert.True(refuted > 200 && satisfied > 200, $"{refuted} refuted and {satisfied} satisfied are too few to tell.");
    }

    [Fact]
    public void Arithmetic_ReachesTheQuickBounds_SoThatTheyAreAllCertified()
    {
        foreach (var instance in TinyShops.Seeds(200)
            .Select(seed => TinyShops.Make(seed, mostOperations: 30, mostTasks: 6)))
        {
            var problem = new Problem(instance);
            var goal = new Goal(problem, instance.Weights!);
            var (weighings, bound) = Weighings.For(instance, problem, goal, [], default);
            var claim = new Statement(CertifiedClaim.LowerBound, WeightsOf(instance), goal.ToObjective(bound));

            Assert.True(!TinyShops.Prepare(instance).IsFeasible
                || Arithmetic.Narrow(new TickShop(instance), claim, weighings).IsEmpty, instance.Name);
        }
    }

    [Fact]
    public void Build_LongTimes_GivesUpAtTheLimit()
    {
        var instance = Given.Parse("2 1\n1 1 1 100000000\n1 1 1 99999999\n");
        var shop = new TickShop(instance);
        var claim = new Statement(CertifiedClaim.LowerBound, new Triple(Makespan: 1), 199_999_999);

        Assert.Null(ShopEncoding.Build(shop, Arithmetic.Narrow(shop, claim, []), [], keepsClauses: false));
    }

    private static Triple WeightsOf(Instance instance) => Triple.From(criterion => instance.Weights![criterion]);

    private static bool Contradicts(Criteria criteria, Statement claim) => claim.Kind switch
    {
        CertifiedClaim.Infeasible => true,
        CertifiedClaim.LowerBound => claim.Weights.AsWeights().ObjectiveOf(criteria) < claim.Objective,
        _ => !(claim.Weights.AsWeights().ObjectiveOf(criteria) > claim.Objective)
            && !Criterions.Classic.Any(criterion => criteria[criterion] > claim.Values?.Of(criterion)),
    };

    /// <summary>On both sides of the optimum, and of points near the front.</summary>
    private static IEnumerable<Statement> ClaimsAbout(
        Instance instance, IReadOnlyCollection<Criteria> reached, Random random)
    {
        const decimal Hair = 0.0000000001m;
        var weights = WeightsOf(instance);
        yield return new(CertifiedClaim.Infeasible, weights);
        decimal optimum = reached.Select(instance.Weights!.ObjectiveOf).DefaultIfEmpty(20).Min();
        yield return new(CertifiedClaim.LowerBound, weights, optimum);
        yield return new(CertifiedClaim.LowerBound, weights, optimum + Hair);
        yield return new(CertifiedClaim.Impossible, weights, optimum);
        yield return new(CertifiedClaim.Impossible, weights, Math.Max(0, optimum - Hair));
        foreach (var first in reached.Count > 0 ? Criterions.Classic : [])
        {
            var point = reached.MinBy(criteria => (1000 * criteria[first]) + criteria.Makespan)!;
            yield return new(CertifiedClaim.Impossible, weights, Values: Triple.From(criterion => random.Next(4) switch
            {
                0 when criterion != first => null,
                1 => Math.Max(0, point[criterion] - Hair),
                _ => point[criterion],
            }));
        }
    }

    private static List<Weighing> OwnWeighings(Instance instance)
    {
        var problem = new Problem(instance);
        var goal = new Goal(problem, instance.Weights!);
        return [.. Weighings.For(instance, problem, goal, Criterions.Classic, default).Weighings,
            .. Weighings.OfEachMachine(instance, problem)];
    }

    /// <summary>A certificate may hold any, so none may lose a schedule.</summary>
    private static List<Weighing> RandomWeighings(Instance instance, Random random)
    {
        long Weight() => random.GetItems<long>([0, 0, 1, 1, 3, 1000, long.MaxValue], 1)[0];
        decimal Time() => random.GetItems([0, 0, 0.5m, 1, 2, 3, 7, 20, 1_000_000_000_000], 1)[0];
        MachineWeight Any(Machine machine) => new(machine.Id, Weight(), random.Next(3) == 0 ? Weight() : 0, Time(), Time());
        return [.. Enumerable.Range(0, 3)
            .Select(_ => new Weighing([.. instance.Machines.Select(Any)], random.Next(3) == 0 ? Weight() : 0))];
    }
}
