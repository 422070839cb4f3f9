using FjsspNfa.Studies.Running;
using FjsspNfa.Studies.Summaries;

namespace FjsspNfa.Tests.Studies;

public sealed class StatisticsTests
{
    /// <summary>Twice the binomial tail: 2 / 2^6, and 2 * (1 + 10 + 45) / 2^10.</summary>
    [Theory]
    [InlineData(6, 0, 0.03125)]
    [InlineData(2, 8, 0.109375)]
    [InlineData(3, 3, 1)]
    [InlineData(0, 0, 1)]
    public void PValue_IsTheExactSignTest(int wins, int losses, double expected) => Assert.Equal(expected, new Comparison(wins, Ties: 4, losses).PValue, tolerance: 1e-12);

    /// <summary>
    /// On x, method a has 100, 110 and 120: mean 110, deviation 10, gaps to the bound 90 of 10/100, 20/110 and 30/120,
    /// and to its own 80 of 20/100, 30/110 and 40/120. Method b is better there, but has a run without a schedule.
    /// </summary>
    [Fact]
    public void Tables_MatchValuesWorkedOutOnPaper()
    {
        var study = Study(
            Runs("x", new BestKnown(85, 100), ("a", 100, 80), ("a", 110, 80), ("a", 120, 80), ("b", 90, 90), ("b", null, 0), ("b", 96, 90)),
            Runs("y", null, ("a", 50, 50), ("b", 50, 40)));
        var tables = new StudyTables(study);
        Assert.Equal(
            ["x,a,3,0,100,110,10,90,17.73,26.87,100,10.00,1.10,0,", "x,b,3,1,90,93,4.243,90,3.13,3.13,100,-7.00,0.93,1,new best", "y,a,1,0,50,50,,50,0.00,0.00,,,0.50,1,", "y,b,1,0,50,50,,50,0.00,20.00,,,0.50,0,"],
            Lines(tables.Instances));
        Assert.Equal(["a,4,0,8.86,13.43,10.00,1,0.80,1,1,1", "b,4,1,1.56,11.56,-7.00,1,0.72,1,0,1"], Lines(tables.Methods));
        Assert.Equal(["a,b,1,1,0,1"], Lines(tables.Comparisons));
    }

    [Theory]
    [InlineData(101, 120, "below the listed lower bound 101")]
    [InlineData(10, 89, "above the listed upper bound 89")]
    public void Notices_AListedValueIsContradicted_SaySoFirst(int lower, int upper, string cause) =>
        Assert.Matches($"^CONTRADICTION on x: .*{cause}", Study(Runs("x", new BestKnown(lower, upper), ("a", 100, 90))).Notices().First());

    [Fact]
    public void Cumulative_CountsRunsWithoutAValueAgainstTheShare() =>
        Assert.Equal([(0, 0), (1, 25), (3, 50), (9, 50)], StudyPlots.Cumulative([3, null, 1, null], from: 0, to: 9));

    private static IEnumerable<string> Lines(FjsspNfa.Formats.Tables.Sheet sheet) => sheet.Rows.Skip(1).Select(row => string.Join(',', row.Select(cell => cell.Text)));

    private static StudyData Study(params InstanceRuns[] instances) =>
        new(new Manifest { Settings = StudySettings.From(new(), null), Methods = ["a", "b"], Seeds = 1, Instances = [] }, instances);

    /// <summary>Each run reaches its objective after a hundredth of it in seconds.</summary>
    private static InstanceRuns Runs(string key, BestKnown? bestKnown, params (string Method, int? Objective, int Bound)[] runs) => new(
        new StudyInstance { Key = key, Origin = key, BestKnown = bestKnown },
        [
            .. runs.Select((run, seed) => new RunRecord(
                new RunId(key, run.Method, seed),
                new Result
                {
                    Status = run.Objective == run.Bound ? SolveStatus.Optimal : SolveStatus.Feasible,
                    Weights = Weights.MakespanOnly,
                    Criteria = run.Objective is { } makespan ? new() { Makespan = makespan, MaxWorkload = 0, TotalWorkload = 0 } : null,
                    LowerBound = run.Bound,
                    Run = new() { Method = run.Method },
                    Trace = [new() { Seconds = (run.Objective ?? 0) / 100.0, Objective = run.Objective, LowerBound = run.Bound, Source = "" }],
                },
                Error: null)),
        ],
        new RunRecord(RunId.BoundOf(key), null, null));
}
