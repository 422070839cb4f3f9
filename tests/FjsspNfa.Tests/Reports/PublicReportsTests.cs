using FjsspNfa.Checking;
using FjsspNfa.Reports;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Reports;

public sealed class PublicReportsTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Instance shop = WorkbookFile.ReadInstance(Given.InRepository("instances/examples/week12.xlsx"));

    public void Dispose() => scratch.Dispose();

    private Result Solved => Solver.Solve(shop, Given.AmpleTime);

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("PLAN.CSV")]
    public void Write_ADispatchList_ReadsBack(string name)
    {
        var result = Solved;
        ReportFile.Write(scratch[name], shop, result);
        Assert.Equal(result.Criteria, Checker.Check(shop, WorkbookFile.ReadSchedule(scratch[name], shop)).Criteria);
    }

    [Fact]
    public void WriteTo_EachFormat_LeavesTheStreamOpen()
    {
        var result = Solved;
        Assert.All(Enum.GetValues<ReportFormat>(), format =>
        {
            using var stream = new MemoryStream();
            ReportFile.WriteTo(stream, format, shop, result);
            Assert.True(stream.CanWrite && stream.Length > 100);
        });
    }

    [Fact]
    public void Write_WhatCannotBeShown_IsRefused()
    {
        string Refusal(string name, Instance instance, Result result) =>
            Assert.Throws<InputException>(() => ReportFile.Write(scratch[name], instance, result)).Message;

        var result = Solved;
        Assert.Contains(".html, .svg, .csv or .xlsx", Refusal("plan.pdf", shop, result));
        Assert.Contains("not valid", Refusal("plan.html", Given.Shop, result));
        Assert.Contains("no schedule", Refusal("plan.html", shop, result with { Schedule = null }));
        Assert.Contains("lower bound is above", Refusal("plan.html", shop, result with { LowerBound = 1000 }));
        Assert.Empty(Directory.GetFiles(scratch[""]));
    }
}
