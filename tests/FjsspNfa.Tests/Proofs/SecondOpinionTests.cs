using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using FjsspNfa.Solving;
using Google.OrTools.Sat;

namespace FjsspNfa.Tests.Proofs;

public sealed partial class SecondOpinionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Needs("minizinc")]
    public void Gecode_Paper4x5_Agrees() => Assert.Equal(25.3m, GecodeOptimum(Given.Paper("4x5")));

    [Needs("minizinc")]
    public void Gecode_SmallShops_Agrees() => Assert.All(
        TinyShops.Both(40, mostOperations: 6),
        instance => Assert.Equal(GecodeOptimum(instance), Solver.Solve(instance, Given.AmpleTime).Objective));

    /// <summary>Users' own models declare just this data, and MiniZinc refuses any more.</summary>
    [Fact]
    public void Convert_ShopWithoutOrdersToDzn_WritesWhatTheFirstReleaseWrote()
    {
        Fjssp.Run("convert", Given.PaperFile("4x5"), "--output", scratch["shop.dzn"]).Exits(0);

        Assert.Equal(File.ReadAllLines(Given.Fixture("v1/4x5.dzn")), File.ReadAllLines(scratch["shop.dzn"]));
    }

    [Fact]
    public void ExportModel_OfASolve_HasTheSameOptimumInCpSatAlone()
    {
        Fjssp.Run("solve", Given.Sample("shop.json"), "--export-model", scratch["model.pb"]).Exits(0);

        Assert.Equal((CpSolverStatus.Optimal, 11), SolveExport());
    }

    [Fact]
    public void ExportModel_OfAnImpossibleClaim_IsInfeasibleInCpSatAlone()
    {
        Fjssp.Run("verify", Given.Sample("shop.json"), "--claim", "makespan=10", "--export-model", scratch["model.pb"]).Exits(1);

        Assert.Equal(CpSolverStatus.Infeasible, SolveExport().Status);
    }

    [GeneratedRegex(@"objective = (\d+) / (\d+)\s+-{10}\s+={10}")]
    private static partial Regex ProvedObjective();

    private (CpSolverStatus Status, double Objective) SolveExport()
    {
        var model = new CpModel();
        model.Model.MergeFrom(CpModelProto.Parser.ParseFrom(File.ReadAllBytes(scratch["model.pb"])));
        using var solver = new CpSolver { StringParameters = "catch_sigint_signal:false" };
        return (solver.Solve(model), solver.ObjectiveValue);
    }

    /// <summary>Null if Gecode proves that there is no schedule.</summary>
    private decimal? GecodeOptimum(Instance instance)
    {
        Fjssp.Run("convert", scratch.Write("shop.json", instance), "--output", scratch["shop.dzn"]).Exits(0);
        string[] arguments = ["--solver", "gecode", "--time-limit", "120000", Given.InRepository("models/fjssp-nfa.mzn"), scratch["shop.dzn"]];
        using var minizinc = Process.Start(new ProcessStartInfo("minizinc", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        minizinc.BeginErrorReadLine();
        string output = minizinc.StandardOutput.ReadToEnd();
        if (ProvedObjective().Match(output) is { Success: true, Groups: var groups })
        {
            return decimal.Parse(groups[1].Value, CultureInfo.InvariantCulture) / decimal.Parse(groups[2].Value, CultureInfo.InvariantCulture);
        }

        Assert.Contains("UNSATISFIABLE", output);
        return null;
    }
}
