using System.Text.RegularExpressions;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Cli;

/// <summary>Mornings that once gave a plan that cannot be run. The shops in JSON were saved by version 0.1.0.</summary>
public sealed class ReplanFaultTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("successor-too-early", "--now 7 --down M=..100", "A M 0-103, A N 103-113")]
    [InlineData("successor-too-early", "--now 12 --down M=7..100", "A M 0-103, A N 103-113")]
    [InlineData("starts-on-broken-machine", "--now 2 --down M=..500", "A N 2-32")]
    [InlineData("overlaps-maintenance", "--now 5 --down M=..8", "A M 0-15, task M 15-19")]
    [InlineData("overlaps-maintenance", "--now 14 --down M=5..8", "A M 0-15, task M 15-19")]
    [InlineData("renamed-order", "--now 2", "A2 N 7-17, B M 0-1")]
    public void Replan_AForecastOfAnEarlierReplan_IsWorkedOutAgain(string folder, string options, string expected)
    {
        var result = Replan(folder, "shop.json", "plan.json", options).Result;

        var entries = result.Schedule!.Operations.Select(entry => (entry.Job, entry.Machine, entry.Start, entry.End))
            .Concat(result.Schedule.Maintenance.Select(task => (Job: "task", task.Machine, task.Start, task.End)));
        Assert.Equal(expected,
            string.Join(", ", entries.Select(entry => $"{entry.Job} {entry.Machine} {entry.Start}-{entry.End}")));
        Assert.Equal(folder == "renamed-order", result.Warnings.Any(warning => warning.Contains("has \"A\", which")));
    }

    [Fact]
    public void Replan_AMovedTask_IsAChange() => Assert.Equal(
        new MaintenanceChange { Machine = "M", Task = 1, From = new(12, 16), To = new(15, 19) },
        Assert.Single(Replan("overlaps-maintenance", "shop.json", "plan.json", "--now 5 --down M=..8")
            .Result.MaintenanceChanges));

    [Fact]
    public void Replan_AnOverrunOfFiveMinutes_CostsFiveMinutes()
    {
        const string Folder = "five-minutes-over";

        var (result, text) = Replan(
            Folder, "ops.csv", "mon.csv", "--plan-start 2027-01-04T07:00 --now 2027-01-05T07:00", "--table",
            Fault(Folder, "progress.csv"));

        Assert.Equal((365, 10, 2), (result.Jobs[1].Completion, result.Criteria!.Tardiness, result.Assumed));
        Assert.Contains("assumed: 2 operations", text);
    }

    [Fact]
    public void Replan_ABreakdownThatMovesOnlyAnEnd_SaysSo()
    {
        var (result, text) = Replan(
            "long-breakdown", "ops.csv", "mon.csv",
            "--plan-start 2027-01-04T07:00 --now 2027-01-04T08:00 --down M1=..2027-01-18T07:00");

        Assert.Equal(new Placement("M1", 0, 20_700), Assert.Single(result.Changes!).To);
        Assert.Contains("Ends later: A by 13 d 23 h.", text);
    }

    [Fact]
    public void Solve_FixedWorkAfterNow_IsKeptWithAWarning()
    {
        var outcome = Fjssp.Run("solve", Fault("fixed-in-the-future", "shop.json"), "--json").Exits(0);

        Assert.Equal(33, outcome.Number("makespan"));
        Assert.Contains("\"Booked\" starts after", outcome.Json.GetProperty("warnings")[0].GetString());
    }

    [Theory]
    [InlineData("successor-too-early", "10", "103", "precedence")]
    [InlineData("overlaps-maintenance", "12", "15", "overlap")]
    public void CheckAndSolve_AForecastThatOtherWorkHasOverrun_AreBothAgainstIt(
        string folder, string end, string later, string kind)
    {
        string Overrun(string name) => scratch.Write(
            name, Regex.Replace(File.ReadAllText(Fault(folder, name)), $"(?<=\"end\": ?){end}", later));

        var check = Fjssp.Run("check", Overrun("shop.json"), Overrun("plan.json"), "--json").Exits(1);

        Assert.Equal(kind,
            Assert.Single(check.Json.GetProperty("violations").EnumerateArray()).GetProperty("kind").GetString());
        Assert.Contains("use replan", Fjssp.Run("solve", scratch["shop.json"], "--json").Exits(1).Text("reason"));
        Fjssp.Run("replan", scratch["shop.json"], scratch["plan.json"]).Exits(0);
    }

    private static string Fault(string folder, string name) => Given.Fixture($"faults/replan/{folder}/{name}");

    /// <summary>Also checks the plan against the shop that is saved with it, and both against their schemas.</summary>
    private (Result Result, string Text) Replan(string folder, string shop, string plan, string options, params string[] more)
    {
        var (today, answer) = (scratch["today.json"], scratch["answer.json"]);
        string[] outputs = ["--output", answer, "--output-instance", today];
        var outcome = Fjssp.Run(
            ["replan", Fault(folder, shop), Fault(folder, plan), .. options.Split(' '), .. more, .. outputs]);
        outcome.Exits(0);
        Fjssp.Run("check", today, answer).Exits(0);
        Assert.True(Given.MatchesSchema("instance", File.ReadAllText(today)));
        Assert.True(Given.MatchesSchema("result", File.ReadAllText(answer)));
        return (ResultFile.Read(answer), outcome.Output);
    }
}
