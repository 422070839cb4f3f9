using System.Collections.Concurrent;
using FjsspNfa.Board;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Board;

/// <summary>A board in this process, whose searches end by a count. The test fails if it logs a fault.</summary>
internal sealed class ServedBoard : IAsyncDisposable
{
    public static readonly SolverOptions Quick = new() { Method = Method.Grasp, Iterations = 1, Threads = 1 };

    private readonly ConcurrentQueue<Exception> faults = [];
    private BoardServer? server;

    public Scratch Scratch { get; } = new();

    public string State => Scratch["state"];

    public string Url { get; private set; } = "";

    public BoardClient Client { get; private set; } = null!;

    public SolverOptions Search { get; init; } = Quick;

    public static string Example(string name) => Given.InRepository($"instances/examples/{name}");

    /// <summary>With a shop, once that is planned.</summary>
    public static async Task<ServedBoard> Of(string? shop = null)
    {
        var board = new ServedBoard();
        await board.Start(shop);
        await board.Client.Idle();
        return board;
    }

    public async Task Start(string? shop = null, string? plan = null)
    {
        var files = shop is null ? null : new GivenFiles(shop, Tables: [], plan, Recipe: null, Flags: []);
        server = await BoardServer.Start(new(State) { Search = Search, Files = files, Log = faults.Enqueue });
        Client?.Dispose();
        (Url, Client) = (server.Url, new(server.Url));
    }

    public async Task Stop()
    {
        await (server?.DisposeAsync() ?? default);
        server = null;
    }

    public Task<(Instance Shop, Result Result)> Checked() => Client.Checked(Scratch);

    /// <summary>For a test that causes some.</summary>
    public void ExpectFaults()
    {
        Assert.NotEmpty(faults);
        faults.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await Stop();
        Client?.Dispose();
        Scratch.Dispose();
        Assert.True(faults.IsEmpty, faults.FirstOrDefault()?.ToString());
    }
}
