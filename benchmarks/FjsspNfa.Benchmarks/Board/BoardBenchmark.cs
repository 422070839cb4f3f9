using System.Diagnostics;
using System.Globalization;
using PuppeteerSharp;

namespace FjsspNfa.Benchmarks.Board;

/// <summary>Measures the planning board in headless Chromium, and prints the rows of a table.</summary>
/// <param name="browser">It is running before any clock starts, as a planner's is.</param>
/// <param name="plants">The folder of the shops.</param>
/// <param name="plans">The folder that has a plan for each, by the same name.</param>
internal sealed class BoardBenchmark(IBrowser browser, string plants, string plans)
{
    private const int Starts = 5, Drags = 40, Steps = 200;
    private const string Middle = "factory-400-staffed", Large = "factory-2000-staffed";

    /// <param name="plants">See the class.</param>
    /// <param name="plans">The same.</param>
    /// <param name="measures">Of start, drops, frames and undo. None stands for all.</param>
    public static async Task Run(string plants, string plans, string[] measures)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        await using var browser = await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = folders.Select(folder => Path.Combine(folder, "chromium")).First(File.Exists),
            Args = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [],
            DefaultViewport = new() { Width = 1366, Height = 768 },
        });
        await Task.Delay(TimeSpan.FromSeconds(3));
        var board = new BoardBenchmark(browser, plants, plans);
        (string Name, Func<Task> Measure)[] all =
            [("start", board.Start), ("drops", board.Drops), ("frames", board.Frames), ("undo", board.Undo)];
        foreach (var (_, measure) in all.Where(each => measures.Length == 0 || measures.Contains(each.Name)))
        {
            await measure();
        }
    }

    private static void Row(string title, IEnumerable<double> values, string format, bool isMoreBetter = false)
    {
        List<double> sorted = [.. values.Order()];
        string Text(double value) => value.ToString(format, CultureInfo.InvariantCulture);
        Console.WriteLine(sorted.Count == 1
            ? $"| {title} | | {Text(sorted[0])} |"
            : $"| {title} | {Text(sorted[sorted.Count / 2])} | {Text(isMoreBetter ? sorted[0] : sorted[^1])} |");
    }

    private Task<Visit> Planned(string name) =>
        Visit.Of(browser, Path.Combine(plants, $"{name}.json"), Path.Combine(plans, $"{name}.json"));

    private async Task Start()
    {
        List<double> small = [], large = [], tabs = [];
        for (int run = 0; run < Starts; run++)
        {
            await using var visit = await Visit.Of(browser, Path.Combine(plants, "machine-shop.xlsx"));
            small.Add(visit.Seconds);
        }

        for (int run = 0; run < Starts; run++)
        {
            await using var visit = await Planned(Large);
            var clock = Stopwatch.StartNew();
            await visit.Load(visit.Page.Url);
            large.Add(visit.Seconds);
            tabs.Add(clock.Elapsed.TotalSeconds);
        }

        Row("From the command to a first plan on screen, `machine-shop.xlsx`", small, "0.0 s");
        Row($"From the command to a saved plan on screen, `{Large}`", large, "0.0 s");
        Row("The same from loading the page, while the board runs", tabs, "0.0 s");
    }

    /// <summary>Each is of a random operation, to any machine that can run it, and up to 150 pixels away.</summary>
    private async Task Drops()
    {
        await using var visit = await Planned(Middle);
        var (random, mouse) = (new Random(1), visit.Page.Mouse);
        List<(bool IsDone, double Seconds)> drops = [];
        while (drops.Count < Drags)
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
            await visit.Run<bool>($$"""
                const open = state.plan.chart.bars.filter(bar => bar.can && !bar.pin);
                selectBar(open[{{random.Next()}} % open.length]);
                await drawn();
                return true;
                """);
            var bar = await visit.Box(".selected");
            decimal x = bar.X + Math.Min(bar.Width / 2, 10), y = bar.Y + (bar.Height / 2);
            await mouse.MoveAsync(x, y);
            await mouse.DownAsync();
            x += random.Next(20, 150) * (x > 850 || (x > 300 && random.Next(2) == 0) ? -1 : 1);
            await mouse.MoveAsync(x, y, new() { Steps = 3 });
            await visit.Page.WaitForSelectorAsync(".row-name.takes");
            var names = await visit.Page.QuerySelectorAllAsync(".takes");
            var rows = await Task.WhenAll(names.Select(name => name.BoundingBoxAsync()));
            var targets = Array.FindAll(rows, row => row.Y > 150 && row.Y < 650);
            await mouse.MoveAsync(x, targets.Length == 0 ? y : random.GetItems(targets, 1)[0].Y + (bar.Height / 2));
            await visit.Run<bool>("""
                window.drop = new Promise(done => addEventListener("pointerup", async ({ timeStamp }) => {
                  await new Promise(sent => setTimeout(sent));
                  await until(() => !state.pending);
                  await drawn();
                  done([state.refusal ? 0 : 1, (performance.now() - timeStamp) / 1000]);
                }, { once: true }));
                return true;
                """);
            await mouse.UpAsync();
            double[] outcome = await visit.Run<double[]>("return window.drop;");
            drops.Add((outcome[0] == 1, outcome[1]));
        }

        var (done, refused) = (drops.FindAll(drop => drop.IsDone), drops.FindAll(drop => !drop.IsDone));
        int quick = done.Count(drop => drop.Seconds <= 0.5);
        Console.Error.WriteLine(string.Join(' ', drops.Select(drop => $"{(drop.IsDone ? "" : "X")}{drop.Seconds:0.00}")));
        Row(
            $"From a drop to the checked plan on screen, `{Middle}`: {done.Count} drops, {quick} within 0.5 s",
            done.Select(drop => drop.Seconds), "0.00 s");
        Row($"The same to the reason, for {refused.Count} refused", refused.Select(drop => drop.Seconds), "0.00 s");
    }

    /// <summary>The wheel turns in every frame, so each frame draws another view.</summary>
    private async Task Frames()
    {
        await using var visit = await Planned(Large);
        foreach (var (width, height) in new[] { (1366, 768), (1920, 1080) })
        {
            await visit.Page.SetViewportAsync(new() { Width = width, Height = height });
            double[] rates = await visit.Run<double[]>("""
                const canvas = document.querySelector("canvas"), rates = [];
                const buttons = [...document.querySelectorAll("button")];
                const click = text => buttons.find(each => each.innerText === text).click();
                for (const zooms of [0, 1, 2, 3, 4]) for (const ctrlKey of [false, true]) {
                  click("All");
                  for (let count = 0; count < zooms; count++) click("+");
                  await drawn();
                  const start = performance.now();
                  let frames = 0;
                  for (; performance.now() - start < 1500; frames++) {
                    const turn = (frames % 20 < 10 ? -1 : 1) * (ctrlKey ? 2 : 20);
                    const wheel = ctrlKey ? { ctrlKey, deltaY: turn } : { deltaX: turn };
                    const pointer = { clientX: 500, clientY: 400, cancelable: true };
                    canvas.dispatchEvent(new WheelEvent("wheel", { ...wheel, ...pointer }));
                    await new Promise(requestAnimationFrame);
                  }
                  rates.push(1000 * frames / (performance.now() - start));
                }
                return rates;
                """);
            Row($"Frames a second, panning and zooming `{Large}` at {width} x {height}", rates, "0", isMoreBetter: true);
        }
    }

    /// <summary>Each step changes a due date, so each has a shop and a plan of its own.</summary>
    private async Task Undo()
    {
        await using var visit = await Planned(Large);
        Task<double> Take(string command) => visit.Run<double>($$"""
            const start = performance.now();
            if (!await send({{command}}, "top")) throw new Error(state.refusal.text);
            await drawn();
            return (performance.now() - start) / 1000;
            """);
        List<double> undoing = [];
        decimal heap = 0;
        for (int step = 0; step < 2 * Steps; step++)
        {
            string change = $$"""{ type: "setDue", job: state.plan.orders[{{step}}].id, due: "{{step}}" }""";
            double seconds = await Take(step < Steps ? change : """{ type: "undo" }""");
            undoing.AddRange(step < Steps ? [] : [seconds]);
            heap = Math.Max(heap, (await visit.Page.MetricsAsync())["JSHeapTotalSize"]);
        }

        const double Megabyte = 1 << 20;
        Row($"Undo, for {Steps} steps on that plant", undoing, "0.0 s");
        Row("Meanwhile, the server's peak memory", [visit.PeakServerBytes / Megabyte], "0 MB");
        Row("The page's heap", [(double)heap / Megabyte], "0 MB");
        Row("The state folder", [visit.DiskBytes / Megabyte], "0 MB");
    }
}
