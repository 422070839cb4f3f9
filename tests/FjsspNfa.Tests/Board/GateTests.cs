using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Board;

public sealed class GateTests
{
    private static string Shop => Given.PlantFile("three-orders");

    [Fact]
    public async Task Request_WithoutTheSecretOrFromElsewhere_IsRefused()
    {
        await using var board = await ServedBoard.Of(Shop);
        var (url, before) = (new Uri(board.Url), await board.Client.Board());
        string secret = url.Segments[1], undo = $"command?revision={before.Text("revision")}";
        async Task<HttpStatusCode> Send(string prefix, string address, string? header = null, string? value = null)
        {
            var method = address == undo ? HttpMethod.Post : HttpMethod.Get;
            using var request = new HttpRequestMessage(method, $"/{prefix}{address}");
            request.Content = address == undo ? JsonContent.Create(new { type = "undo" }) : null;
            Assert.True(header is null || request.Headers.TryAddWithoutValidation(header, value));
            return (await board.Client.Http.SendAsync(request)).StatusCode;
        }

        foreach (string address in (string[])["", "main.js", "board", "download/shop.json", "print", undo])
        {
            HttpStatusCode[] answers =
            [
                await Send("", address), await Send($"{new string('0', 32)}/", address), await Send(secret[1..], address),
                await Send(secret, address, "Host", $"planner.example:{url.Port}"),
                await Send(secret, address, "Host", "127.0.0.1:1"),
                await Send(secret, address, "Origin", "https://planner.example"),
                await Send(secret, address, "Origin", "http://127.0.0.1:1"), await Send(secret, address, "Origin", "null"),
            ];
            Assert.All(answers, answer => Assert.Equal(HttpStatusCode.Forbidden, answer));
            Assert.Equal(before.Text("stamp"), (await board.Client.Board()).Text("stamp"));
            Assert.Equal(HttpStatusCode.OK, await Send(secret, address, "Origin", $"http://{url.Authority}"));
        }
    }

    [Fact]
    public async Task Server_ListensOnLoopbackAlone()
    {
        await using var board = await ServedBoard.Of();
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, each => each.Port == new Uri(board.Url).Port).Address);
    }

    [Fact]
    public async Task Paths_ThatARequestNames_AreNeitherReadNorWritten()
    {
        await using var board = await ServedBoard.Of(Shop);
        foreach (string address in (string[])["board.json", "..%2Faddress.json", "download/..%2F..%2Faddress.json"])
        {
            Assert.False((await board.Client.Http.GetAsync(address)).IsSuccessStatusCode);
        }

        var content = File.OpenRead(ServedBoard.Example("export.csv"));
        Assert.Null(await board.Client.Upload(("../../../../export.csv", content)));
        string copy = Assert.Single(Directory.GetFiles(board.Scratch[""], "export.csv", SearchOption.AllDirectories));
        Assert.Matches(@"state.sources.\w{32}.shop.export\.csv$", copy);
        foreach (string flag in (string[])["--table", "--recipe", "--maintenance"])
        {
            string[] flags = [flag, Shop];
            Assert.Contains("no flag", await board.Client.Try(new { type = "answer", text = "", flags }));
        }
    }

    [Fact]
    public async Task Upload_OverTheLimit_GetsTheReadersMessage()
    {
        await using var board = await ServedBoard.Of(Shop);
        string? before = await board.Client.StepId();
        await using var huge = File.Create(board.Scratch["huge.csv"]);
        huge.SetLength(InstanceFile.MostBytes + 4096);

        string? refusal = await board.Client.Upload(("huge.csv", huge));

        Assert.Equal("huge.csv: this is over the limit of 268,435,456 bytes (256 MB) a file.", refusal);
        Assert.Equal(before, await board.Client.StepId());
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("""{"type": "format"}""")]
    [InlineData("""{"type": "move", "job": null, "position": 1, "machine": "Saw"}""")]
    [InlineData("""{"type": "away"}""")]
    public async Task Command_ThatIsMalformed_IsABadRequest(string body)
    {
        await using var board = await ServedBoard.Of();
        var response = await board.Client.Http.PostAsync("command?revision=0", new StringContent(body));
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
    }
}
