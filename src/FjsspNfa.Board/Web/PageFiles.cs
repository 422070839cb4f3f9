using Microsoft.AspNetCore.Http;

namespace FjsspNfa.Board.Web;

/// <summary>The page, which is built into the assembly. A request can name one of its files, and never a path.</summary>
internal static class PageFiles
{
    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".txt"] = "text/plain; charset=utf-8",
    };

    /// <summary>By address. A build on Windows names them with its own slashes.</summary>
    private static readonly Dictionary<string, string> Resources = typeof(PageFiles).Assembly.GetManifestResourceNames()
        .Where(name => Types.ContainsKey(Path.GetExtension(name)))
        .ToDictionary(name => name == "index.html" ? "" : name.Replace('\\', '/'));

    public static bool Has(string address) => Resources.ContainsKey(address);

    public static async Task Send(HttpResponse response, string address)
    {
        string name = Resources[address];
        await using var content = typeof(PageFiles).Assembly.GetManifestResourceStream(name)!;
        (response.ContentType, response.ContentLength) = (Types[Path.GetExtension(name)], content.Length);
        await content.CopyToAsync(response.Body);
    }
}
