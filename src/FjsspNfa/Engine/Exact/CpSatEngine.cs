using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Exact;

/// <summary>Builds a model and runs CP-SAT on it.</summary>
internal sealed class CpSatEngine : IExactEngine
{
    private static readonly TimeSpan StopRetryInterval = TimeSpan.FromMilliseconds(10);
    private const int StopRetries = 20;

    /// <summary>The parameters of each call, as text. Tests compare ours with others.</summary>
    public Func<ExactRequest, string> Parameters { get; init; } = CpSatParameters.For;

    /// <summary>
    /// Whether models get <see cref="MachineOrders"/>. A test leaves them out, as they hide a fault of CP-SAT.
    /// </summary>
    public bool OrdersMachines { get; init; } = true;

    public static string Version => typeof(Google.OrTools.Sat.CpModel).Assembly.GetName().Version!.ToString(3);

    /// <summary>Writes the model as a protocol buffer: as text if the path ends in "txt", otherwise binary.</summary>
    public static void Export(SearchSpace space, ExactModel kind, string path)
    {
        if (!new Formulation(space, kind, incumbent: null, lowerBound: 0, CancellationToken.None).Model.ExportToFile(path))
        {
            throw new IOException("OR-Tools could not write the model.");
        }
    }

    public void Solve(SearchSpace space, ExactRequest request, IIncumbent incumbent, CancellationToken stop)
    {
        CpSatCall? call = null;
        var work = Threads.Start(() =>
        {
            var formulation = request.IsRestricted
                ? new Formulation(space, request, incumbent.LowerBound, stop)
                : new Formulation(space, request.Model, incumbent.Best, incumbent.LowerBound, stop, OrdersMachines);
            using var started = new CpSatCall(formulation, Parameters(request), request.Log, incumbent);
            Volatile.Write(ref call, started);
            stop.ThrowIfCancellationRequested();
            started.Run();
        });
        WaitHandle.WaitAny([((IAsyncResult)work).AsyncWaitHandle, stop.WaitHandle]);

        // A stop that comes before the search has begun is lost, so it is repeated. On a large model CP-SAT may not
        // listen for many seconds; then it is left to wind down alone.
        for (int retry = 0; retry < StopRetries && !work.IsCompleted; retry++)
        {
            Volatile.Read(ref call)?.Stop();
            Task.WaitAny([work], StopRetryInterval);
        }

        if (!work.IsCompleted)
        {
            Threads.Start(() =>
            {
                while (Task.WaitAny([work], StopRetryInterval) < 0)
                {
                    Volatile.Read(ref call)?.Stop();
                }
            });
        }
        else if (work.Exception?.InnerException is not OperationCanceledException)
        {
            work.GetAwaiter().GetResult();
        }
    }
}
