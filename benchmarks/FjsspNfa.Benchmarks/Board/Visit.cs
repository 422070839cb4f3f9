using System.Diagnostics;
using System.Text.Json;
using PuppeteerSharp;

namespace FjsspNfa.Benchmarks.Board;

/// <summary>The installed <c>fjssp serve</c> with a fresh state, and its page in a new tab.</summary>
internal sealed class Visit(Process server, IPage page, DirectoryInfo state) : IAsyncDisposable
{
    private const string Drawn = "new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)))";

    public IPage Page => page;

    /// <summary>From the command until a plan was on the screen.</summary>
    public double Seconds { get; private set; }

    public long DiskBytes => state.EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

    public long PeakServerBytes => Process.GetProcessById(server.Id).PeakWorkingSet64;

    public static async Task<Visit> Of(IBrowser browser, params string[] files)
    {
        var (state, clock) = (Directory.CreateTempSubdirectory("fjssp-board-"), Stopwatch.StartNew());
        string[] arguments = ["serve", .. files, "--state", state.FullName, "--threads", "2", "--no-open", "--json"];
        var server = Process.Start(new ProcessStartInfo("fjssp", arguments) { RedirectStandardOutput = true })!;
        string url = JsonElement.Parse((await server.StandardOutput.ReadLineAsync())!).GetProperty("url").GetString()!;
        var visit = new Visit(server, await browser.NewPageAsync(), state);
        await visit.Load(url);
        visit.Seconds = clock.Elapsed.TotalSeconds;
        return visit;
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        server.Kill();
        await server.WaitForExitAsync();
        server.Dispose();
        state.Delete(recursive: true);
    }

    public async Task Load(string url)
    {
        await page.GoToAsync(url);
        await page.WaitForSelectorAsync("canvas[data-plan]");
        await page.EvaluateExpressionAsync(Drawn);
    }

    /// <summary>Runs the body of a function in which the page's state, send, until and selectBar are known.</summary>
    public Task<T> Run<T>(string body) => page.EvaluateExpressionAsync<T>($$"""
        (async () => {
          const [{ state, until }, { send }, { selectBar }] =
            await Promise.all(["store", "server", "actions"].map(name => import(`./${name}.js`)));
          const drawn = () => {{Drawn}};
          {{body}}
        })()
        """);

    public async Task<BoundingBox> Box(string selector) =>
        await (await page.QuerySelectorAsync(selector)).BoundingBoxAsync();
}
