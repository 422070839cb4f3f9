using System.Runtime.InteropServices;
using FjsspNfa.Certifying;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Files;

namespace FjsspNfa.Cli;

/// <summary>
/// While this exists, the first Ctrl-C or SIGTERM asks the work to stop, and the second ends the process.
/// </summary>
/// <remarks>Before a search begins there is nothing to save, so a signal ends the process at once.</remarks>
internal sealed class Interrupts : IDisposable
{
    private static volatile Interrupts? listener;

    // The source is never disposed, because a signal that is being handled may still cancel it.
    private readonly CancellationTokenSource source = new();
    private int signals;

    public Interrupts() => listener = this;

    public CancellationToken Token => source.Token;

    /// <summary>While this is false, even the first signal ends the process.</summary>
    public Func<bool> IsWorthWaiting { get; set; } = () => true;

    /// <summary>
    /// Runs the process's work with its signals handled. However it ends, no temporary file, solver or code page is left.
    /// </summary>
    public static T Guard<T>(Func<T> work)
    {
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => Abandon());
        using var quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => Abandon());
        try
        {
            return work();
        }
        finally
        {
            CodePage.Restore();
        }
    }

    public void Dispose() => listener = null;

    private static void Handle(PosixSignalContext context)
    {
        if (listener is { } interrupts && interrupts.IsWorthWaiting()
            && Interlocked.Increment(ref interrupts.signals) == 1)
        {
            context.Cancel = true;
            interrupts.source.Cancel();
        }
        else
        {
            Abandon();
        }
    }

    private static void Abandon()
    {
        SatSolver.EndAll();
        AtomicFile.AbandonAll();
        CodePage.Restore();
    }
}
