using FjsspNfa.Checking;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Search.Annealing;
using FjsspNfa.Formats;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Solving;

/// <summary>The work of each phase is bounded by counts. What that comes to in seconds is in the benchmarks.</summary>
public sealed class LargeShopTests
{
    private static readonly CancellationToken Stopped = new(canceled: true);

    [Fact]
    public void View_OfALongQueue_IsNarrowAndHasTheMostUrgent()
    {
        const int Width = 8;
        var shop = TinyShops.Prepare(Queue(orders: 500, families: 50));
        var urgencies = new Urgencies(shop.Problem, shop.Goal);
        urgencies.Follow(DispatchRule.Usual, noise: null);
        int[] ends = [.. Enumerable.Repeat(-1, shop.Problem.OperationCount)];
        var queue = new MachineQueue(urgencies, ends, Width);
        HashSet<int> hidden = [.. Enumerable.Range(0, ends.Length)];
        hidden.ToList().ForEach(operation => queue.Add(new(operation, 0, 0, Slowness: 0, Share: 1)));

        for (int now = 0; queue.View(now).ToArray() is [_, ..] view; now += 25)
        {
            double most = hidden.Select(operation => urgencies.Of(operation, now)).DefaultIfEmpty(double.MinValue).Max();
            Assert.InRange(view.Length, 1, Width);
            Assert.InRange(view.Max(entry => urgencies.Of(entry.Operation, now)), most - 1e-9, double.MaxValue);
            hidden.ExceptWith(view.Select(entry => entry.Operation));
            ends[view[0].Operation] = now;
        }

        Assert.DoesNotContain(-1, ends);
    }

    [Fact]
    public void SolveAndReplan_OfLongQueuesStoppedAtOnce_StillGiveAPlan()
    {
        var shop = Queue(orders: 5000, families: 500);

        var first = Solver.Solve(shop, Given.AmpleTime, progress: null, Stopped);
        var options = new ReplanOptions { Now = 100, Down = [new("M0", new(100, 900))], Search = Given.AmpleTime };
        var second = Replanner.Replan(shop, first.Schedule!, options, progress: null, Stopped).Result;

        Assert.All([first, second],
            each => Assert.Equal((SolveStatus.Feasible, StopReason.Cancelled), (each.Status, each.Run.StoppedBy)));
    }

    [Fact]
    public void Replan_OfALargePlant_MendsFirstAndMayBeStoppedThere()
    {
        var shop = RandomPlant.Generate(ShopRecipe.OfPlant(jobs: 250));
        var first = Solver.Solve(shop, Given.AmpleTime, progress: null, Stopped);
        var busiest = first.Schedule!.Operations.GroupBy(entry => entry.Machine).MaxBy(work => work.Count())!;
        decimal now = busiest.Min(entry => entry.Start);
        var options = new ReplanOptions { Now = now, Down = [new(busiest.Key, new(now, now + 2880))], Search = Given.AmpleTime };
        using var cancellation = new CancellationTokenSource();
        var progress = new CancelOnGain(cancellation);

        var (today, result) = Replanner.Replan(shop, first.Schedule, options, progress, cancellation.Token);

        Assert.Equal(StopReason.Cancelled, result.Run.StoppedBy);
        Assert.Equal("annealing", result.Run.Strategy[0]);
        Assert.True(Checker.Check(today, result.Schedule!).IsValid);
        Assert.InRange(result.Objective!.Value, result.LowerBound!.Value, progress.First!.Value - 1);
    }

    [Fact]
    public void Next_ForACountedSearch_IsNoLongerThanForARepeatableOne()
    {
        var problem = TinyShops.Prepare(RandomPlant.Generate(ShopRecipe.OfPlant(jobs: 400))).Problem;
        long TrialsOf(bool isRepeatable) =>
            new CoolingPolicy(problem, hasPool: true, new Cycles(() => TimeSpan.MaxValue))
                .Next(isFresh: true, isRepeatable).Course.Trials;

        Assert.Equal(TrialsOf(isRepeatable: true), TrialsOf(isRepeatable: false));
    }

    [Fact]
    public void Solve_ManyCalendarsAndAFarRelease_IsRefusedOnlyIfAllMustBeFollowed()
    {
        var machines = Enumerable.Range(0, 500).Select(index => new Machine($"M{index}")
        {
            Shifts =
                [new() { Days = Enum.GetValues<DayOfWeek>(), From = new(0, 0), To = new TimeOnly(8, 0).AddMinutes(index) }],
        }).ToList();
        Operation OnFirst(int count) => Operation.On([.. machines[..count].Select(each => (each.Id, 30m))]);
        Instance With(int eligible) => new()
        {
            Clock = new() { Start = new(2027, 1, 4), Unit = ClockUnit.Minute },
            Machines = machines,
            Jobs = [new("Far") { Release = 7000 * 1440, Operations = [OnFirst(eligible)] }],
        };

        Assert.Equal((7000 * 1440) + 30, Solver.Solve(With(eligible: 1), Given.AmpleTime).Objective);
        Assert.Contains("2,000,000 shifts", Assert.Throws<InputException>(() => Solver.Solve(With(eligible: 500))).Message);
    }

    [Fact]
    public void Solve_PastTheLastWeekOfTheShifts_NamesThatLimit()
    {
        var shop = InstanceFile.Read(Given.Fixture("faults/limits/too-many-weeks.json"));

        var result = Solver.Solve(shop, new() { Method = Method.Grasp, Iterations = 1 });

        Assert.Contains("26,000 weeks", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData("Europe/Berlin")]
    [InlineData("Australia/Lord_Howe")]
    [InlineData("Africa/Casablanca")]
    public void Stretches_OverYears_FollowEveryChangeOfTheClocks(string zone)
    {
        var dates = new Dates(new() { Start = new(2027, 1, 2, 12, 0, 0), Unit = ClockUnit.Minute, TimeZone = zone });
        var machine = new Machine("M") { Shifts = [new() { Days = [DayOfWeek.Saturday], From = new(22, 0), To = new(6, 0) }] };
        var nights = Enumerable.Range(0, 200).Select(week => new DateTime(2027, 1, 2, 22, 0, 0).AddDays(7 * week));

        Assert.Equal(
            nights.Select(start => new Period(dates.LenientTimeOf(start), dates.LenientTimeOf(start.AddHours(8)))),
            new OpeningHours(machine, dates).Stretches().Take(200));
    }

    private static Instance Queue(int orders, int families)
    {
        var random = new Random(1);
        Setup[] setups = [.. Enumerable.Range(0, families).Select(family => new Setup { To = $"F{family}", Duration = 10 })];
        Job Order(int index) => new($"J{index}")
        {
            Due = random.Next(10 * orders),
            Operations =
                [Operation.On(("M0", random.Next(1, 30)), ("M1", random.Next(1, 30))) with { Family = $"F{index % families}" }],
        };
        return new()
        {
            Machines = [new("M0") { Setups = setups }, new("M1") { Setups = setups }],
            Jobs = [.. Enumerable.Range(0, orders).Select(Order)],
        };
    }

    /// <summary>Waits for a gain beyond a replan's tolerance.</summary>
    private sealed class CancelOnGain(CancellationTokenSource cancellation) : IProgress<SolveProgress>
    {
        public decimal? First { get; private set; }

        public void Report(SolveProgress value)
        {
            if (value.Latest.Objective < 0.9m * (First ??= value.Latest.Objective))
            {
                cancellation.Cancel();
            }
        }
    }
}
