using System.Runtime.InteropServices;

namespace FjsspNfa.Cli;

/// <summary>While this exists, the first Ctrl-C or SIGTERM asks the search to stop, and the second ends the process.</summary>
/// <remarks>Before a search begins there is nothing to save, so signals are left to end the process at once.</remarks>
internal sealed class Interrupts : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private int signals;

    public Interrupts() => registrations = [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(signal => PosixSignalRegistration.Create(signal, Handle))];

    public CancellationToken Token => source.Token;

    // The source is not disposed, because a signal that is being handled may still cancel it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = Interlocked.Increment(ref signals) == 1;
        source.Cancel();
    }
}
