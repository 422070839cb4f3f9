using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Prices;
using FjsspNfa.Engine.Queues;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Engine.Bounds;

public sealed class LatenessBoundsTests
{
    private const int LongestPriced = 1500;

    private static readonly Dictionary<string, Func<Trial, long>> Bounds = new()
    {
        ["spans"] = trial => Spans(trial, steps: 40).Prove(),
        ["coarse cells"] = trial => Cells(trial, cell: 2 + (trial.Horizon / 20), steps: 40).Bound,
        ["cells"] = trial => Cells(trial, trial.FinestCell, steps: 60).Bound,
        ["cases"] = ByCases,
        ["queues"] = ByQueues,
    };

    /// <summary>With every rule, each weighted by its sums over the jobs alone.</summary>
    private static readonly Lazy<List<Trial>> Tiny = new(() =>
    [
        .. from tiny in TinyShops.Solved(200).Concat(TinyShops.Maintained(60).Select(TinyShops.Remembered))
               .Concat(TinyShops.Seeds(300).Select(QueuedShops.Make).Select(TinyShops.Remembered))
           where tiny.IsFeasible && tiny.HasOpenWork
           let weights = SumsOf(tiny.Instance.Weights!)
           let shop = TinyShops.Prepare(tiny.Instance with { Weights = weights })
           where shop.IsFeasible
           select new Trial(shop, tiny.Reached.Min(weights.ObjectiveOf)),
    ]);

    /// <summary>
    /// The share is of the shops in which jobs hold each other up. A bound that meets none could not fail.
    /// </summary>
    [Theory]
    [InlineData("spans", 0.02)]
    [InlineData("coarse cells", 0)]
    [InlineData("cells", 0.2)]
    [InlineData("cases", 0.3)]
    [InlineData("queues", 0.2)]
    public void Bound_TinyShops_NeverExceedsBruteForce_AndOftenMeetsIt(string name, double share)
    {
        var gaps = Tiny.Value.ConvertAll(trial => (Trial: trial, Gap: trial.Optimum - Bounds[name](trial)));

        Assert.All(gaps, each => Assert.True(each.Gap >= 0, each.Trial.Shop.Instance.Name));
        var crowded = gaps.FindAll(each => each.Trial.Optimum > each.Trial.Alone);
        Assert.InRange(crowded.Count(each => each.Gap == 0), share * crowded.Count, crowded.Count);
        Assert.Contains(crowded, each => each.Gap < each.Trial.Optimum - each.Trial.Alone);
    }

    [Fact]
    public void At_AnyPricesAndCells_NeverExceedsBruteForce() => Assert.All(Tiny.Value.Index(), each =>
    {
        var (random, trial) = (new Random(each.Index), each.Item);
        var grid = new Grid(Cell: random.Next(1, 4), Cells: random.Next(1, 60));
        var cells = new PricedShop(trial.Problem, grid, _ => grid.Cell == 1, trial.Shop.Goal);
        var spans = new PricedSpans(trial.Problem, trial.Shop.Goal, grid.Ticks, random.Next(1, 30), random.Next(1, 5));
        double dearest = Math.Pow(10, random.Next(-1, 12));
        double Price(double scale) => random.Next(2) * random.NextDouble() * dearest * scale;

        var (demand, supply) = cells.At(Array.ConvertAll(
            cells.Tariffs.NewRows(), row => Array.ConvertAll(row, _ => (float)Price(cells.Lateness!.Scale))));
        long bound = spans.At(Array.ConvertAll(spans.Excess, _ => Price(spans.Scale)), random.Next(1, 9)).Bound;

        Assert.InRange(cells.Lateness!.ToBound(demand - supply), 0, trial.Optimum);
        Assert.True(bound <= trial.Optimum * spans.Scale);
    });

    [Fact]
    public void Bounds_GeneratedPlants_NeverExceedTheTextbookModelsOptimum() => Assert.All(TinyShops.Seeds(4), seed =>
    {
        var plant = RandomPlant.Generate(
            ShopRecipe.OfPlant(jobs: 4) with { Machines = 3, Operations = new(2, 3), Seed = seed });
        plant = plant with { Weights = new() { FlowTime = 1 }, Jobs = [.. plant.Jobs.Select(job => job with { Release = 0 })] };
        var solved = Solver.Solve(plant, Given.AmpleTime with { Method = Method.CpsatPlain });
        var trial = new Trial(TinyShops.Prepare(plant), solved.Objective!.Value);

        Assert.Equal(SolveStatus.Optimal, solved.Status);
        Assert.All(Bounds, bound => Assert.InRange(bound.Value(trial), 1, trial.Optimum));
    });

    /// <summary>Four jobs of length 2 on one machine end at 2, 4, 6 and 8. Each alone would end at 2.</summary>
    [Theory]
    [InlineData("cells")]
    [InlineData("queues")]
    public void Bound_JobsInAQueue_CountsTheirWaiting(string name)
    {
        var queue = Given.Parse("4 1\n1 1 1 2\n1 1 1 2\n1 1 1 2\n1 1 1 2") with { Weights = new() { FlowTime = 1 } };
        var trial = new Trial(TinyShops.Prepare(queue), optimum: 20);

        Assert.Equal(trial.Optimum, Bounds[name](trial));
    }

    /// <summary>
    /// Both orders of 3 fit a shift of 7, but not with the changeover of 2 between them. So one ends at 21, and is 14 late.
    /// </summary>
    [Fact]
    public void Queues_ASetupPushesAnOrderOverTheNight_CountTheNight() =>
        Assert.Equal(14, ByQueues(TwoFamilies(optimum: 14, (Release: 0, Due: 7), (Release: 0, Due: 7))));

    /// <summary>The second comes just as the first can end, and must wait for the changeover.</summary>
    [Fact]
    public void Cells_OnlyASetupMakesAnOrderLate_CountItByTheFamiliesPrices()
    {
        var trial = TwoFamilies(optimum: 15, (Release: 0, Due: 3), (Release: 3, Due: 6));
        long BoundIf(bool pricesFamilies) => Cells(trial, cell: 1, steps: 300, pricesFamilies).Bound;

        Assert.Equal((0, true), (BoundIf(pricesFamilies: false), BoundIf(pricesFamilies: true) > 0));
    }

    private static Trial TwoFamilies(int optimum, (int Release, int Due) one, (int Release, int Due) other)
    {
        static Job Order(string family, (int Release, int Due) terms) => new(family)
        {
            Release = terms.Release,
            Due = terms.Due,
            Operations = [Operation.On(("M", 3)) with { Family = family }],
        };
        static Setup Change(string from, string to) => new() { From = from, To = to, Duration = 2 };
        var machine = new Machine("M") { Closed = [new(7, 20)], Setups = [Change("A", "B"), Change("B", "A")] };
        var shop = new Instance { Machines = [machine], Jobs = [Order("A", one), Order("B", other)] };
        return new Trial(TinyShops.Prepare(shop with { Weights = new() { Tardiness = 1 } }), optimum);
    }

    private static Weights SumsOf(Weights weights) =>
        new Weights { Tardiness = weights.Tardiness, LateJobs = weights.LateJobs, FlowTime = weights.FlowTime } is var sums
            && sums != new Weights() ? sums : new() { FlowTime = 1 };

    private static SpanPrices Spans(Trial trial, int steps)
    {
        var prices = new SpanPrices(trial.Problem, trial.Shop.Goal, trial.Horizon);
        for (int step = 0; step < steps; step++)
        {
            prices.Step((double)step / steps);
        }

        return prices;
    }

    private static TimePrices Cells(Trial trial, int cell, int steps, bool pricesFamilies = true)
    {
        var prices = new TimePrices(
            trial.Problem, trial.Shop.Goal, Grid.Over(trial.Horizon, cell), _ => pricesFamilies && cell == 1,
            rateAt: (_, _) => 0);
        for (int step = 0; step < steps; step++)
        {
            prices.Step((double)step / steps);
        }

        return prices;
    }

    private static long ByCases(Trial trial)
    {
        var cases = new Cases(Cells(trial, trial.FinestCell, steps: 60), trial.Problem.Orders.Weight);
        for (int split = 0; split < 6 && !cases.IsDone; split++)
        {
            cases.SplitWeakest();
        }

        return cases.Bound;
    }

    /// <summary>Searches that are cut short must give bounds too.</summary>
    private static long ByQueues(Trial trial)
    {
        var queues = new QueueBound(trial.Problem, trial.Shop.Goal, CancellationToken.None);
        queues.Regroup(trial.Known, mostLabels: 4, patience: 1);
        queues.Regroup(trial.Known, mostLabels: 100_000, patience: 9);
        return queues.Bound;
    }

    private sealed class Trial(PreparedShop shop, decimal optimum)
    {
        public PreparedShop Shop => shop;

        public Problem Problem => shop.Problem;

        public Plan Known { get; } = TinyShops.SomePlan(shop.SpaceFor(shop.Goal));

        /// <summary>In steps of cost, and without the jobs that are finished. So is the next.</summary>
        public long Optimum => (long)(optimum / shop.Goal.Unit) - shop.Goal.CostOf(Problem.Orders.Past);

        public long Alone => new Strands(Problem, shop.Goal, CancellationToken.None).CostAlone;

        public int Horizon => (int)Math.Min(Known.Score.Makespan + 2, Problem.CalendarEnd);

        public int FinestCell => 1 + (Horizon / LongestPriced);
    }
}
