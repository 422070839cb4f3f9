using System.Globalization;
using System.Text.Json;
using FjsspNfa.Board.Editing;
using FjsspNfa.Board.Reading;
using FjsspNfa.Board.Views;
using FjsspNfa.Model;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace FjsspNfa.Board.Web;

/// <summary>What each address does.</summary>
/// <param name="desk">The board.</param>
/// <param name="secret">With which every address begins.</param>
/// <param name="log">Gets the failures that are not the planner's to mend.</param>
/// <param name="closing">Ends the requests that wait for news.</param>
internal sealed class Routes(Desk desk, string secret, Action<Exception> log, CancellationToken closing)
{
    /// <summary>A page that waits for news gets the same moment after so long, so that no request looks dead.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private static readonly WireJson Wire = WireJson.Default;

    public async Task Answer(HttpContext context)
    {
        var response = context.Response;
        if (Gate.Admit(context, secret) is not { } path)
        {
            (response.StatusCode, response.ContentType) = (StatusCodes.Status403Forbidden, "text/plain");
            await response.WriteAsync("Open the whole address that \"fjssp serve\" has printed.");
            return;
        }

        try
        {
            await Dispatch(context, path);
        }
        catch (Exception failure) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            response.StatusCode = failure switch
            {
                RefusalException or InputException => StatusCodes.Status409Conflict,
                BadHttpRequestException => StatusCodes.Status400BadRequest,
                _ => StatusCodes.Status500InternalServerError,
            };
            string message = failure is BadHttpRequestException ? failure.Message : Failures.InWords(failure, log);
            await SendReply(response, message, (failure as RefusalException)?.Instead);
        }
    }

    private static long RevisionIn(HttpRequest request) =>
        long.TryParse(request.Query["revision"], CultureInfo.InvariantCulture, out long revision)
            ? revision
            : throw new BadHttpRequestException("A command needs the revision that it is for.");

    private Task Dispatch(HttpContext context, string path)
    {
        var (response, query, state) = (context.Response, context.Request.Query, desk.State);
        switch (context.Request.Method, path.Split('/'))
        {
            case ("GET", _) when PageFiles.Has(path): return PageFiles.Send(response, path);
            case ("GET", ["board"]): return SendBoard(context);
            case ("GET", ["order"]):
                var details = OrderDetails.Of(state.Moment.RequiredPlan, query["id"].ToString());
                return response.WriteAsJsonAsync(details, Wire.OrderDetails);
            case ("GET", ["load"]): return response.WriteAsJsonAsync(LoadView.Of(state.Moment.RequiredPlan), Wire.LoadView);
            case ("GET", ["scenarios"]):
                return response.WriteAsJsonAsync(Comparison.Of(state.Moment.Ledger, state), Wire.Comparison);
            case ("GET", ["print"]): return Handouts.Print(response, state.Moment.RequiredPlan, query["from"], query["to"]);
            case ("GET", ["download", var kind]): return Handouts.Download(response, kind, state);
            case ("POST", ["command"]): return RunCommand(context);
            case ("POST", ["files"]): return ReceiveFiles(context);
            default:
                response.StatusCode = StatusCodes.Status404NotFound;
                return Task.CompletedTask;
        }
    }

    private Task SendReply(HttpResponse response, string? refusal = null, Suggestion? instead = null) =>
        response.WriteAsJsonAsync(new(desk.State.Moment.Ledger.Revision, refusal, instead), Wire.Reply);

    private async Task SendBoard(HttpContext context)
    {
        var query = context.Request.Query;
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, closing);
        await desk.State.Changed(query["after"]).WaitAsync(LongestWait, leaving.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (leaving.IsCancellationRequested)
        {
            context.Abort();
            return;
        }

        await context.Response.WriteAsJsonAsync(BoardView.Of(desk.State.Moment, desk, query["plan"]), Wire.BoardView);
    }

    private async Task RunCommand(HttpContext context)
    {
        Command? command;
        try
        {
            command = await JsonSerializer.DeserializeAsync(context.Request.Body, Wire.Command);
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException)
        {
            throw new BadHttpRequestException($"This is no command. {failure.Message}", failure);
        }

        await desk.Run(command ?? throw new BadHttpRequestException("This is no command."), RevisionIn(context.Request));
        await SendReply(context.Response);
    }

    private async Task ReceiveFiles(HttpContext context)
    {
        var request = context.Request;
        long revision = RevisionIn(request);
        string boundary = HeaderUtilities.RemoveQuotes(request.GetTypedHeaders().ContentType?.Boundary ?? "").Value
            is { Length: > 0 } given ? given : throw new BadHttpRequestException("Files come as a form.");

        // The delivery keeps to the readers' limits.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        using var delivery = new Delivery(desk.State);
        var reader = new MultipartReader(boundary, request.Body, bufferSize: 1 << 16);
        while (await reader.ReadNextSectionAsync() is { } section)
        {
            var file = section.AsFileSection() ?? throw new BadHttpRequestException("The form may hold only files.");
            await delivery.Add(file.FileName, section.Body);
        }

        try
        {
            await desk.Open(delivery.ToDraft(), revision);
        }
        catch (RefusalException unread) when (Flags.AreIn(unread.Message))
        {
            throw new RefusalException($"{unread.Message} Such options go after \"fjssp serve FILE\".", unread);
        }

        await SendReply(context.Response);
    }
}
