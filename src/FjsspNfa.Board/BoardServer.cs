using System.Net;
using System.Net.Sockets;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Board.Reading;
using FjsspNfa.Board.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FjsspNfa.Board;

/// <summary>The way in: a planning board on loopback.</summary>
internal sealed class BoardServer : IAsyncDisposable
{
    private readonly StateFolder folder;
    private Desk? desk;
    private WebApplication? web;

    private BoardServer(StateFolder folder) => this.folder = folder;

    /// <summary>With the secret.</summary>
    public string Url { get; private set; } = "";

    /// <exception cref="RefusalException">The files cannot be read, or the state or the port is in use.</exception>
    public static async Task<BoardServer> Start(BoardOptions options)
    {
        var server = new BoardServer(new(options.StateFolder));
        try
        {
            await server.Open(options);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>A search that is running keeps its best.</summary>
    public async ValueTask DisposeAsync()
    {
        await (web?.StopAsync() ?? Task.CompletedTask);
        await (web?.DisposeAsync() ?? default);
        await (desk?.DisposeAsync() ?? default);
        folder.Dispose();
    }

    /// <summary>An empty builder reads no settings, so nothing in the environment can make it listen elsewhere.</summary>
    private static WebApplication Build(int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        return builder.Build();
    }

    private async Task Open(BoardOptions options)
    {
        var last = folder.LastAddress;
        var ready = Task.Run(async () =>
        {
            desk = new(new(folder), options.Search, options.Log);
            await (options.Files is { } files ? CommandLineFiles.Open(files, desk) : Task.CompletedTask);
            return desk;
        });
        string secret = last?.Secret ?? Gate.NewSecret();
        var listening = Listen(options.Port == 0 ? [last?.Port ?? 0, 0] : [options.Port], ready, secret, options.Log);
        await Task.WhenAll(ready, listening);
        var address = new Address(await listening, secret);
        folder.Write(address);
        Url = address.Url;
    }

    /// <returns>The first of the ports that was free, or the one that it got for 0.</returns>
    private async Task<int> Listen(int[] ports, Task<Desk> ready, string secret, Action<Exception> log)
    {
        web = Build(ports[0]);
        var closing = web.Lifetime.ApplicationStopping;
        web.Run(async context => await new Routes(await ready, secret, log, closing).Answer(context));
        try
        {
            await web.StartAsync();
            return new Uri(web.Urls.Single()).Port;
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            await web.DisposeAsync();
            web = null;
            return ports.Length > 1
                ? await Listen(ports[1..], ready, secret, log)
                : throw new RefusalException(
                    $"the port {ports[0]} is in use, or not allowed. --port 0 takes a free one.", failure);
        }
    }

    /// <summary>Leaves Ctrl-C to the caller.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
