using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace FjsspNfa.Board.Web;

/// <summary>Lets in only the board's own page.</summary>
/// <remarks>
/// Any site that the planner visits can send requests to loopback, and other users of the computer can too. The secret
/// keeps both out. The Host and the Origin still do if a site has rebound its name to loopback, or has seen the address.
/// </remarks>
internal static class Gate
{
    private const string Policy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";

    public static string NewSecret() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>The path below the secret. Null for a request that is refused.</summary>
    public static string? Admit(HttpContext context, string secret)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // A browser leaves the usual port out.
        string host = context.Connection.LocalPort == 80 ? "127.0.0.1" : $"127.0.0.1:{context.Connection.LocalPort}";
        bool isOwn = request.Headers.Host == host
            && (request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{host}");
        return isOwn && request.Path.Value?.Split('/', 3) is ["", var given, var path]
            && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret))
                ? path
                : null;
    }
}
