using FjsspNfa.Reports;
using FjsspNfa.Reports.Charts;
using FjsspNfa.Reports.Excel;
using FjsspNfa.Reports.Pages;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Reports;

public sealed class PeopleReportTests
{
    [Fact]
    public void Workbook_AHandOver_IsOnEachPersonsListWithinTheirShift()
    {
        var shop = Given.Workshop with { Jobs = [Given.Workshop.Jobs[0]] };

        var sheets =
            PlanWorkbook.Sheets(PlanView.Of(shop, Solver.Solve(shop, Given.AmpleTime))).ToDictionary(sheet => sheet.Name);

        string[] RowsOf(string name) =>
            [.. sheets[name].Rows.Skip(1).Select(row =>
                row.Zip(sheets[name].Rows.First()).ToDictionary(each => each.Second.Text, each => each.First.Text))
                .Select(row => $"{row["From"][^5..]}-{row["Until"][^5..]} {row["At"]}: {row["Part of the work"]}")];
        Assert.Equal(["06:00-14:00 Mill: starts it"], RowsOf("Ann"));
        Assert.Equal(["14:00-16:00 Mill: takes it over", "16:00-16:45 Bench: all"], RowsOf("Bob"));
    }

    [Fact]
    public void Charts_AnyPlanWithPeople_DrawAllWorkAndNeverTwoThingsInOneRow() =>
        Assert.All(TinyShops.Staffed(120, 14), shop =>
    {
        var result = Solver.Solve(shop, new() { Method = Method.Grasp, Iterations = 1, Threads = 1 });
        if (result.Schedule is null || shop.Resources.Count == 0)
        {
            return;
        }

        var plan = PlanView.Of(shop, result);
        var (timeline, planned) = (plan.Timeline, plan.Timeline.Bars.FindAll(bar => !bar.IsFixed));
        Assert.All(planned, bar => Assert.Equal(bar.Duration, timeline.Pieces(bar).Sum(piece => piece.Length)));
        Assert.Equal(result.Criteria!.SetupTime, planned.SelectMany(timeline.SetupPieces).Sum(piece => piece.Length));
        Assert.All(ChartRows.Of(timeline, RowKind.Person, planned), row => Assert.All(
            row.Items.Zip(row.Items.Skip(1)), pair =>
                Assert.True(pair.First.Duty!.Span.End <= pair.Second.Duty!.Span.Start)));
        Assert.Contains(">By person</button>", PlanPage.Render(plan));
    });
}
