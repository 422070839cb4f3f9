using PuppeteerSharp;

namespace FjsspNfa.Tests.Support;

/// <summary>One browser for the tests of a class, started by the first that needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    public const string Program = "chromium";

    private readonly Lazy<Task<IBrowser>> browser = new(Launch);

    public Task<IBrowser> Browser => browser.Value;

    /// <summary>Its sandbox does not start for root, which is who runs most containers.</summary>
    public static Task<IBrowser> Launch() => Puppeteer.LaunchAsync(new()
    {
        ExecutablePath = NeedsAttribute.Find(Program),
        Args = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [],
        Timeout = 120_000,
    });

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser.IsValueCreated)
        {
            await (await Browser).DisposeAsync();
        }
    }
}
