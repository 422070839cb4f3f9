using System.Diagnostics;
using System.Text.Json;
using FjsspNfa.Cli;

namespace FjsspNfa.Tests.Board;

/// <summary>FJSSP_TEST_TOOL names an installed tool to take the place of this build.</summary>
public sealed class ToolTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Needs(Chromium.Program)]
    public async Task Serve_FromAnotherFolder_ShowsItsExample_AndEndsCleanlyOnASignal()
    {
        using var scratch = new Scratch();
        string[] tool = Environment.GetEnvironmentVariable("FJSSP_TEST_TOOL") is { } installed
            ? [installed]
            : ["dotnet", typeof(Program).Assembly.Location];
        string[] arguments = ["serve", "--state", "state", "--port", "0", "--no-open", "--json", "--iterations", "1000000"];
        using var server = Process.Start(new ProcessStartInfo(tool[0], [.. tool[1..], .. arguments])
        {
            WorkingDirectory = scratch[""],
            RedirectStandardOutput = true,
        })!;
        try
        {
            string url = JsonElement.Parse((await server.StandardOutput.ReadLineAsync())!).Text("url");
            await using var planner = await Planner.At(url, await chromium.Browser);
            using var client = new BoardClient(url);

            await planner.Click("Open the example");
            await planner.Sees(".row-name", "SAW1");
            await client.Checked(scratch);

            Process.Start("sh", ["-c", $"kill {server.Id}"]).Dispose();
            Assert.Empty(await server.StandardOutput.ReadToEndAsync());
            await server.WaitForExitAsync();
            Assert.Equal(0, server.ExitCode);
            await planner.Sees(".offline", "stopped answering");
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }
}
