using System.Diagnostics;
using FjsspNfa.Board.Keeping;

namespace FjsspNfa.Board.Searching;

/// <summary>Runs the one search that a board has at a time, and tells the pages of it.</summary>
internal sealed class Background(BoardState state, Action<Exception> log)
{
    private (Task Work, CancellationTokenSource Stop)? running;

    /// <param name="title">What it is, such as "Planning".</param>
    /// <param name="limit">Null if only the work knows.</param>
    /// <param name="work">It gets a way to give news, and ends soon after it is told to, with the best that it has.</param>
    public void Start(string title, TimeSpan? limit, Action<Action<string>, CancellationToken> work)
    {
        var (search, stop) = (new Search(title, News: null, Stopwatch.StartNew(), limit), new CancellationTokenSource());
        state.Announce(search);
        void Run()
        {
            try
            {
                work(news => state.Announce(search with { News = news }), stop.Token);
                state.Announce(search: null);
            }
            catch (Exception failure)
            {
                // The solver's own threads may still be at work.
                stop.Cancel();
                state.Announce(search: null, Failures.InWords(failure, log));
            }
        }

        running = (Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning), stop);
    }

    /// <summary>Ends once what it has found is saved.</summary>
    public async Task Stop()
    {
        if (running is var (work, stop))
        {
            running = null;
            await stop.CancelAsync();
            await work;
            stop.Dispose();
        }
    }
}
