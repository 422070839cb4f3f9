using System.Diagnostics;
using System.Globalization;
using FjsspNfa.Checking;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Solving;

public sealed class UpkeepTests
{
    private static readonly SolverOptions Quick = new() { Method = Method.Grasp, Iterations = 1, Threads = 1 };
    private static readonly SolverOptions Proving = Given.AmpleTime with { Threads = 1 };

    private static IEnumerable<Instance> Larger =>
        TinyShops.Maintained(200, mostOperations: 30, mostTasks: 5, int.MaxValue);

    [Theory]
    [InlineData(Method.Hybrid)]
    [InlineData(Method.Cpsat)]
    public void Solve_ListedShops_ProvesTheirAnswers(Method method) =>
        Assert.All(Given.ListedIn("tiny-maintained.jsonl"), listed =>
        {
            var result = Solver.Solve(listed.Instance, Proving with { Method = method });

            Assert.Equal(
                (listed.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, listed.Optimum),
                (result.Status, result.Objective));
            Assert.DoesNotContain(result.Warnings, warning => warning.Contains("CP-SAT") || warning.Contains("failed"));
        });

    /// <summary>
    /// Work that fits between no occurrences has no proof in general, so a search may end without one.
    /// </summary>
    [Fact]
    public void Solve_RandomShops_AgreesWithBruteForce()
    {
        var outcomes = TinyShops.Maintained(150).Select(TinyShops.Remembered).Select((tiny, index) =>
        {
            var options = Proving with { Method = index % 2 == 0 ? Method.Hybrid : Method.Cpsat };
            var result =
                Solver.Solve(tiny.Instance, tiny.IsFeasible ? options : options with { Method = Method.Cpsat });
            bool isBeyond = tiny.Instance.HasRecurringTasks && result.Criteria?.Makespan > PlainTask.LastMakespan;
            bool isOpen = result.Status == SolveStatus.Unknown
                && tiny is { IsFeasible: false, Instance.HasRecurringTasks: true };
            var expected = tiny.IsFeasible
                ? (SolveStatus.Optimal, tiny.Optimum)
                : (SolveStatus.Infeasible, (decimal?)null);
            Assert.True(
                isBeyond || isOpen || expected == (result.Status, result.Objective),
                $"{tiny.Instance.Name}: {expected}, not {result.Status} {result.Objective}. "
                + Given.Content(tiny.Instance));
            Assert.DoesNotContain(result.Warnings, warning => warning.Contains("CP-SAT") || warning.Contains("failed"));
            return (Result: result, IsCompared: !isBeyond && !isOpen);
        }).ToList();

        Assert.InRange(outcomes.Count(each => !each.IsCompared), 0, outcomes.Count / 25);
        Assert.Contains(
            outcomes, each => each.Result.Schedule?.Services.Any(entry => entry.Resources is [[_], ..]) == true);
        Assert.Contains(outcomes, each => each.Result.Schedule?.Maintenance.Any(entry => entry.Occurrence > 1) == true);
        Assert.Contains(
            outcomes, each => each.Result.Reason?.StartsWith("These cannot hold", StringComparison.Ordinal) == true);
    }

    [Fact]
    public void Bounds_RandomShops_NeverExceedBruteForce() => Assert.All(
        TinyShops.Maintained(60).Select(TinyShops.Remembered).Where(tiny => tiny.IsFeasible),
        tiny => Assert.All(
            LowerBounds.Compute(tiny.Instance, Proving).Bounds, bound => Assert.InRange(bound.Value, 0, tiny.Optimum)));

    [Fact]
    public void Solve_LargerShops_HasNoServiceToSpareAndCanStartFromItself()
    {
        var planned = Larger.Select(shop => (Shop: shop, Result: Solver.Solve(shop, Quick)))
            .Where(each => each.Result.Schedule is not null).ToList();

        Assert.InRange(planned.Sum(each => each.Result.Schedule!.Services.Count), 100, int.MaxValue);
        Assert.All(planned, each =>
        {
            var (shop, schedule) = (each.Shop, each.Result.Schedule!);
            AssertNoServiceToSpare(shop, schedule);
            var converter = TinyShops.Prepare(shop, Quick with { Start = schedule }).Converter;
            var again = converter.ToSchedule(converter.ToPlan(schedule, "It")).Criteria;
            Assert.InRange(shop.WeightsOr(null).ObjectiveOf(again), 0, each.Result.Objective!.Value);
        });
    }

    [Fact]
    public void CpSat_WithAnIncumbent_AcceptsItsHint() => Assert.All(
        TinyShops.Maintained(120, mostOperations: 6, mostHorizon: 200).Select(shop => TinyShops.Prepare(shop))
            .Where(shop => shop is { IsFeasible: true, Problem.OperationCount: > 0 })
            .Select(shop => shop.SpaceFor(shop.Goal))
            .Where(space => TinyShops.SomePlan(space).Breach == 0),
        space =>
        {
            using var stop = new CancellationTokenSource();
            var (incumbent, verdict) = (new Incumbent(space.Goal, Stopwatch.StartNew()), (string?)null);
            void Note(string line)
            {
                if (verdict is null && line.Contains("The solution hint", StringComparison.Ordinal))
                {
                    verdict = line;
                    stop.Cancel();
                }
            }

            incumbent.Offer(TinyShops.SomePlan(space), Source.Grasp);
            new CpSatEngine()
                .Solve(space, new(ExactModel.Intervals, Workers: 1, Seed: 1) { Log = Note }, incumbent, stop.Token);

            Assert.Contains("is complete and is feasible", verdict);
        });

    [Theory]
    [InlineData("2027-03-22T06:00", "Europe/Berlin", 167)]
    [InlineData("2027-10-25T06:00", "Europe/Berlin", 169)]
    [InlineData("2027-03-22T06:00", null, 168)]
    public void Solve_AWeeklyTask_KeepsItsHourAcrossAChangeOfTheClocks(string start, string? zone, int hoursApart)
    {
        var first = DateTime.Parse(start, CultureInfo.InvariantCulture);
        var clock = new Clock { Start = first, Unit = ClockUnit.Hour, TimeZone = zone };
        var shop = new Instance
        {
            Clock = clock,
            Machines =
                [new("M") { Maintenance = [new() { Duration = 2, EarliestEnd = 4, LatestEnd = 4, Every = 168 }] }],
            Jobs = [new("J") { Operations = [.. Enumerable.Repeat(Operation.On(("M", 100)), 3)] }],
        };

        var tasks = Solver.Solve(shop, Proving).Schedule!.Maintenance;

        Assert.Equal([1, 2, 3], tasks.Select(entry => entry.Occurrence));
        Assert.Equal(hoursApart, tasks[1].Start - tasks[0].Start);
        Assert.All(tasks, entry => Assert.Equal(new TimeSpan(8, 0, 0), clock.DateOf(entry.Start)!.Value.TimeOfDay));
    }

    /// <summary>The crew is away from 3 to 20, and the task must end at 21. So it begins before they go.</summary>
    [Fact]
    public void Solve_AWindowThatOpensAfterAPause_BeginsTheTaskBeforeIt()
    {
        var shop = Given.Parse("""
            {"resources": [{"id": "Crew", "closed": [{"start": 3, "end": 20}]}],
             "machines": [{"id": "M", "maintenance": [
               {"duration": 3, "earliestEnd": 21, "latestEnd": 21, "needs": [{"oneOf": ["Crew"]}]}]}],
             "jobs": [{"id": "J", "operations": [{"durations": {"M": 2}}]}]}
            """);

        Assert.All([Quick, Proving with { Method = Method.Cpsat }], options => Assert.Equal(
            (1m, 21m, 23m),
            Solver.Solve(shop, options) is { Schedule.Maintenance: [var task] } result
                ? (task.Start, task.End, result.Objective!.Value)
                : default));
    }

    [Fact]
    public void Solve_WorkThatFillsItsRoundsExactly_IsProvedWithoutCpSat()
    {
        var result = Solver.Solve(Given.Plant("packed-2x10"), Quick);

        Assert.Equal(
            (SolveStatus.Optimal, 1180, 18), (result.Status, result.Objective, result.Schedule!.Services.Count));
    }

    [Fact]
    public void Solve_OneCrewForAllTasks_RunsTheTabuSearchAndKeepsThemApart() => Assert.All(TinyShops.Seeds(6), seed =>
    {
        var plain = RandomShop.Generate(new()
        {
            Jobs = 8,
            MaintenanceTasks = new(3, 3),
            MaintenanceDurations = new(1, 4),
            WindowSlack = new(30, 40),
            Seed = seed,
        });
        MaintenanceTask Crewed(MaintenanceTask task) => task with { Needs = [Need.For("Crew")] };
        var shop = plain with
        {
            Resources = [new("Crew") { Capacity = 1 + (seed % 2) }],
            Machines = [.. plain.Machines.Select(
                machine => machine with { Maintenance = [.. machine.Maintenance.Select(Crewed)] })],
        };

        var result = Solver.Solve(shop, Quick with { Iterations = 15 });

        Assert.Contains("tabu-crews", result.Run.Strategy);
        Assert.Empty(result.Warnings);
        Assert.True(Checker.Check(shop, result.Schedule!).IsValid);
        Assert.InRange(
            result.Objective!.Value, 0, result.Trace.First(point => point.Objective is not null).Objective!.Value - 1);
    });

    [Fact]
    public void Solve_TooManyOccurrences_IsRefusedWithTheLimit()
    {
        var shop = new Instance
        {
            Machines =
                [new("M") { Maintenance = [new() { Duration = 0, EarliestEnd = 0, LatestEnd = 9000, Every = 0.01m }] }],
            Jobs = [new("J") { Operations = [Operation.On(("M", 5000))] }],
        };

        Assert.Contains("20,000 occurrences", Assert.Throws<InputException>(() => Solver.Solve(shop, Quick)).Message);
    }

    internal static void AssertNoServiceToSpare(Instance shop, Schedule schedule) =>
        Assert.All(schedule.Services.Index(), each =>
        {
            var without = schedule with { Services = [.. schedule.Services.Where((_, index) => index != each.Index)] };
            Assert.Contains(Checker.Check(shop, without).Violations, fault => fault.Kind == ViolationKind.Service);
        });
}
