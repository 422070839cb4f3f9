using System.Diagnostics;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Cli.Output;

/// <summary>Shows a solve's progress, and keeps its JSON outputs current so that even a kill loses little.</summary>
/// <remarks>Both happen on threads of their own: a slow disk or a full pipe must not hold up the solver's clock.</remarks>
internal sealed class SolveMonitor : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LineInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(1);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ManualResetEventSlim finished = new();
    private readonly Terminal terminal;
    private readonly Journal journal;
    private readonly Task[] loops;
    private volatile SolveProgress? latest;

    public SolveMonitor(Terminal terminal, Journal journal, IReadOnlyList<string> jsonPaths, Action? open = null)
    {
        (this.terminal, this.journal) = (terminal, journal);
        loops = [Threads.Start(() => Show(open)), Threads.Start(() => Save(jsonPaths))];
    }

    public bool HasPlan => latest is { Latest.Objective: not null } or { Promise: not null };

    public TimeText Times { get; init; } = new(clock: null);

    public void Report(SolveProgress value) => latest = value;

    public void Dispose()
    {
        finished.Set();
        Array.ForEach(loops, loop => Task.WaitAny(loop));
        finished.Dispose();
        terminal.Status("");
    }

    private string Describe(SolveProgress progress, double seconds) => progress.Promise is { } promise
        ? $"{seconds.Text("0.0"),6} s  finished at {Times.Point(promise.Completion)}"
        : $"{seconds.Text("0.0"),6} s  objective {progress.Latest.Objective?.Text() ?? "none"}  bound"
            + $" {progress.Latest.LowerBound.Text()}"
            + $"{(progress.Gap is { } gap ? $"  gap {Numbers.Percent(gap)}" : "")}  {progress.Latest.Source}";

    private void Show(Action? open)
    {
        bool redraws = terminal.IsLive && !journal.IsQuiet && !journal.IsVerbose;
        Action<string> log = redraws ? journal.Record : journal.Note;
        SolveProgress? logged = null;
        for (bool isLast = false; !isLast;)
        {
            isLast = finished.Wait(redraws ? RedrawInterval : LineInterval);
            if (latest is not { } progress)
            {
                continue;
            }

            open?.Invoke();
            if (progress != logged)
            {
                log(Describe(logged = progress, progress.Latest.Seconds));
            }

            if (redraws)
            {
                terminal.Status(Describe(progress, clock.Elapsed.TotalSeconds));
            }
        }
    }

    private void Save(IReadOnlyList<string> paths)
    {
        SolveProgress? saved = null;
        for (var pause = SaveInterval; paths.Count > 0 && !finished.Wait(pause);)
        {
            if (!HasPlan || latest is not { } progress || progress == saved)
            {
                continue;
            }

            // On a large shop, saving is kept to a tenth of the time.
            var began = clock.Elapsed;
            var result = (saved = progress).ToResult();
            foreach (string path in paths)
            {
                TrySave(path, result);
            }

            pause = TimeSpan.FromTicks(Math.Max(SaveInterval.Ticks, 10 * (clock.Elapsed - began).Ticks));
        }
    }

    private void TrySave(string path, Result result)
    {
        try
        {
            PlanFiles.WriteJson(path, result);
        }
        catch (InputException failure)
        {
            journal.Warn(failure.Message);
        }
    }
}
