using System.Diagnostics;
using System.Text.Json;
using FjsspNfa.Certifying;

namespace FjsspNfa.Tests.Cli;

public sealed class CertificateCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    /// <summary>Its optimum of 53 is beyond arithmetic, whose prices reach 51.</summary>
    private static string Shop => Given.Fixture("certificates/job-shop.fjs");

    private string Folder => scratch["a proof; $(x)"];

    private string[] Verify => ["verify", Shop, "--claim", "makespan=53", "--certificate", Folder, "--json"];

    public void Dispose() => scratch.Dispose();

    [Needs("cadical")]
    public void Solve_WithCertificate_SaysWhatWasCertified_AndItsWitnessIsASchedule()
    {
        var solved = Fjssp.Run("solve", Shop, "--certificate", Folder, "--sat-solver", "cadical", "--json").Exits(0);

        Assert.True(Given.MatchesSchema("result", solved.Output));
        Assert.Equal("optimal refutation 53 True", Summary(solved));
        Assert.Contains("the optimum of makespan is 53", Fjssp.Run("check-certificate", Shop, Folder).Exits(0).Output);
        Assert.Equal(
            53, Fjssp.Run("check", Shop, Path.Combine(Folder, "witness.json"), "--json").Exits(0).Number("makespan"));
    }

    [Fact]
    public void CheckCertificate_ExitsByWhatItFinds()
    {
        var (shop, stored) = (Given.Fixture("certificates/shop.json"), Given.Fixture("certificates/weighted"));

        Assert.Contains("not the instance's own", Fjssp.Run("check-certificate", shop, stored).Exits(0).Error);
        Assert.Equal(23.2m, Fjssp.Run("check-certificate", shop, stored, "--json").Number("lowerBound"));
        Assert.Contains("another shop", Fjssp.Run("check-certificate", Given.Sample("shop.json"), stored).Exits(1).Output);
        Fjssp.Run("check-certificate", Shop, Folder).IsRefusedWith("certificate.json", "does not exist");
    }

    [Fact]
    public void Verify_WithoutCadical_SaysHowToInstallIt_AndCertifiesTheArithmetic()
    {
        var outcome = Fjssp.RunWithoutPath(
            "verify", Shop, "--claim", "makespan=52,max-workload=52", "--certificate", Folder, "--json");

        Assert.Equal("impossible", outcome.Exits(1).Text("verdict"));
        Assert.Equal("lower-bound arithmetic 51 False", Summary(outcome));
        Assert.Contains("apt install cadical", outcome.Error);
    }

    [Needs("sh")]
    public void Verify_SolverThatFailsOrLies_LeavesTheVerdictAndCertifiesNoMore()
    {
        AssertOnlyArithmetic(
            Fjssp.Run([.. Verify, "--sat-solver", Solver("echo no memory >&2; exit 1")]), "code 1 and no answer");
        AssertOnlyArithmetic(Fjssp.Run([.. Verify, "--sat-solver", Solver("exit 20")]), "does not refute");
        AssertOnlyArithmetic(Fjssp.Run([.. Verify, "--sat-solver", Solver("exit 10")]), "contradicts the search");
        AssertOnlyArithmetic(
            Fjssp.Run([.. Verify, "--sat-solver", scratch.Write("text", "no program")]), "cannot be started");
    }

    [Needs("sh")]
    public void SatSolver_ThatHangs_IsEndedAtTheTimeLimit() => Assert.Equal(
        Attempt.OutOfTime,
        SatSolver.Find(Hanging())!.Solve(scratch["formula"], scratch["proof"], TimeSpan.FromMilliseconds(50), default));

    [Fact]
    public void SatSolver_OnWindows_GetsNoLimitOfItsOwn()
    {
        Assert.Equal(["-t", "7"], SatSolver.OptionsFor(TimeSpan.FromSeconds(5), isWindows: false)[^2..]);
        Assert.DoesNotContain("-t", SatSolver.OptionsFor(TimeSpan.FromSeconds(5), isWindows: true));
    }

    [Needs("kill")]
    public void Verify_Signalled_EndsTheSolverAndLeavesNoScratchFile() => Assert.All(["-TERM", "-HUP"], signal =>
    {
        File.Delete(scratch["ids"]);
        using var verify = Fjssp.Start([.. Verify, "--sat-solver", Hanging(), "--time-limit", "600"]);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(scratch["ids"]), TimeSpan.FromSeconds(60)));

        Process.Start("kill", [signal, verify.Id.Text()]).WaitForExit();

        Assert.True(verify.WaitForExit(TimeSpan.FromSeconds(60)));
        AssertSolversHaveEnded();
        Assert.Equal(["certificate.json", "witness.json"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
        Fjssp.Run("check-certificate", Shop, Folder).Exits(0);
    });

    [Theory]
    [InlineData("solve PLANT --certificate DIR", "this shop has")]
    [InlineData("bound SHOP --certificate DIR --weights makespan=1,flow-time=1", "not the flow time")]
    [InlineData("verify SHOP --certificate DIR --claim makespan=14,imbalance=2", "not the imbalance")]
    [InlineData("solve LONG --certificate DIR --weights max-workload=1", "30,000,000 variables and clauses")]
    [InlineData("solve SHOP --certificate DIR --sat-solver nowhere/cadical", "does not exist")]
    [InlineData("solve SHOP --certificate SHOP", "It is a file")]
    [InlineData("solve SHOP --sat-solver none", "only with --certificate")]
    [InlineData("verify SHOP WITNESS --certificate STORED", "never overwritten")]
    public void Run_WhatCannotBeCertified_IsRefusedBeforeAnyWork(string line, string words)
    {
        Fjssp.Run([.. line.Split(' ').Select(word => word switch
        {
            "SHOP" => Shop,
            "PLANT" => Given.PlantFile("cabin"),
            "LONG" => scratch.Write(
                "long.fjs", "3 2\n1 2 1 99999999 2 99999999\n1 2 1 90000000 2 90000000\n1 2 1 80000000 2 80000000"),
            "DIR" => Folder,
            "STORED" => scratch["stored"],
            "WITNESS" => scratch.Write("stored/witness.json", "{}"),
            _ => word,
        })]).IsRefusedWith(words);

        Assert.False(Path.Exists(Folder));
    }

    private static string Summary(Outcome outcome)
    {
        JsonElement Field(string name) => outcome.Json.GetProperty("certificate").GetProperty(name);
        return $"{Field("claim")} {Field("argument")} {Field("lowerBound")} {Field("complete")}";
    }

    private void AssertOnlyArithmetic(Outcome outcome, string why)
    {
        Assert.Equal("optimal", outcome.Exits(0).Text("verdict"));
        Assert.Equal("lower-bound arithmetic 51 False", Summary(outcome));
        Assert.Contains(why, outcome.Json.GetProperty("certificate").GetProperty("shortfall").GetString());
        Assert.Equal(["certificate.json", "witness.json"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
        Assert.Equal(51, Fjssp.Run("check-certificate", Shop, Folder, "--json").Exits(0).Number("lowerBound"));
    }

    private void AssertSolversHaveEnded() => Assert.All(File.ReadAllLines(scratch["ids"]), id =>
        Assert.Throws<ArgumentException>(() =>
            Process.GetProcessById(int.Parse(id, System.Globalization.CultureInfo.InvariantCulture))));

    private string Hanging() => Solver($"echo $$ >> '{scratch["ids"]}'; exec sleep 600");

    private string Solver(string script)
    {
        string path = scratch.Write(Path.GetRandomFileName(), $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        return path;
    }
}
