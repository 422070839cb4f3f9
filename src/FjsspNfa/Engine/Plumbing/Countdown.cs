using System.Diagnostics;

namespace FjsspNfa.Engine.Plumbing;

/// <summary>Cancels its token after a time, which may be past or endless, or with the outer token.</summary>
/// <remarks>It keeps time on a thread of its own, because a timer fires late while the host's thread pool is busy.</remarks>
internal sealed class Countdown : IDisposable
{
    private readonly object gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource source;
    private readonly Task alarm;
    private bool isDisposed;

    public Countdown(TimeSpan time, CancellationToken outer)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(outer);
        Token = source.Token;
        alarm = Threads.Start(() =>
        {
            if (RunsOut(time))
            {
                source.Cancel();
            }
        });
    }

    public CancellationToken Token { get; }

    /// <summary>Grants the whole time again. It does nothing once the countdown is over or disposed.</summary>
    public void Restart()
    {
        lock (gate)
        {
            clock.Restart();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Monitor.Pulse(gate);
        }

        alarm.GetAwaiter().GetResult();
        source.Dispose();
    }

    private bool RunsOut(TimeSpan time)
    {
        lock (gate)
        {
            while (!isDisposed && time.TotalMilliseconds - clock.Elapsed.TotalMilliseconds is > 0 and var left)
            {
                Monitor.Wait(gate, (int)Math.Min(int.MaxValue, Math.Ceiling(left)));
            }

            return !isDisposed;
        }
    }
}
