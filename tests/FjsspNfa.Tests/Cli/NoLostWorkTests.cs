using System.Diagnostics;
using FjsspNfa.Checking;
using FjsspNfa.Formats;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Cli;

public sealed class NoLostWorkTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private string Plan => scratch["plan.json"];

    [Needs("kill")]
    public void Solve_TerminatedInAnyEngine_WritesTheBestSoFar() => Assert.All(["hybrid", "grasp", "cpsat-plain"], method =>
    {
        using var solve = StartLongSolve("--method", method, "--output", scratch[$"{method}.csv"]);
        using var kill = Process.Start("kill", ["-TERM", solve.Id.Text()]);
        Assert.Contains("stopped by cancelled", solve.StandardOutput.ReadToEnd());
        solve.WaitForExit();
        Assert.Equal(0, solve.ExitCode);
        Assert.Equal(ResultFile.Read(Plan).Criteria, Checker.Check(Given.HardShop, ScheduleFile.Read(scratch[$"{method}.csv"])).Criteria);
    });

    [Fact]
    public void Solve_Killed_LeavesAFileToStartFrom()
    {
        using var solve = StartLongSolve();
        solve.Kill();
        solve.WaitForExit();
        var saved = ResultFile.Read(Plan);
        Assert.Equal(StopReason.Running, saved.Run.StoppedBy);
        Assert.InRange(Fjssp.Run("solve", scratch["shop.json"], "--start", Plan, "--iterations", "1", "--json").Exits(0).Number("objective"), 0, saved.Objective!.Value);
    }

    /// <summary>The workbook takes seconds to write, and all that time its temporary file is there.</summary>
    [Needs("kill")]
    public void Solve_SignalledWhileWriting_KeepsTheJsonAndLeavesNoTemporaryFile() => Assert.All([1, 2], signals =>
    {
        File.Delete(Plan);
        string shop = scratch.Write("shop.json", RandomShop.Generate(new() { Jobs = 20_000, Machines = 20 }));
        using var solve = Fjssp.Start(
            "solve", shop, "--time-limit", "0.1", "--quiet", "--output", Plan, "--output", scratch["plan.xlsx"]);
        while (!(File.Exists(Plan) && Directory.GetFiles(scratch[""], ".*.xlsx").Length > 0))
        {
            Assert.False(solve.WaitForExit(5));
        }

        Process.Start("kill", ["-TERM", solve.Id.Text()]).WaitForExit();
        if (signals == 2)
        {
            Process.Start("kill", ["-TERM", solve.Id.Text()]).WaitForExit();
        }

        string printed = solve.StandardOutput.ReadToEnd();
        solve.WaitForExit();
        Assert.Equal(["plan.json", "shop.json"], Directory.GetFiles(scratch[""]).Select(Path.GetFileName).Order());
        Assert.True(signals == 2 || printed.Contains("this one finishes at", StringComparison.Ordinal));
    });

    /// <summary>A worksheet cell cannot hold so long a name, and that shows only once the plan is written.</summary>
    [Fact]
    public void Solve_OneOutputFails_KeepsTheOldFileAndDeliversTheRest()
    {
        string shop = scratch.Write("shop.csv", $"job,operation,machine,duration\n{new string('J', 40_000)},1,M,7");
        var outcome = Fjssp.Run("solve", shop, "--output", scratch.Write("plan.xlsx", "old"), "--output", scratch["plan.svg"]).Exits(2);
        Assert.Contains("plan.xlsx: it cannot be written", outcome.Error);
        Assert.Contains("This plan finishes at 7", outcome.Output);
        Assert.Equal("old", File.ReadAllText(scratch["plan.xlsx"]));
        Assert.Equal(["plan.svg", "plan.xlsx", "shop.csv"], Directory.GetFiles(scratch[""]).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Generate_IntoAClosedPipe_EndsQuietly()
    {
        using var generate = Fjssp.Start("generate", "--jobs", "5000");
        generate.StandardOutput.Close();
        Assert.Empty(generate.StandardError.ReadToEnd());
        generate.WaitForExit();
        Assert.Equal(0, generate.ExitCode);
    }

    /// <summary>Returns once the JSON output has been saved for the first time.</summary>
    private Process StartLongSolve(params string[] options)
    {
        File.Delete(Plan);
        var solve = Fjssp.Start(["solve", scratch.Write("shop.json", Given.HardShop), "--time-limit", "300", "--quiet", "--output", Plan, .. options]);
        while (!File.Exists(Plan) && !solve.WaitForExit(20))
        {
        }

        return solve;
    }
}
