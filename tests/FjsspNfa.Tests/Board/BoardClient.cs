using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Board;

/// <summary>Speaks to a board as its page does.</summary>
internal sealed class BoardClient(string url) : IDisposable
{
    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(url) };

    public void Dispose() => Http.Dispose();

    public Task<JsonElement> Get(string address) => Http.GetFromJsonAsync<JsonElement>(address);

    public Task<JsonElement> Board() => Get("board");

    public async Task<JsonElement> Until(Func<JsonElement, bool> holds)
    {
        var board = await Board();
        while (!holds(board))
        {
            board = await Get($"board?after={board.Text("stamp")}");
        }

        return board;
    }

    /// <summary>Once no search is running.</summary>
    public Task<JsonElement> Idle() => Until(board => !board.Has("search"));

    public async Task<string?> StepId() =>
        await Board() is var board && board.Has("step") ? board.Text("step", "id") : null;

    /// <summary>Gives the refusal, or null if it was done. Any other failure fails the test.</summary>
    public async Task<string?> Try(object command, long? revision = null) =>
        await Post("command", JsonContent.Create(command), revision);

    public async Task<JsonElement> Do(object command)
    {
        Assert.Null(await Try(command));
        return await Idle();
    }

    public async Task<string?> Upload(params (string Name, Stream Content)[] files)
    {
        using var form = new MultipartFormDataContent();
        Array.ForEach(files, file => form.Add(new StreamContent(file.Content), "file", file.Name));
        return await Post("files", form, revision: null);
    }

    public Task<string?> Upload(params string[] paths) =>
        Upload([.. paths.Select(path => (Path.GetFileName(path), (Stream)File.OpenRead(path)))]);

    public async Task<string> Download(string kind, Scratch scratch)
    {
        await File.WriteAllBytesAsync(scratch[kind], await Http.GetByteArrayAsync($"download/{kind}"));
        return scratch[kind];
    }

    /// <summary>The shop and the plan as they are handed out, once <c>fjssp check</c> has passed them.</summary>
    public async Task<(Instance Shop, Result Result)> Checked(Scratch scratch)
    {
        var (shop, plan) = (await Download("shop.json", scratch), await Download("plan.json", scratch));
        Fjssp.Run("check", shop, plan).Exits(0);
        return (InstanceFile.Read(shop), ResultFile.Read(plan));
    }

    private async Task<string?> Post(string address, HttpContent content, long? revision)
    {
        revision ??= (await Board()).GetProperty("revision").GetInt64();
        using var response = await Http.PostAsync($"{address}?revision={revision}", content);
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode is HttpStatusCode.OK or HttpStatusCode.Conflict, $"{response.StatusCode}: {text}");
        return response.IsSuccessStatusCode ? null : JsonElement.Parse(text).Text("refusal");
    }
}

internal static class JsonPaths
{
    public static bool Has(this JsonElement json, string field) => json.TryGetProperty(field, out _);

    public static JsonElement At(this JsonElement json, params string[] path) =>
        path.Aggregate(json, (inner, field) => inner.GetProperty(field));

    public static string Text(this JsonElement json, params string[] path) => json.At(path).ToString();
}
