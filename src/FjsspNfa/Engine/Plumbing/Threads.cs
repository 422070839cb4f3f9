namespace FjsspNfa.Engine.Plumbing;

/// <summary>Long work runs on threads of its own, so that solves neither starve the host's thread pool nor wait for it.</summary>
internal static class Threads
{
    public static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Runs the work once for each index, the first on the calling thread, and waits for all.</summary>
    public static void Run(int count, Action<int> work)
    {
        Task[] others = [.. Enumerable.Range(1, count - 1).Select(index => Start(() => work(index)))];
        work(0);
        Task.WhenAll(others).GetAwaiter().GetResult();
    }
}
