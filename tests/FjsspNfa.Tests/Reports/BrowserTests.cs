using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using PuppeteerSharp;

namespace FjsspNfa.Tests.Reports;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private string Report => scratch["report.html"];

    [Needs(Chromium.Program)]
    public Task Plan_PointedAtAndZoomed_Responds()
    {
        Fjssp.Run("solve", Given.Sample("shop.json"), "--output", Report).Exits(0);
        return Visit(async page =>
        {
            Task<double> PlotWidth() => page.EvaluateExpressionAsync<double>("document.querySelector('.plot').getBoundingClientRect().width");
            Assert.Equal("This plan finishes at 11. No plan can finish sooner.", await TextOf(page, ".verdict"));

            await page.HoverAsync(".plot .bar[data-job='1']");
            Assert.Matches(@"^J2, operation \d of 3: on M\d from \d+ to \d+", await TextOf(page, ".details"));
            Assert.Equal(3, (await page.QuerySelectorAllAsync(".lit")).Length);

            double before = await PlotWidth();
            await page.ClickAsync("[data-zoom='1']");
            Assert.Equal(2 * before, await PlotWidth(), tolerance: 1);

            await page.ClickAsync("[data-view='1']");
            await page.FocusAsync(".view:not([hidden]) .scroller");
            await page.Keyboard.PressAsync("ArrowRight");
            await page.Keyboard.PressAsync("ArrowRight");
            Assert.StartsWith("J1, operation 2 of 2: on M3", await TextOf(page, ".details"));
        });
    }

    [Needs(Chromium.Program)]
    public Task Plan_WithHostileNames_ShowsThemAsText()
    {
        Fjssp.Run("solve", scratch.Write("shop.json", Given.HostileShop), "--output", Report).Exits(0);
        return Visit(async page =>
        {
            await page.HoverAsync(".plot .bar[data-job='0']");
            Assert.StartsWith(Given.HostileNames[0], await TextOf(page, ".details"));
        });
    }

    [Needs(Chromium.Program)]
    public Task Replan_OnRequest_ShowsWhereWorkWas()
    {
        string shop = Given.PlantFile("joinery");
        Fjssp.Run("solve", shop, "--output", scratch["plan.json"], "--method", "grasp", "--iterations", "1").Exits(0);
        Fjssp.Run(
            "replan", shop, scratch["plan.json"], "--now", "120", "--down", "CNC 1=..3000", "--method", "grasp",
                "--iterations", "1",
            "--output", Report).Exits(0);
        return Visit(async page =>
        {
            Task<string> Display() =>
                page.EvaluateExpressionAsync<string>("getComputedStyle(document.querySelector('.earlier')).display");
            Assert.Contains("late", await TextOf(page, ".changed"), StringComparison.OrdinalIgnoreCase);
            Assert.Equal("none", await Display());

            await page.ClickAsync(".show-earlier");

            Assert.Equal("inline", await Display());
        });
    }

    /// <summary>Each job is due at once, so all of the work is late.</summary>
    [Needs(Chromium.Program)]
    public Task Plan_WithLateOrders_ListsAndMarksThem()
    {
        var overdue = Given.HostileShop with { Jobs = [.. Given.HostileShop.Jobs.Select(job => job with { Due = 0 })] };
        Fjssp.Run("solve", scratch.Write("shop.json", overdue), "--output", Report).Exits(0);
        return Visit(async page =>
        {
            Assert.Contains(
                $"13 of 13 orders are late. The worst are {Given.HostileNames[0]} by 6", await TextOf(page, "main"));
            Assert.Equal(13, (await page.QuerySelectorAllAsync(".view:not([hidden]) .late")).Length);
        });
    }

    [Needs(Chromium.Program)]
    public Task Plant_ShowsItsCalendarAndAnAssemblysParts()
    {
        string shop = scratch.Write("shop.json", Given.Plant("joinery") with { Now = 30 });
        Fjssp.Run("solve", shop, "--method", "grasp", "--iterations", "3", "--output", Report).Exits(0);
        return Visit(async page =>
        {
            Task<string[]> Jobs(string selector) => page.EvaluateFunctionAsync<string[]>(
                "selector => [...document.querySelectorAll(selector)].map(bar => bar.dataset.job)", selector);
            Assert.Equal(6, (await page.QuerySelectorAllAsync(".plot .closed")).Length);
            Assert.NotEmpty(await Jobs(".plot .bar:has(.setup)"));
            Assert.NotEmpty(await Jobs(".plot .bar:has(.pause)"));
            Assert.Equal("now", await TextOf(page, ".marker.now"));

            await page.HoverAsync(".plot .bar[data-parts] rect");
            Assert.Contains("after A-101 and A-102", await TextOf(page, ".details"));
            Assert.Equal(["0", "0", "0", "1", "1", "1"], (await Jobs(".part")).Order());
        });
    }

    [Needs(Chromium.Program)]
    public Task Plant_OfWeeks_OpensOnItsNextDaysFoldsItsNightsAndFindsOrders()
    {
        SolveMachineShop();
        return Visit(async page =>
        {
            Task<T> Evaluate<T>(string script) => page.EvaluateExpressionAsync<T>(script);
            const string FirstMidnight = "document.querySelector('.plot .axis text.day').getAttribute('x')";
            Assert.InRange(double.Parse((await TextOf(page, ".zoom")).TrimEnd('×'), CultureInfo.InvariantCulture), 2, 12);
            Assert.InRange(
                await Evaluate<int>("document.querySelectorAll('.plot .bar text[display=inline]').length"), 150, 500);

            string folded = await Evaluate<string>(FirstMidnight);
            await page.ClickAsync(".fold");
            Assert.NotEqual(folded, await Evaluate<string>(FirstMidnight));
            await page.ClickAsync(".fold");
            Assert.Equal(folded, await Evaluate<string>(FirstMidnight));

            await page.TypeAsync(".search", "wo-24101 bracket");
            Assert.Equal("1 order", await TextOf(page, ".found-count"));
            Assert.Equal(["1"], await Evaluate<string[]>(
                "[...new Set([...document.querySelectorAll('.found')].map(bar => bar.dataset.job))]"));
        });
    }

    [Needs(Chromium.Program)]
    public Task Plant_OneDayInPrint_HasOneLabelledChartAndASheetForEachList()
    {
        SolveMachineShop("--from", "2027-01-05", "--to", "2027-01-05");
        return Visit(async page =>
        {
            int[] counts = await page.EvaluateExpressionAsync<int[]>("""
                [".sheet", ".sheet [data-job]", ".sheet [data-job]:has(text)", ".list"].map(each => document.querySelectorAll(each).length)
                """);
            string pdf = Encoding.Latin1.GetString(await page.PdfDataAsync(new() { PreferCSSPageSize = true }));

            Assert.Equal(1, counts[0]);
            Assert.InRange((double)counts[2] / counts[1], 0.9, 1);
            Assert.InRange(counts[3], 12, 28);
            Assert.Equal(2 + counts[3], pdf.Split("/Type /Page\n").Length - 1);
        });
    }

    [Needs(Chromium.Program)]
    public Task Front_PlotsEachPointThreeWays()
    {
        Fjssp.Run("pareto", Given.PaperFile("4x5"), "--time-limit", "120", "--output", Report).Exits(0);
        return Visit(async page => Assert.Equal(2 * 3, (await page.QuerySelectorAllAsync(".point")).Length));
    }

    [Needs(Chromium.Program)]
    public Task Study_HasItsPlotsAndItsCommand()
    {
        Fjssp.Run("bench", Given.Sample("shop.json"), "--methods", "grasp,cpsat", "--iterations", "5", "--output", scratch[""]).Exits(0);
        return Visit(async page =>
        {
            Assert.Equal(5 * 2, (await page.QuerySelectorAllAsync(".series")).Length);
            Assert.Contains("--methods grasp,cpsat", await TextOf(page, "main"));
        });
    }

    private void SolveMachineShop(params string[] span) => Fjssp.Run(
        ["solve", Given.MachineShopFile, "--method", "grasp", "--gap", "1", "--output", Report,
            .. span]).Exits(0);

    private static Task<string> TextOf(IPage page, string selector) => page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    /// <summary>Also fails on any console message, script error, dialog or request.</summary>
    private async Task Visit(Func<IPage, Task> use)
    {
        await using var page = await (await chromium.Browser).NewPageAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = 1400, Height = 1000 });
        string address = new Uri(Report).AbsoluteUri;
        var events = new ConcurrentQueue<string>();
        page.Console += (_, console) => events.Enqueue(console.Message.Text);
        page.PageError += (_, error) => events.Enqueue(error.Message);
        page.Dialog += (_, dialog) => events.Enqueue(dialog.Dialog.Message);
        page.Request += (_, request) => events.Enqueue(request.Request.Url);
        await page.GoToAsync(address);
        await use(page);
        Assert.Equal([address], events.Where(each => each != "data:,"));
    }
}
