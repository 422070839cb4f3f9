namespace FjsspNfa.Plumbing;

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

    /// <summary>A source that is cancelled with the token or after the time, whichever comes first.</summary>
    public static CancellationTokenSource Within(TimeSpan time, CancellationToken token)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(token);
        source.CancelIn(time);
        return source;
    }

    /// <summary>Like <see cref="CancellationTokenSource.CancelAfter(TimeSpan)"/>, for times that may be past or endless.</summary>
    public static void CancelIn(this CancellationTokenSource source, TimeSpan time) =>
        source.CancelAfter(time.TotalMilliseconds < int.MaxValue ? (int)Math.Max(0, Math.Ceiling(time.TotalMilliseconds)) : Timeout.Infinite);
}
