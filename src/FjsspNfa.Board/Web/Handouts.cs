using FjsspNfa.Board.Keeping;
using FjsspNfa.Board.Reading;
using FjsspNfa.Formats;
using FjsspNfa.Reports;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace FjsspNfa.Board.Web;

/// <summary>The plan and the shop as files, and the page to print. The library writes all of them.</summary>
internal static class Handouts
{
    /// <summary>The report's page has a policy of its own, under which it can load nothing.</summary>
    private const string ReportPolicy = "frame-ancestors 'none'";

    public static Task Download(HttpResponse response, string kind, BoardState state)
    {
        var moment = state.Moment;
        var (shop, result) = (moment.RequiredPlan.Shop, moment.RequiredPlan.Result);
        var files = new SourceFiles(state.Folder, moment.Step!.Origin.Source);
        Action<Stream> write = kind switch
        {
            "shop.json" => stream => InstanceFile.WriteTo(stream, shop),
            "plan.json" => stream => ResultFile.WriteTo(stream, result),
            "plan.xlsx" => stream => ReportFile.WriteTo(stream, ReportFormat.Xlsx, shop, result),
            "plan.csv" => stream => ReportFile.WriteTo(stream, ReportFormat.Csv, shop, result),
            "plan.html" => stream => ReportFile.WriteTo(stream, ReportFormat.Html, shop, result),
            "recipe.json" when File.Exists(files.RecipePath) => stream => stream.Write(File.ReadAllBytes(files.RecipePath)),
            _ => throw new RefusalException("There is no such file."),
        };
        var content = Written(write);
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(string.Concat($"{shop.Name}-{kind}".Select(each => char.IsControl(each) ? '_' : each)));
        (response.ContentType, response.Headers.ContentDisposition) = ("application/octet-stream", disposition.ToString());
        return response.Body.WriteAsync(content).AsTask();
    }

    public static Task Print(HttpResponse response, CheckedPlan plan, string? from, string? to)
    {
        decimal? TimeIn(string? text) => string.IsNullOrEmpty(text) ? null : plan.Shop.TimeOf(text);
        var span = new ReportOptions { From = TimeIn(from), To = TimeIn(to) };
        var content = Written(stream => ReportFile.WriteTo(stream, ReportFormat.Html, plan.Shop, plan.Result, span));
        (response.ContentType, response.Headers.ContentSecurityPolicy) = ("text/html; charset=utf-8", ReportPolicy);
        return response.Body.WriteAsync(content).AsTask();
    }

    /// <summary>Whole before any of it is sent, so that a failure can still be told.</summary>
    private static ReadOnlyMemory<byte> Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.GetBuffer().AsMemory(0, (int)stream.Length);
    }
}
