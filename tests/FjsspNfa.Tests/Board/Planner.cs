using System.Collections.Concurrent;
using System.Text.Json;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace FjsspNfa.Tests.Board;

/// <summary>
/// Somebody at a board's page, with a mouse and a keyboard. The test fails if the page throws, shows a dialogue that
/// was not expected, or asks for anything that is not the board's.
/// </summary>
internal sealed class Planner(IBrowserContext window, IPage page, string url) : IAsyncDisposable
{
    /// <summary>Only a test that is wrong waits for so long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentQueue<string> mishaps = [];

    public IPage Page => page;

    public IBrowserContext Window => window;

    public static async Task<Planner> At(string url, IBrowser browser)
    {
        var window = await browser.CreateBrowserContextAsync();
        var planner = new Planner(window, await window.NewPageAsync(), url);
        await planner.Open();
        return planner;
    }

    public async ValueTask DisposeAsync()
    {
        await window.CloseAsync();
        Assert.Empty(mishaps);
    }

    /// <param name="condition">An expression, in which <c>state</c> is the page's.</param>
    public async Task Until(string condition)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!await page.EvaluateExpressionAsync<bool>($"import('./store.js').then(({{ state }}) => !!({condition}))"))
        {
            Assert.False(patience.IsCancellationRequested, $"Never: {condition}\n{await Text("body")}");
            await Task.Delay(20);
        }

        await page.EvaluateExpressionAsync("new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)))");
    }

    /// <summary>Until nothing is on its way and no search runs.</summary>
    public Task Settle() => Until("state.board && !state.pending && !state.board.search");

    /// <summary>What all that matches says, once something does.</summary>
    public async Task<string> Read(string selector)
    {
        await Until($"document.querySelector({Quoted(selector)})");
        return await Text(selector);
    }

    public Task<string> Text(string selector) => page.EvaluateExpressionAsync<string>(
        $"[...document.querySelectorAll({Quoted(selector)})].map(each => each.innerText).join('\\n')");

    public Task Sees(string selector, string text) => Until(
        $"[...document.querySelectorAll({Quoted(selector)})].some(each => each.innerText.includes({Quoted(text)}))");

    /// <summary>Clicks on each in turn: a menu, and then its entry.</summary>
    public async Task Click(params string[] texts)
    {
        foreach (string text in texts)
        {
            string control = "[...document.querySelectorAll('button, summary, a, li button b')]"
                + $".findLast(each => each.checkVisibility() && each.innerText.trim() === {Quoted(text)})";
            await Until(control);
            await ((IElementHandle)await page.EvaluateExpressionHandleAsync(control)).ClickAsync();
        }
    }

    public async Task Do(params string[] texts)
    {
        await Click(texts);
        await Settle();
    }

    public async Task Press(params string[] keys)
    {
        foreach (string[] chord in keys.Select(key => key.Length > 1 ? key.Split('+') : [key]))
        {
            await (chord.Length > 1 ? page.Keyboard.DownAsync(chord[0]) : Task.CompletedTask);
            await page.Keyboard.PressAsync(chord[^1]);
            await (chord.Length > 1 ? page.Keyboard.UpAsync(chord[0]) : Task.CompletedTask);
            await Until("!state.pending");
        }
    }

    /// <summary>A field's value is set, since the keys for a date depend on the browser's language.</summary>
    public async Task Fill(params (string Name, string Value)[] fields)
    {
        foreach (var (name, value) in fields)
        {
            await Choose($"[name={name}]", value);
        }
    }

    public async Task Choose(string selector, string value)
    {
        await Until($"document.querySelector({Quoted(selector)})");
        string taken = await page.EvaluateFunctionAsync<string>(
            """
            (selector, value) => {
              const field = Object.assign(document.querySelector(selector), { value }), taken = field.value;
              for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
              return taken;
            }
            """,
            selector,
            value);
        Assert.Equal(value, taken);
        await Until("!state.pending");
    }

    /// <summary>As from a file manager.</summary>
    public async Task Drop(params string[] files)
    {
        var session = await page.CreateCDPSessionAsync();
        var data = new { items = Array.Empty<object>(), files, dragOperationsMask = 1 };
        foreach (string type in (string[])["dragEnter", "dragOver", "drop"])
        {
            await session.SendAsync("Input.dispatchDragEvent", new { type, x = 600, y = 400, data });
        }

        await Until("!state.isFileOver");
        await Settle();
    }

    /// <summary>By the search, and then the order's chain.</summary>
    public async Task Select(string order, int position)
    {
        await Choose(".search", order);
        await Click(order);
        await page.ClickAsync($".chain li:nth-child({position}) button");
        await Until("document.querySelector('.selected')");
    }

    public async Task<BoundingBox> Box(string selector) =>
        await (await page.QuerySelectorAsync(selector)).BoundingBoxAsync();

    /// <summary>Takes the selected bar so many of its widths to the right, and to a row. It is not let go.</summary>
    public async Task Carry(decimal widths, string? row = null)
    {
        var bar = await Box(".selected");
        var target = row is null ? bar : await Box($".row-name[data-name={Quoted(row)}]");
        decimal x = bar.X + (bar.Width / 2);
        await page.Mouse.MoveAsync(x, bar.Y + (bar.Height / 2));
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x + (widths * bar.Width), target.Y + (target.Height / 2), new MoveOptions { Steps = 6 });
        await Until("document.querySelector('.row-name:is(.takes, .refuses)')");
    }

    public async Task LetGo()
    {
        await page.Mouse.UpAsync();
        await Until("!state.pending && !document.querySelector('.row-name:is(.takes, .refuses)')");
    }

    public async Task Drag(decimal widths, string? row = null)
    {
        await Carry(widths, row);
        await LetGo();
    }

    private static string Quoted(string text) => JsonSerializer.Serialize(text);

    private async Task Open()
    {
        page.PageError += (_, error) => mishaps.Enqueue(error.Message);
        page.Dialog += (_, shown) =>
        {
            Note(shown.Dialog.Message, isFine: shown.Dialog.DialogType == DialogType.Confirm);
            _ = shown.Dialog.Accept();
        };
        page.Request += (_, sent) => Note(sent.Request.Url, sent.Request.Url.StartsWith(url, StringComparison.Ordinal)
            || sent.Request.Url.StartsWith("data:", StringComparison.Ordinal));

        // Refusals and a server that is away are logged by the browser itself.
        page.Console += (_, logged) =>
            Note(logged.Message.Text, logged.Message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal));
        await page.SetViewportAsync(new() { Width = 1366, Height = 768 });
        await page.GoToAsync(url, new NavigationOptions { Timeout = (int)Patience.TotalMilliseconds });
        await Until("state.board");
    }

    private void Note(string happening, bool isFine)
    {
        if (!isFine)
        {
            mishaps.Enqueue(happening);
        }
    }
}
