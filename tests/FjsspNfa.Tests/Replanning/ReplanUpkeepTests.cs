using FjsspNfa.Checking;
using FjsspNfa.Formats;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;
using FjsspNfa.Tests.Solving;

namespace FjsspNfa.Tests.Replanning;

public sealed class ReplanUpkeepTests
{
    private static readonly SolverOptions Quick = new() { Method = Method.Grasp, Iterations = 1, Threads = 1 };

    private static IEnumerable<(Instance Shop, Schedule Plan)> Planned =>
        TinyShops.Maintained(100, mostOperations: 10, mostTasks: 3)
            .Select(shop => (shop, Solver.Solve(shop, Quick).Schedule!))
            .Where(each => each.Item2 is not null);

    [Fact]
    public void Replan_DayAfterDay_BreaksNothingButWhatItLists() => Assert.All(Planned.Index(), each =>
    {
        var ((shop, plan), random) = (each.Item, new Random(each.Index));
        for (int round = 0; round < 4; round++)
        {
            var moments = Disruptions.Moments(shop, plan);
            decimal now = moments[random.Next(1 + (moments.Length / 3))];
            var (disrupted, down) = Disruptions.Any(shop, plan, now, random);
            if (disrupted.Operations.Any(step => step.Pinned is { } pin && !step.Durations.ContainsKey(pin.Machine)))
            {
                continue;
            }

            decimal freeze = random.Next(2) * (moments[^1] - now);
            var options = new ReplanOptions { Now = now, Down = down, Freeze = freeze, Search = Quick };
            var (today, result) = Replanner.Replan(disrupted, plan, options);
            if (result.Schedule is not { } next)
            {
                // Only work that cannot pause, or whose people cannot all be had, may find no room.
                Assert.True(today.Operations.Any(step => !step.Pausable)
                    || today.Upkeep.Any(upkeep => upkeep.Needs.Count > 1 || !upkeep.Pausable));
                return;
            }

            Assert.Equal(Checker.Check(today, next).Violations.Select(violation => violation.Breach), result.Breaches);
            Assert.Equal(result.Breaches.Count > 0, result.Status == SolveStatus.Breached);
            UpkeepTests.AssertNoServiceToSpare(today, next);
            (shop, plan) = (Given.Parse(Given.Content(today)), next);
        }
    });

    [Fact]
    public void Replan_FromTheFirstShopOrYesterdays_GivesTheSameCounters() => Assert.All(Planned.Index(), each =>
    {
        var ((shop, plan), random) = (each.Item, new Random(each.Index));
        decimal[] nows = [.. random.GetItems(Disruptions.Moments(shop, plan), 2).Order()];
        ReplanOptions At(decimal now) => new() { Now = now, Tolerance = 100, Search = Quick };
        static string StateOf(Replan replan) => string.Join(
            ' ', [replan.Result.Objective is null, .. replan.Instance.Services.Select(service => service.Used.Text()),
                .. replan.Instance.Tasks.Where(task => task.Every is not null).Select(task => (object)task.Done)]);
        var (yesterday, first) = Replanner.Replan(shop, plan, At(nows[0]));

        var (onwards, afresh, straight) = (
            StateOf(Replanner.Replan(yesterday, first.Schedule!, At(nows[1]))),
            StateOf(Replanner.Replan(shop, first.Schedule!, At(nows[1]))),
            StateOf(Replanner.Replan(shop, plan, At(nows[1]))));

        Assert.Equal((shop.Name, onwards, onwards), (shop.Name, afresh, straight));
    });

    [Fact]
    public void Replan_AfterSomeWork_CountsItAndTheServiceBetween()
    {
        var shop = Given.Parse("""
            {"machines": [{"id": "M", "services": [{"duration": 2, "every": 10, "used": 4}]}],
             "jobs": [{"id": "J", "operations": [
               {"durations": {"M": 5}}, {"durations": {"M": 3}}, {"durations": {"M": 4}}, {"durations": {"M": 3}}]}]}
            """);
        var plan = Solver.Solve(shop, Quick).Schedule!;
        decimal UsedAt(decimal now) =>
            Replanner.Replan(shop, plan, new() { Now = now, Search = Quick }).Instance.Services.Single().Used;

        Assert.Equal((5, 7), (plan.Services.Single().Start, plan.Services.Single().End));
        Assert.Equal([4, 9, 0, 3, 7], new decimal[] { 0, 5, 6, 8, 11 }.Select(UsedAt));
    }

    /// <summary>The fitter was away all through the first window, and the mill has gone on working.</summary>
    [Fact]
    public void Replan_AMissedOccurrence_IsOverdueAndPlannedFirst()
    {
        var (shop, now) = (Given.Serviced, Given.Serviced.Clock!.TimeOf("2027-01-06T05:00"));
        var plan = Solver.Solve(shop, Given.AmpleTime).Schedule!;

        var (today, result) =
            Replanner.Replan(shop, plan, new() { Now = now, Down = [new("Fitter", new(0, now))], Search = Quick });

        var overdue = result.Schedule!.Maintenance.Single(entry => entry is { Machine: "Mill", Occurrence: null });
        Assert.Equal((shop.Clock!.TimeOf("2027-01-06T07:00"), "Fitter"), (overdue.Start, overdue.Resources[0][0]));
        Assert.DoesNotContain(
            result.Schedule.Operations,
            entry => entry.Machine == "Mill" && entry.End > now && entry.Start < overdue.End);
        Assert.Contains(result.Warnings, warning => warning.Contains("Occurrence 1 of task 1 is overdue"));
        Assert.Equal(1, today.Machines[0].Maintenance[0].Done);
        Assert.Contains(result.MaintenanceChanges, change => change is { Machine: "Mill", Task: 1, Occurrence: 1 });
    }

    [Fact]
    public void Replan_ABreakdownThatCostsADeadline_GivesAPlanWithThatBreach()
    {
        using var scratch = new Scratch();
        string shop = Given.InRepository("instances/examples/serviced.json");
        Fjssp.Run("solve", shop, "--output", scratch["monday.xlsx"]).Exits(0);

        var outcome = Fjssp.Run(
            "replan", shop, scratch["monday.xlsx"], "--now", "2027-01-04T07:00", "--down", "Mill=..2027-01-07T12:00",
            "--iterations", "3", "--output", scratch["next.json"], "--output", scratch["next.html"],
            "--output-instance", scratch["today.json"]).Exits(1);

        Assert.Contains("after its deadline", outcome.Output);
        Assert.Contains(ResultFile.Read(scratch["next.json"]).Breaches, breach =>
            breach is { Rule: BreachedRule.Deadline, Job: "Axle" });
        Assert.Contains("What it breaks", File.ReadAllText(scratch["next.html"]));
        Fjssp.Run("report", scratch["today.json"], scratch["next.json"], "--output", scratch["again.svg"]).Exits(0);
    }
}
