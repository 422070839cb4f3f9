using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Tests.Solving;

public sealed class CountdownTests
{
    [Fact]
    public async Task Token_TimeRunsOut_IsCancelledWithoutTheThreadPool()
    {
        var isOfPool = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var countdown = new Countdown(TimeSpan.FromMilliseconds(200), CancellationToken.None);

        // A token that is cancelled already would call back on this thread, so this one is not of the pool either.
        await Threads.Start(() => countdown.Token.Register(() =>
            isOfPool.SetResult(Thread.CurrentThread.IsThreadPoolThread)));

        Assert.False(await isOfPool.Task.WaitAsync(Given.AmpleTime.AllowedTime));
    }

    [Fact]
    public void Token_EndlessTime_IsCancelledOnlyWithTheOuterOne()
    {
        using var outer = new CancellationTokenSource();
        using var countdown = new Countdown(TimeSpan.MaxValue, outer.Token);

        countdown.Restart();
        Assert.False(countdown.Token.IsCancellationRequested);
        outer.Cancel();
        Assert.True(countdown.Token.IsCancellationRequested);
    }
}
