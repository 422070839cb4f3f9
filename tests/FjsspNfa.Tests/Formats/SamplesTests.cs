using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Formats;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Formats;

public sealed class SamplesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string, string, decimal, decimal> Tables => new()
    {
        { "operations.csv", "maintenance.csv", 11, 185 },
        { "operations-wide.csv", "maintenance.csv", 11, 185 },
        { "operations-excel.csv", "maintenance-excel.csv", 5.5m, 92.5m },
    };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("shop.json", 11, 185)]
    [InlineData("shop_nfa", 11, 185)]
    [InlineData("plain.fjs", 9, 140)]
    [InlineData("plain-zero-based.txt", 9, 140)]
    [InlineData("jobshop", 11, 157)]
    [InlineData("unused-machine.fjs", 3, 45)]
    [InlineData("deadline-order-fails.json", 14, 172)]
    [InlineData("setup-matrices.fjs", 4, 55)]
    [InlineData("zero-durations.fjs", 57, 824)]
    [InlineData("zero-based-not-a-job-shop.txt", 6, 114)]
    public void Solve_Sample_GivesItsKnownOptima(string file, decimal makespan, decimal weighted) => AssertOptima(makespan, weighted, Given.Sample(file));

    [Theory]
    [MemberData(nameof(Tables))]
    public void Solve_CsvSample_GivesItsKnownOptima(string operations, string maintenance, decimal makespan, decimal weighted) =>
        AssertOptima(makespan, weighted, Given.Sample(operations), "--maintenance", Given.Sample(maintenance));

    [Theory]
    [MemberData(nameof(Tables))]
    public void Solve_CsvSampleAsAWorkbook_GivesItsKnownOptima(string operations, string maintenance, decimal makespan, decimal weighted)
    {
        File.WriteAllBytes(scratch["shop.xlsx"], Workbooks.Of(File.ReadAllText(Given.Sample(operations)), File.ReadAllText(Given.Sample(maintenance))));
        AssertOptima(makespan, weighted, scratch["shop.xlsx"]);
    }

    [Theory]
    [InlineData("zero-durations.fjs", 57)]
    [InlineData("zero-durations-many.fjs", 10)]
    public void Solve_ZeroDurationsFromAnyStart_ProvesTheTrueOptimum(string file, decimal makespan)
    {
        var shop = TinyShops.Prepare(InstanceFile.Read(Given.Sample(file)));
        var construction = new GreedyConstruction(shop.SpaceFor(shop.Goal));
        Assert.All(TinyShops.Seeds(30), seed =>
        {
            var start = shop.Converter.ToSchedule(construction.Build(new Rng(seed))).Schedule;
            var options = Given.AmpleTime with { Method = Method.Cpsat, Start = start, Threads = 1 + (seed % 2) };

            var result = Solver.Solve(shop.Instance, options);

            Assert.Equal((SolveStatus.Optimal, makespan), (result.Status, result.Objective));
            Assert.Empty(result.Warnings);
        });
    }

    /// <summary>Its cells hold 0.125 and the like, in a Chinese format for times.</summary>
    [Fact]
    public void Solve_DurationsInAClockFormat_AreMinutes() =>
        Assert.Equal(540, Fjssp.Run("solve", Given.Sample("bad-clock-format.xlsx"), "--json").Exits(0).Number("makespan"));

    /// <summary>The file has a title, merged job cells and formulas.</summary>
    [Fact]
    public void Solve_WorkbookSavedByLibreOffice_GivesItsKnownOptima() => AssertOptima(5.5m, 92.5m, Given.Fixture("libreoffice.xlsx"));

    [Theory]
    [InlineData("clashing-maintenance.json", "M2's maintenance tasks 1 and 3 do not fit together")]
    [InlineData("empty-window_nfa", "M2's maintenance task 1 does not fit its window: it lasts 1 and must lie within")]
    public void Solve_InfeasibleSample_NamesTheMachineAndTheClash(string file, string reason)
    {
        var outcome = Fjssp.Run("solve", Given.Sample(file), "--json").Exits(1);
        Assert.Equal("infeasible", outcome.Text("status"));
        Assert.StartsWith(reason, outcome.Text("reason"));
    }

    [Theory]
    [InlineData("bad-stray-number.fjs", "line 3", "left over after the job's last operation")]
    [InlineData("bad-truncated.fjs", "3 jobs announced", "2 found")]
    [InlineData("bad-unknown-machine.json", "job \"J1\", operation 2", "\"M4\" is not one of the machines")]
    [InlineData("bad-unknown-field.json", "\"latestStart\"", "duration, earliestEnd, latestEnd, name, needs, pausable, every, done and fixed")]
    [InlineData("bad-open-quotes.csv", "line 2", "swallows the lines up to the next stray quote")]
    [InlineData("bad-open-quote-at-end.csv", "line 4", "never closed")]
    [InlineData("bad-decimal-comma.csv", "line 2", "\"1,5\" may be a decimal")]
    [InlineData("bad-clock-column.csv", "under \"M2\"", "clock times")]
    [InlineData("bad-formula-not-computed.xlsx", "D3", "a formula that was not computed")]
    public void Solve_BadSample_IsRefusedWithPlaceAndCause(string file, string place, string cause) =>
        Fjssp.Run("solve", Given.Sample(file)).IsRefusedWith(file, place, cause);

    private static void AssertOptima(decimal makespan, decimal weighted, params string[] input)
    {
        (string?, decimal) Solve(params string[] options) =>
            Fjssp.Run(["solve", .. input, "--json", "--time-limit", "120", .. options]).Exits(0) is var outcome ? (outcome.Text("status"), outcome.Number("objective")) : default;

        Assert.Equal(("optimal", makespan), Solve());
        Assert.Equal(("optimal", weighted), Solve("--weights", "makespan=2,max-workload=3,total-workload=5"));
    }
}
